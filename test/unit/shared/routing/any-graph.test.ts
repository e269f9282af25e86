import { expect, test } from 'vitest';
import { range, sum } from '../../../../shared/common/numbers';
import { examine } from '../../../../shared/engine/runs/static-metrics';
import { Candidate, DELIVER } from '../../../../shared/routing/candidates';
import { loadRouting } from '../../../../shared/routing/registry';
import { Relation } from '../../../../shared/routing/relation';
import { buildTopology, topologies } from '../../../../shared/topology/registry';
import { experimentOf, run } from '../../../support/engine';

const ringOf = (count) => range(count).map((router) => [router, (router + 1) % count]);
const files = {
  net: ringOf(6)
    .map(([from, to]) => `router ${from} node ${from} router ${to}`)
    .join('\n'),
};

/** Lists every route between two terminals, through each choice and each candidate, at 4 VCs. */
function explore(base) {
  const experiment = experimentOf(base, files);
  const topology = buildTopology(experiment.topology, files);
  let script = [];
  let position = 0;
  const choose = (count) => (script[position++] ??= { taken: 0, count }).taken;
  const relation = new Relation(loadRouting(experiment.routing, {}), topology, 4, { choose });
  const channelAt = new Map(
    topology.channels.map((channel) => [`${channel.from} ${channel.fromPort}`, channel]),
  );
  function offers(place, state) {
    const { hop, buffer } = relation;
    const found = [];
    Object.assign(hop, place);
    script = [];
    do {
      position = 0;
      buffer.state.set(state);
      relation.evaluate();
      for (const index of range(buffer.count)) {
        const record = buffer.records.slice(index * Candidate.Size, (index + 1) * Candidate.Size);
        found.push({ record, share: script.reduce((share, { count }) => share / count, 1) });
      }
      while (script.length > 0 && ++script.at(-1).taken === script.at(-1).count) script.pop();
    } while (script.length > 0);
    expect([hop.inputPort, hop.heading]).toEqual([place.inputPort, place.heading]);
    return found;
  }
  function onward(place, state, hops, probability) {
    if (hops.length > 2 * topology.routerCount) throw new Error('The packet goes round for ever.');
    return offers(place, state).flatMap(({ record, share }) => {
      if (record[Candidate.Port] === DELIVER) return [{ hops, probability }];
      const channel = channelAt.get(`${place.router} ${record[Candidate.Port]}`);
      const vcClass = record[Candidate.VcClass];
      return onward(
        {
          ...place,
          router: channel.to,
          inputPort: channel.toPort,
          heading: channel.fromPort,
          vcClass,
        },
        record.subarray(Candidate.State),
        [...hops, { channel, vcClass, isEscape: record[Candidate.IsEscape] === 1 }],
        probability * share,
      );
    });
  }
  const between = (source, destination) =>
    onward(
      {
        router: topology.terminals[source].injectionRouter,
        destination,
        destinationRouter: topology.terminals[destination].ejectionRouter,
        inputPort: -1,
        heading: -1,
        vcClass: -1,
      },
      [0, 0, 0, 0],
      [],
      1,
    );
  const terminals = range(topology.terminals.length);
  const all = () => terminals.flatMap((source) => terminals.flatMap((to) => between(source, to)));
  return { topology, relation, between, all };
}

/** Whether single VCs depend on each other in a cycle, so that overlapping classes are seen. */
function hasCycle(relation, routes) {
  const ranges = relation.classRanges(4);
  const vcsOf = ({ channel, vcClass }) =>
    range(ranges[vcClass].count).map(
      (vc) => `${channel.from} ${channel.fromPort} ${ranges[vcClass].first + vc}`,
    );
  const successors = new Map();
  for (const { hops } of routes) {
    for (const [index, hop] of hops.slice(1).entries()) {
      for (const held of vcsOf(hops[index])) {
        if (!successors.has(held)) successors.set(held, new Set());
        for (const wanted of vcsOf(hop)) successors.get(held).add(wanted);
      }
    }
  }
  for (let size = -1; size !== successors.size;) {
    size = successors.size;
    for (const [name, next] of successors) {
      if (![...next].some((other) => successors.has(other))) successors.delete(name);
    }
  }
  return successors.size > 0;
}

function uniformThroughput(topology, routes) {
  const loads = new Map();
  for (const { hops, probability } of routes) {
    for (const { channel } of hops) loads.set(channel, (loads.get(channel) ?? 0) + probability);
  }
  return topology.terminals.length / Math.max(...loads.values());
}

const routersOn = ({ hops }) => hops.map(({ channel }) => channel.to);

const SMALL = [
  { kind: 'line', routers: 5 },
  { kind: 'ring' },
  { kind: 'mesh', size: [4, 3] },
  { kind: 'torus', size: [5, 4] },
  { kind: 'unidirectional-cube', size: [4, 3] },
  { kind: 'hypercube', dimensions: 4 },
  { kind: 'concentrated-mesh', size: [4, 4], concentration: 1, express: true },
  { kind: 'express-cube', size: [7, 4], interval: 3 },
  { kind: 'flattened-butterfly', size: [3, 3], concentration: 2 },
  { kind: 'hyperx', size: [4, 3] },
  { kind: 'complete' },
  { kind: 'butterfly', stages: 3 },
  { kind: 'extra-stage-butterfly', stages: 4, extraStages: 2 },
  { kind: 'benes', order: 3 },
  { kind: 'clos', middleSwitches: 3 },
  { kind: 'crossbar' },
  { kind: 'fat-tree', radix: 2 },
  { kind: 'tapered-fat-tree', radix: 3, upPorts: [2, 1] },
  { kind: 'tapered-fat-tree', radix: 3, upPorts: [1, 3] },
  { kind: 'tree' },
  { kind: 'tree', radix: 3, levels: 3, terminalsOn: 'all' },
  { kind: 'star' },
  { kind: 'dragonfly', concentration: 1, routersPerGroup: 3, globalChannels: 1 },
  { kind: 'slim-fly', fieldSize: 4 },
  { kind: 'chordal-ring' },
  { kind: 'spidergon', routers: 14 },
  { kind: 'quarc' },
  { kind: 'cube-connected-cycles' },
  { kind: 'hexagonal-mesh' },
  { kind: 'hexagonal-mesh', wraps: false },
  { kind: 'random-regular', routers: 20, degree: 3 },
  { kind: 'graph', links: ringOf(7) },
  { kind: 'anynet', file: 'net' },
  { kind: 'graph-file', file: 'net' },
];

const EDITED = [
  { kind: 'torus', size: [6, 2], parallelChannels: 2 },
  { kind: 'mesh', size: [2, 5], parallelChannels: [1, 2] },
  { kind: 'express-cube', size: [7], parallelChannels: 2 },
  { kind: 'hyperx', size: [2, 4], parallelChannels: [3, 1] },
  { kind: 'butterfly', stages: 3, concentration: 3, parallelChannels: 2 },
  { kind: 'fat-tree', radix: 2, concentration: 3 },
  { kind: 'clos', edgePorts: 2, concentration: 2, parallelChannels: 3 },
  { kind: 'quarc', routers: 8, concentration: 2, parallelChannels: 2 },
  { kind: 'graph', links: ringOf(6), parallelChannels: 2 },
];

test('every kind has a case', () => {
  expect(new Set(SMALL.map(({ kind }) => kind))).toEqual(
    new Set(topologies.entries.map(({ kind }) => kind)),
  );
});

test.for([...SMALL, ...EDITED])(
  'the default routing of %j delivers every pair, with no dependency cycle',
  (choice) => {
    const { topology, relation, all } = explore({ topology: choice });
    const routes = all();
    expect(sum(routes.map(({ probability }) => probability))).toBeCloseTo(
      topology.terminals.length ** 2,
      6,
    );
    expect(hasCycle(relation, routes)).toBe(false);
    expect(relation.warnings).toEqual([]);
    // Up*/down* is the one default that falls short of a known capacity.
    if (topology.capacity === null || choice.kind === 'hexagonal-mesh') return;
    expect(uniformThroughput(topology, routes)).toBeCloseTo(topology.capacity, 9);
  },
);

test('random minimal routing reaches the capacity of a hexagonal mesh', () => {
  const { topology, all } = explore({ topology: 'hexagonal-mesh', routing: 'random-minimal' });
  expect(uniformThroughput(topology, all())).toBeCloseTo(topology.capacity, 9);
});

test('random minimal routing needs its classes on a ring, and says so', () => {
  const outcome = (classes) => {
    const { relation, all } = explore({
      topology: 'ring',
      routing: { kind: 'random-minimal', classes },
    });
    return [relation.classCount, hasCycle(relation, all()), relation.warnings.length];
  };
  expect(['one', 'per-hop', 'auto'].map(outcome)).toEqual([
    [1, true, 1],
    [4, false, 0],
    [4, false, 0],
  ]);
});

test('it spreads a pair evenly over the middle switches of a Clos network', () => {
  const routes = explore({ topology: { kind: 'clos', middleSwitches: 5 } }).between(0, 15);
  expect(routes.map((route) => [routersOn(route), route.probability])).toEqual(
    range(5).map((middle) => [[4 + middle, 12], 0.2]),
  );
});

test('up*/down* goes round the bottom of a ring, which the root decides', () => {
  const path = (root) =>
    routersOn(explore({ topology: 'ring', routing: { kind: 'up-down', root } }).between(3, 5)[0]);
  expect([path(0), path(1)]).toEqual([
    [2, 1, 0, 7, 6, 5],
    [4, 5],
  ]);
});

test('its paths are the shortest that never turn from down to up', () => {
  const root = 5;
  const { topology, relation, between } = explore({
    topology: { kind: 'random-regular', routers: 30, degree: 3 },
    routing: { kind: 'up-down', root },
  });
  const rank = (router) => relation.hop.network.distance(root, router) * 30 + router;
  for (const source of range(30)) {
    const fewest = range(30).map(() => Infinity);
    const queue = [{ router: source, hasDescended: false, hops: 0 }];
    const seen = new Set();
    for (const { router, hasDescended, hops } of queue) {
      if (seen.has(`${router} ${hasDescended}`)) continue;
      seen.add(`${router} ${hasDescended}`);
      fewest[router] = Math.min(fewest[router], hops);
      for (const { to } of topology.channels.filter(({ from }) => from === router)) {
        const descends = rank(to) > rank(router);
        if (descends || !hasDescended)
          queue.push({ router: to, hasDescended: descends, hops: hops + 1 });
      }
    }
    expect(range(30).map((to) => between(source, to)[0].hops.length)).toEqual(fewest);
  }
});

test.for([
  'ring',
  { kind: 'torus', size: [4, 3] },
  { kind: 'random-regular', routers: 14, degree: 3 },
])('on %j, adaptive up*/down* never leaves its escape, which has no cycle', (topology) => {
  const { relation, all } = explore({ topology, routing: 'adaptive-up-down' });
  const routes = all();
  const escapes = routes.map(({ hops }) => ({ hops: hops.filter(({ isEscape }) => isEscape) }));
  const kinds = routes.map(({ hops }) =>
    hops.map(({ isEscape }) => (isEscape ? 'e' : 'a')).join(''),
  );
  expect(kinds.filter((kind) => kind.includes('ea'))).toEqual([]);
  expect([hasCycle(relation, routes), hasCycle(relation, escapes), relation.needsEmptyVcs]).toEqual(
    [true, false, true],
  );
});

test('it offers every minimal path, and the escape at every hop', () => {
  const routes = explore({
    topology: { kind: 'mesh', size: [3, 3] },
    routing: 'adaptive-up-down',
  }).between(0, 8);
  const adaptiveHops = routes.map(({ hops }) => hops.filter(({ isEscape }) => !isEscape).length);
  expect(range(5).map((count) => adaptiveHops.filter((hops) => hops === count).length)).toEqual([
    1, 2, 4, 6, 6,
  ]);
});

test("a Quarc's quadrants each have their own first port", () => {
  const { between } = explore({ topology: 'quarc' });
  const routes = range(15).map((index) => between(13, (14 + index) % 16)[0].hops);
  expect(routes.map(([{ channel }]) => channel.fromPort).join('')).toBe('000022223331111');
  expect(routes.map((hops) => hops.length).join('')).toBe('123443212344321');
});

test.for([4, 6, 10, 12])('across-first is minimal on a Spidergon of %i', (routers) => {
  const { relation, between } = explore({ topology: { kind: 'spidergon', routers } });
  expect(range(routers).map((to) => between(1, to)[0].hops.length)).toEqual(
    range(routers).map((to) => relation.hop.network.distance(1, to)),
  );
});

const overload = {
  router: { vcs: 2, bufferFlits: 2 },
  traffic: { packetFlits: 8 },
  measure: { maxCycles: 5000 },
};

test.for([
  [{ kind: 'random-minimal', classes: 'one' }, true],
  ['up-down', false],
  ['adaptive-up-down', false],
])('whether %j deadlocks on an overloaded ring is %s', ([routing, deadlocks]) => {
  const { status } = run({ ...overload, topology: { kind: 'ring', routers: 12 }, routing }, 0.9);
  expect(status === 'deadlock').toBe(deadlocks);
});

test('parallel channels carry what one cannot', () => {
  const accepted = (parallelChannels) =>
    run(
      {
        topology: { kind: 'line', routers: 2, concentration: 8, parallelChannels },
        measure: { maxCycles: 20_000 },
      },
      0.35,
    ).acceptedLoad;
  expect(accepted(1)).toBeLessThan(0.26);
  expect(accepted(3)).toBeCloseTo(0.35, 1);
});

test.for([
  [
    { topology: { kind: 'graph', oneWayLinks: ringOf(3) } },
    'none leads from router 1 back to router 0',
  ],
  [
    { topology: 'ring', routing: { kind: 'up-down', root: 8 } },
    'Its root must be a router from 0 to 7',
  ],
  [{ topology: 'ring', routing: 'across-first' }, 'It needs a Spidergon or a Quarc'],
  [
    { topology: 'mesh', routing: 'random-minimal' },
    'router.vcs: random-minimal needs at least 14 VCs',
  ],
  [{ topology: 'quarc', router: { vcs: 1 } }, 'router.vcs: across-first needs at least 2 VCs'],
  [{ topology: 'ring', routing: 'adaptive-up-down', router: { vcs: 1 } }, 'needs at least 2 VCs'],
])('%j is refused', ([base, message]) => {
  expect(() => examine(experimentOf(base))).toThrow(message);
});
