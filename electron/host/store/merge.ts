import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type Database from 'better-sqlite3';
import { copyDatabase, guardingStore, openDatabase } from './database';

export interface Merged {
  file: string;
  added: number;
  known: number;
  /** Those of the known points whose results are not the same. */
  differing: number;
}

/** In the order that their references need. Drafts, preferences and trust belong to one person. */
const RESULT_TABLES = ['files', 'experiments', 'experiment_files', 'studies', 'curves', 'points'];

function absorb(database: Database.Database, copy: string): Omit<Merged, 'file'> {
  database.prepare('ATTACH ? AS other').run(copy);
  const count = (rows: string): number =>
    database.prepare<[], number>(`SELECT count(*) FROM ${rows}`).pluck().get()!;
  const common = 'other.points AS theirs JOIN main.points AS ours USING (experiment, load)';
  const merged = database
    .transaction(() => {
      const known = count(common);
      const differing = count(`${common} WHERE theirs.result != ours.result`);
      for (const table of RESULT_TABLES)
        database.exec(`INSERT OR IGNORE INTO main.${table} SELECT * FROM other.${table}`);
      database.exec(`
        UPDATE main.curves SET (point_count, updated_at) = (
          SELECT count(*), max(created_at) FROM main.points WHERE experiment = curves.experiment
        ) WHERE experiment IN (SELECT experiment FROM other.points)`);
      return { added: count('other.points') - known, known, differing };
    })
    .immediate();
  database.exec('DETACH other');
  return merged;
}

/** Every source is read before the target is touched. An older one is migrated in a copy. */
export function mergeStores(target: string, sources: readonly string[]): Merged[] {
  const folder = mkdtempSync(join(tmpdir(), 'flitwork-merge-'));
  const copyOf = (index: number): string => join(folder, `${index}.db`);
  let database: Database.Database | undefined;
  try {
    for (const [index, source] of sources.entries()) copyDatabase(source, copyOf(index));
    const opened = (database = openDatabase(target));
    return sources.map((file, index) => ({
      file,
      ...guardingStore(target, () => absorb(opened, copyOf(index))),
    }));
  } finally {
    database?.close();
    rmSync(folder, { recursive: true });
  }
}
