import * as z from 'zod';
import { integer, Registry, type RegistryEntry } from '../common/settings';

const ARBITERS = ['round-robin', 'matrix', 'random', 'rotating', 'random-start'] as const;
export type ArbiterKind = (typeof ARBITERS)[number];

const iterations = integer(1, 64).default(1).meta({
  title: 'Iterations',
  description: 'Rounds in one cycle, each among the inputs and outputs still unmatched.',
});

const arbiter = z.enum(ARBITERS).default('round-robin').meta({
  title: 'Arbiter',
  description:
    "Settles what the router's priority leaves tied. Matrix serves the least recently served; rotating moves its pointer by one; random-start places it at random.",
});

const priorities = z.boolean().default(true).meta({
  title: 'Honour priorities',
  description:
    'Turn this off for an allocator that is blind to the priorities of packets, routes and speculation.',
  advanced: true,
});

export const ALLOCATORS = [
  {
    kind: 'islip',
    title: 'iSLIP',
    description:
      'Output-first with round-robin arbiters, whose pointers move on first-round grants.',
    settings: { iterations, priorities },
  },
  {
    kind: 'separable-input-first',
    title: 'Separable, input first',
    description: 'Each input picks one request, then each output picks one input.',
    settings: { arbiter, iterations, priorities },
  },
  {
    kind: 'separable-output-first',
    title: 'Separable, output first',
    description: 'Each output picks one request, then each input picks one output.',
    settings: { arbiter, iterations, priorities },
  },
  {
    kind: 'pim',
    title: 'PIM',
    description: 'Parallel iterative matching: output-first with random arbiters.',
    settings: { iterations, priorities },
  },
  {
    kind: 'wavefront',
    title: 'Wavefront',
    description: 'A maximal matching, granted diagonal by diagonal.',
    settings: {
      advance: z.enum(['by-one', 'past-winner']).default('by-one').meta({
        title: 'Advance',
        description: 'The priority diagonal moves by one, or to just past the first one granted.',
        advanced: true,
      }),
      priorities,
    },
  },
  {
    kind: 'lonely-output',
    title: 'Lonely output',
    description: 'Input-first, with inputs preferring the outputs that fewest others want.',
    settings: { arbiter, iterations, priorities },
  },
  {
    kind: 'fountain',
    title: 'Filtered lonely output',
    description:
      "Fountain et al.'s: one requester of each input port, in turn, bids for its least-requested output. Matrix arbiters settle ties.",
    settings: { priorities },
  },
  {
    kind: 'maximum-matching',
    title: 'Maximum matching',
    description: 'As many grants as there can be. A yardstick: it can starve a request.',
    settings: { priorities },
  },
] as const satisfies RegistryEntry[];

export const allocators = new Registry<RegistryEntry>(ALLOCATORS);
