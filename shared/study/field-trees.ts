// The build puts this module's values in its place, since they take a fifth of a second to make.
import * as z from 'zod';
import { figureSchema } from './figure-settings';
import type { Field } from './fields';
import { seriesSchema, studySchema } from './schema';

export const seriesField = z.toJSONSchema(seriesSchema, { io: 'input' }) as Field;
export const figureField = z.toJSONSchema(figureSchema, { io: 'input' }) as Field;
export const studyField = z.toJSONSchema(studySchema, { io: 'input' }) as Field;
