import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Geometry } from '../../../../shared/drawing/geometry';
import { linkOf, NOTHING } from '../../../../shared/drawing/selection';
import * as operations from '../../../../shared/drawing/operations';
import { followMessage } from '../../../../shared/engine/runs/single-message';
import {
  applyLayout,
  applySketch,
  replaceTopology,
} from '../../../../shared/drawing/edit-topology';
import { toExperiment } from '../../../../shared/study/experiment';
import { LAYOUT_STYLES } from '../../../../shared/topology/layout';
import { analysisOf, mesh, proofOf, torus } from '../../../support/analysis';
import { check } from '../../../support/arbitraries';
import { drawingOf, networkOf, studyOf } from '../../../support/drawing';
import { open, run } from '../../../support/engine';

const edit = (text, operation, entry = 0) => {
  const drawing = drawingOf(text, entry);
  return applySketch(text, entry, drawing, operation(drawing));
};
const experimentIn = (text) => toExperiment(open(text).series[0].settings);

const STARTS = [
  mesh(3, 3),
  { ...torus(2, 3), concentration: 2, channelLatency: [2, 3] },
  { ...mesh(3, 2), parallelChannels: [2, 1], terminalLatency: 0 },
  { kind: 'butterfly', stages: 2 },
  { kind: 'fat-tree', radix: 2, parallelChannels: 2 },
  { kind: 'chordal-ring' },
  { kind: 'graph', links: [[0, 1, 4]], terminals: [1, 1, 0], concentration: 2 },
  { kind: 'graph', routers: 0 },
];

/** Each takes a sketch and two numbers to pick its parts with. */
const OPERATIONS = {
  router: (sketch, first, second) => operations.addRouter(sketch, { x: first % 9, y: second % 9 }),
  terminal: (sketch, _, __, [router]) => operations.addTerminal(sketch, router),
  connect: (sketch, _, __, routers) => operations.connect(sketch, ...routers),
  move: (sketch, first, _, routers) =>
    operations.move(sketch, routers, { x: (first % 5) / 2, y: 1 }),
  latency: (sketch, first, _, __, links) =>
    operations.changeLinks(sketch, links, { latency: first % 4 }),
  width: (sketch, first, _, __, links) =>
    operations.changeLinks(sketch, links, { width: 1 + (first % 3) }),
  failLink: (sketch, _, __, ___, links) =>
    operations.changeLinks(sketch, links, { isFailed: true }),
  failRouter: (sketch, _, __, routers) =>
    operations.changeRouters(sketch, routers, () => ({ isFailed: true })),
  direction: (sketch, first, _, __, links) =>
    operations.setDirection(sketch, links, ['both', 'forward', 'backward'][first % 3]),
  slowTerminal: (sketch, first) =>
    operations.changeTerminals(sketch, [first % 4], { latency: first % 3 }),
  removeRouter: (sketch, _, __, [router]) =>
    operations.remove(sketch, { ...NOTHING, routers: [router] }),
  removeLink: (sketch, _, __, ___, links) => operations.remove(sketch, { ...NOTHING, links }),
  removeTerminal: (sketch, first) =>
    operations.remove(sketch, { ...NOTHING, terminals: [first % 4] }),
  paste: (sketch, _, __, routers) =>
    operations.paste(sketch, operations.extract(sketch, [...new Set(routers)]), { x: 9, y: 0 }),
};

test('whatever is drawn is what the study then says, and other series keep their networks', () => {
  const step = fc.tuple(fc.constantFrom(...Object.keys(OPERATIONS)), fc.nat(1000), fc.nat(1000));
  check(
    fc.property(
      fc.constantFrom(...STARTS),
      fc.boolean(),
      fc.array(step, { maxLength: 7 }),
      (topology, hasRival, steps) => {
        const series = hasRival ? [{}, { topology: { terminalLatency: 5 } }] : [{}];
        let text = JSON.stringify({ base: { topology }, series });
        const rival = hasRival && drawingOf(text, 1);
        for (const [name, first, second] of steps) {
          const before = drawingOf(text);
          if (before.routers.length === 0 && name !== 'router') continue;
          const routers = [first, second].map((number) => number % before.routers.length);
          const links = before.channels
            .slice(second % before.channels.length)
            .slice(0, 1)
            .map(linkOf);
          const wanted = OPERATIONS[name](before, first, second, routers, links);
          text = applySketch(text, 0, before, wanted);
          const drawn = drawingOf(text);
          expect(networkOf(drawn)).toEqual(networkOf(wanted));
          for (const [id, { x, y, isFailed }] of wanted.routers.entries())
            expect(drawn.routers[id]).toMatchObject({
              x: expect.closeTo(x, 1),
              y: expect.closeTo(y, 1),
              isFailed,
            });
          const failed = ({ channels }) =>
            new Set(
              channels.filter((each) => each.isFailed).map(({ from, to }) => `${from} ${to}`),
            );
          expect(failed(drawn)).toEqual(failed(wanted));
        }
        if (hasRival) expect(drawingOf(text, 1)).toEqual(rival);
      },
    ),
    300,
  );
});

test('an express link leaves a mesh a mesh, and dimension order takes it', () => {
  const text = edit(studyOf(mesh(8, 2)), (sketch) => operations.connect(sketch, 1, 6));
  const { topology } = experimentIn(text);
  expect(topology).toMatchObject({ kind: 'mesh', addedLinks: [[1, 6]] });
  const hops = (source, destination) =>
    followMessage(experimentIn(text), { source, destinations: [destination] }).links;
  expect([hops(0, 15), hops(7, 0), hops(0, 5), hops(8, 7)]).toEqual([4, 3, 5, 8]);
  expect(proofOf({ topology }).deadlock.verdict).toBe('free');
  // The mesh's closed form no longer holds: the middle now has three links, and not two.
  const { bisection, capacity } = analysisOf({ topology }).topology;
  expect(bisection).toEqual([6, 6]);
  expect(capacity[1]).toBeGreaterThan(0.5);
});

test('a wider link carries more', () => {
  const base = {
    topology: mesh(2),
    router: { vcs: 8, injectionWidth: 2, ejectionWidth: 2 },
    traffic: { pattern: 'complement' },
  };
  const accepted = (channelWidths) =>
    run({ ...base, topology: { ...base.topology, channelWidths } }, 1.4).acceptedLoad;
  expect(accepted([])).toBeCloseTo(1, 1);
  expect(
    accepted([
      [0, 1, 2],
      [1, 0, 2],
    ]),
  ).toBeCloseTo(1.4, 1);
});

test('moving a router changes no experiment, and keeps the comments', () => {
  const text = '# Mine\nbase:\n  topology: { kind: mesh, size: [3, 3] } # Small\n';
  const moved = edit(text, (sketch) => operations.move(sketch, [4], { x: 0.5, y: 0 }));
  expect(moved).toBe(`${text}  layout: { positions: [[4, 1.5, 1]] }\n`);
  expect(experimentIn(moved)).toEqual(experimentIn(text));
  expect(applyLayout(moved, 0, 'auto')).toBe(text);
});

test.for([
  [{ ...mesh(2, 2), addedLinks: [[0, 9]] }, {}, 'topology.addedLinks.0: There is no router 9.'],
  [{ kind: 'fat-tree', addedLinks: [[0, 1]] }, {}, 'only to a grid or an irregular graph'],
  [
    { ...mesh(2, 2), channelWidths: [[0, 3, 2]] },
    {},
    'No channel leads from router 0 to router 3.',
  ],
  [{ ...mesh(2, 2), terminalLatencies: [[4, 1]] }, {}, 'There is no terminal 4.'],
  [
    { ...mesh(2, 2), addedLinks: [[0, 3]] },
    { vcs: [2, 2] },
    'an added link runs along no dimension',
  ],
  [{ kind: 'graph', routers: 2, links: [[0, 2]] }, {}, 'give at least 3'],
  [{ kind: 'graph', routers: 0 }, {}, 'no terminal yet'],
])('%j is refused', ([topology, router, message]) => {
  expect(() => run({ topology, router }, 0.1)).toThrow(message);
});

test('a topology that the study varies is not edited', () => {
  const text = 'base: { topology: mesh }\nvary: { topology.size: [[2, 2], [3, 3]] }';
  expect(() => replaceTopology(text, 0, { kind: 'graph' })).toThrow(
    'varies or overrides topology.size',
  );
});

test.for(LAYOUT_STYLES)('the %s layout keeps routers apart', (style) => {
  for (const topology of [torus(3, 4, 2), { kind: 'benes', order: 3 }, { kind: 'slim-fly' }]) {
    const { routers } = drawingOf(JSON.stringify({ base: { topology, layout: { style } } }));
    const gaps = routers.flatMap((first, index) =>
      routers.slice(0, index).map(({ x, y }) => Math.hypot(first.x - x, first.y - y)),
    );
    expect(Math.min(...gaps)).toBeGreaterThan(0.8);
  }
});

test('only links that would pass over a router are bent', () => {
  const { links } = new Geometry(drawingOf(studyOf(torus(4, 3))));
  expect([links.length, links.filter(({ isBent }) => isBent).length]).toEqual([24, 4 + 3]);
});
