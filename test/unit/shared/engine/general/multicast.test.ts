import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyse } from '../../../../../shared/analysis/analyse';
import { expectedMaximum } from '../../../../../shared/analysis/multicast/moadeli';
import { analysisSchema } from '../../../../../shared/analysis/settings';
import { examine } from '../../../../../shared/engine/runs/static-metrics';
import { followMessage } from '../../../../../shared/engine/runs/single-message';
import { readTrace } from '../../../../support/traces';
import { defineMulticast, EAST, NORTH, Snake } from '../../../../../shared/routing/api';
import { buildTopology } from '../../../../../shared/topology/registry';
import { mesh, proofOf, torus } from '../../../../support/analysis';
import { experimentOf, run } from '../../../../support/engine';
import {
  drain,
  generalOf,
  instant,
  leftovers,
  ONE_CYCLE,
  playOn,
} from '../../../../support/general';

const RUNS = Number(process.env.FLITWORK_RUNS ?? 1);
const send = (topology, multicast, source, destinations, more = {}) =>
  followMessage(experimentOf({ topology, multicast, ...more }), { source, destinations });
const ends = (topology, channels) =>
  channels.map((channel) => buildTopology(experimentOf({ topology }).topology).channels[channel]);
const quarc = (routers) => ({ kind: 'quarc', routers });
const othersThan = (source, count) =>
  [...Array(count).keys()].filter((terminal) => terminal !== source);

describe("Wang et al.'s examples of recursive partitioning", () => {
  test('9 to the top row', () => {
    expect(send(mesh(4, 4), 'dor-tree', 9, [0, 1, 2, 3])).toMatchObject({
      links: 11,
      writes: 12,
      crossings: 15,
    });
    expect(send(mesh(4, 4), 'recursive-partitioning', 9, [0, 1, 2, 3])).toMatchObject({
      links: 5,
      writes: 6,
      crossings: 9,
    });
    for (const multicast of ['dor-tree', 'recursive-partitioning']) {
      const { simulator } = playOn({ topology: mesh(4, 4), multicast }, [[0, 9, '0|1|2|3', 4]]);
      simulator.runUntil(100);
      expect(simulator.events()).toMatchObject({ replications: 3, copies: 4, delivered: 1 });
    }
  });

  test('9 to both sides', () => {
    const results = ['recursive-partitioning', 'dor-tree', 'unicasts', 'vctm'].map((multicast) =>
      send(mesh(4, 4), multicast, 9, [0, 2, 3, 13, 15]),
    );
    expect(results.map(({ links }) => links)).toEqual([8, 11, 14, 11]);
    expect(results[0].channels.map((pair) => pair.join('→')).sort()).toEqual([
      '13→14',
      '14→15',
      '1→0',
      '1→2',
      '2→3',
      '5→1',
      '9→13',
      '9→5',
    ]);
  });

  test('in all 255 occupancies, routes are minimal and no copy goes to both sides', () => {
    const parts = [2, 1, 0, 3, 6, 7, 8, 5];
    for (let mask = 1; mask < 256; mask++) {
      const destinations = parts.filter((_, part) => (mask >> part) & 1);
      const { deliveries, channels } = send(mesh(3, 3), 'recursive-partitioning', 4, destinations);
      expect(deliveries.map(({ destination, hops }) => hops - 2 + (destination % 2))).toEqual(
        destinations.map(() => 0),
      );
      for (const side of [3, 5])
        expect(channels.filter(([from]) => from === side).length).toBeLessThan(2);
    }
    // Parts 3 and 4, for which the printed condition opens a needless copy.
    expect(send(mesh(3, 3), 'recursive-partitioning', 4, [3, 6]).links).toBe(2);
  });
});

test.for([
  ['dual-path', 33, [15, 18]],
  ['multi-path', 21, 4],
  ['column-path', 26, 6],
  ['low-distance', 23, [4, 5, 6, 8]],
  ['unicasts', 35, 1],
])('the 6×6 fixture takes %s %i links', ([multicast, links, worms]) => {
  const destinations = [
    [0, 0],
    [0, 2],
    [0, 5],
    [1, 3],
    [4, 5],
    [5, 0],
    [5, 1],
    [5, 3],
    [5, 4],
  ].map(([x, y]) => x + 6 * y);
  const result = send(mesh(6, 6), multicast, 3 + 6 * 2, destinations);
  expect(result.links).toBe(links);
  expect(
    Array.isArray(worms)
      ? result.worms.map(({ length }) => length).sort((left, right) => left - right)
      : result.worms.length,
  ).toEqual(worms);
});

test('low-distance reinjects where no legal turn joins two legs', () => {
  const bufferings = ['reinject', 'literal'].map((joins) => {
    const { simulator } = playOn(
      { topology: mesh(4, 4), multicast: { kind: 'low-distance', joins } },
      [[0, 0, '6|10', 4]],
    );
    simulator.runUntil(100);
    return simulator.events();
  });
  expect(bufferings).toMatchObject([
    { bufferings: 1, copies: 2 },
    { bufferings: 0, copies: 2 },
  ]);
});

describe("Wang et al.'s examples in three dimensions", () => {
  const cube = mesh(4, 4, 3);

  test('MXYZ takes 7 links, 2 of them vertical, and unicasts 20', () => {
    const { links, worms } = send(cube, 'dor-tree', 6, [0, 4, 12, 28, 44]);
    expect([links, ends(cube, worms[0]).filter(({ dimension }) => dimension === 2).length]).toEqual(
      [7, 2],
    );
    expect(send(cube, 'unicasts', 6, [0, 4, 12, 28, 44]).links).toBe(20);
  });

  test('25 sends east and west, over 8 links', () => {
    const { links, channels } = send(cube, 'al-xyz', 25, [0, 2, 18, 20]);
    expect([
      links,
      channels
        .filter(([from]) => from === 25)
        .map(([, to]) => to)
        .sort(),
    ]).toEqual([8, [24, 26]]);
  });

  const staircase = [0, 1, 2, 3, 4, 5, 6, 8, 9, 12].flatMap((router) => [router, router + 16]);
  const regions = [
    staircase,
    [...Array(32).keys()].filter((router) => !staircase.includes(router)),
  ];

  test('AL+XYZ and its unicasts stay inside their regions, and MXYZ does not', () => {
    const strays = (multicast) => {
      const topology = { ...mesh(4, 4, 2), regions };
      const { simulator } = generalOf(
        {
          topology,
          multicast,
          traffic: { classes: [{ pattern: 'within-regions' }, { pattern: 'multicast' }] },
        },
        0.1,
      );
      simulator.runUntil(600);
      const { channels, regions: of } = simulator.topology;
      return simulator
        .channelFlits()
        .filter((flits, index) => flits > 0 && of[channels[index].from] !== of[channels[index].to])
        .length;
    };
    expect(strays('al-xyz')).toBe(0);
    expect(strays('dor-tree')).toBeGreaterThan(0);
  });

  test('the analysis verifies isolation', () => {
    const isolationOf = (multicast) =>
      analyse(
        experimentOf({ topology: { ...mesh(4, 4, 2), regions }, multicast }),
        analysisSchema.parse({ worstCase: false, permutations: 0 }),
      ).isolation;
    expect(isolationOf('al-xyz')).toEqual({ isIsolated: true, leak: null });
    expect(isolationOf('dor-tree')).toMatchObject({ isIsolated: false, leak: { region: 0 } });
  });

  test.for([
    [[[0, 1, 2, 4, 6]], 'Region 1 holds no shortest path from router 4 to router 6'],
    [[[0, 1, 16]], 'Region 1 must have the same shape'],
    [[[0], [0]], 'is in a region already'],
  ])('the regions %j are refused', ([bad, message]) =>
    expect(() =>
      examine(experimentOf({ topology: { ...cube, regions: bad }, multicast: 'al-xyz' })),
    ).toThrow(message),
  );
});

describe("Moadeli and Vanderbauwhede's examples", () => {
  const allPorts = {
    router: {
      ...ONE_CYCLE,
      vcs: 2,
      injectionWidth: 4,
      ejectionWidth: 4,
      injectionPort: 'by-route',
    },
    traffic: { packetFlits: 32 },
  };

  test('a broadcast on Quarc 16 is four worms of four hops', () => {
    const { links, deliveries, worms } = send(quarc(16), 'rim-paths', 0, othersThan(0, 16));
    expect([links, deliveries.length, worms.map(({ length }) => length)]).toEqual([
      16,
      15,
      [4, 4, 4, 4],
    ]);
    expect(
      worms.map((worm) => ends(quarc(16), worm).at(-1).to).sort((left, right) => left - right),
    ).toEqual([4, 5, 11, 12]);
    expect(deliveries.reduce((total, { hops }) => total + hops, 0) / 15).toBeCloseTo(2.6, 9);
  });

  test.for([16, 64])('on Quarc %i it takes M + N/4', (routers) => {
    expect(
      send(instant(quarc(routers)), 'rim-paths', 3, othersThan(3, routers), allPorts).latency,
    ).toBe(32 + routers / 4);
  });

  test('on a Spidergon it takes N − 1 hops', () =>
    expect(send({ kind: 'spidergon', routers: 12 }, 'rim-paths', 5, othersThan(5, 12)).links).toBe(
      11,
    ));

  test('the expected maximum of exponential waits', () => {
    expect([expectedMaximum([12, 12, 12, 12]), expectedMaximum([1, 2, 0])]).toEqual([
      expect.closeTo(25, 9),
      expect.closeTo(7 / 3, 9),
    ]);
  });

  test('the model starts at M + N/4, and rises', () => {
    const base = {
      ...allPorts,
      topology: instant(quarc(16)),
      multicast: 'rim-paths',
      traffic: { packetFlits: 32, pattern: 'broadcast' },
    };
    const curve = analyse(
      experimentOf(base),
      analysisSchema.parse({}),
    ).throughput.multicastEstimate.map(({ latencies: [latency] }) => latency);
    expect(curve[0]).toBeCloseTo(36, 9);
    expect(curve.every((latency, point) => point === 0 || latency > curve[point - 1])).toBe(true);
  });
});

test("a listed tree's header has a flit for each router, and shrinks on its way", () => {
  const { activity, links } = send(
    mesh(4),
    { kind: 'dor-tree', header: 'source-list' },
    0,
    [1, 3],
    { traffic: { packetFlits: 6 } },
  );
  expect([links, activity.injectionLoads[0], activity.channelLoads.filter(Boolean)]).toEqual([
    3,
    5 + 4,
    [5 + 3, 5 + 2, 5 + 1],
  ]);
});

test('VCTM sets a tree up, uses it, and replaces the oldest', () => {
  const rows = ['0|3', '0|3', '0|3', '12|15', '0|3'].map((set, index) => [
    [0, 1, 100, 200, 300][index],
    5,
    set,
    4,
  ]);
  const hitsWith = (trees) => {
    const { simulator } = playOn(
      { topology: mesh(4, 4), multicast: { kind: 'vctm', trees } },
      rows,
    );
    simulator.runUntil(400);
    return simulator.events().treeHits;
  };
  // The second message comes while the first is still setting up, and so is a miss.
  expect([hitsWith(2), hitsWith(1)]).toEqual([2, 1]);
  const { simulator, deliveries } = playOn({ topology: mesh(4, 4), multicast: 'vctm' }, [
    [0, 9, '0|2|3|13|15', 4],
    [200, 9, '15|0|2|3|13', 4],
  ]);
  simulator.runUntil(400);
  expect(deliveries.map(({ hops }) => hops)).toEqual([14, 11]);
});

const SCHEMES = {
  unicasts: { topology: torus(4, 3) },
  'dor-tree on a torus': {
    topology: torus(4, 4),
    multicast: 'dor-tree',
    routing: { kind: 'dor', ties: 'parity' },
  },
  'dor-tree, concentrated': {
    topology: { ...mesh(3, 2, 2), concentration: 2 },
    multicast: 'dor-tree',
  },
  'dor-tree, synchronous': {
    multicast: 'dor-tree',
    router: { replication: 'synchronous', branchAllocation: 'all' },
  },
  'dor-tree, long packets into memory': {
    multicast: 'dor-tree',
    router: { bufferFlits: 2, switching: { kind: 'cut-through', nodeMemory: true } },
  },
  'a listed tree': {
    multicast: { kind: 'dor-tree', header: 'source-list' },
    router: { bufferFlits: 20 },
  },
  'recursive-partitioning': { multicast: 'recursive-partitioning' },
  vctm: { multicast: { kind: 'vctm', trees: 2 } },
  'vctm with a hit rate': { multicast: { kind: 'vctm', hitRate: 0.6 } },
  'al-xyz': { topology: mesh(3, 3, 2), multicast: 'al-xyz' },
  ...Object.fromEntries(
    ['dual-path', 'multi-path', 'column-path'].map((multicast) => [
      multicast,
      { multicast, router: { vcs: 1, bufferFlits: 2, terminalVcs: 2 } },
    ]),
  ),
  'dual-path, asynchronous': {
    multicast: 'dual-path',
    router: { vcs: 2, bufferFlits: 2, replication: 'asynchronous' },
  },
  'low-distance': {
    multicast: 'low-distance',
    router: { vcs: 1, bufferFlits: 3, ejectionWidth: 4, selection: 'congestion-flag' },
  },
  'hybrid-partition': {
    topology: mesh(3, 3, 2),
    multicast: { kind: 'hybrid-partition', most: 2 },
    router: { bufferFlits: 2 },
  },
  Quarc: {
    topology: quarc(16),
    multicast: 'rim-paths',
    router: {
      vcs: 2,
      bufferFlits: 2,
      injectionWidth: 4,
      ejectionWidth: 4,
      injectionPort: 'by-route',
    },
  },
  Spidergon: {
    topology: { kind: 'spidergon', routers: 12 },
    multicast: 'rim-paths',
    router: { bufferFlits: 2 },
  },
};
const circumstances = fc.record({
  seed: fc.nat(10_000),
  pattern: fc.constantFrom(
    { kind: 'multicast', count: [1, 2, 5, 9] },
    { kind: 'multicast', count: 3, sets: 2 },
    'broadcast',
  ),
  delays: fc.record({ routingDelay: fc.nat(1), vcAllocationDelay: fc.nat(1) }),
});

test.for(Object.entries(SCHEMES))(
  '%s is proved free, and under heavy load gives each destination each flit once, and drains',
  ([, scheme]) => {
    const baseOf = (pattern) => ({
      topology: mesh(4, 4),
      ...scheme,
      traffic: { packetFlits: 4, classes: [{}, { pattern }] },
    });
    expect(proofOf(baseOf('broadcast')).deadlock).toMatchObject({ verdict: 'free' });
    fc.assert(
      fc.property(circumstances, ({ seed, pattern, delays }) => {
        const { simulator, deliveries } = generalOf(
          { ...baseOf(pattern), seed, router: { ...scheme.router, ...delays } },
          0.6,
        );
        const received = new Map();
        simulator.core.observer = {
          onArrival({ node, lane, packet, arrived }) {
            if (node !== null || packet.message.destinations === null) return;
            if (!received.has(packet.message)) received.set(packet.message, []);
            // A flit is known by how many follow it. A listed tree's header is no part of the message.
            if (packet.flits - arrived < 3)
              received.get(packet.message).push(`${lane.link.index} ${packet.flits - arrived}`);
          },
        };
        simulator.runUntil(250);
        expect(drain(simulator)).toBeNull();
        expect(leftovers(simulator)).toEqual({});
        expect(received.size).toBe(deliveries.filter(({ destinations }) => destinations).length);
        expect(received.size).toBeGreaterThan(10);
        const wrong = [...received].filter(
          ([{ destinations }, flits]) =>
            String(flits.sort()) !==
            String(
              destinations
                .flatMap((terminal) => [0, 1, 2].map((left) => `${terminal} ${left}`))
                .sort(),
            ),
        );
        expect(wrong).toEqual([]);
      }),
      { seed: 7, numRuns: 4 * RUNS },
    );
  },
);

test.for([
  [{ multicast: 'dor-tree', router: { vcs: 1, bufferFlits: 2 } }, 'longer than a buffer'],
  [
    { multicast: 'dor-tree', router: { vcs: 1, bufferFlits: 12, replication: 'synchronous' } },
    'Synchronous branches',
  ],
  [
    { multicast: 'dual-path', routing: 'dor', router: { vcs: 1, bufferFlits: 2, terminalVcs: 2 } },
    'have a cycle',
  ],
  [
    {
      multicast: { kind: 'low-distance', joins: 'literal' },
      router: { vcs: 1, bufferFlits: 2, terminalVcs: 4 },
    },
    'have a cycle',
  ],
])('%j is flagged beforehand, and diagnosed when it deadlocks', ([settings, reason]) => {
  const base = {
    topology: mesh(4, 4),
    ...settings,
    traffic: { packetFlits: 12, classes: [{}, { pattern: { kind: 'multicast', count: 6 } }] },
    measure: { minCycles: 20_000, maxCycles: 30_000 },
  };
  expect(proofOf(base).deadlock).toMatchObject({
    verdict: 'unproven',
    reason: expect.stringContaining(reason),
  });
  if (settings.multicast === 'dor-tree')
    expect(examine(experimentOf(base)).warnings.join()).toContain(reason);
  const { status, deadlock } = run(base, 0.5);
  expect(status).toBe('deadlock');
  expect(deadlock.cycle.length).toBeGreaterThan(1);
});

test('a branch with no way is dropped, while the others are delivered and answered', () => {
  const { simulator, copies, deliveries } = playOn(
    {
      topology: mesh(3, 2),
      multicast: 'dor-tree',
      faults: { channels: [[1, 2]] },
      traffic: { outstanding: 1, classes: [{}, { replyTo: 0 }] },
    },
    [[0, 0, '1|2|4|5', 4]],
  );
  simulator.runUntil(200);
  expect(copies.map(({ destination }) => destination)).toEqual([1, 4]);
  expect(deliveries.map(({ source }) => source)).toEqual([1, 4]);
  expect(simulator.events()).toMatchObject({ undeliverable: 1, roundTrips: 2 });
  expect(leftovers(simulator)).toEqual({});
});

test('a tree spreads over parallel channels, and the proof covers them all', () => {
  const base = {
    topology: { ...mesh(3, 3), parallelChannels: 2 },
    traffic: { classes: [{}, { pattern: 'broadcast' }] },
  };
  const { simulator } = generalOf(
    { ...base, multicast: 'dor-tree', traffic: { pattern: 'broadcast' } },
    0.05,
  );
  simulator.runUntil(3000);
  expect(Math.min(...simulator.channelFlits())).toBeGreaterThan(0);
  const verdictOf = (more) => proofOf({ ...base, ...more }).deadlock.verdict;
  expect(verdictOf({ multicast: 'dor-tree' })).toBe('free');
  expect(verdictOf({ multicast: 'dual-path', routing: 'dor' })).toBe('unproven');
  expect(verdictOf({ multicast: 'dor-tree', router: { recovery: 'absorb' } })).toBe('unproven');
});

test('recovery ends the deadlocks of trees that are longer than a buffer', () => {
  const [detected, recovered] = ['detect', 'disha-sequential'].map((recovery) => {
    const { simulator } = generalOf(
      {
        topology: mesh(4, 4),
        multicast: 'dor-tree',
        router: { vcs: 1, bufferFlits: 2, recovery },
        traffic: { packetFlits: 12, pattern: { kind: 'multicast', count: 6 } },
      },
      0.3,
    );
    simulator.runUntil(1000);
    return { deadlock: drain(simulator), ...simulator.events() };
  });
  expect(detected.deadlock).not.toBeNull();
  expect(recovered.deadlock).toBeNull();
  expect(detected.trueDeadlocks).toBeGreaterThan(0);
  expect(recovered.recoveries).toBeGreaterThan(0);
});

describe("a user's function", () => {
  const mine = (definition) => ({
    name: 'Mine',
    definition: defineMulticast(definition),
    options: {},
    locate: () => ({ file: 'mine.ts' }),
  });

  test("with one class of the terminal's VCs, paths deadlock on those", () => {
    const multicastRouting = mine({
      create(network) {
        const snake = new Snake(network);
        return {
          ...snake.paths(),
          ejectionClasses: 1,
          ejectionClass: () => 0,
          split: (source, destinations) => snake.halves(source, destinations),
        };
      },
    });
    const base = { topology: mesh(4), multicast: 'dual-path', router: { vcs: 1, bufferFlits: 2 } };
    const { simulator } = playOn(
      base,
      [
        [0, 0, '1|2', 30],
        [0, 3, '2|1', 30],
      ],
      { multicastRouting },
    );
    simulator.runUntil(200);
    expect(new Set(simulator.findDeadlock().cycle.map(({ source }) => source))).toEqual(
      new Set([0, 3]),
    );
  });

  test.for(['routing', 'multicastRouting'])(
    'for %s that keeps state of its own is found out',
    (key) => {
      let calls = 0;
      const fickle = mine({ route: (_, candidates) => candidates.add(EAST, 0, calls++) });
      const rows = Array.from({ length: 600 }, (_, cycle) => [
        cycle,
        0,
        key === 'routing' ? 2 : '1|2',
        1,
      ]);
      const base = {
        topology: mesh(3),
        multicast: 'dor-tree',
        router: { ...ONE_CYCLE, vcReuse: 'aggressive' },
      };
      expect(() => playOn(base, rows, { [key]: fickle }).simulator.runUntil(600)).toThrow(
        'two different answers',
      );
    },
  );

  test.for([
    [
      {
        route: (hop, candidates) => (
          candidates.branch(hop.destinations.slice(1)),
          candidates.add(EAST)
        ),
      },
      'Destination 2 is in none of the branches',
    ],
    [
      { split: (_, all) => [all, all], route: (_, candidates) => candidates.add(EAST) },
      'is in two worms',
    ],
    [
      {
        route: (_, candidates) => candidates.add(EAST),
        turns: (_, candidates) => candidates.add(NORTH),
      },
      'Port 0 in class 0 is not among its turns',
    ],
  ])('that loses, doubles or strays is stopped', ([definition, message]) => {
    expect(() =>
      playOn({ topology: mesh(4, 2), multicast: 'dor-tree' }, [[0, 0, '2|3', 4]], {
        multicastRouting: mine(definition),
      }).simulator.runUntil(20),
    ).toThrow(message);
  });
});

test('a trace lists the destinations of a multicast', () => {
  expect([...readTrace(['0;1;2 | 3;4'], 'a.csv', 4)]).toEqual([
    { cycle: 0, source: 1, destination: 2, destinations: [2, 3], flits: 4 },
  ]);
  expect(() => [...readTrace(['0,1,2|2,4'], 'a.csv', 4)]).toThrow(
    'a.csv:1: A destination stands twice',
  );
  expect(() => [...readTrace(['0,1,2|4,4'], 'a.csv', 4)]).toThrow('from 0 to 3');
});
