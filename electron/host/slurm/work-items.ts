import type { Sample } from '../../../shared/study/saturation-bracket';
import type { SearchStart } from '../../../shared/study/saturation-estimate';
import type { Order } from '../sweeps/runner';

/** One point, or all that is left of a curve with `load: auto`, which so waits in the queue once. */
export interface WorkItem {
  /** The hash of each seed's experiment. */
  experiments: string[];
  /** A load, or the state of the search. */
  aim: number | { start: SearchStart; samples: Sample[] };
}

export function resultName(hash: string, load: number): string {
  return `${hash}-${load}.json`;
}

export function resultNameOf({ replication, load }: Order): string {
  return resultName(replication.fingerprint.hash, load);
}

export function workItemFor({ curve, replication, load }: Order): WorkItem {
  const { staticMetrics, replications } = curve.plan!;
  if (curve.searched === null) return { experiments: [replication.fingerprint.hash], aim: load };
  // The channels are many, and the search does not need them.
  const start = { ...staticMetrics, channels: [] };
  return {
    experiments: replications.map(({ fingerprint }) => fingerprint.hash),
    aim: { start, samples: curve.searched },
  };
}

/** Work items with the same key give the same points. */
export function keyOf({ experiments, aim }: WorkItem): string {
  return `${experiments.join()} ${typeof aim === 'number' ? aim : 'auto'}`;
}
