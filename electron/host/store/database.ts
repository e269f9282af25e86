import { mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { InputError } from '../../../shared/common/input-error';
import { MIGRATIONS } from './migrations';
import { fileError } from '../files/text-file';

/** "Flit", in the header of every store. */
const APPLICATION_ID = 0x466c6974;
const BUSY_MILLISECONDS = 30_000;

function readVersion(database: Database.Database, file: string, latest: number): number {
  const version = database.pragma('user_version', { simple: true }) as number;
  const isOurs = database.pragma('application_id', { simple: true }) === APPLICATION_ID;
  if (!isOurs && database.prepare('SELECT 1 FROM sqlite_schema').get()) {
    throw new InputError("This is another program's database. Choose another file with --db.", {
      file,
    });
  }
  if (version > latest) {
    throw new InputError(
      'A newer Flitwork wrote this store. Update, or choose another file with --db.',
      { file },
    );
  }
  return version;
}

const TROUBLES: [code: RegExp, reason: string, isInput: boolean][] = [
  [/FULL|IOERR_(WRITE|SHMSIZE)/, 'The disk is full, or takes no more. Free some space', false],
  [/BUSY/, 'Another program keeps this store locked. Close it', false],
  [/CORRUPT/, 'This store is damaged. Save what is left with "sqlite3 FILE .recover"', true],
  [/NOTADB/, 'This is not a store, or its beginning is damaged. Check the name', true],
  [/READONLY|CANTOPEN/, 'This store cannot be opened for writing. Check its permissions', true],
];

/** Restates an error for the user. Every write is a transaction, so none has harmed the store. */
function storeError(error: unknown, file: string): Error {
  if (!(error instanceof Database.SqliteError)) return fileError(error, file);
  const [, trouble = `This store cannot be used (${error.message}). Try again`, isInput] =
    TROUBLES.find(([code]) => code.test(error.code)) ?? [];
  const reason = `${trouble}, or choose another file with --db. What it holds is untouched.`;
  return isInput ? new InputError(reason, { file }) : new Error(`${file}: ${reason}`);
}

export function guardingStore<Result>(file: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw storeError(error, file);
  }
}

/** SQLite does not wait for the lock that this takes, so two first openers must take turns. */
function enableWriteAheadLog(database: Database.Database): void {
  for (let attempt = 1; ; attempt++) {
    try {
      database.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if ((error as { code?: string }).code !== 'SQLITE_BUSY' || attempt === 100) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    }
  }
}

/** Opens or creates a store and brings it up to date. A file that it refuses is left as it was. */
export function openDatabase(
  file: string,
  migrations: readonly string[] = MIGRATIONS,
): Database.Database {
  let database: Database.Database | undefined;
  try {
    if (file !== ':memory:') mkdirSync(dirname(file), { recursive: true });
    const opened = new Database(file, { timeout: BUSY_MILLISECONDS });
    database = opened;
    const version = opened.transaction(() => readVersion(opened, file, migrations.length))();
    enableWriteAheadLog(opened);
    opened.pragma('foreign_keys = ON');
    const migrate = opened.transaction(() => {
      // Another process may have migrated it since the version was first read.
      for (const script of migrations.slice(readVersion(opened, file, migrations.length)))
        opened.exec(script);
      opened.pragma(`application_id = ${APPLICATION_ID}`);
      opened.pragma(`user_version = ${migrations.length}`);
    });
    if (version < migrations.length) migrate.immediate();
    return opened;
  } catch (error) {
    database?.close();
    throw storeError(error, file);
  }
}

/** Makes an up-to-date copy of a store, which is only read. */
export function copyDatabase(file: string, copy: string): void {
  let source: Database.Database | undefined;
  try {
    statSync(file);
    source = new Database(file, { readonly: true, timeout: BUSY_MILLISECONDS });
    readVersion(source, file, MIGRATIONS.length);
    source.prepare('VACUUM INTO ?').run(copy);
  } catch (error) {
    throw storeError(error, file);
  } finally {
    source?.close();
  }
  openDatabase(copy).close();
}
