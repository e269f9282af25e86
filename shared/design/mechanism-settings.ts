/** The router's settings that go beyond plain wormhole. Each default turns its mechanism off. */
import * as z from 'zod';
import { integer, Registry, type Choice, type Label, type RegistryEntry } from '../common/settings';
import { switchingSchema } from './switching';

function oneOf(label: Label, entries: RegistryEntry[]): z.ZodPrefault<z.ZodType<Choice, Choice>> {
  return new Registry(entries)
    .schema()
    .prefault({ kind: entries[0].kind })
    .meta({ ...label });
}

function count(least: number, most: number, label: Label): z.ZodDefault<z.ZodNumber> {
  return integer(least, most)
    .default(least)
    .meta({ ...label, advanced: true });
}

const routerId = integer(0, 262_143);
const timeout = integer(1, 1_000_000).default(16).meta({
  title: 'Timeout',
  unit: 'cycles',
  description: 'A head that has waited longer for a VC is presumed deadlocked.',
});
const queuePackets = (least: number, fallback: number): z.ZodDefault<z.ZodNumber> =>
  integer(least, 1024)
    .default(fallback)
    .meta({ title: 'Central queue', unit: 'packets', description: 'Shared by all inputs.' });

export const mechanismSettings = {
  switching: switchingSchema.prefault({ kind: 'wormhole' }),
  recovery: oneOf(
    { title: 'Deadlock recovery', description: 'What becomes of a head that waits too long.' },
    [
      { kind: 'none', title: 'None', description: 'It goes on waiting.', settings: {} },
      {
        kind: 'detect',
        title: 'Detect only',
        description: 'It is counted, and goes on waiting.',
        settings: { timeout },
      },
      {
        kind: 'disha-sequential',
        title: 'Disha, sequential',
        description:
          'It captures the one token, and takes a minimal path through the deadlock buffers.',
        settings: { timeout },
      },
      {
        kind: 'disha-concurrent',
        title: 'Disha, concurrent',
        description:
          'It climbs the deadlock buffers along a Hamiltonian path of a grid, after descending on ordinary VCs if it must.',
        settings: { timeout },
      },
      {
        kind: 'north-lane',
        title: 'North lane',
        description:
          'It takes the deadlock buffers if its destination is due north. That does not recover every deadlock.',
        settings: { timeout },
      },
      {
        kind: 'drop-and-retry',
        title: 'Drop and retry',
        description: 'Its packet is torn down and sent again.',
        settings: { timeout },
      },
      {
        kind: 'absorb',
        title: 'Absorb and reinject',
        description: 'Its packet drains into node memory, and goes on from there.',
        settings: { timeout },
      },
    ],
  ),
  architecture: oneOf(
    { title: 'Architecture', description: 'How inputs are matched to outputs.', advanced: true },
    [
      {
        kind: 'input-queued',
        title: 'Input-queued',
        description: 'By the VC and switch allocators.',
        settings: {},
      },
      {
        kind: 'output-driven',
        title: 'Output-driven frames',
        description:
          "Nguyen and Snyder's: one connection a cycle between frames of one packet. A central queue takes stalled packets of VC class 0.",
        settings: { queuePackets: queuePackets(0, 0) },
      },
      {
        kind: 'chaos',
        title: 'Chaos',
        description: 'Frames, and a multiqueue that deroutes a random packet when it is full.',
        settings: { queuePackets: queuePackets(1, 5) },
      },
    ],
  ),
  crossbar: oneOf(
    { title: 'Switch', description: 'Which flits can cross a router together.', advanced: true },
    [
      {
        kind: 'allocated',
        title: 'Crossbar of ports',
        description: 'One from each input port, and one to each output port.',
        settings: {},
      },
      {
        kind: 'full',
        title: 'Crossbar of VCs',
        description: 'One from each input VC. It needs output buffers.',
        settings: {},
      },
      {
        kind: 'bus',
        title: 'Bus',
        description: 'One in a cycle, the one that has waited longest.',
        settings: {
          memoryCycles: integer(1, 1000).default(1).meta({
            title: 'Memory port',
            unit: 'cycles per flit',
            description: 'Injection, delivery and node memory share it.',
          }),
        },
      },
    ],
  ),
  flowControl: oneOf(
    {
      title: 'Backpressure',
      description: 'How a router learns of room at the next.',
      advanced: true,
    },
    [
      { kind: 'credits', title: 'Credits', description: 'It counts the free slots.', settings: {} },
      {
        kind: 'on-off',
        title: 'On/off',
        description: "It is told to stop when only a round trip's worth of slots is free.",
        settings: {
          hysteresis: integer(1, 65_536).default(1).meta({
            title: 'Hysteresis',
            unit: 'flits',
            description: 'It is told to go on when this many more are free.',
          }),
        },
      },
      {
        kind: 'ack-nack',
        title: 'Ack/nack',
        description:
          'It sends at once, keeps each flit in its output buffer until acknowledged, and goes back on a nack.',
        settings: {},
      },
    ],
  ),
  service: oneOf(
    {
      title: 'Service',
      description: "How a channel's cycles are shared among traffic classes.",
      advanced: true,
    },
    [
      { kind: 'none', title: 'None', description: 'By priority alone.', settings: {} },
      {
        kind: 'weighted',
        title: 'Weighted round-robin',
        description:
          'A class goes first until it has sent its weight in flits, in each round of as many cycles as the weights add up to.',
        settings: {},
      },
      {
        kind: 'tdm',
        title: 'TDM slots',
        description: 'A wheel of cycles, each of which belongs to a class.',
        settings: {
          slots: z
            .array(integer(-1, 63))
            .min(1)
            .max(4096)
            .default([0])
            .meta({ title: 'Slots', description: "Each cycle's class, or −1 for nobody's." }),
          strict: z.boolean().default(false).meta({
            title: 'Strict',
            description: 'Leave a slot idle that its class does not use.',
          }),
        },
      },
    ],
  ),
  outputBufferFlits: count(0, 65_536, {
    title: 'Output buffer',
    unit: 'flits per VC',
    description: 'Between the switch and the channel.',
  }),
  sharedFlits: count(0, 65_536, {
    title: 'Shared buffer',
    unit: 'flits per port',
    description: 'For any VC whose own buffer, its reserve, is full.',
  }),
  halfDuplex: z.enum(['none', 'channels', 'all']).default('none').meta({
    title: 'Half duplex',
    description:
      "Which links carry one direction at a time: those between routers, or the terminals' too.",
    advanced: true,
  }),
  turnaround: count(0, 1000, {
    title: 'Turnaround',
    unit: 'cycles',
    description: 'Lost when a half-duplex link changes direction.',
  }),
  flitCycles: count(1, 1000, {
    title: 'Flit time',
    unit: 'cycles',
    description:
      'That a flit takes of a channel between routers. A channel half as wide has twice this.',
  }),
  narrowChannels: z
    .array(z.tuple([routerId, routerId, integer(1, 1000)]))
    .default([])
    .meta({
      title: 'Flit times by channel',
      description: 'Each [from router, to router, cycles].',
      advanced: true,
    }),
  bitErrorRate: z.number().min(0).max(0.01).default(0).meta({
    title: 'Bit error rate',
    description:
      'On channels between routers, for flits of packaging.channelBits. A bad flit is sent again from the output buffer, with all that followed it.',
    advanced: true,
  }),
  routingEngines: z.enum(['per-vc', 'per-input', 'per-router']).default('per-vc').meta({
    title: 'Routing engines',
    description: 'Each routes one head at a time.',
    advanced: true,
  }),
  injectionLanes: count(1, 1024, {
    title: 'Injection lanes',
    unit: 'packets',
    description:
      'That one class may be sending at once on an injection channel, each on its own VC.',
  }),
  injectionLimit: count(0, 65_536, {
    title: 'Injection limit',
    unit: 'packets',
    description:
      'Refuse a new packet while its node holds this many that want the same VC class. 0 is no limit.',
  }),
  vcPerDestination: z.boolean().default(false).meta({
    title: 'A VC for each destination',
    description:
      "Of the VCs that its routing allows, a packet takes only that of its destination's number, modulo their count.",
    advanced: true,
  }),
  injectionPort: z.enum(['any', 'by-route']).default('any').meta({
    title: 'Injection channel',
    description:
      "Which of a terminal's parallel channels a packet takes: the next free one, or that of its first port's number, each with a queue of its own.",
    advanced: true,
  }),
  replication: z.enum(['auto', 'asynchronous', 'synchronous']).default('auto').meta({
    title: 'Replication',
    description:
      "Whether a multicast's branches each read the buffer at their own pace, or a flit moves only when all can take it. Auto is synchronous for paths and listed trees.",
    advanced: true,
  }),
  branchAllocation: z.enum(['auto', 'each', 'all']).default('auto').meta({
    title: 'Branch allocation',
    description:
      'Whether branches take their VCs one by one, or wait for all at once. Auto is all for listed trees.',
    advanced: true,
  }),
  subnetworks: count(1, 16, {
    title: 'Subnetworks',
    description:
      'Copies of the network, side by side. A packet takes that of its class, or else a random one.',
  }),
};
