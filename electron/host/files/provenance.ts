import { deflateSync, inflateSync } from 'node:zlib';
import * as z from 'zod';
import packageJson from '../../../package.json';
import { InputError } from '../../../shared/common/input-error';
import { ENGINE_VERSION } from '../../../shared/engine/contract/result';
import { streamedFileOf } from '../../../shared/common/files/streamed-file';
import type { Study } from '../../../shared/study/expand';
import { filesOf, type FileReader } from '../../../shared/study/experiment';
import { filesNamedIn } from '../../../shared/study/named-files';

const provenanceSchema = z.object({
  format: z.literal(1),
  version: z.string(),
  engineVersion: z.number(),
  /** The study, which has the seeds, and the files that it names. */
  text: z.string(),
  files: z.record(
    z.string(),
    z.string().refine((text) => !text.includes('\0')),
  ),
});

/** All that is needed to make a result again. */
export type Provenance = z.output<typeof provenanceSchema>;

const MARK = 'flitwork-study:';
const MAX_BYTES = 256 * 2 ** 20;

/** A trace too long to hold is left out, and must be kept beside a figure. */
export function provenanceOf(text: string, { series }: Study, read: FileReader): Provenance {
  const used = series.flatMap(({ settings }) => filesOf(settings.traffic));
  const traces = new Set(used.filter(({ isTrace }) => isTrace).map(({ name }) => name));
  const files = filesNamedIn(text).flatMap((name) => {
    try {
      const contents = read(name, traces.has(name));
      return streamedFileOf(contents) ? [] : [[name, contents] as const];
    } catch {
      // A file that every series overrides need not exist.
      return [];
    }
  });
  return {
    format: 1,
    version: packageJson.version,
    engineVersion: ENGINE_VERSION,
    text,
    files: Object.fromEntries(files),
  };
}

/** Plain ASCII in short lines, which every format can hold as it is. */
export function stampOf(provenance: Provenance): string[] {
  return `${MARK}${deflateSync(JSON.stringify(provenance)).toString('base64')}.`.match(
    /.{1,100}/g,
  )!;
}

export function isFigureFile(path: string): boolean {
  return /\.(svg|pdf|png|tex)$/i.test(path);
}

/** `contents` is a figure's bytes, each as one character. */
export function readStamp(contents: string, file: string): Provenance {
  const start = contents.lastIndexOf(MARK);
  if (start < 0)
    throw new InputError(
      'Flitwork did not make this figure, or another program has removed its study.',
      { file },
    );
  const encoded = contents
    .slice(start + MARK.length, contents.indexOf('.', start))
    .replace(/[\s%]/g, '');
  try {
    const text = inflateSync(Buffer.from(encoded, 'base64'), {
      maxOutputLength: MAX_BYTES,
    }).toString();
    return provenanceSchema.parse(JSON.parse(text));
  } catch {
    throw new InputError('The study in this figure is damaged, or from a newer Flitwork.', {
      file,
    });
  }
}

export function notesOn({ version, engineVersion }: Provenance): string[] {
  if (engineVersion === ENGINE_VERSION) return [];
  return [`Flitwork ${version} made this, with another engine. A new run may give other numbers.`];
}
