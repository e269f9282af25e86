// A mechanism that does not act on a lone packet must leave its latency as docs/model.md gives it.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { followMessage } from '../../../../../shared/engine/runs/single-message';
import { mesh } from '../../../../support/analysis';
import { check, pipeline } from '../../../../support/arbitraries';
import { experimentOf } from '../../../../support/engine';
import { generalOf } from '../../../../support/general';

const RUNS = Number(process.env.FLITWORK_RUNS ?? 1);
const NO_ALLOCATOR = { speculative: false, holdSwitch: false, outputSpeedup: 1 };
const ALLOCATORS = { vcAllocator: 'islip', switchAllocator: 'islip' };
const tree = (router, multicast = 'dor-tree') => ({ multicast, router });
const MECHANISMS = {
  'output buffers': { router: { outputBufferFlits: 3 } },
  'ack/nack': { router: { outputBufferFlits: 9, flowControl: 'ack-nack' } },
  'a crossbar of VCs': {
    router: { crossbar: 'full', outputBufferFlits: 2, ...NO_ALLOCATOR, ...ALLOCATORS },
  },
  frames: {
    router: { architecture: 'chaos', switching: 'cut-through', ...NO_ALLOCATOR, ...ALLOCATORS },
  },
  Disha: { router: { recovery: { kind: 'disha-sequential', timeout: 1 } } },
  'hybrid switching': { router: { switching: { kind: 'hybrid', hops: 0 } } },
  'routing engines': { router: { routingEngines: 'per-router' } },
  'a fault to come': { faults: { channels: [[1, 0]], atCycle: 1000 } },
  'a tree': tree({}),
  'a tree in lockstep': tree({ replication: 'synchronous', branchAllocation: 'all' }),
  'a tree with output and shared buffers': tree({ outputBufferFlits: 2, sharedFlits: 2 }),
  'a path': tree({}, 'dual-path'),
};

/** From the start of a line to its end. A multicast also stops at each router on the way. */
function latencyWith({ router, ...rest }, stages, hops, flits) {
  const base = {
    ...rest,
    topology: mesh(hops + 1),
    router: { ...stages, bufferFlits: 9, ...router },
    traffic: { packetFlits: flits },
  };
  const destinations = rest.multicast ? Array.from({ length: hops }, (_, hop) => hop + 1) : [hops];
  return followMessage(experimentOf(base), { source: 0, destinations }).latency;
}

const sizes = [fc.integer({ min: 2, max: 4 }), fc.integer({ min: 1, max: 9 })];

test.for(Object.entries(MECHANISMS))('%s: idle latency equals its closed form', ([, mechanism]) => {
  const stages = fc.record({ ...pipeline, outputSpeedup: fc.constantFrom(1, 2) });
  check(
    fc.property(stages, ...sizes, (given, hops, flits) => {
      const router = { ...given, ...mechanism.router };
      const { vcAllocationDelay: vc, switchAllocationDelay: grant } = router;
      const allocation = router.speculative
        ? grant * Math.max(1, Math.ceil(vc / grant))
        : vc + grant;
      const routing = Math.max(0, router.routingDelay - (router.lookahead ? allocation : 0));
      expect(latencyWith(mechanism, given, hops, flits)).toBe(
        router.injectionDelay +
          2 +
          (hops + 1) * (routing + allocation + router.traversalDelay) +
          hops +
          (flits - 1) * grant,
      );
    }),
    20 * RUNS,
  );
});

// These have no closed form, so the fast router, which has none of the mechanisms, stands for one.
test.for(Object.entries(MECHANISMS))(
  '%s: idle latency under speedup, holds and batches is that of the fast router',
  ([, mechanism]) => {
    const stages = fc.record({
      ...pipeline,
      internalSpeedup: fc.constantFrom(1, 1.5, 2, 3),
      pipelinedStages: fc.boolean(),
      // Branches in lockstep do not pass the allocator, and so hold no path.
      holdSwitch: /lockstep|dual-path|synchronous/.test(JSON.stringify(mechanism))
        ? fc.constant(false)
        : fc.boolean(),
    });
    const plain = { router: mechanism.router?.speculative === false ? NO_ALLOCATOR : {} };
    check(
      fc.property(stages, ...sizes, (given, hops, flits) => {
        expect(latencyWith(mechanism, given, hops, flits)).toBe(
          latencyWith(plain, given, hops, flits),
        );
      }),
      20 * RUNS,
    );
  },
);

test.for([
  ['output buffers', { outputBufferFlits: 4 }, 1],
  ['a half-duplex link', { halfDuplex: 'channels' }, 1 / 2],
  ['every other slot', { service: { kind: 'tdm', slots: [0, 1], strict: true } }, 1 / 2],
])('no speedup gets more through %s than the channel carries', ([, router, share]) => {
  const { simulator } = generalOf(
    {
      topology: { ...mesh(2), concentration: 3 },
      router: { ...router, internalSpeedup: 2, outputSpeedup: 2 },
      traffic: { pattern: 'uniform', classes: [{ share: 1e6 }, {}] },
    },
    1,
  );
  simulator.runUntil(2000);
  for (const flits of simulator.channelFlits()) expect(flits / 2000).toBeCloseTo(share, 1);
});
