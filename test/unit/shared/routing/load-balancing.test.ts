import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { examine } from '../../../../shared/engine/runs/static-metrics';
import { Candidate, DELIVER } from '../../../../shared/routing/candidates';
import { loadRouting } from '../../../../shared/routing/registry';
import { Relation } from '../../../../shared/routing/relation';
import { toExperiment } from '../../../../shared/study/experiment';
import { buildLattice } from '../../../../shared/topology/lattice';
import { buildTopology } from '../../../../shared/topology/registry';
import { experimentOf, open, play, run } from '../../../support/engine';

const mesh = (...size) => ({ kind: 'mesh', size });
const torus = (...size) => ({ kind: 'torus', size });
const oneWay = (...size) => ({ kind: 'torus', size, isOneWay: true });

/** Every step that a routing can take, by trying each outcome of its choices and decisions. */
function explorer({ isOneWay, ...choice }, routing) {
  const experiment = experimentOf({ topology: choice, routing });
  const topology = isOneWay
    ? buildLattice('one-way-ring', experiment.topology)
    : buildTopology(experiment.topology);
  let script, position;
  const chooseWeighted = (weights) => (script[position++] ??= { taken: 0, weights }).taken;
  const choose = (count) => chooseWeighted(Array(count).fill(1));
  const chooser = { choose, chooseWeighted, decide: choose };
  const relation = new Relation(loadRouting(experiment.routing, {}), topology, 16, chooser);
  const channelAt = new Map(
    topology.channels.map((channel) => [`${channel.from} ${channel.fromPort}`, channel]),
  );
  const share = ({ taken, weights }) => weights[taken] / weights.reduce((sum, one) => sum + one);
  const places = new Map();

  /** A head's place: its `steps` lead to other places, or to null on delivery. */
  function placeOf(destination, router, channel, vcClass, state) {
    const vc = channel && `${channel.from} ${channel.fromPort} ${vcClass}`;
    const key = `${destination} ${router} ${vc} ${state}`;
    if (places.has(key)) return places.get(key);
    const { hop, buffer } = relation;
    Object.assign(hop, {
      router,
      destination,
      destinationRouter: topology.terminals[destination].ejectionRouter,
      inputPort: channel?.toPort ?? -1,
      heading: channel?.fromPort ?? -1,
      vcClass,
    });
    const outcomes = [];
    script = [];
    do {
      position = 0;
      buffer.state.set(state);
      relation.evaluate();
      const probability = script.reduce((all, one) => all * share(one), 1 / buffer.count);
      for (let base = 0; base < buffer.count * Candidate.Size; base += Candidate.Size) {
        outcomes.push([probability, buffer.records.slice(base, base + Candidate.Size)]);
      }
      while (script.length > 0 && ++script.at(-1).taken === script.at(-1).weights.length)
        script.pop();
    } while (script.length > 0);
    const steps = outcomes.map(([probability, record]) => {
      if (record[Candidate.Port] === DELIVER) return { probability, next: null };
      const onward = channelAt.get(`${router} ${record[Candidate.Port]}`);
      const kept = record.subarray(Candidate.State);
      const next = placeOf(destination, onward.to, onward, record[Candidate.VcClass], kept);
      return { probability, next };
    });
    places.set(key, { channel, vc, steps, flow: 0 });
    return places.get(key);
  }
  const start = (source, destination) =>
    placeOf(destination, topology.terminals[source].injectionRouter, null, -1, [0, 0, 0, 0]);
  return { topology, relation, places, start };
}

/** Exact mean hops, and ideal throughput as a fraction of capacity. A pattern lists destinations. */
function analyse(choice, routing, pattern) {
  const { topology, places, start } = explorer(choice, routing);
  const { size } = choice;
  const strides = size.map((_, axis) => size.slice(0, axis).reduce((all, one) => all * one, 1));
  const everyone = [...topology.terminals.keys()];
  for (const source of everyone) {
    const place = size.map((radix, axis) => Math.floor(source / strides[axis]) % radix);
    const destinations =
      pattern?.(place, size[0]).map((to) =>
        to.reduce((id, position, axis) => id + position * strides[axis], 0),
      ) ?? everyone;
    for (const destination of destinations)
      start(source, destination).flow += 1 / destinations.length;
  }
  const loads = new Map();
  // A place is listed after all that it leads to.
  for (const { channel, steps, flow } of [...places.values()].reverse()) {
    if (channel) loads.set(channel, (loads.get(channel) ?? 0) + flow);
    for (const { probability, next } of steps) if (next) next.flow += flow * probability;
  }
  return {
    throughput: 1 / Math.max(...loads.values()) / topology.capacity,
    hops: [...loads.values()].reduce((sum, load) => sum + load) / everyone.length,
  };
}

function hasDependencyCycle(choice, routing) {
  const { topology, places, start } = explorer(choice, routing);
  for (const source of topology.terminals.keys())
    for (const destination of topology.terminals.keys()) start(source, destination);
  const successors = new Map();
  for (const { vc, steps } of places.values()) {
    for (const { next } of steps)
      if (vc && next) successors.set(vc, (successors.get(vc) ?? new Set()).add(next.vc));
  }
  for (let size = -1; size !== successors.size;) {
    size = successors.size;
    for (const [vc, next] of successors)
      if (![...next].some((other) => successors.has(other))) successors.delete(vc);
  }
  return successors.size > 0;
}

const uniform = undefined;
const transpose = ([x, ...rest]) => [[...rest, x]];
const complement = (place, radix) => [place.map((position) => radix - 1 - position)];
const worstForDor = (place, radix) => complement(place.toReversed(), radix);
const randomisedRpm = { kind: 'rpm', randomised: true };
const randomRomm = { kind: 'romm', order: 'random' };

describe("Ramanujam and Lin's meshes", () => {
  test.for([
    ['dor', [1, 0.25, 0.5, 0.125]],
    ['romm', [0.813, 0.327, 0.308, 0.214]],
    ['o1turn', [1, 0.5, 0.5, 0.25]],
    [randomisedRpm, [0.762, 0.6, 0.5, 0.5]],
  ])('%j on 4×4×4', ([routing, expected]) => {
    for (const [index, pattern] of [uniform, transpose, complement, worstForDor].entries()) {
      const { throughput } = analyse(mesh(4, 4, 4), routing, pattern);
      expect(Math.abs(throughput - expected[index])).toBeLessThan(0.001);
    }
  });

  test.for([
    ['o1turn', [0.48, 0.15]],
    [randomisedRpm, [0.6, 0.5]],
  ])('%j on 8×8×8', ([routing, expected]) => {
    expect(
      [transpose, worstForDor].map(
        (pattern) => analyse(mesh(8, 8, 8), routing, pattern).throughput,
      ),
    ).toEqual(expected.map((value) => expect.closeTo(value, 3)));
  });

  test('without loop removal, uniform throughput on a cube is 3/4', () => {
    const routing = { ...randomisedRpm, loopRemoval: false };
    expect(analyse(mesh(4, 4, 4), routing, uniform).throughput).toBeCloseTo(0.75, 9);
  });

  test.for([
    [[4, 4, 4], randomisedRpm],
    [[5, 3, 4], 'rpm'],
  ])('the hops of RPM on %j follow the formula', ([[x, y, z], routing]) => {
    const along = (radix) => (radix ** 2 - 1) / (3 * radix);
    expect(analyse(mesh(x, y, z), routing, uniform).hops).toBeCloseTo(
      along(x) + along(y) + along(z) * (2 - 1 / (x * y)),
      9,
    );
  });

  test('on a flat mesh RPM gives up no uniform throughput', () => {
    expect(analyse(mesh(4, 4, 2), 'rpm', uniform).throughput).toBeCloseTo(1, 9);
  });

  test("RMF's latency falls from RPM's toward dimension order's as its threshold rises", () => {
    const base = {
      topology: mesh(3, 3, 4),
      traffic: { packetFlits: 5 },
      measure: { maxCycles: 20_000 },
    };
    const latencies = ['rpm', 'rmf', { kind: 'rmf', threshold: 8 }, 'dor'].map(
      (routing) => run({ ...base, routing }, 0.05).latency.mean,
    );
    for (const index of [1, 2, 3])
      expect(latencies[index]).toBeLessThan(latencies[index - 1] - 0.3);
  });

  test('RMF spreads one flow over the layers, minimal ones first', () => {
    const hops = (count, threshold) => {
      const rows = Array.from({ length: count }, (_, index) => [50 * index, 0, 5, 4]);
      const base = { topology: mesh(2, 2, 4), routing: { kind: 'rmf', threshold } };
      return Math.round(play(base, rows, 16).hops * count);
    };
    // From layer 0 to layer 1, a packet takes 2, 2, 4 or 6 hops by way of layer 0, 1, 2 or 3.
    expect([1, 2, 3, 4, 40].map((count) => hops(count, 0))).toEqual([2, 4, 8, 14, 140]);
    // Each packet costs its layer 3 flits of credit and gives the others 1: layers 1, 1, 0, 0, 1, 0.
    expect([6, 7].map((count) => hops(count, 4))).toEqual([12, 16]);
  });
});

describe("the textbook's load-balanced routing on the 8×8 torus", () => {
  const tornado = ([x, y]) => [[(x + 3) % 8, y]];
  const neighbours = ([x, y]) =>
    [1, 7].flatMap((step) => [
      [(x + step) % 8, y],
      [x, (y + step) % 8],
    ]);
  test.for([
    ['neighbours', neighbours, 2.29],
    ['uniform', uniform, 0.76],
    ['complement', complement, 0.42],
    // Summing over every waypoint and order gives 0.7148. The book's 0.57 fits neither order.
    ['transpose', transpose, 0.715],
    ['tornado', tornado, 0.53],
  ])('%s', ([, pattern, expected]) => {
    expect(analyse(torus(8, 8), 'load-balanced', pattern).throughput).toBeCloseTo(expected, 2);
  });
});

test('ROMM in random order is minimal in three dimensions, and the same as in two on a flat grid', () => {
  expect(analyse(mesh(3, 3, 3), randomRomm, uniform).hops).toBeCloseTo(8 / 3, 9);
  // Seo et al.'s table 1.
  expect(analyse(mesh(4, 4, 1), randomRomm, ([x, y]) => [[y, x, 0]]).throughput).toBeCloseTo(
    0.889,
    3,
  );
});

test("O1TURN's counter balances flits, not packets", () => {
  const rows = [6, 1, 2, 3, 4, 4].map((flits, index) => [30 * index, 0, 3, flits]);
  const base = { topology: mesh(2, 2), routing: { kind: 'o1turn', balance: 'counter' } };
  const { channelLoads } = play(base, rows, 4);
  expect(channelLoads.filter((load) => load > 0)).toEqual(Array(4).fill(Math.max(...channelLoads)));
});

test.for([
  ...[mesh(3, 4, 3), torus(4, 3, 4), oneWay(3, 3, 3), mesh(2, 3, 2, 2)].flatMap((topology) => [
    [topology, 'o1turn'],
    [topology, randomRomm],
  ]),
  [{ kind: 'flattened-butterfly', size: [3, 3, 3], concentration: 1 }, 'o1turn'],
  ...[torus(7), torus(5, 4), torus(3, 2, 4)].flatMap((topology) => [
    [topology, 'load-balanced'],
    [topology, { kind: 'load-balanced', order: 'fixed' }],
  ]),
  ...['rpm', { kind: 'rpm', loopRemoval: false }, randomisedRpm, 'rmf'].map((routing) => [
    mesh(3, 4, 3),
    routing,
  ]),
  [mesh(3, 4, 3), { kind: 'rmf', randomised: true }],
  ...['dor', { kind: 'dor', datelines: 'wrap-ahead' }, 'o1turn', 'romm', 'valiant'].map(
    (routing) => [oneWay(5, 3), routing],
  ),
  [{ kind: 'dragonfly', concentration: 1 }, 'ugal'],
  [{ kind: 'dragonfly', routersPerGroup: 1, globalChannels: 1 }, 'ugal'],
  [{ kind: 'flattened-butterfly', size: [4, 3], concentration: 1 }, 'ugal'],
  [{ kind: 'fat-tree', radix: 2, levels: 4 }, 'adaptive-fat-tree'],
])('on %j, %j has no cycle of channel dependencies', ([topology, routing]) => {
  expect(hasDependencyCycle(topology, routing)).toBe(false);
});

test.for([
  [mesh(3, 3, 3), { ...randomisedRpm, loopRemoval: false }],
  [oneWay(3), { kind: 'dor', datelines: 'none' }],
])('on %j, %j has one, and warns', ([topology, routing]) => {
  expect(hasDependencyCycle(topology, routing)).toBe(true);
  expect(explorer(topology, routing).relation.warnings.join()).toContain('can deadlock');
});

test.for([
  [oneWay(4), { kind: 'dor', datelines: 'whole-ring' }],
  [oneWay(4), { kind: 'dor', datelines: 'balanced' }],
  [oneWay(4), { kind: 'valiant', variant: 'booksim' }],
  [oneWay(4), 'load-balanced'],
  [mesh(4, 4), 'load-balanced'],
  [mesh(4, 4), 'rpm'],
  [torus(3, 3, 3), 'rmf'],
  [mesh(3, 3, 3), { kind: 'rmf', threshold: -1 }],
  [mesh(3, 3, 3), { kind: 'o1turn', balance: 'counter' }],
  [mesh(4, 4), 'ugal'],
])('on %j, %j is refused', ([topology, routing]) => {
  expect(() => explorer(topology, routing)).toThrow('cannot run here. It needs a');
});

describe.for([
  // Each group's 8 terminals share one global link.
  [{ kind: 'dragonfly' }, 'dragonfly-minimal', 72, 8],
  // Each router's 8 terminals share one channel.
  [{ kind: 'flattened-butterfly', size: [8], concentration: 8 }, 'dor', 64, 8],
])('UGAL on %j', ([topology, minimal, terminals, shift]) => {
  const flows = Array.from({ length: terminals }, (_, from) => [from, (from + shift) % terminals]);
  const base = {
    topology,
    router: { vcs: 6 },
    traffic: { pattern: { kind: 'flows', flows } },
    measure: { maxCycles: 3000 },
  };

  test('carries twice what minimal routing can under adversarial traffic', () => {
    expect(run({ ...base, routing: minimal }, 0.25).acceptedLoad).toBeLessThan(1 / 8 + 0.002);
    expect(run({ ...base, routing: 'ugal' }, 0.25).acceptedLoad).toBeGreaterThan(0.24);
  });

  test('is minimal if its threshold is out of reach', () => {
    const [biased, fixed] = [{ kind: 'ugal', threshold: 1000 }, minimal].map(
      (routing) => run({ ...base, routing }, 0.05).hops,
    );
    expect(biased).toBe(fixed);
  });
});

test('the adaptive fat tree is minimal, and with a selection beats random climbing', () => {
  const base = {
    topology: { kind: 'fat-tree', radix: 4, levels: 2 },
    router: { selection: 'fewest-busy-vcs' },
    traffic: { pattern: 'complement', packetFlits: 8 },
    measure: { maxCycles: 4000 },
  };
  const [adaptive, random] = ['adaptive-fat-tree', 'nearest-common-ancestor'].map((routing) =>
    run({ ...base, routing }, 0.5),
  );
  expect(adaptive.hops).toBe(2);
  expect(adaptive.networkLatency.mean).toBeLessThan(0.9 * random.networkLatency.mean);
});

test.for(['seo-2005', 'ramanujam-lin-2012'])('every series of the study %s can run', (name) => {
  const { series } = open(readFileSync(`resources/papers/${name}.yaml`, 'utf8'));
  expect(series.length).toBeGreaterThan(10);
  for (const { settings } of series)
    expect(examine(toExperiment(settings)).warnings.join()).not.toContain('deadlock');
});
