import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describeProblem } from '../../shared/common/input-error';
import { decodeText } from '../../shared/common/files/text';
import type { Study } from '../../shared/study/expand';
import type { FileReader } from '../../shared/study/experiment';
import { openStudy, toStudyText } from '../../shared/formats/open';
import { parseOverride, type Override } from '../../shared/study/overrides';
import type { Curve } from '../host/sweeps/curve';
import { defaultStorePath } from '../host/files/locations';
import type { Pool } from '../host/workers/pool';
import {
  isFigureFile,
  notesOn,
  provenanceOf,
  readStamp,
  type Provenance,
} from '../host/files/provenance';
import { runnerOn, type Runner } from '../host/sweeps/runner';
import { Store } from '../host/store/store';
import { Sweep } from '../host/sweeps/sweep';
import { readBytes, readerBeside, readText } from '../host/files/text-file';
import { ExitStatus } from './exit-status';
import { ProgressBar } from './progress-bar';

export interface SessionOptions {
  jobs?: number;
  db?: string;
  store: boolean;
}

export interface Input {
  study: Study;
  read: FileReader;
  provenance(): Provenance;
}

const STANDARD_INPUT = '-';

/** Such a path is typed where the command is run, as it is for BookSim and Noxim. */
function fromHere({ key, text }: Override): Override {
  const isPath = key === 'network_file' || key === 'traffic_table_filename';
  return { key, text: isPath && existsSync(text) ? resolve(text) : text };
}

/** A study, another program's file, or an exported figure with its study inside. */
export function openInput(file: string, arguments_: string[]): Input {
  const overrides = arguments_.map(parseOverride).map(fromHere);
  const stamped = isFigureFile(file) ? readStamp(readBytes(file).toString('latin1'), file) : null;
  const text =
    stamped?.text ?? (file === STANDARD_INPUT ? decodeText(readFileSync(0), file) : readText(file));
  const read = readerBeside(file, stamped?.files);
  const study = openStudy(text, file, overrides, read);
  for (const warning of [...(stamped ? notesOn(stamped) : []), ...study.warnings])
    console.error(`warning: ${warning}`);
  return {
    study,
    read,
    provenance: () => provenanceOf(toStudyText(text, file, overrides, read).text, study, read),
  };
}

/** Prints each distinct message once, naming the series unless it holds for all. */
function tell(
  prefix: string,
  curves: readonly Curve[],
  messagesOf: (curve: Curve) => string[],
): void {
  const pairs = curves.flatMap((curve) =>
    messagesOf(curve).map((message) => ({ message, name: curve.series.name })),
  );
  for (const [message, affected] of Map.groupBy(pairs, (pair) => pair.message)) {
    const names = affected.slice(0, 3).map(({ name }) => `"${name}"`);
    const others =
      affected.length > names.length ? ` and ${affected.length - names.length} more` : '';
    console.error(
      `${prefix}: ${message}${affected.length < curves.length ? ` [series ${names.join(', ')}${others}]` : ''}`,
    );
  }
}

export function reportFaults(curves: readonly Curve[]): ExitStatus {
  tell('error', curves, ({ fault }) => (fault ? [describeProblem(fault.problem)] : []));
  if (curves.some(({ fault }) => fault && !fault.isInput)) return ExitStatus.Failure;
  return curves.some(({ fault }) => fault) ? ExitStatus.BadInput : ExitStatus.Result;
}

export interface Session {
  sweep: Sweep;
  signal: AbortSignal;
  bar: ProgressBar;
  /** Simulates what the store lacks, by default on the pool. Null if all went well. */
  simulate(runner?: Runner): Promise<ExitStatus | null>;
}

/** Gives `action` a checked sweep, and stops the work on a signal. */
export async function inSession(
  { study, read, provenance }: Input,
  options: SessionOptions,
  pool: Pool,
  action: (session: Session) => Promise<ExitStatus>,
): Promise<ExitStatus> {
  const store = new Store(options.store ? resolve(options.db ?? defaultStorePath()) : ':memory:');
  const stopper = new AbortController();
  const { signal } = stopper;
  for (const name of ['SIGINT', 'SIGTERM']) process.on(name, () => stopper.abort());
  try {
    const sweep = await Sweep.prepare(study, read, store, (experiment) =>
      pool.ask('examine', experiment, null, { signal }),
    );
    const { curves } = sweep;
    signal.throwIfAborted();
    tell('warning', curves, ({ plan }) => plan?.staticMetrics.warnings ?? []);
    const bar = new ProgressBar();
    const simulate = async (runner: Runner = runnerOn(pool)): Promise<ExitStatus | null> => {
      if (curves.some(({ fault }) => fault)) return reportFaults(curves);
      bar.start(sweep.progress);
      await sweep.run(runner, signal, provenance(), {
        onProgress: (progress) => bar.update(progress),
      });
      bar.stop();
      if (!signal.aborted) return null;
      const kept = options.store
        ? ` ${sweep.progress.finished} points are stored; the same command goes on from there.`
        : '';
      console.error(`Stopped.${kept}`);
      return ExitStatus.Interrupted;
    };
    return await action({ sweep, signal, bar, simulate });
  } catch (error) {
    if (signal.aborted) return ExitStatus.Interrupted;
    throw error;
  } finally {
    stopper.abort();
    store.close();
  }
}
