import { afterEach, describe, expect, test, vi } from 'vitest';
import { examine } from '../../../../shared/engine/runs/static-metrics';
import { heap } from '../../../../shared/engine/fast/heap';
import { RouteStage } from '../../../../shared/engine/fast/stages/route-stage';
import { VcStage } from '../../../../shared/engine/fast/stages/vc-stage';
import { RouteTable } from '../../../../shared/engine/fast/stages/route-table';
import { selections } from '../../../../shared/design/selection-settings';
import { simulate } from '../../../../shared/engine/simulate';
import { defineRouting, EAST, NORTH, X, Y } from '../../../../shared/routing/api';
import { experimentOf, run } from '../../../support/engine';

afterEach(() => vi.restoreAllMocks());

const mesh = { kind: 'mesh', size: [4, 4] };
const KINDS = selections.entries.map(({ kind }) => kind).filter((kind) => kind !== 'none');

/** Plays rows of [cycle, source, destination, flits] on the 4×4 mesh with a routing function. */
function playWith(route, router, rows) {
  const experiment = experimentOf(
    {
      topology: mesh,
      routing: { file: 'mine.ts' },
      router,
      traffic: { pattern: { kind: 'trace', file: 'trace' } },
    },
    { 'mine.ts': '', trace: rows.join('\n') },
  );
  const loadUserRouting = (name) => ({
    name,
    definition: defineRouting({ route }),
    options: {},
    locate: () => ({ file: name }),
  });
  const { recordedLoad } = examine(experiment, { loadUserRouting });
  return simulate({ ...experiment, load: recordedLoad }, { loadUserRouting });
}

/** The routers at which packets for the last row's destination are routed, if any minimal port will do. */
function pathOf(router, rows, { order = [X, Y], priorities = [0, 0] } = {}) {
  const path = [];
  // Without its table of answers, the engine asks at every hop.
  vi.spyOn(RouteTable, 'for').mockReturnValue(null);
  playWith(
    (hop, candidates) => {
      if (hop.destination === rows.at(-1)[2]) path.push(hop.router);
      for (const dimension of order) {
        const port = hop.portToward(dimension);
        if (port >= 0) candidates.add(port, 0, priorities[dimension]);
      }
    },
    router,
    rows,
  );
  return path;
}

// Both pass through router 5, whose neighbours are 6 to the east and 9 to the north.
const eastward = (flits) => [0, 4, 7, flits];
const northward = (flits) => [0, 1, 13, flits];
const probe = [30, 5, 10, 1];

describe.for(['islip', 'separable-input-first', 'pim', 'wavefront', 'maximum-matching'])(
  'with the %s allocator',
  (vcAllocator) => {
    test('first follows the order of the candidates', () => {
      const router = { selection: 'first', vcAllocator };
      expect(pathOf(router, [[0, 0, 10, 1]])).toEqual([0, 1, 2, 6]);
      expect(pathOf(router, [[0, 0, 10, 1]], { order: [Y, X] })).toEqual([0, 4, 8, 9]);
    });

    test('diagonal shortens the longer offset, and y on a tie', () => {
      const router = { selection: 'diagonal', vcAllocator };
      expect(pathOf(router, [[0, 0, 11, 1]])).toEqual([0, 1, 5, 6, 10]);
      expect(pathOf(router, [[0, 15, 1, 1]])).toEqual([15, 11, 7, 6, 2]);
    });

    test("the relation's priorities come first", () => {
      const router = { selection: 'first', vcAllocator };
      expect(pathOf(router, [[0, 0, 10, 1]], { priorities: [0, 1] })).toEqual([0, 4, 8, 9]);
    });
  },
);

test('fewest-busy-vcs avoids the port that another packet is using', () => {
  const router = { selection: 'fewest-busy-vcs' };
  expect(pathOf(router, [eastward(100), probe])).toEqual([5, 9]);
  expect(pathOf(router, [northward(100), probe])).toEqual([5, 6]);
});

test.for(['most-credits', 'congestion-threshold'])(
  '%s takes the free VC with more room',
  (selection) => {
    const router = { selection, vcs: 1, creditDelay: 100 };
    expect(pathOf(router, [eastward(3), northward(2), probe])).toEqual([5, 9]);
    expect(pathOf(router, [eastward(2), northward(3), probe])).toEqual([5, 6]);
  },
);

test('between empty VCs, most-credits goes by the port and congestion-threshold by the dimension', () => {
  const rows = [eastward(3), probe];
  const path = (selection, order) => pathOf({ selection, creditDelay: 100 }, rows, { order });
  expect(path('most-credits', [X, Y])).toEqual([5, 9]);
  expect(path('congestion-threshold', [Y, X])).toEqual([5, 6]);
});

test('look-ahead leaves x only if both ways on from the next router are busy', () => {
  const secondRouter = (blockers) =>
    pathOf({ selection: 'look-ahead', vcs: 1 }, [...blockers, [30, 4, 15, 1]], {
      order: [Y, X],
    })[1];
  const straightOn = [0, 5, 7, 100];
  expect(
    [[], [straightOn], [northward(100)], [straightOn, northward(100)]].map(secondRouter),
  ).toEqual([5, 5, 5, 8]);
});

test('random takes each port as often, however many of its VCs are free', () => {
  const probes = Array.from({ length: 400 }, (_, index) => [30 + 10 * index, 5, 10, 1]);
  const path = pathOf({ selection: 'random', vcs: 2 }, [eastward(5000), ...probes]);
  // The standard deviation is 10, and a draw among the three free VCs would give 133.
  expect(Math.abs(path.filter((router) => router === 6).length - 200)).toBeLessThan(30);
});

test.for(KINDS)('%s does not wait for a busy VC', (selection) => {
  expect(pathOf({ selection, vcs: 1 }, [eastward(100), probe])).toEqual([5, 9]);
  expect(pathOf({ selection, vcs: 1 }, [northward(100), probe])).toEqual([5, 6]);
});

test.for([
  [{ topology: 'fat-tree', router: { selection: 'diagonal' } }, 'a grid'],
  [{ topology: 'dragonfly', router: { selection: 'congestion-threshold' } }, 'a grid'],
  [{ topology: 'torus', router: { selection: 'look-ahead' } }, 'a mesh of two'],
  [
    { topology: { kind: 'concentrated-mesh', express: true }, router: { selection: 'look-ahead' } },
    'a mesh of two',
  ],
  [
    { topology: mesh, router: { selection: 'random', vcAllocator: { priorities: false } } },
    'a VC allocator that honours',
  ],
])('%j is refused', ([base, need]) => {
  expect(() => examine(experimentOf(base))).toThrow(`router.selection: It needs ${need}`);
});

test.for([
  // Congestion flags belong to the general router, which has no such lists.
  ...KINDS.filter((kind) => kind !== 'congestion-flag').map((kind) => [mesh, 'duato', kind]),
  [mesh, { kind: 'o1turn', balance: 'counter' }, 'none'],
  [{ kind: 'mesh', size: [2, 2, 4] }, 'rmf', 'none'],
  ['dragonfly', 'ugal', 'none'],
])("on %j with %j and %s, the order of a stage's list changes no result", (row) => {
  const [topology, routing, selection] = row;
  const base = {
    topology,
    routing,
    router: { selection, injectionWidth: 2, ejectionWidth: 2 },
    traffic: { packetFlits: [{ flits: 1 }, { flits: 3 }] },
    measure: { maxCycles: 300 },
  };
  const forward = run(base, 0.9);
  const reverse = vi.fn(({ start, end }) => heap.words.subarray(start, end).reverse());
  const steps = [
    [RouteStage, 'arrivals'],
    [VcStage, 'waiting'],
  ].map(([Stage, list]) => {
    const { step } = Stage.prototype;
    return vi.spyOn(Stage.prototype, 'step').mockImplementation(function () {
      reverse(this[list]);
      step.call(this);
    });
  });
  expect(run(base, 0.9)).toEqual(forward);
  expect(reverse).toHaveBeenCalled();
  for (const spy of steps) spy.mockRestore();
});

describe('a decider', () => {
  /** Routes in XY order, and asks `decider` at each source. */
  const deciding = (decider) => (hop, candidates) => {
    if (hop.atSource) hop.decide(1, decider);
    candidates.add(hop.portToward(hop.offset(X) === 0 ? Y : X));
  };

  test('sees the ports of its router and of a neighbour', () => {
    let seen;
    const look = (conditions, hop) => {
      if (hop.router !== 5) return 0;
      seen = {
        flits: conditions.packetFlits,
        queued: [EAST, NORTH].map((port) => conditions.queuedFlits(port)),
        busy: [EAST, NORTH].map((port) => conditions.busyVcs(port)),
        queuedNext: [EAST, NORTH].map((port) => conditions.neighbourQueuedFlits(EAST, port)),
        busyNext: [EAST, NORTH].map((port) => conditions.neighbourBusyVcs(EAST, port)),
      };
      return 0;
    };
    // No credit is back by cycle 50, so the long packets stall with one buffer's worth sent.
    const rows = [eastward(3), northward(20), [0, 2, 14, 20], [50, 5, 10, 2]];
    playWith(deciding(look), { creditDelay: 200 }, rows);
    expect(seen).toEqual({
      flits: 2,
      queued: [3, 8],
      busy: [0, 1],
      queuedNext: [3, 8],
      busyNext: [0, 1],
    });
  });

  test('has a memory for each source, which starts at 0 and outgrows 32 bits', () => {
    const seen = [];
    const count = (conditions) => {
      conditions.addToMemory(1000, conditions.packetFlits * 2 ** 29);
      seen.push(conditions.memory(1000) / 2 ** 29 + conditions.memory(7));
      return 0;
    };
    const rows = [0, 1, 0, 0, 1].map((source, index) => [20 * index, source, 15, 3 - source]);
    playWith(deciding(count), {}, rows);
    expect(seen).toEqual([0, 0, 3, 6, 2]);
  });

  test.for([
    [() => 1, 'from 0 to 0, not 1'],
    [(conditions) => conditions.queuedFlits(1), 'Router 0 has no port 1'],
    [(conditions) => conditions.neighbourBusyVcs(EAST, 3), 'Router 1 has no port 3'],
    [(conditions) => conditions.memory(-1), 'no memory slot -1'],
    [(conditions) => conditions.addToMemory(0, 0.5), '32-bit integer'],
    [(_, hop) => hop.remember(0, 1), 'cannot call remember'],
  ])('is stopped at fault %#', ([decider, message]) => {
    expect(() => playWith(deciding(decider), {}, [[0, 0, 5, 1]])).toThrow(message);
  });

  test('cannot keep its conditions for later', () => {
    let kept;
    const route = (hop, candidates) => {
      hop.decide(1, (conditions) => ((kept = conditions), 0));
      candidates.add(kept.busyVcs(EAST));
    };
    expect(() => playWith(route, {}, [[0, 0, 1, 1]])).toThrow('only inside a decider');
  });
});
