import { describe, expect, test } from 'vitest';
import { examine } from '../../../../shared/engine/runs/static-metrics';
import { Candidate, DELIVER } from '../../../../shared/routing/candidates';
import { builtInRoutings, loadRouting } from '../../../../shared/routing/registry';
import { Relation } from '../../../../shared/routing/relation';
import { buildTopology } from '../../../../shared/topology/registry';
import { buildWorkload } from '../../../../shared/traffic/workload';
import { experimentOf, run } from '../../../support/engine';

/** Every route between two terminals with its probability, by trying each declared choice in turn. */
function router(base) {
  const experiment = experimentOf(base);
  const topology = buildTopology(experiment.topology);
  let script = [];
  let position = 0;
  const choose = (count) => (script[position++] ??= { taken: 0, count }).taken;
  const relation = new Relation(loadRouting(experiment.routing, {}), topology, 8, { choose });
  const channelAt = new Map(
    topology.channels.map((channel) => [`${channel.from} ${channel.fromPort}`, channel]),
  );
  function* routes(source, destination) {
    script = [];
    do {
      position = 0;
      const { hop, buffer } = relation;
      const hops = [];
      Object.assign(hop, {
        router: topology.terminals[source].injectionRouter,
        destination,
        destinationRouter: topology.terminals[destination].ejectionRouter,
        inputPort: -1,
        heading: -1,
        vcClass: -1,
      });
      buffer.state.fill(0);
      for (relation.evaluate(); buffer.records[Candidate.Port] !== DELIVER; relation.evaluate()) {
        const channel = channelAt.get(`${hop.router} ${buffer.records[Candidate.Port]}`);
        const vcClass = buffer.records[Candidate.VcClass];
        hops.push({ channel, vcClass });
        Object.assign(hop, {
          router: channel.to,
          inputPort: channel.toPort,
          heading: channel.fromPort,
          vcClass,
        });
      }
      yield { hops, probability: script.reduce((share, { count }) => share / count, 1) };
      while (script.length > 0 && ++script.at(-1).taken === script.at(-1).count) script.pop();
    } while (script.length > 0);
  }
  return { routes, topology, experiment };
}

/** Ideal throughput as a fraction of capacity. */
function idealThroughput(base) {
  const { routes, topology, experiment } = router(base);
  const loads = new Map();
  for (const [source, { values, probabilities }] of buildWorkload(
    experiment.traffic,
    topology,
  ).classes[0].pattern.destinations.entries()) {
    for (const [index, destination] of values.entries()) {
      for (const { hops, probability } of routes(source, destination)) {
        for (const { channel } of hops)
          loads.set(channel, (loads.get(channel) ?? 0) + probability * probabilities[index]);
      }
    }
  }
  return 1 / Math.max(...loads.values()) / topology.capacity;
}

describe("Seo et al.'s table 1, on the 8×8 mesh", () => {
  test.for([
    ['valiant', [0.5, 0.5, 0.5]],
    ['dor', [0.286, 0.5, 0.5]],
    [{ kind: 'romm', order: 'random' }, [0.814, 0.324, 0.708]],
    ['o1turn', [0.572, 0.5, 0.667]],
  ])('%j', ([routing, expected]) => {
    for (const [index, pattern] of ['transpose', 'complement', 'shuffle'].entries()) {
      expect(
        Math.abs(
          idealThroughput({ topology: 'mesh', routing, traffic: { pattern } }) - expected[index],
        ),
      ).toBeLessThan(0.001);
    }
  });
});

describe("the textbook's examples", () => {
  test.for([
    ['torus', { kind: 'dor', ties: 'parity' }, 'transpose', 0.25],
    ['torus', { kind: 'dor', ties: 'positive' }, 'uniform', 0.8],
    ['torus', 'dor', 'uniform', 1],
    ['torus', 'dor', 'tornado', 1 / 3],
    ['torus', 'valiant', 'tornado', 0.5],
    ['torus', { kind: 'romm', order: 'random' }, 'complement', 0.4],
    ['fat-tree', 'nearest-common-ancestor', 'uniform', 1],
    ['flattened-butterfly', 'dor', 'uniform', 1],
    [{ kind: 'butterfly', stages: 4 }, 'destination-tag', 'uniform', 1],
  ])('%j with %j under %s gives %f', ([topology, routing, pattern, expected]) => {
    expect(idealThroughput({ topology, routing, traffic: { pattern } })).toBeCloseTo(expected, 2);
  });

  test('8.4.1: destination 5 of a 2-ary 3-fly is reached by ports 1 and 0, then the terminal', () => {
    const [{ hops }] = router({ topology: { kind: 'butterfly', stages: 3 } }).routes(3, 5);
    expect(hops.map(({ channel }) => channel.fromPort)).toEqual([1, 0]);
  });

  test('8.4.2: 03 goes to 22 by way of 02 and 12', () => {
    const [{ hops }] = router({ topology: { kind: 'torus', size: [6, 6] } }).routes(3, 14);
    expect(hops.map(({ channel }) => channel.to.toString(6))).toEqual(['2', '12', '22']);
  });
});

const torus = { kind: 'torus', size: [5, 4] };
const OBLIVIOUS = [
  ...['crossing', 'wrap-ahead', 'whole-ring', 'balanced'].map((datelines) => [
    { kind: 'torus', size: [8, 5] },
    { kind: 'dor', datelines },
  ]),
  ...[torus, { kind: 'mesh', size: [4, 3] }].flatMap((topology) =>
    ['o1turn', 'romm', { kind: 'romm', order: 'random' }, 'valiant'].map((routing) => [
      topology,
      routing,
    ]),
  ),
  [torus, { kind: 'valiant', variant: 'booksim' }],
  [{ kind: 'concentrated-mesh', size: [6, 4], concentration: 1, express: true }, 'dor'],
  [{ kind: 'flattened-butterfly', concentration: 1 }, 'valiant'],
  ['dragonfly', 'dragonfly-minimal'],
  [{ kind: 'fat-tree', radix: 2, levels: 4 }, 'nearest-common-ancestor'],
];

function hasDependencyCycle(topology, routing) {
  const { routes, topology: built } = router({ topology, routing });
  const successors = new Map();
  for (const source of built.terminals.keys()) {
    for (const destination of built.terminals.keys()) {
      for (const { hops } of routes(source, destination)) {
        const names = hops.map(
          ({ channel, vcClass }) => `${channel.from} ${channel.fromPort} ${vcClass}`,
        );
        for (const [index, name] of names.slice(1).entries())
          successors.set(names[index], (successors.get(names[index]) ?? new Set()).add(name));
      }
    }
  }
  for (let size = -1; size !== successors.size;) {
    size = successors.size;
    for (const [name, next] of successors)
      if (![...next].some((other) => successors.has(other))) successors.delete(name);
  }
  return successors.size > 0;
}

test.for(OBLIVIOUS)('on %j, %j has no cycle of channel dependencies', ([topology, routing]) => {
  expect(hasDependencyCycle(topology, routing)).toBe(false);
});

test('without datelines there is one', () => {
  expect(hasDependencyCycle(torus, { kind: 'dor', datelines: 'none' })).toBe(true);
});

test.for(['mesh', 'torus'])(
  'Duato is minimal on a %s, survives overload, and beats dimension order on transpose',
  (kind) => {
    const base = {
      topology: { kind, size: [6, 6] },
      router: { vcs: 4, bufferFlits: 4 },
      traffic: { pattern: 'transpose' },
    };
    const [adaptive, fixed] = ['duato', 'dor'].map((routing) => run({ ...base, routing }, 0.05));
    expect(adaptive.hops).toBe(fixed.hops);
    expect(run({ ...base, routing: 'duato' }, 1).status).toBe('saturated');
    const load = kind === 'mesh' ? 0.23 : 0.36;
    expect(
      ['duato', 'dor'].map(
        (routing) => run({ ...base, routing, measure: { precision: 0.1 } }, load).status,
      ),
    ).toEqual(['ok', 'saturated']);
  },
);

test('shortest-path tables go by hops or by latency', () => {
  const topology = {
    kind: 'graph',
    links: [
      [0, 2, 9],
      [0, 1, 1],
      [1, 2, 1],
    ],
  };
  const hops = (metric) =>
    [...router({ topology, routing: { kind: 'shortest-path', metric } }).routes(0, 2)][0].hops
      .length;
  expect([hops('hops'), hops('latency')]).toEqual([1, 2]);
});

describe('a mismatch is refused before the run', () => {
  const forAnyGraph = /^(shortest-path|minimal-adaptive|random-minimal|.*up-down|.*-table)$/;
  test.for(Object.keys(builtInRoutings).filter((kind) => !forAnyGraph.test(kind)))(
    '%s on a plain graph',
    (routing) => {
      expect(() =>
        examine(experimentOf({ topology: { kind: 'graph', links: [[0, 1]] }, routing })),
      ).toThrow(`routing: ${routing} cannot run here. It needs a`);
    },
  );

  test.for([
    ['mesh', 'o1turn', 1, 2],
    ['torus', 'valiant', 3, 4],
    ['torus', 'duato', 2, 3],
    ['mesh', 'duato', [4, 1], 2],
    ['mesh', 'double-y', [2, 1], 2],
    ['torus', 'linder-harden', [3, 6], 6],
  ])('a %s with %s and %j VCs', ([topology, routing, vcs, needed]) => {
    expect(() => examine(experimentOf({ topology, routing, router: { vcs } }))).toThrow(
      `router.vcs: ${routing} needs at least ${needed} VCs`,
    );
  });
});
