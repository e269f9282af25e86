import { createHash } from 'node:crypto';
import { stringify } from 'safe-stable-stringify';
import type { Experiment } from '../../../shared/design/experiment';
import { ENGINE_VERSION } from '../../../shared/engine/contract/result';
import { streamedFileOf } from '../../../shared/common/files/streamed-file';

/** An experiment as the store keeps it. */
export interface Fingerprint {
  /** Covers the settings, the text of every file and the engine's version. */
  hash: string;
  settings: string;
  files: { hash: string; text: string }[];
}

export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

export function fingerprint(experiment: Experiment): Fingerprint {
  const files = Object.entries(experiment.files).map(([name, text]) => ({
    name,
    text,
    hash: streamedFileOf(text)?.hash ?? sha256(text),
  }));
  const settings = stringify({
    ...experiment,
    files: Object.fromEntries(files.map(({ name, hash }) => [name, hash])),
  })!;
  return { hash: sha256(`${ENGINE_VERSION} ${settings}`), settings, files };
}
