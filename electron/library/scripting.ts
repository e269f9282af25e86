// Each function runs the command, which finds a fit Node and keeps users' code out of this process.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import type { AnalysisReport, RunReport, StudyReport } from '../../shared/reports';
import { LAUNCHER_FILE } from '../host/files/locations';

export interface Options {
  /** Dotted study keys, or a BookSim config's keys, with their values. */
  overrides?: Record<string, unknown>;
  signal?: AbortSignal;
  /** Hears each warning, which otherwise goes to standard error. */
  onWarning?(warning: string): void;
}

export interface RunOptions extends Options {
  jobs?: number;
  /** The store's path, or false for none. */
  store?: string | false;
  /** Adds histograms and channel loads. */
  details?: boolean;
}

export interface LoadedStudy extends StudyReport {
  source: string | object;
  overrides: Record<string, unknown>;
}

/** A file's path, a study as an object, or what `load` has returned. */
export type Source = string | object | LoadedStudy;

export class FlitworkError extends Error {
  override readonly name = 'FlitworkError';
  /** Whether the study is at fault, and not the machine or Flitwork. */
  readonly isBadInput: boolean;

  constructor(message: string, isBadInput: boolean) {
    super(message);
    this.isBadInput = isBadInput;
  }
}

function unwrap(study: Source, { overrides }: Options): Pick<LoadedStudy, 'source' | 'overrides'> {
  if (typeof study === 'string') return { source: resolve(study), overrides: { ...overrides } };
  const loaded = 'source' in study ? (study as LoadedStudy) : { source: study, overrides: {} };
  return { source: loaded.source, overrides: { ...loaded.overrides, ...overrides } };
}

async function call<Report>(command: string[], study: Source, options: Options): Promise<Report> {
  const { source, overrides } = unwrap(study, options);
  const { signal, onWarning = console.warn } = options;
  const assignments = Object.entries(overrides).map(
    ([key, value]) => `${key}=${typeof value === 'string' ? value : JSON.stringify(value)}`,
  );
  const file = typeof source === 'string' ? source : '-';
  const words = [LAUNCHER_FILE, ...command, '--json', '--', file, ...assignments];
  const child = spawn(process.execPath, words, { signal });
  // The command may end before it has read anything, and its own error then says why.
  child.stdin.on('error', () => undefined).end(file === '-' ? JSON.stringify(source) : '');
  const [output, messages, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  const lines = messages.split('\n').filter(Boolean);
  const errors = lines.filter((line) => status !== 0 && !line.startsWith('warning: '));
  for (const line of lines) if (!errors.includes(line)) onWarning(line.replace(/^warning: /, ''));
  if (status === 0) return JSON.parse(output) as Report;
  const message = errors.join('\n').replace(/^error: /gm, '') || 'The command was killed.';
  throw new FlitworkError(message, status === 2);
}

/** Checks a study, and gives each series' settings. An object's files are found from the current folder. */
export async function load(study: Source, options: Options = {}): Promise<LoadedStudy> {
  return { ...(await call<StudyReport>(['show'], study, options)), ...unwrap(study, options) };
}

/** As `flitwork run --json`. */
export function run(study: Source, options: RunOptions = {}): Promise<RunReport> {
  const { jobs, store, details } = options;
  const flags = [
    ...(jobs === undefined ? [] : [`--jobs=${jobs}`]),
    ...(store === undefined ? [] : [store === false ? '--no-store' : `--db=${store}`]),
    ...(details ? ['--details'] : []),
  ];
  return call(['run', ...flags], study, options);
}

/** As `flitwork analyze --json`. */
export function analyse(study: Source, options: Options = {}): Promise<AnalysisReport> {
  return call(['analyze'], study, options);
}
