import PQueue from 'p-queue';
import type { PointResult } from '../../../shared/engine/contract/result';
import type { Curve, Replication } from './curve';
import type { Hooks, Pool } from '../workers/pool';

/** A point that the store lacks. */
export interface Order {
  curve: Curve;
  replication: Replication;
  load: number;
}

/** Gets a point from somewhere, or gives undefined to leave it out. */
export type Runner = (order: Order, hooks: Hooks) => Promise<PointResult | undefined>;

/** An estimate of how long a point takes, for comparing it with others. */
export function weightOf({ curve, load }: Order): number {
  const { channels, terminals, capacity } = curve.plan!.staticMetrics;
  return (load / (capacity ?? 1)) * (channels.length + terminals);
}

/** Runs the longest points first, so that no worker is left with one at the end. */
export function runnerOn(pool: Pick<Pool, 'ask' | 'workers'>): Runner {
  const queue = new PQueue({ concurrency: pool.workers });
  return (order, hooks) => {
    // Orders come in bursts, and the whole burst is ranked before any of it begins.
    if (!queue.isPaused) {
      queue.pause();
      setImmediate(() => queue.start());
    }
    return queue.add(() => pool.ask('simulate', order.replication.experiment, order.load, hooks), {
      priority: weightOf(order),
    });
  };
}
