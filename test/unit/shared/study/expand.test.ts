import { describe, expect, test } from 'vitest';
import { fixedLoads } from '../../../../shared/study/experiment';
import { open } from '../../../support/engine';

const CONTRACT = `flitwork: 1
title: Oblivious routing on an 8×8 mesh
base:
  topology: { kind: mesh, size: [8, 8] }
  router: { vcs: 8, bufferFlits: 5, switching: wormhole }
  traffic: { pattern: transpose, packetFlits: 5 }
  seed: 1
series:
  - { name: XY, routing: dor }
  - { name: ROMM, routing: { kind: romm, order: random } }
  - { name: Mine, routing: { file: ./west-first.ts } }
vary: { traffic.pattern: [uniform, transpose] }
load: auto
`;

const first = (text, ...overrides) => open(text, { overrides }).series[0].settings;

test("the public contract's study makes six series", () => {
  const { series } = open(CONTRACT);
  expect(series.map(({ name }) => name)).toEqual(
    ['XY', 'ROMM', 'Mine'].flatMap((name) => [`${name} (uniform)`, `${name} (transpose)`]),
  );
  expect(series[2].settings).toMatchObject({
    routing: { kind: 'romm', order: 'random' },
    router: { vcs: 8 },
    traffic: { pattern: { kind: 'uniform' }, packetFlits: 5 },
  });
  expect(series[4].settings.routing).toEqual({ kind: 'file', file: './west-first.ts' });
});

test('only the topology is needed, and it chooses the routing', () => {
  expect(first('base: { topology: fat-tree }')).toMatchObject({
    routing: { kind: 'nearest-common-ancestor' },
    load: 'auto',
    seed: 1,
  });
  expect(
    first('{"base": {"topology": "torus", "routing": {"ties": "parity"}}}').routing,
  ).toMatchObject({ kind: 'dor', ties: 'parity' });
});

test('a short form is the long form', () => {
  const short = first('base: { topology: mesh, router: { vcAllocator: pim, priority: age } }');
  expect(
    first(
      'base: { topology: { kind: mesh }, router: { vcAllocator: { kind: pim }, priority: { kind: age } } }',
    ),
  ).toEqual(short);
});

test('a change of kind keeps the settings that still apply', () => {
  const base =
    'base: { topology: { kind: mesh, size: [4, 2] }, routing: { kind: romm, order: random } }\n';
  const settings = first(`${base}series: [{ topology: torus, routing: dor }]`);
  expect(settings).toMatchObject({
    topology: { kind: 'torus', size: [4, 2] },
    routing: { kind: 'dor', order: 'ascending' },
  });
  expect(first(`${base}series: [{ routing: romm }]`).routing.order).toBe('random');
});

test('an override beats the series and ends a variation', () => {
  const { series } = open(CONTRACT, {
    overrides: [
      'traffic.pattern=tornado',
      'routing=valiant',
      'topology.size=[4,4]',
      'load=[0.1, 0.2]',
      'base.seed=7',
    ],
  });
  expect(series).toHaveLength(3);
  for (const { settings } of series) {
    expect(settings).toMatchObject({
      traffic: { pattern: { kind: 'tornado' } },
      routing: { kind: 'valiant' },
      topology: { size: [4, 4] },
      load: [0.1, 0.2],
      seed: 7,
    });
  }
});

test('an override reaches into a list, and into a choice left at its default', () => {
  const settings = first(
    'base: { topology: mesh, traffic: { classes: [{}, {}] } }',
    'traffic.classes.1.pattern=shuffle',
    'router.vcAllocator.iterations=2',
  );
  expect(settings.traffic.classes.map(({ pattern }) => pattern?.kind)).toEqual([
    undefined,
    'shuffle',
  ]);
  expect(settings.router.vcAllocator).toMatchObject({ kind: 'islip', iterations: 2 });
});

test('series never share a name', () => {
  expect(
    open('base: { topology: mesh }\nseries: [{}, {}, { name: dor 2 }]').series.map(
      ({ name }) => name,
    ),
  ).toEqual(['dor', 'dor 2', 'dor 2 2']);
});

test('loads in packets and in fractions of capacity become flits', () => {
  const staticMetrics = { meanPacketFlits: 20, capacity: 0.5, maxLoad: 20, recordedLoad: null };
  expect(fixedLoads({ load: 0.4, loadUnit: 'capacity' }, staticMetrics)).toEqual([0.2]);
  expect(fixedLoads({ load: [0.01, 0.035], loadUnit: 'packets' }, staticMetrics)).toEqual([
    0.2, 0.7,
  ]);
  expect(() => fixedLoads({ load: 1.5, loadUnit: 'packets' }, staticMetrics)).toThrow(
    'The limit is 1.',
  );
  expect(() =>
    fixedLoads({ load: 0.4, loadUnit: 'capacity' }, { ...staticMetrics, capacity: null }),
  ).toThrow('not known');
});

describe('a fault is placed and explained', () => {
  test.for([
    [
      'bufferFlits: 5',
      'buferFlits: 5',
      'study.yaml:5: router.buferFlits: This key is not known here. Did you mean "bufferFlits"?',
    ],
    ['vcs: 8', 'vcs: 0', 'study.yaml:5: router.vcs: It must be at least 1, not 0.'],
    ['vcs: 8', 'vcs: many', 'study.yaml:5: router.vcs: "many" does not fit.'],
    ['seed: 1', 'seed: 1.5', 'study.yaml:7: seed: It must be a whole number, not 1.5.'],
    ['size: [8, 8]', 'size: [8, -8]', 'study.yaml:4: topology.size.1: It must be at least 1'],
    [
      'kind: mesh',
      'kind: meesh',
      'study.yaml:4: topology: "meesh" is not known. Did you mean "mesh"?',
    ],
    [
      'order: random',
      'order: randm',
      'study.yaml:10: routing.order: "randm" is not known. Did you mean "random"?',
    ],
    [
      '[uniform, transpose]',
      '[uniform, spiral]',
      'study.yaml:12: traffic.pattern: "spiral" is not known. Use one of: uniform,',
    ],
    ['wormhole', 'pigeon', 'router.switching: "pigeon" is not known. Use one of: wormhole,'],
    ['load: auto', 'load: -1', 'study.yaml:13: load: It must be above 0, not -1.'],
    [
      'load: auto',
      'seed: 3',
      'study.yaml:13: seed: This key is not known here. Move it under "base".',
    ],
    [
      'flitwork: 1',
      'flitwork: 2',
      'study.yaml:1: flitwork: This study is in format 2. Update Flitwork',
    ],
    ['  seed: 1', '  router: {}', 'study.yaml:7: This is not valid YAML.'],
    ['  topology: { kind: mesh, size: [8, 8] }\n', '', 'topology: Give one of: mesh, torus'],
  ])('%s → %s', ([from, to, message]) =>
    expect(() => open(CONTRACT.replace(from, to))).toThrow(message),
  );

  test.for([
    ['router.vsc=2', 'command line: router.vsc: This key is not known here. Did you mean "vcs"?'],
    ['vcs', 'command line: "vcs" is not of the form key=value.'],
    ['topology.size=[4,', 'command line: topology.size: "[4," is not a value.'],
    ['router=5', 'command line: router: It must be a set of keys and values, not 5.'],
    ['__proto__.polluted=1', 'command line: __proto__'],
  ])('%s', ([override, message]) =>
    expect(() => open(CONTRACT, { overrides: [override] })).toThrow(message),
  );

  test.for(['', 'just words', 'base: &loop { topology: *loop }'])('%j is no study', (text) =>
    expect(() => open(text)).toThrow(/^study\.yaml: /),
  );
});

test("one topology's concentration does not multiply another's terminals", () => {
  const text =
    'base: { topology: { kind: dragonfly, concentration: 2 } }\nvary: { topology: [fat-tree, mesh] }';
  expect(open(text).series.map(({ settings }) => settings.topology.concentration)).toEqual([
    undefined,
    2,
  ]);
});
