import * as z from 'zod';
import { MAX_INTERNAL_SPEEDUP } from '../common/limits';
import { integer, type Label } from '../common/settings';
import { allocators } from './allocator-settings';
import { mechanismSettings } from './mechanism-settings';
import { selections } from './selection-settings';

const vcCount = integer(1, 1024);

function delay(least: number, fallback: number, label: Label): z.ZodDefault<z.ZodNumber> {
  return integer(least, 10_000)
    .default(fallback)
    .meta({ ...label, unit: 'cycles' });
}

function flag(label: Label): z.ZodDefault<z.ZodBoolean> {
  return z
    .boolean()
    .default(false)
    .meta({ ...label });
}

function multiplier(label: Label): z.ZodDefault<z.ZodNumber> {
  return integer(1, 64)
    .default(1)
    .meta({ ...label, advanced: true });
}

export const routerSchema = z
  .strictObject({
    vcs: z
      .union([vcCount, z.array(vcCount).min(1)])
      .default(4)
      .meta({
        title: 'Virtual channels',
        unit: 'per channel',
        description: 'One number, or on a grid one for each dimension.',
      }),
    bufferFlits: integer(1, 65_536)
      .default(8)
      .meta({ title: 'Buffer depth', unit: 'flits per VC', description: 'At each input.' }),
    routingDelay: delay(0, 1, {
      title: 'Routing delay',
      description: "Time to compute a head's route.",
    }),
    vcAllocationDelay: delay(0, 1, {
      title: 'VC allocation delay',
      description: 'Time for one attempt to get an output VC.',
    }),
    switchAllocationDelay: delay(1, 1, {
      title: 'Switch allocation delay',
      description: 'Time for one attempt at the switch. A VC makes one attempt at a time.',
    }),
    traversalDelay: delay(0, 1, {
      title: 'Traversal delay',
      description: 'Time to cross the switch.',
    }),
    creditDelay: delay(0, 1, {
      title: 'Credit delay',
      description: 'Time a router takes to count a credit that has arrived.',
    }),
    injectionDelay: delay(0, 1, {
      title: 'Injection delay',
      description: 'Time for a flit to leave its terminal, before the wire.',
      advanced: true,
    }),
    pipelinedStages: z.boolean().default(true).meta({
      title: 'Pipelined stages',
      description:
        'Whether a stage of several cycles takes new work in every cycle. If not, as in BookSim, each router finishes one batch before it starts the next.',
      advanced: true,
    }),
    lookahead: flag({
      title: 'Lookahead routing',
      description: "Compute each route one hop early, hidden behind that hop's allocation.",
    }),
    speculative: flag({
      title: 'Speculation',
      description: 'Let a head bid for the switch while it bids for a VC.',
    }),
    strictSpeculation: flag({
      title: 'Strict speculation',
      description:
        "As in BookSim, waste a speculative grant unless every one of the head's routes had a usable VC.",
      advanced: true,
    }),
    vcReuse: z.enum(['auto', 'aggressive', 'conservative']).default('auto').meta({
      title: 'VC reuse',
      description:
        "Aggressive frees a VC when the tail is sent, conservative when the tail's credit is back. Auto is aggressive unless the routing needs empty VCs.",
    }),
    selection: selections.schema().prefault({ kind: 'none' }).meta({
      title: 'Selection',
      description:
        'Which of its free VCs a head prefers, among those to which the routing gives equal priority.',
    }),
    vcAllocator: allocators
      .schema()
      .prefault({ kind: 'islip' })
      .meta({ title: 'VC allocator', description: 'Matches waiting heads to free output VCs.' }),
    switchAllocator: allocators.schema().prefault({ kind: 'islip' }).meta({
      title: 'Switch allocator',
      description: "Matches the switch's inputs to its outputs.",
    }),
    priority: z.enum(['none', 'age', 'network-age', 'class', 'escape']).default('none').meta({
      title: 'Priority',
      description:
        'What every arbiter looks at first: time since creation, time since injection, the priority of the traffic class, or whether the VC is an escape.',
    }),
    inputSpeedup: multiplier({
      title: 'Input speedup',
      description: 'Switch inputs for each input port. VC v uses input v modulo this.',
    }),
    outputSpeedup: multiplier({
      title: 'Output speedup',
      description: 'Switch outputs for each output port. Flits then queue for the channel.',
    }),
    internalSpeedup: z.number().min(1).max(MAX_INTERNAL_SPEEDUP).default(1).meta({
      title: 'Internal speedup',
      description: 'Router steps for each channel cycle. Flits then queue for the channel.',
      advanced: true,
    }),
    injectionWidth: multiplier({
      title: 'Injection width',
      description: 'Parallel channels from each terminal. A packet uses one of them.',
    }),
    ejectionWidth: multiplier({
      title: 'Ejection width',
      description: 'Parallel channels to each terminal. A packet uses one of them.',
    }),
    terminalVcs: vcCount.optional().meta({
      title: 'Terminal VCs',
      unit: 'per channel',
      description: 'On injection and ejection channels. By default, the most on any other channel.',
      advanced: true,
    }),
    injectionVc: z.enum(['round-robin', 'random', 'destination']).default('round-robin').meta({
      title: 'Injection VC',
      description:
        "A terminal takes the next usable VC in turn, tries one at random each cycle, or waits for that of the destination's number, modulo the VCs.",
      advanced: true,
    }),
    holdSwitch: flag({
      title: 'Hold the switch',
      description:
        'Winner takes all: a packet keeps its path through the switch while it can move.',
      advanced: true,
    }),
    skipFullVcs: flag({
      title: 'Skip full VCs',
      description: 'Do not grant a free output VC that has no credit.',
      advanced: true,
    }),
    preferEmptyVcs: flag({
      title: 'Prefer empty VCs',
      description: 'Among free output VCs, prefer those whose buffer is empty.',
      advanced: true,
    }),
    ...mechanismSettings,
  })
  .meta({ title: 'Router', description: 'An input-queued virtual-channel router with credits.' });

export type RouterSettings = z.output<typeof routerSchema>;
