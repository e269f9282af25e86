import * as z from 'zod';
import { MAX_CYCLES } from '../common/limits';
import { integer } from '../common/settings';

export const measureSchema = z
  .strictObject({
    precision: z.number().min(0.0001).max(1).default(0.02).meta({
      title: 'Precision',
      unit: 'fraction of the mean',
      description:
        'A run goes on until the 95% confidence interval of mean latency is this narrow.',
    }),
    minWarmupCycles: integer(0, MAX_CYCLES).default(0).meta({
      title: 'Least warm-up',
      unit: 'cycles',
      description: 'Warm-up is automatic, and lasts at least this long.',
    }),
    minCycles: integer(0, MAX_CYCLES).default(0).meta({
      title: 'Least measurement',
      unit: 'cycles',
      description: 'Packets are tagged for at least this long after the warm-up.',
    }),
    maxCycles: integer(100, MAX_CYCLES).optional().meta({
      title: 'Longest run',
      unit: 'cycles',
      description:
        'Warm-up and measurement together, without the drain. By default, the time to offer about 8 million flits.',
    }),
    stopAtKnee: z.boolean().optional().meta({
      title: 'Stop at the knee',
      description:
        'End a run near saturation, short of its precision, once more cycles would only move it along the curve. By default, with an automatic load only.',
      advanced: true,
    }),
    latencyLimit: z.number().positive().optional().meta({
      title: 'Latency limit',
      unit: 'cycles',
      description: 'Also call a run saturated when its mean latency is above this.',
      advanced: true,
    }),
  })
  .meta({ title: 'Measurement', description: 'How long a run lasts.' });

export type MeasureSettings = z.output<typeof measureSchema>;
