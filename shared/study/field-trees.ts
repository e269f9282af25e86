// The build puts this module's values in its place, since they take a fifth of a second to make.
import * as z from 'zod';
import { figureSchema } from './figure-settings';
import { seriesSchema, studySchema } from './schema';

/** The part of JSON Schema that our settings use. Merging, errors and forms all read it. */
export interface Field {
  type?: string | string[];
  title?: string;
  description?: string;
  unit?: string;
  advanced?: boolean;
  default?: unknown;
  const?: unknown;
  enum?: string[];
  /** What a form calls each of those. */
  labels?: Record<string, string>;
  minimum?: number;
  maximum?: number;
  properties?: Record<string, Field>;
  required?: string[];
  items?: Field;
  /** A registry's entries, told apart by `kind`. */
  oneOf?: Field[];
  anyOf?: Field[];
}

export const seriesField = z.toJSONSchema(seriesSchema, { io: 'input' }) as Field;
export const figureField = z.toJSONSchema(figureSchema, { io: 'input' }) as Field;
export const studyField = z.toJSONSchema(studySchema, { io: 'input' }) as Field;
