import { resolve } from 'node:path';
import { Pool } from '../host/workers/pool';
import { Cluster } from '../host/slurm/cluster';
import type { Placement } from '../host/slurm/commands';
import { Exchange } from '../host/slurm/exchange';
import { runWorkItem } from '../host/slurm/task';
import { ExitStatus } from './exit-status';
import type { Session } from './session';

export interface SlurmOptions extends Placement {
  tasks?: number;
  folder?: string;
  cancel?: boolean;
}

const DEFAULT_FOLDER = 'flitwork-slurm';
const DEFAULT_TASKS = 200;

/** As Session.simulate, on a cluster. A cancelled sweep has nothing more to print. */
export async function simulateOnCluster(
  { sweep, signal, bar, simulate }: Session,
  { folder = DEFAULT_FOLDER, tasks = DEFAULT_TASKS, cancel, ...placement }: SlurmOptions,
): Promise<ExitStatus | null> {
  const cluster = new Cluster(new Exchange(resolve(folder)), sweep.curves, {
    ...placement,
    tasks,
    signal,
    onNews: (line) => bar.say(line),
    onQueue: (running, waiting) => bar.describe(`${running} tasks running, ${waiting} waiting`),
  });
  if (cancel) console.error(`Cancelled ${await cluster.cancel()} tasks.`);
  const stopped = await simulate(cancel ? cluster.collect : cluster.run);
  if (stopped === ExitStatus.Interrupted && !cancel)
    console.error('The jobs go on. To end them, add --cancel.');
  if (stopped !== null) return stopped;
  await cluster.tidy();
  if (!cancel) return null;
  console.error(`${sweep.progress.finished} points are finished.`);
  return ExitStatus.Result;
}

/** What Slurm starts on a node. */
export async function runTask(folder: string, batch: string): Promise<void> {
  const exchange = new Exchange(folder);
  const items = exchange.batch(batch).tasks[Number(process.env.SLURM_ARRAY_TASK_ID)];
  if (!items) throw new Error('This is for the job arrays that "run --slurm" submits.');
  const pool = new Pool({ workers: 1 });
  try {
    for (const item of items) await runWorkItem(exchange, pool, item);
  } finally {
    await pool.close();
  }
}
