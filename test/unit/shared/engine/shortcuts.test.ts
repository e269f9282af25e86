// Each of the fast router's shortcuts must give what the long way gives.
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import {
  kernelForms,
  MatrixArbiters,
} from '../../../../shared/engine/fast/stages/kernel-allocators';
import { Fabric } from '../../../../shared/engine/fast/fabric';
import { RegionStages } from '../../../../shared/engine/fast/stages/region-stages';
import { RouteTable } from '../../../../shared/engine/fast/stages/route-table';
import { Arbiter } from '../../../../shared/engine/fast/layout';
import { Tally } from '../../../../shared/engine/measurement/recorder';
import { Relation } from '../../../../shared/routing/relation';
import { assemble, simulate } from '../../../../shared/engine/simulate';
import { NetworkInterfaces } from '../../../../shared/engine/terminals/network-interfaces';
import { defineRouting, X, Y } from '../../../../shared/routing/api';
import { router, safeNetwork } from '../../../support/arbitraries';
import { experimentOf, run } from '../../../support/engine';

afterEach(() => vi.restoreAllMocks());

function expectSameWithout(routers, load, maxCycles, turnOff) {
  fc.assert(
    fc.property(safeNetwork, routers, (network, settings) => {
      const traffic = { packetFlits: [{ flits: 1 }, { flits: 4 }] };
      const base = { ...network, traffic, router: settings, measure: { maxCycles } };
      vi.restoreAllMocks();
      const quick = run(base, load);
      const spy = turnOff();
      expect(run(base, load)).toEqual(quick);
      expect(spy).toHaveBeenCalled();
    }),
    { numRuns: 40, seed: 1 },
  );
}

test("the kernel's allocators grant what the general ones do", () => {
  const allocator = fc.oneof(
    fc.record({
      kind: fc.constantFrom('separable-output-first', 'separable-input-first'),
      arbiter: fc.constantFrom('round-robin', 'matrix'),
      iterations: fc.integer({ min: 1, max: 3 }),
      priorities: fc.boolean(),
    }),
    fc.record({
      kind: fc.constant('wavefront'),
      advance: fc.constantFrom('by-one', 'past-winner'),
      priorities: fc.boolean(),
    }),
  );
  const routers = fc
    .tuple(router, allocator, allocator)
    .map(([settings, vcAllocator, switchAllocator]) => ({
      ...settings,
      vcAllocator,
      switchAllocator,
    }));
  expectSameWithout(routers, 0.7, 400, () => vi.spyOn(kernelForms, 'of').mockReturnValue(null));
});

test("starting the matrix arbiters' times again changes no result", () => {
  const matrix = { kind: 'separable-input-first', arbiter: 'matrix' };
  const base = {
    topology: { kind: 'mesh', size: [4, 4] },
    router: { vcAllocator: matrix, switchAllocator: matrix },
    measure: { maxCycles: 400 },
  };
  const expected = run(base, 0.7);
  const { nextTime } = MatrixArbiters.prototype;
  const spy = vi.spyOn(MatrixArbiters.prototype, 'nextTime').mockImplementation(function () {
    this.time = Math.max(this.time, Arbiter.OrderMask - 20);
    return nextTime.call(this);
  });
  expect(run(base, 0.7)).toEqual(expected);
  expect(spy).toHaveBeenCalled();
});

test.for([
  ['valiant', { kind: 'mesh', size: [4, 4] }, 0.3],
  ['romm', { kind: 'mesh', size: [4, 4] }, 0.1],
  ['o1turn', { kind: 'torus', size: [4, 4] }, 0.05],
  ['duato', { kind: 'mesh', size: [4, 4], parallelChannels: 2 }, 0.05],
  ['ugal', { kind: 'dragonfly', routersPerGroup: 2, globalChannels: 1 }, 0.4],
])('the table answers most hops of %s', ([routing, topology, mostAsked]) => {
  const evaluate = vi.spyOn(Relation.prototype, 'evaluate');
  const { simulator, recorder } = assemble(
    experimentOf({ topology, routing, traffic: { packetFlits: 1 } }),
    () => 0.15,
  );
  simulator.runUntil(8000);
  const routersVisited = recorder.delivered[Tally.Hops] + recorder.delivered[Tally.Packets];
  expect(evaluate.mock.calls.length / routersVisited).toBeLessThan(mostAsked);
});

test('the route table changes no result', () => {
  expectSameWithout(router, 0.3, 400, () => vi.spyOn(RouteTable, 'for').mockReturnValue(null));
});

test.for([
  ['a mesh', { topology: { kind: 'mesh', size: [24, 24] } }, {}],
  ['holds', { topology: { kind: 'mesh', size: [24, 24] } }, { holdSwitch: true }],
  [
    'deep buffers and speedup',
    { topology: { kind: 'fat-tree', radix: 4, levels: 4 }, traffic: { packetFlits: 20 } },
    { bufferFlits: 24, internalSpeedup: 1.5, outputSpeedup: 2, vcs: 5 },
  ],
  [
    'adaptive routing with delays',
    { topology: { kind: 'torus', size: [8, 8, 8] }, routing: 'duato' },
    { routingDelay: 2, vcAllocationDelay: 0, switchAllocator: { kind: 'islip', iterations: 2 } },
  ],
  [
    'stages of several cycles, speculation and wavefronts',
    { topology: { kind: 'mesh', size: [22, 22] }, routing: 'valiant' },
    {
      speculative: true,
      vcAllocationDelay: 2,
      switchAllocationDelay: 2,
      pipelinedStages: false,
      vcAllocator: 'wavefront',
      switchAllocator: 'lonely-output',
    },
  ],
  [
    'subnetworks, faults and packet switching',
    {
      topology: { kind: 'mesh', size: [16, 16] },
      faults: { randomLinks: 9 },
      traffic: { classes: [{}, { replyTo: 0 }] },
    },
    {
      subnetworks: 2,
      switching: 'store-and-forward',
      sharedFlits: 6,
      flitCycles: 2,
      selection: 'random',
    },
  ],
  [
    "a source's memory, with speedup",
    { topology: { kind: 'mesh', size: [22, 22] }, routing: { kind: 'o1turn', balance: 'counter' } },
    { internalSpeedup: 2 },
  ],
  [
    'decisions',
    { topology: { kind: 'flattened-butterfly', size: [10, 10] }, routing: 'ugal' },
    { vcs: 6, traversalDelay: 2, pipelinedStages: false },
  ],
])('stepping a large network region by region changes no result: %s', ([, network, settings]) => {
  const base = { ...network, router: settings, measure: { maxCycles: 200 } };
  const regions = vi.spyOn(RegionStages.prototype, 'receive');
  const quick = run(base, 0.7);
  expect(new Set(regions.mock.contexts).size).toBeGreaterThan(1);
  regions.mockClear();
  vi.spyOn(Fabric.prototype, 'isLarge', 'get').mockReturnValue(false);
  expect(run(base, 0.7)).toEqual(quick);
  expect(new Set(regions.mock.contexts).size).toBe(1);
});

test('skipping idle time changes no result', () => {
  expectSameWithout(router, 0.0005, 6000, () =>
    vi.spyOn(NetworkInterfaces.prototype, 'nextWork').mockReturnValue(0),
  );
});

function runOwn(algorithm, size = [4, 4], more = {}) {
  const experiment = experimentOf(
    {
      topology: { kind: 'mesh', size },
      routing: { file: 'mine.ts' },
      measure: { maxCycles: size[0] > 4 ? 200 : 5000 },
    },
    { 'mine.ts': '' },
  );
  const loadUserRouting = (name) => ({
    name,
    definition: defineRouting(algorithm),
    options: {},
    locate: () => ({ file: name }),
    ...more,
  });
  return simulate({ ...experiment, load: 0.2 }, { loadUserRouting });
}

const portInOrder = (hop, first) => hop.portToward(hop.offset(first) === 0 ? X + Y - first : first);

test('a function that does not repeat itself is found out, also behind a random choice', () => {
  for (const outcomes of [1, 2]) {
    let calls = 0;
    const route = (hop, candidates) =>
      candidates.add(portInOrder(hop, (hop.choose(outcomes) + calls++) % 2));
    expect(() => runOwn({ route })).toThrow('two different answers');
  }
});

test('so is one whose way to its waypoint depends on the destination', () => {
  const route = (hop, candidates) => {
    hop.remember(0, 1);
    candidates.add(portInOrder(hop, X));
  };
  expect(runOwn({ route }).packets).toBeGreaterThan(0);
  expect(() => runOwn({ route, waypointSlot: 0 })).toThrow('must not depend on the destination');
  expect(() => runOwn({ route, waypointSlot: 4 })).toThrow('waypointSlot must be a state slot');
});

test('a decision that reads the next router sees on a large network what it would on a small one', () => {
  const route = (hop, candidates) => {
    const port = portInOrder(hop, X);
    const isBusy = hop.decide(2, (conditions) =>
      Number(conditions.neighbourQueuedFlits(port, port ^ 1) > 2),
    );
    candidates.add(port, isBusy);
  };
  const runLarge = (looksBeyondRouter) =>
    runOwn({ route, vcClasses: 2 }, [22, 22], { looksBeyondRouter });
  const byRegion = runLarge(true);
  expect(() => runLarge(false)).toThrow('by their names');
  vi.spyOn(Fabric.prototype, 'isLarge', 'get').mockReturnValue(false);
  expect(runLarge(false)).toEqual(byRegion);
});
