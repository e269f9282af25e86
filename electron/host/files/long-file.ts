import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '../../../shared/common/input-error';
import { standInFor, type StreamedFile } from '../../../shared/common/files/streamed-file';
import { encodingOf } from '../../../shared/common/files/text';

const PIECE_BYTES = 2 ** 16;

/** By path. The app asks after every edit, and hashing takes a second for each gigabyte. */
const known = new Map<string, { version: string; text: string }>();

/** A run may drop its reader half way, so the file is not kept open between chunks. */
function* chunksOf(path: string): Generator<Buffer> {
  const buffer = Buffer.alloc(PIECE_BYTES);
  for (let position = 0, size; ; position += size) {
    const file = openSync(path, 'r');
    try {
      size = readSync(file, buffer, { position });
    } finally {
      closeSync(file);
    }
    if (size === 0) return;
    yield buffer.subarray(0, size);
  }
}

/** What an experiment holds in place of the file's text. */
export function describeLongFile(path: string): string {
  const { size, mtimeMs, ctimeMs, ino } = statSync(path);
  const version = [size, mtimeMs, ctimeMs, ino].join();
  if (known.get(path)?.version !== version) {
    const hash = createHash('sha256');
    for (const chunk of chunksOf(path)) hash.update(chunk);
    known.set(path, { version, text: standInFor({ path, hash: hash.digest('hex') }) });
  }
  return known.get(path)!.text;
}

export function* readLongFile(
  { path, hash }: StreamedFile,
  onPiece: () => void,
): Generator<string> {
  const actual = createHash('sha256');
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = '';
  for (const chunk of chunksOf(path)) {
    onPiece();
    actual.update(chunk);
    decoder ??= new TextDecoder(encodingOf(chunk));
    const text = rest + decoder.decode(chunk, { stream: true });
    // A carriage return at the very end may have its line feed in the next chunk.
    const end = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r', text.length - 2)) + 1;
    rest = text.slice(end);
    if (rest.length > PIECE_BYTES * 64)
      throw new InputError('It has a line of several megabytes, and is no trace.', { file: path });
    if (end > 0) yield text.slice(0, end);
  }
  if (actual.digest('hex') !== hash)
    throw new InputError('It has changed since the run began. Run again.', { file: path });
  yield rest;
}
