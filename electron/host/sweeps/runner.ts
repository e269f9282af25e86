import PQueue from 'p-queue';
import type { PointResult } from '../../../shared/engine/contract/result';
import type { Curve, Replication } from './curve';
import type { Hooks, Pool } from '../workers/pool';

/** A point that the store lacks. */
export interface Order {
  curve: Curve;
  replication: Replication;
  load: number;
  /** Its place in the order in which its curve is best drawn, from 0. */
  turn: number;
}

/** Gets a point from somewhere, or gives undefined to leave it out. */
export type Runner = (order: Order, hooks: Hooks) => Promise<PointResult | undefined>;

/** An estimate of how long a point takes, for comparing it with others. */
export function weightOf({ curve, load }: Order): number {
  const { channels, terminals, capacity } = curve.plan!.staticMetrics;
  return (load / (capacity ?? 1)) * (channels.length + terminals);
}

/** An idle cycle costs about this share of one at the bound. */
const IDLE_SHARE = 0.02;

/** The same for a light load, whose run lasts until it has had enough packets and enough cycles. */
function lightWeightOf({ curve, load }: Order): number {
  const { channels, terminals, meanPacketFlits, quickestLoad, loadBound } =
    curve.plan!.staticMetrics;
  const cycles = meanPacketFlits / terminals / Math.min(load, quickestLoad);
  return cycles * (load / loadBound + IDLE_SHARE) * (channels.length + terminals);
}

/**
 * Earlier turns come first, so that every curve grows from its low end. The very first point is the
 * quickest. Later the longest of a turn goes first, so that no worker is left with one at the end.
 */
function priorityOf(order: Order): number {
  return order.turn === 0
    ? 1 / (1 + lightWeightOf(order))
    : -order.turn - 1 / (1 + weightOf(order));
}

export function runnerOn(pool: Pick<Pool, 'ask' | 'workers'>): Runner {
  const queue = new PQueue({ concurrency: pool.workers });
  return (order, hooks) => {
    // Orders come in bursts, and the whole burst is ranked before any of it begins.
    if (!queue.isPaused) {
      queue.pause();
      setImmediate(() => queue.start());
    }
    return queue.add(() => pool.ask('simulate', order.replication.experiment, order.load, hooks), {
      priority: priorityOf(order),
    });
  };
}
