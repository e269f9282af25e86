import * as z from 'zod';
import { factoryDefiner, integer, Registry } from '../common/settings';

/** How a head that runs ahead of its data reserves a path. */
export interface ProbeRules {
  /** Data waits until the head is known to be this many channels ahead. */
  lead: number;
  /** The same, once the head has come near a fault. */
  leadNearFaults: number;
  misroutes: number;
  /** When it searches depth first, in place of waiting. */
  searches: 'never' | 'at-faults' | 'always';
  /** Whether it is the packet's own first flit, and not an extra one. */
  isHeadFlit: boolean;
}

/** What a kind of switching asks of the routers. The defaults are wormhole's. */
export interface Policy {
  /** A head advances only into room for its whole packet. */
  needsRoom: boolean;
  /** Slots that it may fill at an input, where that is not the usual number. */
  bufferFlits: number | null;
  /** Cycles from its tail's arrival until its head is routed; null if it does not wait for that. */
  checkCycles: number | null;
  /** A blocked head goes to node memory once it is more hops than this from where it last was. */
  stallHops: number;
  alwaysBuffers: boolean;
  asksRouting: boolean;
  /** Set where routers have no buffers. */
  loser: 'dropped' | 'resent' | 'deflected' | null;
  probe: ProbeRules | null;
  reservation: { horizon: number; controlLatency: number } | null;
}

export const WORMHOLE: Policy = {
  needsRoom: false,
  bufferFlits: null,
  checkCycles: null,
  stallHops: Infinity,
  alwaysBuffers: false,
  asksRouting: false,
  loser: null,
  probe: null,
  reservation: null,
};

const defineSwitching = factoryDefiner<undefined, Partial<Policy>>();

const nodeMemory = z.boolean().default(false).meta({
  title: 'Node memory',
  description:
    "Keep a waiting packet in the node's unbounded memory, and not in an input buffer that must hold it.",
});

const misroutes = (fallback: number): z.ZodDefault<z.ZodNumber> =>
  integer(0, 64).default(fallback).meta({
    title: 'Misroutes',
    description: 'Hops that the routing did not offer, in one search.',
  });

const distance = integer(0, 1000).default(3).meta({
  title: 'Scouting distance',
  unit: 'channels',
  description: 'K: data waits until the head is known to be this far ahead.',
});

export const switchings = new Registry([
  defineSwitching({
    kind: 'wormhole',
    title: 'Wormhole',
    description: 'A packet holds a VC on each channel, and its flits advance as credits allow.',
    settings: {},
    create: () => ({}),
  }),
  defineSwitching({
    kind: 'buffered-wormhole',
    title: 'Buffered wormhole',
    description:
      'Wormhole with deeper buffers for these packets, so that a blocked one holds fewer channels.',
    settings: {
      flits: integer(1, 65_536).default(16).meta({
        title: 'Depth',
        unit: 'flits per VC',
        description: 'No less than the buffer depth.',
      }),
    },
    create: ({ flits }) => ({ bufferFlits: flits }),
  }),
  defineSwitching({
    kind: 'cut-through',
    title: 'Cut-through',
    description:
      'A head goes on at once if it can. If not, its whole packet is taken off the channel.',
    settings: { nodeMemory },
    create: (settings) => (settings.nodeMemory ? { stallHops: 0 } : { needsRoom: true }),
  }),
  defineSwitching({
    kind: 'store-and-forward',
    title: 'Store-and-forward',
    description:
      'Each router between the first and the last takes in the whole packet before it routes it.',
    settings: {
      nodeMemory,
      checkCycles: integer(0, 10_000).default(1).meta({
        title: 'Check',
        unit: 'cycles',
        description: "From the tail's arrival until routing starts.",
      }),
    },
    create: (settings) => ({
      checkCycles: settings.checkCycles,
      ...(settings.nodeMemory ? { stallHops: 0, alwaysBuffers: true } : { needsRoom: true }),
    }),
  }),
  defineSwitching({
    kind: 'hybrid',
    title: 'Hybrid',
    description:
      'A blocked packet stalls if it holds few channels, and goes to node memory if not.',
    settings: {
      hops: integer(0, 1_000_000).default(1).meta({
        title: 'Hops (h)',
        description:
          'It stalls within this many hops of its source or last buffering. 0 is cut-through, and the longest path is wormhole.',
      }),
    },
    create: ({ hops }) => ({ stallHops: hops }),
  }),
  defineSwitching({
    kind: 'programmed',
    title: 'Chosen by the routing',
    description:
      "The routing function's whenBlocked decides for each blocked packet: wait, buffer or drop.",
    settings: {},
    create: () => ({ asksRouting: true }),
  }),
  defineSwitching({
    kind: 'circuit',
    title: 'Circuit',
    description:
      'A request reserves a VC on every channel, waiting where it must. Data follows its acknowledgment.',
    settings: {},
    create: () => ({
      probe: {
        lead: Infinity,
        leadNearFaults: Infinity,
        misroutes: 0,
        searches: 'never',
        isHeadFlit: false,
      },
    }),
  }),
  defineSwitching({
    kind: 'pipelined-circuit',
    title: 'Pipelined circuit (MB-m)',
    description:
      'The head searches for a whole path, misrouting and backtracking. Data follows its acknowledgment.',
    settings: { misroutes: misroutes(6) },
    create: (settings) => ({
      probe: {
        lead: Infinity,
        leadNearFaults: Infinity,
        misroutes: settings.misroutes,
        searches: 'always',
        isHeadFlit: true,
      },
    }),
  }),
  defineSwitching({
    kind: 'scouting',
    title: 'Scouting',
    description: 'Data follows K channels behind the head, which searches for a way round a fault.',
    settings: { distance, misroutes: misroutes(6) },
    create: (settings) => ({
      probe: {
        lead: settings.distance,
        leadNearFaults: settings.distance,
        misroutes: settings.misroutes,
        searches: 'at-faults',
        isHeadFlit: true,
      },
    }),
  }),
  defineSwitching({
    kind: 'two-phase',
    title: 'Two-phase',
    description:
      'Wormhole away from faults, and scouting near them. A distance of 3 is the conservative form, and 0 the aggressive.',
    settings: { distance, misroutes: misroutes(6) },
    create: (settings) => ({
      probe: {
        lead: 0,
        leadNearFaults: settings.distance,
        misroutes: settings.misroutes,
        searches: 'at-faults',
        isHeadFlit: true,
      },
    }),
  }),
  defineSwitching({
    kind: 'dropping',
    title: 'Bufferless, dropping',
    description: 'A packet that finds its outputs taken is dropped.',
    settings: {
      resend: z.boolean().default(true).meta({
        title: 'Resend',
        description: 'Send it again when word of the drop reaches its source.',
      }),
    },
    create: ({ resend }) => ({ loser: resend ? 'resent' : 'dropped' }),
  }),
  defineSwitching({
    kind: 'deflection',
    title: 'Bufferless, deflection',
    description:
      'Each flit is routed alone, oldest first, and takes any free channel if its own are taken.',
    settings: {},
    create: () => ({ loser: 'deflected' }),
  }),
  defineSwitching({
    kind: 'flit-reservation',
    title: 'Flit reservation',
    description:
      'Control flits run ahead on wires of their own, and book channels and buffers for the data.',
    settings: {
      horizon: integer(1, 4096).default(32).meta({
        title: 'Horizon',
        unit: 'cycles',
        description: 'How far ahead a channel can be booked.',
      }),
      controlLatency: integer(0, 10_000).default(0).meta({
        title: 'Control latency',
        unit: 'cycles',
        description:
          "Of the wires for control flits and credits, or the channel's own if that is less.",
      }),
    },
    create: ({ horizon, controlLatency }) => ({ reservation: { horizon, controlLatency } }),
  }),
]);

export const switchingSchema = switchings
  .schema()
  .meta({ title: 'Switching', description: 'How buffers and channels are given out.' });
