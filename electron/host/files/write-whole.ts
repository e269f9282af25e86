import { randomBytes } from 'node:crypto';
import {
  chmodSync,
  existsSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';

/**
 * Leaves either the old file or all of the new one. The usual packages for this write once, and so
 * put a file that a full disk has cut short in place of the old.
 */
export function writeWhole(path: string, contents: string | Uint8Array): void {
  const target = existsSync(path) ? realpathSync(path) : path;
  const old = statSync(target, { throwIfNoEntry: false });
  // A device or a pipe must not be replaced.
  if (old && !old.isFile()) return writeFileSync(target, contents);
  const draft = `${target}.${randomBytes(6).toString('hex')}`;
  try {
    writeFileSync(draft, contents, { flag: 'wx', flush: true, mode: old?.mode });
    if (old) chmodSync(draft, old.mode);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
