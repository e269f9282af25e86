import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readText } from '../../../../../electron/host/files/text-file';
import { folderWith } from '../../../../support/folder';
import { connect } from '../../../../support/host';

const STUDY = 'base: { topology: mesh, routing: { file: ./mine.ts } }\n';

test('text is the same however it was encoded', () => {
  const text = 'title: 8×8\nload: auto\n';
  const windows = text.replaceAll('\n', '\r\n');
  const files = {
    marked: `\ufeff${windows}`,
    little: Buffer.from(`\ufeff${windows}`, 'utf16le'),
    big: Buffer.from(text, 'utf16le').swap16(),
    legacy: Buffer.from(text, 'latin1'),
  };
  const at = folderWith(files);
  for (const name of Object.keys(files)) expect(readText(at(name)), name).toBe(text);
});

test('a study saved in another folder still finds its files', async () => {
  const at = folderWith({
    'a.cfg': 'topology = anynet; routing_function = min; network_file = net;',
    net: 'router 0 node 0',
  });
  mkdirSync(at('elsewhere'));
  const host = connect();
  const { value: draft } = await host.open(at('a.cfg'));
  expect(draft.canOverwrite).toBe(false);
  await host.save(draft, at('elsewhere/study.json'));
  expect(JSON.parse(readFileSync(at('elsewhere/study.json'), 'utf8')).base.topology.file).toBe(
    '../net',
  );
});

test('an edited routing file is saved with its study, and a copy overwrites nothing', async () => {
  const at = folderWith({ 'study.yaml': STUDY, 'mine.ts': 'first' });
  const elsewhere = folderWith({ 'mine.ts': "someone else's" });
  const host = connect();
  const { value: draft } = await host.open(at('study.yaml'));
  const edited = { ...draft, files: { './mine.ts': 'second', './abandoned.ts': '' } };

  const { value: copy } = await host.save(edited, elsewhere('copy.yaml'));
  expect(copy).toMatchObject({
    text: STUDY.replace('mine', 'mine-2'),
    files: {},
    isTrusted: false,
  });
  expect([at('mine.ts'), elsewhere('mine.ts'), elsewhere('mine-2.ts')].map(readText)).toEqual([
    'first',
    "someone else's",
    'second',
  ]);

  await host.save(edited, at('study.yaml'));
  expect([readText(at('mine.ts')), existsSync(at('abandoned.ts'))]).toEqual(['second', false]);
});

test('unsaved edits outlive the host, even broken ones and those of a study that has no file', async () => {
  const at = folderWith({ 'study.yaml': STUDY, 'mine.ts': '' });
  const first = connect({}, at('store.db'));
  const drafts = [
    { ...(await first.open(at('study.yaml'))).value, files: { './mine.ts': 'edited' } },
    {
      ...(await first.create({ name: 'new.yaml', text: 'base: { topology: mesh }' }, [])).value,
      text: 'base: [',
    },
  ];
  for (const draft of drafts) await first.review(draft);
  const second = connect({}, at('store.db'));
  expect((await second.home()).recent.map(({ isEdited }) => isEdited)).toEqual([true, true]);
  for (const draft of drafts) expect((await second.open(draft.origin)).value).toEqual(draft);
});

test('a dropped study finds the files dropped with it, and is not trusted', async () => {
  const { value } = await connect().create({ name: 'study.yaml', text: STUDY }, [
    { name: 'mine.ts', text: 'code' },
  ]);
  expect(value).toMatchObject({
    files: { './mine.ts': 'code' },
    isTrusted: false,
    canOverwrite: false,
  });
});

test("every example and paper is ready to run, and an example's copy takes its files", async () => {
  const host = connect();
  const at = folderWith();
  const { examples, papers, textbook } = await host.home();
  expect(Math.min(examples.length, papers.length)).toBeGreaterThan(3);
  // Those with 4,096 terminals or 1,000 series take too long, and are left to the validation.
  for (const { origin } of [
    ...examples,
    ...papers,
    ...textbook.filter(({ origin }) => !/04-03|05-02|25-06/.test(origin)),
  ]) {
    const { value: saved } = await host.save((await host.open(origin)).value, at('copy.yaml'));
    const { value: curves } = await host.review(saved);
    expect(
      curves.map(({ problem }) => problem),
      origin,
    ).toEqual(curves.map(() => null));
  }
  expect(existsSync(at('west-first.ts'))).toBe(true);
});
