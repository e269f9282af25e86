/** A buffer whose front flit waits for the next one in a cycle. */
export interface Wait {
  router: number;
  /** Where the buffer's channel comes from, and its index in the topology. Null for a terminal's. */
  fromRouter: number | null;
  channel: number | null;
  vc: number;
  /** The terminals of the packet at its front. */
  source: number;
  destination: number;
  /** A head that wants a VC, or a flit that has one and wants room. */
  waitsFor: 'vc' | 'credit';
}

export interface Deadlock {
  /** Buffers that can never move again, in the cycle or behind it. */
  blockedVcs: number;
  cycle: Wait[];
}

/**
 * Reduces a wait-for graph to the waiters that wait only for each other, and returns a cycle among
 * them. Such a set is frozen for good, whatever the rest does, so a report is never a false alarm.
 */
export function findFrozen<Waiter>(stuck: Map<Waiter, Waiter[]>): Waiter[] | null {
  const waitersOn = new Map<Waiter, Waiter[]>();
  const hopeful: Waiter[] = [];
  for (const [vc, blockers] of stuck) {
    if (blockers.some((blocker) => !stuck.has(blocker))) {
      hopeful.push(vc);
      continue;
    }
    for (const blocker of blockers) {
      const waiters = waitersOn.get(blocker);
      if (waiters) waiters.push(vc);
      else waitersOn.set(blocker, [vc]);
    }
  }
  for (let vc = hopeful.pop(); vc !== undefined; vc = hopeful.pop()) {
    if (!stuck.delete(vc)) continue;
    for (const waiter of waitersOn.get(vc) ?? []) hopeful.push(waiter);
  }
  if (stuck.size === 0) return null;

  const path = new Map<Waiter, number>();
  let [vc] = stuck.keys();
  for (; !path.has(vc); vc = stuck.get(vc)![0]) path.set(vc, path.size);
  return [...path.keys()].slice(path.get(vc));
}
