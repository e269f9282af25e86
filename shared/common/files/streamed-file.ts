import type { Files } from '../settings';

/** No text file has this character, so it marks what stands in for one that is too long to hold. */
const MARK = '\0';

export interface StreamedFile {
  path: string;
  /** The SHA-256 of its bytes. */
  hash: string;
}

/** Reads a file from its start, in pieces that end where a line does. */
export type Opener = (file: StreamedFile) => Iterable<string>;

const OPENER = Symbol('opener');

export function standInFor(file: StreamedFile): string {
  return `${MARK}${JSON.stringify(file)}`;
}

export function streamedFileOf(text: string): StreamedFile | null {
  return text.startsWith(MARK) ? (JSON.parse(text.slice(1)) as StreamedFile) : null;
}

/** This folder has no file system, so the host lends one to the files. */
export function withOpener(files: Files, open: Opener): Files {
  return { ...files, [OPENER]: open };
}

export function piecesOf(files: Files, name: string): Iterable<string> {
  const streamed = streamedFileOf(files[name]);
  return streamed ? (files as { [OPENER]?: Opener })[OPENER]!(streamed) : [files[name]];
}
