import { readFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { openDatabase } from '../../../../../electron/host/store/database';
import { fingerprint } from '../../../../../electron/host/store/fingerprint';
import { MIGRATIONS } from '../../../../../electron/host/store/migrations';
import { Store } from '../../../../../electron/host/store/store';
import { experimentOf } from '../../../../support/engine';
import { folderWith } from '../../../../support/folder';

const withSource = (source) =>
  fingerprint(
    experimentOf({ topology: 'mesh', routing: { file: 'mine.ts' } }, { 'mine.ts': source }),
  );
const names = {
  name: 'XY',
  studyTitle: "Robert'); DROP TABLE points;--",
  topology: 'mesh',
  routing: 'mine.ts',
  pattern: 'uniform',
  summary: '8×8 mesh',
  scales: { flits: 1 },
  study: { hash: 'study', provenance: '{}' },
};

function filledStore() {
  const path = folderWith()('deep/results.db');
  const store = new Store(path);
  store.add(withSource('one'), 0.1, { status: 'ok' }, names);
  store.close();
  return path;
}

test('a point is kept with its full settings and its routing source', () => {
  const path = filledStore();
  const database = new Database(path);
  const { settings, study_title: title } = database
    .prepare(
      'SELECT * FROM points JOIN experiments ON hash = experiment JOIN curves USING (experiment)',
    )
    .get();
  const { router, files } = JSON.parse(settings);
  expect([title, router.bufferFlits, database.pragma('journal_mode', { simple: true })]).toEqual([
    names.studyTitle,
    8,
    'wal',
  ]);
  expect(
    database.prepare('SELECT text FROM files WHERE hash = ?').pluck().get(files['mine.ts']),
  ).toBe('one');
  database.close();

  const store = new Store(path);
  expect([
    store.find(withSource('one'), 0.1),
    store.find(withSource('two'), 0.1),
    store.find(withSource('one'), 0.2),
  ]).toEqual([{ status: 'ok' }, undefined, undefined]);
  store.close();
});

test('the same settings have one hash however they are written', () => {
  const hash = (base) => fingerprint(experimentOf(base)).hash;
  expect(
    hash({ router: { vcs: 4 }, routing: 'dor', topology: { size: [8, 8], kind: 'mesh' } }),
  ).toBe(hash({ topology: 'mesh' }));
  expect(hash({ topology: 'mesh', seed: 2 })).not.toBe(hash({ topology: 'mesh' }));
});

test('a migration keeps the points, and one that fails changes nothing', () => {
  const path = filledStore();
  expect(() => openDatabase(path, [...MIGRATIONS, 'DELETE FROM points; not SQL'])).toThrow(
    'cannot be used',
  );
  const database = openDatabase(path, [...MIGRATIONS, 'ALTER TABLE points ADD COLUMN note TEXT']);
  expect(database.prepare('SELECT load, note FROM points').all()).toEqual([
    { load: 0.1, note: null },
  ]);
  database.close();
  expect(() => new Store(path)).toThrow('A newer Flitwork wrote this store');
});

test('a file that is not a store is refused and left as it was', () => {
  const at = folderWith({
    'notes.txt': 'Some notes that are long enough to be taken for a header.',
  });
  new Database(at('other.db')).exec('CREATE TABLE theirs (id)').close();
  for (const [name, message] of [
    ['notes.txt', 'is not a store'],
    ['other.db', "another program's database"],
  ]) {
    const before = readFileSync(at(name));
    expect(() => new Store(at(name))).toThrow(message);
    expect(readFileSync(at(name))).toEqual(before);
  }
});

test('the history finds words as plain text, renames, and deletes one curve with its own files alone', () => {
  const path = folderWith()('results.db');
  const store = new Store(path);
  const [first, second] = ['one', 'two'].map(withSource);
  for (const load of [0.1, 0.2, 0.2]) store.add(first, load, {}, { ...names, name: '100% Γ' });
  store.add(second, 0.1, {}, { ...names, pattern: 'transpose' });
  const search = (filter) =>
    store.history
      .search({ text: '', topology: '', routing: '', pattern: '', page: 0, ...filter })
      .curves.map(({ name, points }) => [name, points]);
  expect([
    search({ text: '% γ drop' }),
    search({ text: '_' }),
    search({ pattern: 'transpose' }),
  ]).toEqual([[['100% Γ', 2]], [], [['XY', 1]]]);
  store.history.rename(second.hash, 'Mine');
  expect([search({ text: 'mine' }), search({ text: 'xy' })]).toEqual([[['Mine', 1]], []]);
  store.history.remove(first.hash);
  expect([
    store.find(first, 0.1),
    store.find(second, 0.1),
    store.history.studyOf(second.hash),
  ]).toEqual([undefined, {}, {}]);
  store.close();
  const database = new Database(path);
  expect(database.prepare('SELECT text FROM files').pluck().all()).toEqual(['two']);
  database.close();
});
