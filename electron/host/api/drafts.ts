import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import { isEdited, type Draft, type NamedText } from '../../../shared/api';
import { InputError } from '../../../shared/common/input-error';
import { codeFilesOf } from '../../../shared/routing/code-files';
import { parseStudyDocument } from '../../../shared/study/document';
import type { FileReader } from '../../../shared/study/experiment';
import { filesNamedIn, renameFiles } from '../../../shared/study/named-files';
import { openStudy, toStudyText } from '../../../shared/formats/open';
import type { UserState } from '../store/user-state';
import { RESOURCES_FOLDER, UNSAVED_FOLDER } from '../files/locations';
import { isFigureFile, notesOn, readStamp, type Provenance } from '../files/provenance';
import { readBytes, readerBeside, readText, writeContents } from '../files/text-file';

export function isExample(path: string): boolean {
  return path.startsWith(RESOURCES_FOLDER + sep);
}

export function hasNoFile(path: string): boolean {
  return path.startsWith(UNSAVED_FOLDER + sep);
}

/** A study that cannot be read may have code too. */
function mayHaveCode(text: string, read: FileReader): boolean {
  try {
    const { series } = openStudy(text, 'study.yaml', [], read);
    return series.some(({ settings }) => codeFilesOf(settings).length > 0);
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

function toDraft(origin: string, written: string, files: Draft['files'], network?: string): Draft {
  const read = readerBeside(origin, files);
  const overrides = network === undefined ? [] : [{ key: 'network_file', text: network }];
  const { text, warnings, isConverted } = toStudyText(written, basename(origin), overrides, read);
  return {
    text,
    savedText: text,
    files,
    origin,
    canOverwrite: !isConverted && !isExample(origin) && !hasNoFile(origin),
    isTrusted: isExample(origin) || !mayHaveCode(text, read),
    notes: warnings,
  };
}

export function openDraft(path: string, userState: UserState, network?: string): Draft {
  const origin = resolve(path);
  if (isFigureFile(origin))
    return restoreDraft(
      readStamp(readBytes(origin).toString('latin1'), origin),
      parse(origin).name,
    );
  const kept = userState.recall(origin);
  const isUnsaved = kept !== undefined && isEdited(kept);
  if (kept && (hasNoFile(origin) || (isUnsaved && !existsSync(origin)))) return kept;
  const saved = toDraft(origin, readText(origin), {}, network);
  const isTrusted = userState.trusts(origin) || (saved.isTrusted && (!isUnsaved || kept.isTrusted));
  return { ...saved, ...(isUnsaved ? { text: kept.text, files: kept.files } : {}), isTrusted };
}

/** A dropped study finds its files by their names, whatever folders it has put before those. */
export function createDraft(
  { name, text }: NamedText,
  others: readonly NamedText[],
  network?: string,
): Draft {
  if (isFigureFile(name)) return restoreDraft(readStamp(text, name), parse(name).name);
  const origin = join(UNSAVED_FOLDER, randomUUID(), basename(name));
  // A graph that opens as a study is that study's file too.
  const files = new Map([{ name, text }, ...others].map((file) => [file.name, file.text]));
  const draft = toDraft(origin, text, Object.fromEntries(files), network);
  const named = filesNamedIn(draft.text).filter((path) => files.has(basename(path)));
  const pairs = named.map((path) => [path, files.get(basename(path))!] as const);
  return { ...draft, files: Object.fromEntries(pairs) };
}

/** The study of a figure or a stored curve, with its files as they were then. */
export function restoreDraft(provenance: Provenance, stem: string): Draft {
  const origin = join(UNSAVED_FOLDER, randomUUID(), `${stem}.yaml`);
  return { ...toDraft(origin, provenance.text, provenance.files), notes: notesOn(provenance) };
}

function holds(path: string, text: string): boolean {
  try {
    return readText(path) === text;
  } catch {
    return false;
  }
}

export function freeName(folder: string, { name, text }: NamedText, taken: string[]): string {
  const { name: stem, ext: extension } = parse(name);
  for (let number = 1; ; number++) {
    const candidate = `./${stem}${number > 1 ? `-${number}` : ''}${extension}`;
    const path = resolve(folder, candidate);
    const isTaken = taken.some((other) => resolve(folder, other) === path);
    if (!isTaken && (!existsSync(path) || holds(path, text))) return candidate;
  }
}

/** Where each named file is to be found from another folder, and the texts to write there. */
function planMove(draft: Draft, to: string): { text: string; files: Map<string, string> } {
  const from = dirname(draft.origin);
  const read = readerBeside(draft.origin, draft.files);
  const files = new Map<string, string>();
  const names = filesNamedIn(draft.text).map((name): [string, string] => {
    const path = resolve(from, name);
    // The original keeps its own files, so edited ones are copied. So are those of an example.
    if (Object.hasOwn(draft.files, name) || (isExample(path) && existsSync(path))) {
      const copy = freeName(to, { name, text: read(name) }, [...files.keys()]);
      files.set(copy, read(name));
      return [name, copy];
    }
    const stays = isAbsolute(name) || hasNoFile(draft.origin);
    return [name, stays ? name : relative(to, path).replaceAll(sep, '/')];
  });
  return { text: renameFiles(draft.text, new Map(names)), files };
}

export function saveDraft(draft: Draft, path: string, userState: UserState): Draft {
  const origin = resolve(path);
  const named = new Set(filesNamedIn(draft.text));
  // In a text that cannot be read nothing is named, and its files must not be lost.
  if (Object.keys(draft.files).length > 0) parseStudyDocument(draft.text, basename(origin));
  const own = Object.entries(draft.files).filter(([name]) => named.has(name));
  const moved =
    dirname(origin) === dirname(draft.origin)
      ? { text: draft.text, files: new Map(own) }
      : planMove(draft, dirname(origin));
  const text = /\.json$/i.test(origin)
    ? `${JSON.stringify(parseStudyDocument(moved.text, basename(origin)).content, null, 2)}\n`
    : moved.text;
  for (const [name, contents] of moved.files)
    writeContents(resolve(dirname(origin), name), contents);
  writeContents(origin, text);
  userState.forget(draft.origin);
  if (draft.isTrusted && mayHaveCode(text, readerBeside(origin))) userState.trust(origin);
  return { ...draft, text, savedText: text, files: {}, origin, canOverwrite: true, notes: [] };
}
