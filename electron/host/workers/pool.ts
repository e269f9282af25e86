import { accessSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import { MessageChannel } from 'node:worker_threads';
import { Piscina } from 'piscina';
import type { Outcome } from '../../../shared/api';
import { InputError, messageOf } from '../../../shared/common/input-error';
import type { Experiment } from '../../../shared/design/experiment';
import { codeFilesOf } from '../../../shared/routing/code-files';
import { CODE_CACHE_FOLDER, WORKER_FILE } from '../files/locations';
import { Pulse, type Answer, type JobKind, type Question, type Task } from './task';
import { watch, type Misdeed } from './watchdog';

export interface PoolSettings {
  workers?: number;
  workerFile?: string;
  /** How long a task may give no sign of life. */
  patienceMilliseconds?: { builtIn: number; userCode: number };
  /** Keeps its workers, and gets a new one ready as soon as one is lost. */
  staysWarm?: boolean;
  /** Starts one worker without waiting for a task. */
  startsAtOnce?: boolean;
}

export interface Hooks {
  signal: AbortSignal;
  /** Hears how far a run has come, a few times a second. */
  onCycle?: (cycle: number) => void;
  /** Takes what users' code logs, in place of standard error. */
  onLog?: (line: string) => void;
}

const ATTEMPTS = 3;
const WORKER_MEGABYTES = 4096;
/** Left alone, the space for short-lived objects grows to 130 MB over a long run. */
const YOUNG_MEGABYTES = 48;
/** An unwanted task has this long to give up before its worker is ended. */
const GRACE_MILLISECONDS = 250;

/** One for each core, as far as there is a gigabyte for each. */
function defaultWorkerCount(): number {
  return Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / 2 ** 30)));
}

class Stopped extends Error {
  readonly misdeed: Misdeed;

  constructor(misdeed: Misdeed) {
    super('It stopped responding.');
    this.misdeed = misdeed;
  }
}

function newPulse(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(Pulse.Size * Int32Array.BYTES_PER_ELEMENT));
}

/** Worker threads that carry out jobs. One that dies or hangs is replaced, and its task is tried again. */
export class Pool {
  readonly workers: number;
  private readonly threads: Piscina<Task, Outcome<unknown>>;
  private readonly patience: NonNullable<PoolSettings['patienceMilliseconds']>;
  private staysWarm: boolean;

  constructor({
    workers = defaultWorkerCount(),
    workerFile = WORKER_FILE,
    patienceMilliseconds,
    staysWarm = false,
    startsAtOnce = false,
  }: PoolSettings = {}) {
    // Piscina waits for ever for a worker that it cannot load.
    accessSync(workerFile);
    this.patience = patienceMilliseconds ?? { builtIn: 60_000, userCode: 10_000 };
    this.workers = workers;
    this.staysWarm = staysWarm;
    this.threads = new Piscina({
      filename: workerFile,
      minThreads: Number(startsAtOnce),
      maxThreads: workers,
      idleTimeout: staysWarm ? Infinity : 120_000,
      env: { NODE_COMPILE_CACHE: CODE_CACHE_FOLDER, ...process.env },
      atomics: 'disabled',
      resourceLimits: {
        maxOldGenerationSizeMb: WORKER_MEGABYTES,
        maxYoungGenerationSizeMb: YOUNG_MEGABYTES,
      },
    });
    // A worker that dies between tasks is simply replaced; one that has a task rejects it.
    this.threads.on('error', () => undefined);
  }

  async ask<Kind extends JobKind>(
    kind: Kind,
    experiment: Experiment,
    question: Question<Kind>,
    hooks: Hooks,
  ): Promise<Answer<Kind>> {
    const file = codeFilesOf(experiment).at(-1);
    for (let attempt = 1; ; attempt++) {
      let outcome: Outcome<unknown>;
      try {
        outcome = await this.attempt({ kind, experiment, question }, file !== undefined, hooks);
      } catch (error) {
        if (this.staysWarm && !(error instanceof DOMException)) void this.warmUp();
        hooks.signal.throwIfAborted();
        if (file !== undefined) this.blame(file, error);
        if (attempt < ATTEMPTS) continue;
        throw new Error(`A worker failed ${ATTEMPTS} times at the same task: ${messageOf(error)}`, {
          cause: error,
        });
      }
      hooks.signal.throwIfAborted();
      if (!outcome.problem) return outcome.value as Answer<Kind>;
      const { reason, ...place } = outcome.problem;
      throw new InputError(reason, place);
    }
  }

  /** Starts a worker and its sandbox, so that the first real task need not wait for them. */
  async warmUp(): Promise<void> {
    await this.threads.run({ job: null, pulse: newPulse() }).catch(() => undefined);
  }

  close(): Promise<void> {
    this.staysWarm = false;
    return this.threads.destroy();
  }

  private blame(file: string, error: unknown): void {
    const misdeed = error instanceof Stopped ? error.misdeed : undefined;
    if (misdeed === 'hang') {
      throw new InputError(
        `It ran for ${this.patience.userCode / 1000} s without returning, and was stopped. Look for an endless loop.`,
        { file },
      );
    }
    if (misdeed === 'greed' || (error as { code?: string }).code === 'ERR_WORKER_OUT_OF_MEMORY') {
      throw new InputError(
        'It ran out of memory, and was stopped. Look for something that grows without end.',
        { file },
      );
    }
  }

  private async attempt(
    job: Task['job'],
    hasUserCode: boolean,
    { signal, onCycle, onLog }: Hooks,
  ): Promise<Outcome<unknown>> {
    signal.throwIfAborted();
    const pulse = newPulse();
    const killer = new AbortController();
    let grace: NodeJS.Timeout | undefined;
    const withdraw = (): void => {
      Atomics.store(pulse, Pulse.IsUnwanted, 1);
      // A task that has not begun will give up at once, and ending its worker would waste the start.
      grace = setInterval(() => {
        if (!this.staysWarm || Atomics.load(pulse, Pulse.Beats) > 0) killer.abort();
      }, GRACE_MILLISECONDS);
    };
    signal.addEventListener('abort', withdraw);
    const timer = watch(pulse, {
      patienceMilliseconds: hasUserCode ? this.patience.userCode : this.patience.builtIn,
      watchesMemory: hasUserCode,
      onCycle,
      onMisdeed: (misdeed) => killer.abort(new Stopped(misdeed)),
    });
    const log = onLog && hasUserCode ? new MessageChannel() : undefined;
    log?.port1.on('message', onLog!).unref();
    try {
      return await this.threads.run(
        { job, pulse, logPort: log?.port2 },
        { signal: killer.signal, transferList: log ? [log.port2] : [] },
      );
    } catch (error) {
      log?.port2.close();
      throw killer.signal.reason instanceof Stopped ? killer.signal.reason : error;
    } finally {
      clearInterval(timer);
      clearInterval(grace);
      signal.removeEventListener('abort', withdraw);
    }
  }
}
