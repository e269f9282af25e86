import type Database from 'better-sqlite3';
import { ENGINE_VERSION, type PointResult } from '../../../shared/engine/contract/result';
import { guardingStore, openDatabase } from './database';
import { UserState } from './user-state';
import type { Fingerprint } from './fingerprint';
import { History, wordsOf } from './history';

/** How a curve is listed in the history, and the study that it came from. */
export interface CurveRecord {
  name: string;
  studyTitle: string;
  topology: string;
  routing: string;
  pattern: string;
  summary: string;
  /** The flits in one of each unit of load. */
  scales: Record<string, number>;
  study: { hash: string; provenance: string };
}

/** Every finished point, with all that it was made from. */
export class Store {
  readonly userState: UserState;
  readonly history: History;
  private readonly database: Database.Database;
  private readonly statements = new Map<string, Database.Statement>();

  /** `:memory:` keeps nothing. */
  constructor(file: string) {
    this.database = openDatabase(file);
    this.userState = new UserState(this.database);
    this.history = new History(this.database);
  }

  find(experiment: Fingerprint, load: number): PointResult | undefined {
    const query = 'SELECT result FROM points WHERE experiment = ? AND load = ?';
    const row = guardingStore(this.database.name, () =>
      this.prepared(query).get(experiment.hash, load),
    ) as { result: string } | undefined;
    return row && (JSON.parse(row.result) as PointResult);
  }

  /** A curve keeps the names and the study of its first point. */
  add(
    { hash, settings, files }: Fingerprint,
    load: number,
    result: PointResult,
    curve: CurveRecord,
  ): void {
    const insert = (table: string, ...values: unknown[]): number =>
      this.prepared(`INSERT OR IGNORE INTO ${table} VALUES (${values.map(() => '?').join()})`).run(
        ...values,
      ).changes;
    const now = new Date().toISOString();
    const write = this.database.transaction(() => {
      if (insert('experiments', hash, ENGINE_VERSION, settings) > 0) {
        for (const file of files) {
          insert('files', file.hash, file.text);
          insert('experiment_files', hash, file.hash);
        }
        const { name, studyTitle, topology, routing, pattern, summary, scales, study } = curve;
        insert('studies', study.hash, study.provenance);
        insert(
          'curves',
          hash,
          study.hash,
          name,
          studyTitle,
          topology,
          routing,
          pattern,
          summary,
          wordsOf(name, studyTitle, summary),
          JSON.stringify(scales),
          0,
          now,
        );
      }
      if (insert('points', hash, load, now, JSON.stringify(result)) > 0)
        this.prepared(
          'UPDATE curves SET point_count = point_count + 1, updated_at = ? WHERE experiment = ?',
        ).run(now, hash);
    });
    guardingStore(this.database.name, () => write.immediate());
  }

  close(): void {
    this.database.close();
  }

  private prepared(sql: string): Database.Statement {
    if (!this.statements.has(sql)) this.statements.set(sql, this.database.prepare(sql));
    return this.statements.get(sql)!;
  }
}
