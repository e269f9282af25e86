import fc from 'fast-check';
import { expect, test } from 'vitest';
import { followMessage } from '../../../../shared/engine/runs/single-message';
import { analysisOf, mesh, torus } from '../../../support/analysis';
import { check } from '../../../support/arbitraries';
import { experimentOf } from '../../../support/engine';

const metricsOf = (topology) => analysisOf({ topology }).topology;

test.for([
  [
    '3.3.1: a ring of 8',
    torus(8),
    { bisection: [4, 4], meanDistance: 2, capacity: [1, 1], diameter: 4, edgeConnectivity: 2 },
  ],
  ['3.4: a ring of 6', torus(6), { meanDistance: 1.5, capacity: [4 / 3, 4 / 3] }],
  [
    '5.2: an 8-ary 2-cube',
    torus(8, 8),
    { bisection: [32, 32], meanDistance: 4, degree: { min: 4, max: 4 }, edgeConnectivity: 4 },
  ],
  [
    '5.2: an 8×8 mesh',
    mesh(8, 8),
    { bisection: [16, 16], meanDistance: 5.25, capacity: [0.5, 0.5], diameter: 14 },
  ],
  ['5.2.3: offsets of 3, 3 and 3', mesh(4, 4, 4), { minimalPaths: { min: 1, max: 1680 } }],
  [
    '4.2: a 2-ary 4-fly',
    { kind: 'butterfly', radix: 2, stages: 4 },
    { bisection: [8, 8], diameter: 3, minimalPaths: { max: 1 }, edgeConnectivity: 1 },
  ],
])('Dally and Towles %s', ([, topology, expected]) => {
  expect(metricsOf(topology)).toMatchObject(expected);
});

test('Dally and Towles 3.4: the Cayley graph of 6 nodes', () => {
  const links = [
    [0, 1],
    [1, 2],
    [2, 0],
    [3, 4],
    [4, 5],
    [5, 3],
    [0, 3],
    [1, 4],
    [2, 5],
  ];
  const { meanDistance, degree } = metricsOf({ kind: 'graph', links });
  expect([meanDistance, degree.max]).toEqual([7 / 6, 3]);
});

test('Dally and Towles 8.4.2: dimension order from 03 to 22', () => {
  const { channels } = followMessage(experimentOf({ topology: torus(6, 6) }), {
    source: 3,
    destinations: [14],
  });
  expect(channels).toEqual([
    [3, 2],
    [2, 8],
    [8, 14],
  ]);
});

test('the bisection and the edge connectivity are those of brute force', () => {
  const chords = fc.uniqueArray(
    fc.tuple(fc.nat(7), fc.nat(7)).filter(([from, to]) => to > from + 1),
    { maxLength: 10, selector: String },
  );
  check(
    fc.property(chords, (extra) => {
      const links = [...Array.from({ length: 7 }, (_, router) => [router, router + 1]), ...extra];
      const cuts = Array.from({ length: 254 }, (_, index) => index + 1).map((side) => ({
        size: side.toString(2).replaceAll('0', '').length,
        width: links.filter(([from, to]) => ((side >> from) ^ (side >> to)) & 1).length,
      }));
      const narrowest = (some) => Math.min(...some.map(({ width }) => width));
      const bisection = 2 * narrowest(cuts.filter(({ size }) => size === 4));
      expect(metricsOf({ kind: 'graph', links })).toMatchObject({
        bisection: [bisection, bisection],
        edgeConnectivity: narrowest(cuts),
      });
    }),
    30,
  );
});

test('idle latency is the mean over every message sent alone', () => {
  const base = { topology: { ...mesh(3, 2), channelLatency: 3 }, router: { bufferFlits: 16 } };
  const latencies = Array.from(
    { length: 36 },
    (_, pair) =>
      followMessage(experimentOf(base), { source: pair % 6, destinations: [Math.floor(pair / 6)] })
        .latency,
  );
  expect(analysisOf(base).topology.idleLatency).toBeCloseTo(
    latencies.reduce((total, latency) => total + latency) / 36,
    9,
  );
});
