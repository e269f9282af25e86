import type Database from 'better-sqlite3';
import type { HistoryFilter, HistoryPage, StoredCurve } from '../../../shared/api';
import { InputError } from '../../../shared/common/input-error';
import type { PointResult } from '../../../shared/engine/contract/result';
import type { Provenance } from '../files/provenance';

const PAGE_SIZE = 100;
const FACETS = ['topology', 'routing', 'pattern'] as const;

/** The store's curves, as the user browses them. */
export class History {
  private readonly database: Database.Database;

  constructor(database: Database.Database) {
    this.database = database;
  }

  /** Every word must be found, as plain text, in the names or the settings shown. */
  search(filter: HistoryFilter): HistoryPage {
    const { database } = this;
    const words = filter.text.toLowerCase().match(/\S+/g)?.slice(0, 20) ?? [];
    const chosen = FACETS.filter((facet) => filter[facet] !== '');
    const tests = [
      '1',
      ...words.map(() => 'instr(words, ?)'),
      ...chosen.map((facet) => `${facet} = ?`),
    ].join(' AND ');
    const values = [...words, ...chosen.map((facet) => filter[facet])];
    const curves = database
      .prepare<unknown[], StoredCurve>(
        `SELECT experiment AS id, name, study_title AS study, topology, routing, pattern, summary, point_count AS points, updated_at AS updatedAt
         FROM curves WHERE ${tests} ORDER BY updated_at DESC LIMIT ? OFFSET ?`,
      )
      .all(...values, PAGE_SIZE, PAGE_SIZE * filter.page);
    const total = database
      .prepare<unknown[], number>(`SELECT count(*) FROM curves WHERE ${tests}`)
      .pluck()
      .get(...values)!;
    const choicesOf = (facet: string): string[] =>
      database
        .prepare<[], string>(`SELECT DISTINCT ${facet} FROM curves ORDER BY 1 LIMIT 200`)
        .pluck()
        .all();
    const [topology, routing, pattern] = FACETS.map(choicesOf);
    return { curves, total, pageSize: PAGE_SIZE, choices: { topology, routing, pattern } };
  }

  rename(id: string, name: string): void {
    const { study, summary } = this.find(id);
    this.database
      .prepare('UPDATE curves SET name = ?, words = ? WHERE experiment = ?')
      .run(name, wordsOf(name, study, summary), id);
  }

  /** Its points go, and any study or file that nothing else uses. */
  remove(id: string): void {
    const { database } = this;
    const removeAll = database.transaction(() => {
      for (const table of ['points', 'curves', 'experiment_files'])
        database.prepare(`DELETE FROM ${table} WHERE experiment = ?`).run(id);
      database.prepare('DELETE FROM experiments WHERE hash = ?').run(id);
      database.exec(`DELETE FROM studies WHERE NOT EXISTS (SELECT 1 FROM curves WHERE study = studies.hash);
        DELETE FROM files WHERE NOT EXISTS (SELECT 1 FROM experiment_files WHERE file = files.hash)`);
    });
    removeAll.immediate();
  }

  find(id: string): {
    name: string;
    study: string;
    summary: string;
    scales: string;
    provenance: string;
  } {
    const row = this.database
      .prepare<[string], ReturnType<History['find']>>(
        'SELECT name, study_title AS study, summary, scales, provenance FROM curves JOIN studies ON studies.hash = curves.study WHERE experiment = ?',
      )
      .get(id);
    if (row) return row;
    throw new InputError('This curve is no longer in the store.');
  }

  studyOf(id: string): Provenance {
    return JSON.parse(this.find(id).provenance) as Provenance;
  }

  pointsOf(id: string): PointResult[] {
    const query = this.database.prepare<[string], string>(
      'SELECT result FROM points WHERE experiment = ? ORDER BY load',
    );
    return query
      .pluck()
      .all(id)
      .map((result) => JSON.parse(result) as PointResult);
  }
}

export function wordsOf(...texts: string[]): string {
  return texts.join('\n').toLowerCase();
}
