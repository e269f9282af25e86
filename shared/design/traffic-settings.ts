import * as z from 'zod';
import { MAX_PACKET_FLITS } from '../common/limits';
import { integer } from '../common/settings';
import { switchingSchema } from './switching';
import { builtInRoutingSchema } from '../routing/registry';
import { injections, patterns } from '../traffic/registry';

const flits = integer(1, MAX_PACKET_FLITS);

const pattern = patterns
  .schema()
  .meta({ title: 'Pattern', description: 'Where each terminal sends its packets.' });

const injection = injections
  .schema()
  .meta({ title: 'Injection', description: 'When each terminal creates packets.' });

const packetFlits = z
  .union([
    flits,
    z.array(z.strictObject({ flits, weight: z.number().positive().default(1) })).min(1),
  ])
  .meta({
    title: 'Packet size',
    unit: 'flits',
    description:
      'A size, or a mix by numbers of packets, such as [{flits: 1, weight: 3}, {flits: 5, weight: 1}].',
  });

const trafficClass = z.strictObject({
  name: z.string().optional().meta({ title: 'Name', description: 'Shown with its results.' }),
  share: z.number().min(0).default(1).meta({
    title: 'Share',
    description: 'Its part of the load, in flits, relative to the other classes.',
  }),
  priority: integer(0, 1_000_000).default(0).meta({
    title: 'Priority',
    description: 'Higher wins, when the router\'s priority is "class".',
  }),
  pattern: pattern.optional(),
  injection: injection.optional(),
  packetFlits: packetFlits.optional(),
  switching: switchingSchema.optional().meta({ advanced: true }),
  routing: builtInRoutingSchema.optional().meta({
    title: 'Routing',
    description: "A built-in algorithm, in place of the series'.",
    advanced: true,
  }),
  vcs: z
    .tuple([integer(0, 1023), integer(0, 1023)])
    .optional()
    .meta({
      title: 'VCs',
      description:
        'The [first, last] that it may use. Its routing divides these among its own classes.',
      advanced: true,
    }),
  weight: integer(1, 65_536)
    .default(1)
    .meta({ title: 'Weight', description: 'For weighted round-robin service.', advanced: true }),
  regulator: z
    .tuple([z.number().positive().max(64), z.number().positive()])
    .optional()
    .meta({
      title: 'Token bucket',
      description: '[ρ, σ]: in any T cycles a source begins at most σ + ρT flits.',
      advanced: true,
    }),
  replyTo: z
    .union([integer(0, 63), z.string().min(1)])
    .optional()
    .meta({
      title: 'Reply to',
      description:
        "A class, by name or by number from 0. This one then has no traffic of its own, and answers each of that one's packets.",
      advanced: true,
    }),
  subnetwork: integer(0, 15)
    .optional()
    .meta({ title: 'Subnetwork', description: 'The one that it uses, from 0.', advanced: true }),
});

export const trafficSchema = z
  .strictObject({
    pattern: pattern.prefault({ kind: 'uniform' }),
    injection: injection.prefault({ kind: 'bernoulli' }),
    packetFlits: packetFlits.default(4),
    outstanding: integer(1, 1_000_000).optional().meta({
      title: 'Outstanding',
      unit: 'per terminal',
      description:
        'A closed loop: a terminal creates nothing while this many of its packets are undelivered or unanswered.',
      advanced: true,
    }),
    batch: integer(1, 10_000_000).optional().meta({
      title: 'Batch',
      unit: 'packets per terminal',
      description: 'Each creates this many and stops. The run lasts until all have arrived.',
      advanced: true,
    }),
    sourceQueue: integer(1, 1_000_000).optional().meta({
      title: 'Source queue',
      unit: 'packets',
      description: 'For each class at a terminal. A packet that finds it full is refused.',
      advanced: true,
    }),
    oneQueue: z.boolean().default(false).meta({
      title: 'One source queue',
      description:
        "As in BookSim's reads and writes, the classes share a queue at each terminal: replies first, then the oldest.",
      advanced: true,
    }),
    classes: z.array(trafficClass).min(1).max(64).optional().meta({
      title: 'Classes',
      description:
        'Several kinds of traffic at once, each with its own source queues and results. What a class leaves out, it takes from above.',
    }),
  })
  .meta({ title: 'Traffic', description: 'The packets that the terminals offer.' });

export type TrafficSettings = z.output<typeof trafficSchema>;
