import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError, messageOf, MissingFile } from '../../../shared/common/input-error';
import { decodeText } from '../../../shared/common/files/text';
import type { FileReader } from '../../../shared/study/experiment';
import { describeLongFile } from './long-file';
import { writeWhole } from './write-whole';

const MAX_BYTES = 256 * 2 ** 20;
const MAX_HELD_TRACE_BYTES = 2 ** 20;

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'There is no such folder.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied.',
  EISDIR: 'This is a folder, not a file.',
  EROFS: 'The disk is read-only.',
};

const NO_ROOM = ['ENOSPC', 'EDQUOT', 'EFBIG'];

export function fileError(error: unknown, file: string): Error {
  if (error instanceof InputError) return error;
  const { code = '' } = error as NodeJS.ErrnoException;
  if (NO_ROOM.includes(code))
    return new Error(`${file}: The disk is full, or takes no more. Free some space and try again.`);
  if (code === 'ENOENT' || code === 'ENOTDIR') return new MissingFile(REASONS[code], { file });
  return new InputError(REASONS[code] ?? messageOf(error), { file });
}

/** The one place where users' files are read. */
export function readBytes(path: string): Buffer {
  try {
    const stats = statSync(path);
    // Such a file may never end.
    if (stats.isCharacterDevice())
      throw new InputError('This is a device, not a file.', { file: path });
    if (stats.size > MAX_BYTES) {
      throw new InputError(`It is over the limit of ${MAX_BYTES / 2 ** 20} MB.`, { file: path });
    }
    return readFileSync(path);
  } catch (error) {
    throw fileError(error, path);
  }
}

export function readText(path: string): string {
  return decodeText(readBytes(path), path);
}

function readTrace(path: string): string {
  try {
    return statSync(path).size > MAX_HELD_TRACE_BYTES ? describeLongFile(path) : readText(path);
  } catch (error) {
    throw fileError(error, path);
  }
}

/** Reads the files that a study names, each once, from `unsaved` or the study's folder. */
export function readerBeside(studyPath: string, unsaved: Record<string, string> = {}): FileReader {
  const texts = new Map<string, string>();
  return (name, isTrace = false) => {
    if (Object.hasOwn(unsaved, name)) return unsaved[name];
    const key = `${isTrace} ${name}`;
    if (!texts.has(key))
      texts.set(key, (isTrace ? readTrace : readText)(resolve(dirname(studyPath), name)));
    return texts.get(key)!;
  };
}

export function writeContents(path: string, contents: string | Uint8Array): void {
  try {
    writeWhole(path, contents);
  } catch (error) {
    throw fileError(error, path);
  }
}
