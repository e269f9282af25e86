import { describe, expect, test } from 'vitest';
import { InputError } from '../../../../shared/common/input-error';
import { examine } from '../../../../shared/engine/runs/static-metrics';
import { builtInRoutings } from '../../../../shared/routing/registry';
import { topologies } from '../../../../shared/topology/registry';
import { mesh, proofOf, torus } from '../../../support/analysis';
import { experimentOf, play } from '../../../support/engine';

const SMALL = [
  mesh(4, 3),
  mesh(3, 2, 3),
  torus(4, 4),
  torus(5, 3),
  torus(4, 2, 3),
  { ...mesh(3, 3), parallelChannels: 2, concentration: 2 },
  {
    kind: 'graph',
    links: [
      [0, 1],
      [1, 2],
      [2, 3],
      [3, 4],
      [4, 0],
      [1, 3],
    ],
  },
  ...['line', 'ring', 'complete', 'crossbar', 'tree', 'star', 'clos', 'hyperx'].map((kind) => ({
    kind,
  })),
  ...['chordal-ring', 'spidergon', 'quarc', 'cube-connected-cycles', 'hexagonal-mesh'].map(
    (kind) => ({ kind }),
  ),
  { kind: 'unidirectional-cube', size: [4, 3] },
  { kind: 'hypercube', dimensions: 3 },
  { kind: 'concentrated-mesh', size: [4, 2], express: true },
  { kind: 'express-cube', size: [5, 3] },
  { kind: 'flattened-butterfly', size: [3, 3], concentration: 2 },
  { kind: 'butterfly', stages: 3 },
  { kind: 'extra-stage-butterfly', stages: 3 },
  { kind: 'benes', order: 3 },
  { kind: 'fat-tree', radix: 2 },
  { kind: 'tapered-fat-tree', radix: 3, levels: 2 },
  { kind: 'dragonfly', concentration: 1, routersPerGroup: 3, globalChannels: 1 },
  { kind: 'slim-fly' },
  { kind: 'random-regular', routers: 12, degree: 3 },
];

/** These promise delivery alone, and say so. */
const UNSAFE = new Set([
  'minimal-adaptive',
  'shortest-path',
  'tailored-hot-spot',
  'two-power-n',
  'source-table',
  'node-table',
  'cypher-gravano',
]);
const VCS = 32;

function refusalOf(base) {
  try {
    examine(experimentOf(base));
    return null;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

test('every kind of topology is in the suite', () => {
  // These two are graphs, read from a file.
  expect(new Set([...SMALL.map(({ kind }) => kind), 'anynet', 'graph-file'])).toEqual(
    new Set(topologies.entries.map(({ kind }) => kind)),
  );
});

describe.for(Object.keys(builtInRoutings))('%s', (routing) => {
  test('is refused in plain words, or delivers every pair safely', { timeout: 120_000 }, () => {
    let accepted = 0;
    for (const topology of SMALL) {
      const label = JSON.stringify(topology);
      const refusal = refusalOf({ topology, routing, router: { vcs: VCS } });
      if (refusal) {
        expect(refusal, label).toMatch(/cannot run here\. It needs |needs at least \d+ VCs/);
        continue;
      }
      accepted++;
      let vcs = 1;
      for (let few; (few = refusalOf({ topology, routing, router: { vcs } })); vcs++)
        expect(few, label).toMatch(/needs .*VCs/);
      let base = { topology, routing, router: { vcs, bufferFlits: 2 } };
      // Dimension order takes a torus with one VC, and warns.
      if (examine(experimentOf(base)).warnings.length > 0)
        base = { ...base, router: { vcs: vcs + 1, bufferFlits: 2 } };

      const { routing: survey, deadlock } = proofOf(base);
      expect.soft(survey, label).toMatchObject({ deliversEveryPair: true, canLivelock: false });
      if (!UNSAFE.has(routing)) expect.soft(deadlock.verdict, label).toBe('free');
      if (deadlock.verdict !== 'free') continue;

      const { terminals } = examine(experimentOf(base));
      const everyPair = Array.from({ length: terminals ** 2 }, (_, pair) => [
        0,
        pair % terminals,
        Math.floor(pair / terminals),
        3,
      ]);
      expect
        .soft(play(base, everyPair, terminals), label)
        .toMatchObject({ deadlock: null, packets: everyPair.length });
    }
    expect(accepted).toBeGreaterThan(0);
  });
});
