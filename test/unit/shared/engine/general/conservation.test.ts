import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lostOf } from '../../../../../shared/engine/contract/result';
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
};

const circumstances = fc.record({
  seed: fc.nat(10_000),
  load: fc.constantFrom(0.05, 0.3, 0.7),
  channelLatency: fc.nat(1),
  delays: fc.record({ routingDelay: fc.nat(1), vcAllocationDelay: fc.nat(1) }),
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
    const { mayDeadlock, isAlone, router, traffic, ...rest } = mechanism;
    fc.assert(
      fc.property(circumstances, ({ seed, load, channelLatency, delays, faults }) => {
        const base = {
          ...rest,
          seed,
          topology: { ...mesh(4, 4), channelLatency },
          router: { ...router, ...delays },
          traffic: { packetFlits: [{ flits: 1 }, { flits: 6, weight: 2 }], ...traffic },
          faults: {
            ...faults,
            tailAcknowledgment:
              faults.tailAcknowledgment &&
              !isAlone &&
              !/nodeMemory|hybrid|absorb|architecture/.test(JSON.stringify(router)),
          },
        };
        const rig = generalOf(base, load);
        const { simulator, deliveries } = rig;
        const checkBooks = () => {
          const events = simulator.events();
          const replies = traffic?.outstanding
            ? deliveries.filter(({ trafficClass }) => trafficClass === 0).length
            : 0;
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
      { seed: 6, numRuns: 8 * RUNS },
    );
  },
);
