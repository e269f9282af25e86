import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import envPaths from 'env-paths';

/** Bundles and sources lie at different depths, so the root is searched for. */
function findRoot(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (dirname(folder) === folder) throw new Error('The installation has no package.json.');
  return findRoot(dirname(folder));
}

export const ROOT = findRoot(fileURLToPath(new URL('.', import.meta.url)));
export const RESOURCES_FOLDER = join(ROOT, 'resources');
/** Studies that have no file yet are said to lie below this. It is never made. */
export const UNSAVED_FOLDER = join(ROOT, 'unsaved');
export const RENDERER_FOLDER = join(ROOT, 'dist', 'renderer');
export const EXPORT_WORKER_FILE = join(ROOT, 'dist', 'node', 'export', 'export-worker.js');
export const LAUNCHER_FILE = join(ROOT, 'bin', 'flitwork.js');
export const WORKER_FILE = join(ROOT, 'dist', 'node', 'worker.js');

const USER_FOLDERS = envPaths('flitwork', { suffix: '' });
/** Node keeps compiled code here, which shortens each start. */
export const CODE_CACHE_FOLDER = USER_FOLDERS.cache;

/** The app and the command share one store. */
export function defaultStorePath(): string {
  return process.env.FLITWORK_DB || join(USER_FOLDERS.data, 'results.db');
}
