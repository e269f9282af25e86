import { expect, test } from 'vitest';
import { range } from '../../../../shared/common/numbers';
import { examine } from '../../../../shared/engine/runs/static-metrics';
import { editStudy } from '../../../../shared/study/edit';
import { toExperiment } from '../../../../shared/study/experiment';
import { open } from '../../../support/engine';

const settingsOf = (text) => open(text).series.map(({ settings }) => settings);
const laughs = range(12).map(
  (level) => `a${level + 1}: &a${level + 1} [${Array(9).fill(`*a${level}`)}]`,
);

test.for([
  ['terminals', 'base: { topology: { kind: mesh, size: [9000, 9000] } }', 'the limit is 262144'],
  ['radix', 'base: { topology: { kind: crossbar, ports: 5000 } }', '4096'],
  [
    'ports',
    'base: { topology: { kind: crossbar, ports: 4096, concentration: 3 } }',
    'over 8192 ports',
  ],
  ['VCs', 'base: { topology: mesh, router: { vcs: 2000 } }', 'at most 1024'],
  [
    'state',
    'base: { topology: { kind: mesh, size: [64, 64] }, router: { vcs: 1024, bufferFlits: 65536 } }',
    '4 GB',
  ],
  [
    'points',
    `base: { topology: mesh, replications: 30 }\nvary: { seed: [1, 2, 3, 4, 5, 6] }\nload: [${range(6000).map((index) => index + 1)}]`,
    'over 1000000 points',
  ],
  ['size', `base: { topology: mesh }\n#${'x'.repeat(2 ** 23)}`, 'may have 8 MB'],
  ['nesting', `base: ${'['.repeat(100_000)}`, 'nest over 32 deep'],
  ['nesting by keys', `base: ${'{ a: '.repeat(100_000)}`, 'nest over 32 deep'],
  ['an alias of itself', 'base: &a { topology: *a }', 'alias holds itself'],
  ['aliases', ['a0: &a0 x', ...laughs].join('\n'), 'aliases'],
])('too much of %s is refused', ([, text, message]) => {
  expect(() => examine(toExperiment(settingsOf(text)[0], () => ''))).toThrow(message);
});

test('many series may share one anchor', () => {
  const series = range(500).map((seed) => `  - { seed: ${seed}, router: *router }`);
  const text = `base: { topology: mesh, router: &router { vcs: 2 } }\nseries:\n${series.join('\n')}`;
  expect(settingsOf(text)).toHaveLength(500);
});

test('keys and names may have any letter case, and titles keep theirs', () => {
  const text =
    'Title: MESH\nBASE: { Topology: { Kind: Torus, SIZE: [4, 4] }, Router: { VCs: 6, Priority: AGE } }\nSeries: [{ Name: DOR, routing: DOR }]\nvary: { Traffic.Pattern: [Transpose] }\nload: Auto\n';
  expect(settingsOf(text)).toEqual(settingsOf(text.toLowerCase()));
  expect([open(text).title, open(text).series[0].stem]).toEqual(['MESH', 'DOR']);
  expect(settingsOf(editStudy(text, [['base', 'router', 'vcs'], 8]))[0].router.vcs).toBe(8);
  expect(() => open('base: { topology: mesh, seed: 1, Seed: 2 }')).toThrow('Seed');
});
