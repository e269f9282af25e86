import type Database from 'better-sqlite3';
import { isEdited, type Draft } from '../../../shared/api';

const RECENT_SHOWN = 8;

/** The part of the store that is about the user's work, not results: drafts, trust and preferences. */
export class UserState {
  private readonly database: Database.Database;

  constructor(database: Database.Database) {
    this.database = database;
  }

  remember(draft: Draft, title: string): void {
    this.database
      .prepare('INSERT OR REPLACE INTO recent_studies VALUES (?, ?, ?, ?)')
      .run(draft.origin, title, JSON.stringify(draft), new Date().toISOString());
  }

  forget(origin: string): void {
    this.database.prepare('DELETE FROM recent_studies WHERE origin = ?').run(origin);
  }

  recall(origin: string): Draft | undefined {
    const row = this.database
      .prepare<[string], { draft: string }>('SELECT draft FROM recent_studies WHERE origin = ?')
      .get(origin);
    return row && (JSON.parse(row.draft) as Draft);
  }

  /** The latest few, and every one that has unsaved work. */
  recent(): { title: string; draft: Draft }[] {
    return this.database
      .prepare<[], { title: string; draft: string }>(
        'SELECT title, draft FROM recent_studies ORDER BY used_at DESC',
      )
      .all()
      .map(({ title, draft }) => ({ title, draft: JSON.parse(draft) as Draft }))
      .filter(({ draft }, position) => position < RECENT_SHOWN || isEdited(draft));
  }

  trust(origin: string): void {
    this.database.prepare('INSERT OR IGNORE INTO trusted_studies VALUES (?)').run(origin);
  }

  trusts(origin: string): boolean {
    const query = this.database.prepare('SELECT 1 FROM trusted_studies WHERE origin = ?');
    return query.get(origin) !== undefined;
  }

  preferences(): Record<string, string> {
    const query = this.database.prepare<[], [string, string]>('SELECT * FROM preferences');
    return Object.fromEntries(query.raw().all());
  }

  setPreference(key: string, value: string): void {
    this.database.prepare('INSERT OR REPLACE INTO preferences VALUES (?, ?)').run(key, value);
  }
}
