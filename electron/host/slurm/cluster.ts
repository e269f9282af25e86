import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, messageOf } from '../../../shared/common/input-error';
import { range } from '../../../shared/common/numbers';
import type { PointResult } from '../../../shared/engine/contract/result';
import type { Curve } from '../sweeps/curve';
import { LAUNCHER_FILE } from '../files/locations';
import { weightOf, type Order, type Runner } from '../sweeps/runner';
import { cancelJob, listTasks, submitArray, type LiveTask, type Placement } from './commands';
import { workItemFor, keyOf, resultNameOf, type WorkItem } from './work-items';
import type { Batch, Exchange } from './exchange';

export interface ClusterSettings extends Placement {
  /** The most tasks in one array. */
  tasks: number;
  signal: AbortSignal;
  onNews(line: string): void;
  onQueue(running: number, waiting: number): void;
}

interface Wish extends Order {
  resolve(result: PointResult): void;
  reject(error: unknown): void;
  /** How many tasks have ended while they were at this point. */
  losses: number;
}

const ATTEMPTS = 3;
/** Looks at the queue begin close together and thin out, to spare the controller. */
const PAUSE_MILLISECONDS = { least: 500, most: 15_000, growth: 1.15 };
const MOST_FAILED_LOOKS = 10;

function unwrap(exchange: Exchange, name: string): PointResult {
  const { value, problem } = exchange.result(name);
  if (!problem) return value;
  const { reason, ...place } = problem;
  throw new InputError(reason, place);
}

/** Gets points by way of Slurm. All its state is in the exchange, so another run can take over. */
export class Cluster {
  private readonly exchange: Exchange;
  private readonly curves: readonly Curve[];
  private readonly settings: ClusterSettings;
  private readonly hashes: Set<string>;
  /** By the name of their result. */
  private readonly wishes = new Map<string, Wish>();
  private readonly batches: Batch[];
  /** The tasks that were live at the last look, or have been submitted since. */
  private expected: LiveTask[] = [];
  private isWatching = false;

  constructor(exchange: Exchange, curves: readonly Curve[], settings: ClusterSettings) {
    this.exchange = exchange;
    this.curves = curves;
    this.settings = settings;
    this.hashes = new Set(
      curves.flatMap(({ plan }) => plan?.replications.map((own) => own.fingerprint.hash) ?? []),
    );
    this.batches = exchange
      .batches()
      .filter(({ tasks }) => tasks.flat().some((own) => this.hashes.has(own.experiments[0])));
  }

  /** Takes what has finished, and submits nothing. */
  readonly collect: Runner = async (order) => {
    const name = resultNameOf(order);
    return this.exchange.hasResult(name) ? unwrap(this.exchange, name) : undefined;
  };

  readonly run: Runner = async (order, hooks) =>
    (await this.collect(order, hooks)) ?? this.wish(order, hooks.signal);

  /** Cancels the jobs that work for this study, and returns how many tasks they had left. */
  async cancel(): Promise<number> {
    const live = await this.ownTasks();
    for (const name of new Set(live.map(({ jobName }) => jobName))) await cancelJob(name);
    return live.length;
  }

  /** For when the results are in the store. What another study's work items need stays. */
  async tidy(): Promise<void> {
    const isOurs = ({ tasks }: Batch): boolean =>
      tasks.flat().every(({ experiments }) => this.hashes.has(experiments[0]));
    const names = this.batches.filter(isOurs).map(({ name }) => name);
    try {
      // A curve that has failed may have left tasks behind.
      if (this.expected.length > 0 && this.curves.some(({ fault }) => fault)) await this.cancel();
      // The logs explain a failure that is not the study's.
      if (this.curves.every(({ fault }) => !fault || fault.isInput))
        this.exchange.clear(this.hashes, names);
    } catch (error) {
      this.settings.onNews(`${this.exchange.folder} could not be cleared: ${messageOf(error)}`);
    }
  }

  private wish(order: Order, signal: AbortSignal): Promise<PointResult> {
    signal.throwIfAborted();
    const name = resultNameOf(order);
    return new Promise<PointResult>((resolve, reject) => {
      this.wishes.set(name, { ...order, resolve, reject, losses: 0 });
      signal.addEventListener('abort', () => {
        this.wishes.delete(name);
        reject(signal.reason);
      });
      if (!this.isWatching) void this.watch();
    });
  }

  private async watch(): Promise<void> {
    const { least, most, growth } = PAUSE_MILLISECONDS;
    let failedLooks = 0;
    this.isWatching = true;
    try {
      for (let pause = least; this.wishes.size > 0; pause = Math.min(most, pause * growth)) {
        // The queue is read before the files, so a task that has gone has left all it will.
        const live = await this.ownTasks().catch((error: unknown) => {
          if (this.expected.length === 0 || ++failedLooks === MOST_FAILED_LOOKS) throw error;
          this.settings.onNews(`Slurm does not answer, and is asked again: ${messageOf(error)}`);
          return null;
        });
        await this.grantWishes();
        if (live) {
          failedLooks = 0;
          this.noteLosses(live);
          await this.submit(live);
        }
        if (this.wishes.size > 0) await sleep(pause, null, { signal: this.settings.signal });
      }
    } catch (error) {
      for (const wish of this.wishes.values()) wish.reject(error);
      this.wishes.clear();
    }
    this.isWatching = false;
  }

  private async ownTasks(): Promise<LiveTask[]> {
    const names = new Set(this.batches.map(({ name }) => name));
    return (await listTasks()).filter(({ jobName }) => names.has(jobName));
  }

  private workItemsOf({ jobName, index }: LiveTask): WorkItem[] {
    return this.batches.find(({ name }) => name === jobName)!.tasks[index];
  }

  private async grantWishes(): Promise<void> {
    const names = this.exchange.resultNames();
    for (const [name, wish] of this.wishes) {
      if (!names.has(name)) continue;
      this.wishes.delete(name);
      try {
        wish.resolve(unwrap(this.exchange, name));
      } catch (error) {
        wish.reject(error);
      }
    }
    // This lets the sweep ask for the points that follow from those.
    await sleep(0);
  }

  /** A task that ended early counts against the point that it was at, and not those behind it. */
  private noteLosses(live: readonly LiveTask[]): void {
    const label = ({ jobName, index }: LiveTask): string => `${jobName} ${index}`;
    const labels = new Set(live.map(label));
    const byKey = new Map([...this.wishes.values()].map((own) => [keyOf(workItemFor(own)), own]));
    for (const task of this.expected.filter((own) => !labels.has(label(own)))) {
      const keys = this.workItemsOf(task).map(keyOf);
      const wish = keys.map((key) => byKey.get(key)).find(Boolean);
      if (!wish) continue;
      const log = this.exchange.logOf(task.jobName, task.index);
      if (++wish.losses < ATTEMPTS) {
        this.settings.onNews(`A task ended early, and is submitted again. Its log is ${log}.`);
        continue;
      }
      this.wishes.delete(resultNameOf(wish));
      wish.reject(
        new Error(
          `${ATTEMPTS} tasks ended at load ${wish.load}. They may need more --time or memory. See ${log}.`,
        ),
      );
    }
  }

  private async submit(live: LiveTask[]): Promise<void> {
    const { exchange, settings } = this;
    const covered = new Set(live.flatMap((task) => this.workItemsOf(task)).map(keyOf));
    const wishes = [...this.wishes.values()].sort(
      (left, right) => weightOf(right) - weightOf(left),
    );
    const items: WorkItem[] = [];
    for (const wish of wishes) {
      const item = workItemFor(wish);
      if (!covered.has(keyOf(item))) items.push(item);
      covered.add(keyOf(item));
    }
    this.expected = live;
    if (items.length > 0) {
      const count = Math.min(settings.tasks, items.length);
      const replications = wishes.flatMap(({ curve }) => curve.plan!.replications);
      const { batch, folder, script } = exchange.addBatch(
        range(count).map((task) => items.filter((_, index) => index % count === task)),
        new Map(replications.map((own) => [own.fingerprint.hash, own.experiment])),
      );
      const { name } = batch;
      this.batches.push(batch);
      const command = [script, process.execPath, LAUNCHER_FILE, 'task', exchange.folder, name];
      const job = await submitArray({ name, folder, tasks: count, script: command }, settings);
      settings.onNews(`Submitted job ${job}, an array of ${count}.`);
      this.expected = [
        ...live,
        ...range(count).map((index) => ({ jobName: name, index, isWaiting: true })),
      ];
    }
    const waiting = this.expected.filter(({ isWaiting }) => isWaiting).length;
    settings.onQueue(this.expected.length - waiting, waiting);
  }
}
