import { existsSync, globSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Ajv from 'ajv';
import { expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { Pool } from '../../electron/host/workers/pool';
import { namesReference } from '../../scripts/names-reference';
import { settingsReference } from '../../scripts/settings-reference';
import { studyJsonSchema } from '../../scripts/study-schema';
import { samples } from '../support/docs';
import { experimentOf, open } from '../support/engine';

test('docs/settings.md follows the schema', async () => {
  await expect(settingsReference()).toMatchFileSnapshot('../../docs/settings.md');
});

test("docs/names.md follows the schema's counterparts", async () => {
  await expect(namesReference()).toMatchFileSnapshot('../../docs/names.md');
});

test('the JSON Schema follows the schema, takes every study of ours and refuses mistakes', async () => {
  await expect(studyJsonSchema()).toMatchFileSnapshot('../../resources/study.schema.json');
  const isValid = new Ajv({ strictTuples: false, allowUnionTypes: true }).compile(
    JSON.parse(studyJsonSchema()),
  );
  const studies = globSync('resources/*/*.yaml');
  expect(studies.length).toBeGreaterThan(40);
  for (const file of studies)
    expect.soft(isValid(parse(readFileSync(file, 'utf8'), { merge: true })), file).toBe(true);
  for (const base of [{ topology: 'mash' }, { router: { vcs: 0 } }, { topology: { sise: [2] } }])
    expect(isValid({ base })).toBe(false);
});

test('the studies in the docs are valid', () => {
  const studies = [
    'README.md',
    'docs/studies.md',
    'docs/figures.md',
    'docs/flow-control.md',
    'docs/multicast.md',
  ].flatMap((page) => samples(page, 'yaml'));
  expect(studies.length).toBeGreaterThan(1);
  for (const study of studies) expect(open(study).series.length).toBeGreaterThan(0);
});

test('the routing functions in the docs deliver their packets', async () => {
  const pool = new Pool({ workers: 1 });
  onTestFinished(() => pool.close());
  const sources = samples('docs/routing.md', 'ts');
  expect(sources.length).toBeGreaterThan(1);
  for (const source of sources) {
    const experiment = experimentOf(
      { topology: { kind: 'mesh', size: [4, 4] }, routing: { file: 'sample.ts' } },
      { 'sample.ts': source },
    );
    expect(await pool.ask('simulate', experiment, 0.2, new AbortController())).toMatchObject({
      status: 'ok',
      hops: expect.closeTo(2.5, 1),
    });
  }
});

test('the multicast function in the docs sends a tree', async () => {
  const pool = new Pool({ workers: 1 });
  onTestFinished(() => pool.close());
  const experiment = experimentOf(
    {
      topology: { kind: 'mesh', size: [4, 4] },
      traffic: { pattern: 'broadcast' },
      multicast: { file: 'sample.ts' },
      measure: { maxCycles: 1000 },
    },
    { 'sample.ts': samples('docs/multicast.md', 'ts')[0] },
  );
  expect((await pool.ask('simulate', experiment, 0.02, new AbortController())).hops).toBe(15);
});

test('every link leads to a file, and to a heading there', () => {
  const pages = [
    'README.md',
    ...readdirSync('docs')
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  for (const page of pages) {
    for (const [link, file, anchor] of readFileSync(page, 'utf8').matchAll(
      /\]\((?!http)([^)#]*)#?([^)]*)\)/g,
    )) {
      const target = file ? join(dirname(page), file) : page;
      expect.soft(existsSync(target), `${page} ${link}`).toBe(true);
      if (!anchor || !existsSync(target)) continue;
      const headings = readFileSync(target, 'utf8').match(/^#+ .*/gm);
      const anchors = headings.map((heading) =>
        heading
          .replace(/[^\w -]/g, '')
          .trim()
          .toLowerCase()
          .replaceAll(' ', '-'),
      );
      expect.soft(anchors, `${page} ${link}`).toContain(anchor);
    }
  }
});
