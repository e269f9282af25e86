import * as z from 'zod';
import { analysisSchema } from '../analysis/settings';
import { integer } from '../common/settings';
import { measureSchema } from '../design/measure-settings';
import { MAX_REPLICATIONS } from '../engine/measurement/replication';
import { routerSchema } from '../design/router-settings';
import type { Budget } from '../design/budget';
import { costSchema, energySchema, packagingSchema } from '../models/settings';
import { multicasts } from '../routing/catalogue/multicast';
import { routings } from '../routing/registry';
import { faultsSchema } from '../topology/faults';
import { layoutSchema } from '../topology/layout';
import { topologies } from '../topology/registry';
import { trafficSchema } from '../design/traffic-settings';

export const STUDY_FORMAT = 1;
export const MAX_SERIES = 10_000;
export const MAX_POINTS = 1_000_000;

const load = z
  .union([
    z.literal('auto'),
    z.number().positive(),
    z.array(z.number().positive()).min(1).max(10_000),
  ])
  .meta({
    title: 'Load',
    description:
      '"auto" finds saturation and puts points where the curve bends. Or give a number, or a list such as [0.1, 0.2].',
  });

const loadUnit = z.enum(['flits', 'packets', 'capacity']).meta({
  title: 'Load unit',
  description: 'Flits or packets per terminal per cycle, or a fraction of capacity.',
});

/** One series, after `base`, `vary` and overrides have been merged into it. */
export const seriesSchema = z.strictObject({
  topology: topologies
    .schema()
    .meta({ title: 'Topology', description: 'The routers, terminals and channels.' }),
  routing: routings.schema().meta({
    title: 'Routing',
    description: 'Each topology has a default, such as dimension order for a grid.',
  }),
  multicast: multicasts
    .schema()
    .prefault({ kind: 'unicasts' })
    .meta({ title: 'Multicast', description: 'How a message for several terminals travels.' }),
  router: routerSchema.prefault({}),
  traffic: trafficSchema.prefault({}),
  faults: faultsSchema.prefault({}),
  measure: measureSchema.prefault({}),
  analysis: analysisSchema.prefault({}),
  layout: layoutSchema.prefault({}),
  packaging: packagingSchema.prefault({}),
  energy: energySchema.prefault({}),
  cost: costSchema.prefault({}),
  seed: integer(-(2 ** 31), 2 ** 31 - 1)
    .default(1)
    .meta({
      title: 'Seed',
      description: 'The same settings and seed always give the same result.',
    }),
  replications: integer(1, MAX_REPLICATIONS).default(1).meta({
    title: 'Replications',
    description:
      'Runs of each point, with this seed and the next ones. Their means give the point and its confidence interval.',
  }),
  load: load.default('auto'),
  loadUnit: loadUnit.default('flits'),
});

export type SeriesSettings = z.output<typeof seriesSchema> & { budget?: Budget };

/** Settings as written: any part of a series, in short or long form. */
const partialSettings = z.record(z.string(), z.unknown());

export const studySchema = z.strictObject({
  flitwork: z.literal(STUDY_FORMAT).default(STUDY_FORMAT),
  title: z.union([z.string(), z.number()]).transform(String).optional(),
  description: z.string().optional(),
  base: partialSettings.default({}),
  series: z.array(partialSettings).min(1).max(MAX_SERIES).default([{}]),
  vary: z.record(z.string(), z.array(z.unknown()).min(1)).default({}),
  /** Dotted keys, as on the command line. */
  overrides: partialSettings.default({}),
  figure: partialSettings.default({}),
  load: load.optional(),
  loadUnit: loadUnit.optional(),
});

export type StudyOutline = z.output<typeof studySchema>;
