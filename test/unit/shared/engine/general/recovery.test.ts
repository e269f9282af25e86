import { describe, expect, test } from 'vitest';
import { tokenWalk } from '../../../../../shared/engine/general/recovery/deadlock-buffers';
import { defineRouting, EAST, NORTH, SOUTH, WEST } from '../../../../../shared/routing/api';
import { placeFaults } from '../../../../../shared/topology/faults';
import { buildTopology } from '../../../../../shared/topology/registry';
import { mesh, proofOf, torus } from '../../../../support/analysis';
import { experimentOf, run } from '../../../../support/engine';
import { drain, generalOf, latencyOf, leftovers, playOn } from '../../../../support/general';

const at = (side) => (x, y) => x + side * y;
const routingOf = (definition) => ({ name: 'Mine', definition, options: {}, locate: () => ({}) });

describe('five packets, none with its destination due north', () => {
  const id = at(3);
  /** Each packet's source, destination and ports. They are minimal, and the last is the one that it waits for. */
  const PACKETS = [
    [id(0, 0), id(2, 2), [EAST, NORTH, NORTH, EAST]],
    [id(1, 2), id(2, 1), [EAST, SOUTH]],
    [id(2, 2), id(1, 1), [SOUTH, WEST]],
    [id(2, 1), id(0, 0), [WEST, WEST, SOUTH]],
    [id(0, 1), id(1, 0), [SOUTH, EAST]],
  ];
  const routing = routingOf(
    defineRouting({
      route(hop, candidates) {
        const [, , ports] = PACKETS.find(([, destination]) => destination === hop.destination);
        candidates.add(ports[ports.length - hop.distance()]);
      },
    }),
  );
  const under = (kind) => {
    const rig = playOn(
      { topology: mesh(3, 3), router: { vcs: 1, bufferFlits: 2, recovery: kind } },
      PACKETS.map(([source, destination]) => [0, source, destination, 32]),
      { routing },
    );
    rig.simulator.runUntil(10);
    return { ...rig, deadlock: drain(rig.simulator) };
  };

  test('stay deadlocked under the north lane, which is reported', () => {
    const { deadlock, simulator } = under('north-lane');
    expect(new Set(deadlock.cycle.map(({ source }) => source))).toEqual(
      new Set(PACKETS.map(([source]) => source)),
    );
    expect(simulator.events()).toMatchObject({ delivered: 0, recoveries: 0, presumedDeadlocks: 5 });
    expect(simulator.events().trueDeadlocks).toBeGreaterThan(0);
  });

  test.for(['disha-sequential', 'disha-concurrent', 'drop-and-retry', 'absorb'])(
    'are recovered by %s',
    (kind) => {
      const { deadlock, simulator } = under(kind);
      expect(deadlock).toBeNull();
      expect(simulator.events().delivered).toBe(5);
      expect(simulator.events().recoveries).toBeGreaterThan(0);
      expect(leftovers(simulator)).toEqual({});
    },
  );
});

test.for([
  [[1, 2], [1, 0], '(1,1) (1,0)'],
  [[1, 1], [4, 1], '(1,0) [2,0] [3,0] [4,0] [4,1]'],
  [[3, 1], [3, 4], '[3,2] [3,3] [3,4]'],
  [[3, 2], [0, 2], '(3,1) [2,1] [1,1] [0,1] [0,2]'],
])("concurrent Disha goes from %j to %j by Wang et al.'s path", ([from, to, expected]) => {
  const { simulator } = generalOf(
    { topology: mesh(5, 5), router: { recovery: 'disha-concurrent' } },
    0.1,
  );
  const steps = [];
  const packet = { destination: at(5)(...to) };
  for (
    let node = simulator.core.wiring.nodes[at(5)(...from)];
    node.router !== packet.destination;
  ) {
    const [{ link, lanes }] = simulator.recovery.routesFrom({ node, packet });
    node = link.to;
    const place = `${node.router % 5},${Math.floor(node.router / 5)}`;
    steps.push(lanes[0].isRecovery ? `[${place}]` : `(${place})`);
  }
  expect(steps.join(' ')).toBe(expected);
});

test.for([
  [4, 3, 12],
  [3, 4, 12],
  [5, 5, 48],
])(
  'on a %i×%i mesh the token visits every router, by channels, in %i hops',
  ([width, height, length]) => {
    const { nodes } = generalOf({ topology: mesh(width, height) }, 0.1).simulator.core.wiring;
    const walk = tokenWalk(nodes, [width, height]);
    expect([walk.length, new Set(walk).size]).toEqual([length, width * height]);
    expect(
      walk.every((router, place) =>
        nodes[router].inputs.some(({ from }) => from?.router === walk.at(place - 1)),
      ),
    ).toBe(true);
  },
);

test('under a routing that cannot deadlock, every presumed deadlock is false', () => {
  const { events } = run(
    {
      topology: mesh(4, 4),
      router: { vcs: 1, recovery: 'detect' },
      traffic: { packetFlits: 16 },
      measure: { maxCycles: 3000 },
    },
    0.5,
  );
  expect(events.presumedDeadlocks).toBeGreaterThan(20);
  expect(events.trueDeadlocks).toBe(0);
});

describe('faults', () => {
  const cut = (faults) => {
    const { simulator } = playOn(
      {
        topology: mesh(3, 2),
        routing: 'minimal-adaptive',
        router: { selection: 'first' },
        faults: { channels: [[1, 2]], atCycle: 30, ...faults },
      },
      [[0, 0, 5, 60]],
    );
    simulator.runUntil(400);
    expect(leftovers(simulator)).toEqual({});
    return { ...simulator.events(), flits: simulator.deliveredFlits[0] };
  };

  test('a packet that is cut is dropped, or with a tail acknowledgment sent again', () => {
    expect(cut({})).toMatchObject({ dropped: 1, delivered: 0, flits: 0 });
    expect(cut({ tailAcknowledgment: true })).toMatchObject({
      dropped: 0,
      retries: 1,
      delivered: 1,
      flits: 60,
    });
  });

  test('dimension order loses the pairs whose paths cross a failed link', () => {
    const { events } = run(
      {
        topology: mesh(4, 4),
        faults: { channels: [[1, 2]] },
        measure: { maxCycles: 20_000, precision: 0.1 },
      },
      0.1,
    );
    expect(
      events.undeliverable / (events.undeliverable + events.delivered) / ((2 * 8) / 256),
    ).toBeCloseTo(1, 0.7);
  });

  const everyPair = (base, count, skipped = []) => {
    const live = [...Array(count).keys()].filter((terminal) => !skipped.includes(terminal));
    const { simulator, feed } = playOn(
      base,
      live.flatMap((source) =>
        live.map((destination) => [40 * destination, source, destination, 4]),
      ),
    );
    while (feed.nextCycle.some((cycle) => cycle < 40 * count))
      simulator.runUntil(simulator.cycle + 100);
    expect(drain(simulator)).toBeNull();
    return { ...simulator.events(), pairs: live.length ** 2 };
  };

  test.for(['pipelined-circuit', 'scouting', 'two-phase', { kind: 'two-phase', distance: 0 }])(
    '%j delivers every pair round fewer than 2n faults',
    (switching) => {
      for (const routers of [[7, 11, 13], [6, 7, 8], [12]]) {
        const { delivered, pairs, misroutes } = everyPair(
          { topology: torus(5, 5), routing: 'duato', router: { switching }, faults: { routers } },
          25,
          routers,
        );
        expect(delivered).toBe(pairs);
        expect(misroutes).toBeGreaterThan(0);
      }
    },
  );

  test('a head backs out of a dead end, and gives up on a destination that is cut off', () => {
    const base = {
      topology: mesh(5, 3),
      routing: 'minimal-adaptive',
      router: { switching: { kind: 'pipelined-circuit', misroutes: 1 } },
    };
    const walls = [
      [7, 8],
      [7, 2],
      [7, 12],
      [6, 1],
      [6, 11],
    ].flatMap((ends) => [ends, ends.toReversed()]);
    const { simulator, deliveries } = playOn({ ...base, faults: { channels: walls } }, [
      [0, 5, 9, 4],
    ]);
    simulator.runUntil(500);
    expect(deliveries).toMatchObject([{ hops: 6 }]);
    expect(simulator.events().backtracks).toBeGreaterThanOrEqual(2);
    expect(() => latencyOf({ ...base, topology: mesh(3), faults: { routers: [1] } }, 0, 2)).toThrow(
      'cannot be delivered',
    );
  });

  test.for([
    [mesh(5, 5), 3],
    [mesh(3, 3, 3), 5],
    [torus(5, 5), 8],
    [{ kind: 'unidirectional-cube', size: [4, 4] }, 4],
  ])(
    "Linder and Harden's detours on %j pass any one faulty router, free of deadlock",
    ([topology, vcs]) => {
      for (let router = 0; router < topology.size.reduce((count, side) => count * side); router++) {
        const { routing, deadlock } = proofOf({
          topology,
          routing: { kind: 'linder-harden', detours: true },
          router: { vcs },
          faults: { routers: [router] },
        });
        expect([router, routing.undeliveredPairs, deadlock.verdict]).toEqual([router, 0, 'free']);
      }
    },
  );

  test.for([
    ['up-down', 1, false],
    ['adaptive-up-down', 2, false],
    ['planar-fault-tolerant', 3, true],
  ])('%s is proved to deliver round random faults', ([routing, vcs, convex]) => {
    const verdicts = [1, 2, 3, 4, 5, 6, 7, 8].map(
      (seed) =>
        proofOf({
          topology: mesh(6, 6),
          routing,
          router: { vcs },
          faults: { randomLinks: 3, convex, seed },
        }).deadlock.verdict,
    );
    expect(verdicts).toEqual(Array(8).fill('free'));
  });

  test('two faults that meet at a corner grow into a rectangle', () => {
    const { topology, faults } = experimentOf({
      topology: mesh(5, 5),
      faults: { routers: [6, 12], convex: true },
    });
    const { routers } = placeFaults(buildTopology(topology, {}), faults, 1);
    expect([...routers.keys()].filter((router) => routers[router])).toEqual([6, 7, 11, 12]);
  });
});

test.for([
  [{ switching: { kind: 'cut-through', nodeMemory: true } }, 'free', 'No packet waits'],
  [{ switching: 'pipelined-circuit' }, 'free', 'No packet waits'],
  [{ switching: 'hybrid' }, 'unproven', 'outside the prover'],
  [{ switching: 'cut-through', architecture: 'chaos' }, 'unproven', 'outside the prover'],
  [{ recovery: 'disha-sequential' }, 'deadlock', 'without the recovery'],
])('the prover says of unrestricted routing under %j: %s', ([router, verdict, reason]) => {
  expect(
    proofOf({ topology: mesh(3, 3), routing: 'minimal-adaptive', router: { vcs: 1, ...router } })
      .deadlock,
  ).toMatchObject({ verdict, reason: expect.stringContaining(reason) });
});

test('Segment is proved: adaptive short packets may share no VC with wormhole ones', () => {
  const short = {
    switching: { kind: 'cut-through', nodeMemory: true },
    routing: 'minimal-adaptive',
  };
  const verdict = (classes) =>
    proofOf({ topology: torus(4, 4), router: { vcs: 3 }, traffic: { classes } }).deadlock.verdict;
  expect(verdict([{ ...short, vcs: [0, 0] }, { vcs: [1, 2] }])).toBe('free');
  expect(verdict([short, { vcs: [1, 2] }])).toBe('unproven');
});

test('a z-channel table spends a cycle on each primitive that it tests', () => {
  const latency = (routing) =>
    latencyOf({ topology: mesh(4, 4), router: { vcs: 3 }, routing }, 0, 3);
  expect(latency('z-channel') - latency('dor')).toBe(3);
  expect(
    latency({ kind: 'z-channel', table: '+0 z<1: N0/+; +0: E0; +-: E0; 0-: S0' }) - latency('dor'),
  ).toBe(2 * 5 + 5);
  expect(() => latency({ kind: 'z-channel', table: '+0: Q1' })).toThrow('Write "Q1" as links');
});
