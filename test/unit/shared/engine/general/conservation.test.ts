import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lostOf } from '../../../../../shared/engine/contract/result';
import { InputError } from '../../../../../shared/common/input-error';
import { mesh } from '../../../../support/analysis';
import { drain, generalOf, leftovers, openMessages } from '../../../../support/general';

const RUNS = Number(process.env.FLITWORK_RUNS ?? 1);
const DEEP = { bufferFlits: 6 };
const adaptive = (router) => ({
  routing: 'minimal-adaptive',
  router: { vcs: 1, bufferFlits: 2, ...router },
});
const recovering = (kind) => adaptive({ recovery: { kind, timeout: 6 } });
const probing = (switching) => ({
  routing: 'duato',
  router: { switching, vcs: 3, bufferFlits: 2 },
});
const casting = (multicast, router = {}, more = {}) => ({
  multicast,
  router: { ...DEEP, ...router },
  traffic: { classes: [{}, { pattern: { kind: 'multicast', count: [2, 5], sets: 3 } }] },
  hasStaticFaults: true,
  ...more,
});
/** Its packets are longer than a buffer, so its trees can deadlock. */
const unsafeTree = (router, more) =>
  casting('dor-tree', { vcs: 1, bufferFlits: 2, ...router }, more);
const soon = (kind) => ({ recovery: { kind, timeout: 6 } });
/** Each has a routing under which it cannot deadlock, unless it is marked. */
const MECHANISMS = {
  wormhole: {},
  'buffered wormhole': { router: { switching: 'buffered-wormhole', bufferFlits: 2 } },
  'cut-through': { router: { switching: 'cut-through', ...DEEP } },
  'cut-through into memory': adaptive({ switching: { kind: 'cut-through', nodeMemory: true } }),
  'store-and-forward': { router: { switching: 'store-and-forward', ...DEEP } },
  'packet switching': adaptive({ switching: { kind: 'store-and-forward', nodeMemory: true } }),
  hybrid: { router: { switching: 'hybrid', vcs: 1, bufferFlits: 2 } },
  circuit: { router: { switching: 'circuit', vcs: 2 } },
  'pipelined circuit': adaptive({ switching: 'pipelined-circuit', vcs: 2 }),
  scouting: { ...probing('scouting'), mayDeadlock: true },
  'conservative two-phase': { ...probing('two-phase'), mayDeadlock: true },
  'aggressive two-phase': { ...probing({ kind: 'two-phase', distance: 0 }), mayDeadlock: true },
  dropping: { router: { switching: { kind: 'dropping', resend: false } }, isAlone: true },
  'dropping with nacks': { router: { switching: 'dropping' }, isAlone: true },
  deflection: { routing: 'minimal-adaptive', router: { switching: 'deflection' }, isAlone: true },
  'flit reservation': {
    router: { switching: { kind: 'flit-reservation', horizon: 6 }, bufferFlits: 3 },
    isAlone: true,
  },
  'on/off': { router: { flowControl: { kind: 'on-off', hysteresis: 2 }, bufferFlits: 8 } },
  'ack/nack': { router: { flowControl: 'ack-nack', outputBufferFlits: 5, bufferFlits: 2 } },
  'ack/nack, half duplex, errors': {
    router: {
      flowControl: 'ack-nack',
      outputBufferFlits: 3,
      halfDuplex: 'channels',
      bitErrorRate: 0.0005,
    },
  },
  'bit errors': { router: { bitErrorRate: 0.001, outputBufferFlits: 4, bufferFlits: 3 } },
  'half duplex': { router: { halfDuplex: 'all', turnaround: 2 } },
  'shared buffers': { routing: 'dor', router: { sharedFlits: 5, bufferFlits: 1 } },
  'narrow channels': { router: { flitCycles: 2, narrowChannels: [[0, 1, 5]] } },
  'a crossbar of VCs': {
    router: {
      crossbar: 'full',
      outputBufferFlits: 2,
      bufferFlits: 2,
      injectionLanes: 2,
      routingEngines: 'per-router',
      priority: 'escape',
    },
  },
  'a bus': {
    router: {
      crossbar: { kind: 'bus', memoryCycles: 2 },
      switching: 'hybrid',
      routingEngines: 'per-input',
      bufferFlits: 2,
    },
  },
  frames: {
    router: {
      architecture: { kind: 'output-driven', queuePackets: 2 },
      switching: 'cut-through',
      halfDuplex: 'all',
      vcs: 2,
      ...DEEP,
    },
    mayDeadlock: true,
  },
  chaos: adaptive({
    architecture: { kind: 'chaos', queuePackets: 2 },
    switching: 'cut-through',
    halfDuplex: 'channels',
    ...DEEP,
  }),
  'sequential Disha': { ...recovering('disha-sequential'), mayDeadlock: 'with faults' },
  'concurrent Disha': { ...recovering('disha-concurrent'), mayDeadlock: true },
  'the north lane': { ...recovering('north-lane'), mayDeadlock: true },
  'drop and retry': recovering('drop-and-retry'),
  absorbing: recovering('absorb'),
  'no recovery': { ...recovering('detect'), mayDeadlock: true },
  'up*/down*': { routing: 'up-down', router: { vcs: 1 }, mayDeadlock: 'with faults' },
  'planar-adaptive': {
    routing: 'planar-fault-tolerant',
    router: { vcs: 3 },
    mayDeadlock: 'with faults',
  },
  'z-channel': { routing: 'z-channel', router: { vcs: 3 }, mayDeadlock: 'with faults' },
  'limits at the source': {
    router: { injectionLimit: 2, vcPerDestination: true },
    traffic: { sourceQueue: 3 },
  },
  services: {
    router: { service: { kind: 'tdm', slots: [0, 1, -1], strict: true } },
    traffic: { classes: [{ regulator: [0.5, 8] }, { vcs: [2, 3], switching: 'circuit' }] },
  },
  replies: {
    router: { subnetworks: 2, service: 'weighted' },
    traffic: { outstanding: 2, classes: [{ weight: 3 }, { replyTo: 0, subnetwork: 1 }] },
  },
  'output buffers, weighted': {
    router: { outputBufferFlits: 2, bufferFlits: 2, service: 'weighted', sharedFlits: 2 },
    traffic: { classes: [{ weight: 3 }, {}] },
  },
  'on/off from output buffers': {
    router: { flowControl: 'on-off', bufferFlits: 9, outputBufferFlits: 2 },
  },
  'Disha with shared buffers and subnetworks': {
    ...adaptive({ ...soon('disha-sequential'), sharedFlits: 2, subnetworks: 2 }),
    mayDeadlock: 'with faults',
  },
  'concurrent Disha with shared and output buffers': {
    ...adaptive({ ...soon('disha-concurrent'), sharedFlits: 2, outputBufferFlits: 1 }),
    mayDeadlock: true,
  },
  'a tree': casting('dor-tree'),
  'a tree with output and shared buffers': casting('dor-tree', {
    outputBufferFlits: 2,
    sharedFlits: 3,
  }),
  'a tree that cuts through shared buffers': casting('dor-tree', {
    switching: 'cut-through',
    sharedFlits: 7,
    vcReuse: 'aggressive',
  }),
  'a tree that cuts through output buffers': casting('dor-tree', {
    switching: 'cut-through',
    outputBufferFlits: 6,
    vcReuse: 'aggressive',
  }),
  'a tree into node memory': unsafeTree({ switching: { kind: 'cut-through', nodeMemory: true } }),
  'a tree with bit errors': casting('dor-tree', { outputBufferFlits: 4, bitErrorRate: 0.001 }),
  'a listed tree on parallel channels': casting(
    { kind: 'dor-tree', header: 'source-list' },
    { bufferFlits: 22, flitCycles: 2 },
    { parallelChannels: 2 },
  ),
  'a tree that is answered': casting(
    'recursive-partitioning',
    {},
    {
      parallelChannels: 2,
      traffic: {
        outstanding: 2,
        classes: [{ pattern: { kind: 'multicast', count: 4 } }, { replyTo: 0 }],
      },
    },
  ),
  'trees in tables': casting({ kind: 'vctm', trees: 2 }, {}, { parallelChannels: 2 }),
  'trees in tables, with Disha': casting(
    'vctm',
    { vcs: 1, ...soon('disha-sequential') },
    { routing: 'minimal-adaptive', mayDeadlock: 'with faults' },
  ),
  'paths with output buffers': casting(
    'dual-path',
    { vcs: 2, bufferFlits: 2, outputBufferFlits: 2, sharedFlits: 1 },
    { parallelChannels: 2 },
  ),
  'paths across a crossbar of VCs': casting('multi-path', {
    crossbar: 'full',
    outputBufferFlits: 2,
  }),
  'long trees': unsafeTree({ sharedFlits: 1, outputBufferFlits: 1 }, { mayDeadlock: true }),
  'long trees in lockstep': unsafeTree(
    { replication: 'synchronous', ...soon('detect') },
    { mayDeadlock: true },
  ),
  'long trees, with Disha': unsafeTree(soon('disha-sequential')),
  'long trees in lockstep, with retries': unsafeTree({
    replication: 'synchronous',
    ...soon('drop-and-retry'),
  }),
};

const sometimes = (usual, ...others) =>
  fc.oneof({ weight: 2, arbitrary: fc.constant(usual) }, fc.constantFrom(...others));
const timings = fc.record({
  routingDelay: fc.nat(2),
  vcAllocationDelay: sometimes(1, 0, 0, 2, 3),
  switchAllocationDelay: sometimes(1, 2, 3),
  traversalDelay: sometimes(1, 0, 2),
  pipelinedStages: sometimes(true, false),
  speculative: sometimes(false, true),
  strictSpeculation: sometimes(false, true),
  holdSwitch: sometimes(false, true),
  outputSpeedup: sometimes(1, 2),
  internalSpeedup: sometimes(1, 1.5, 2),
});

/** Leaves out, one by one, the settings of `timing` that the mechanism refuses. */
function rigWith(base, timing, load) {
  try {
    return generalOf({ ...base, router: { ...base.router, ...timing } }, load);
  } catch (error) {
    const keys = Object.keys(timing);
    if (!(error instanceof InputError) || keys.length === 0) throw error;
    const refused = keys.find((key) => error.message.includes(`router.${key}`)) ?? keys.at(-1);
    return rigWith(
      base,
      Object.fromEntries(Object.entries(timing).filter(([key]) => key !== refused)),
      load,
    );
  }
}

const circumstances = fc.record({
  seed: fc.nat(10_000),
  load: fc.constantFrom(0.05, 0.3, 0.7),
  channelLatency: fc.nat(1),
  timing: timings,
  faults: fc.record({
    randomLinks: fc.nat(3),
    randomRouters: fc.nat(1),
    atCycle: fc.constantFrom(0, 97, 210),
    tailAcknowledgment: fc.boolean(),
  }),
});

test.for(Object.entries(MECHANISMS))(
  '%s: under random faults every packet is accounted for, and a drain frees everything',
  ([, mechanism]) => {
    const { mayDeadlock, isAlone, hasStaticFaults, parallelChannels, router, traffic, ...rest } =
      mechanism;
    fc.assert(
      fc.property(circumstances, ({ seed, load, channelLatency, timing, faults }) => {
        const base = {
          ...rest,
          seed,
          topology: { ...mesh(4, 4), channelLatency, parallelChannels },
          router,
          traffic: { packetFlits: [{ flits: 1 }, { flits: 6, weight: 2 }], ...traffic },
          faults: {
            ...faults,
            atCycle: hasStaticFaults ? 0 : faults.atCycle,
            tailAcknowledgment:
              faults.tailAcknowledgment &&
              !hasStaticFaults &&
              !isAlone &&
              !/nodeMemory|hybrid|absorb|architecture/.test(JSON.stringify(router)),
          },
        };
        const rig = rigWith(base, timing, load);
        const { simulator, deliveries } = rig;
        const checkBooks = () => {
          const events = simulator.events();
          const requests = hasStaticFaults
            ? rig.copies
            : deliveries.filter(({ trafficClass }) => trafficClass === 0);
          const replies = traffic?.outstanding ? requests.length : 0;
          expect(events.delivered).toBe(deliveries.length);
          expect(events.delivered + lostOf(events) + events.unsent + openMessages(simulator)).toBe(
            rig.taken + replies,
          );
        };
        simulator.runUntil(300);
        checkBooks();
        const deadlock = drain(simulator);
        checkBooks();
        const hasFaults = faults.randomLinks + faults.randomRouters > 0;
        if (deadlock) {
          expect(mayDeadlock === true || (mayDeadlock && hasFaults)).toBe(true);
          // A deadlock is for good.
          simulator.runUntil(simulator.cycle + 2000);
          expect(simulator.findDeadlock()?.blockedVcs).toBeGreaterThanOrEqual(deadlock.blockedVcs);
          return;
        }
        expect(leftovers(simulator)).toEqual({});
        if (!hasFaults && !isAlone)
          expect(simulator.events()).toMatchObject({ dropped: 0, undeliverable: 0 });
        if (router?.switching !== 'deflection' || !hasFaults)
          expect(simulator.deliveredFlits.reduce((total, flits) => total + flits)).toBe(
            deliveries.reduce((total, { flits }) => total + flits, 0),
          );
      }),
      { seed: 6, numRuns: 6 * RUNS, endOnFailure: true },
    );
  },
);
