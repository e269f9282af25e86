import type { Core } from '../core';
import type { Lane, Leg, Route } from '../network';

/** Gives VCs to routed heads. */
export interface Allocation {
  add(leg: Leg): void;
  step(): void;
  /** The legs of which one must move before a waiting one can go elsewhere than its routes. Null if it need not wait for any. */
  otherBlockers?(leg: Leg): Leg[] | null;
}

export function isOffered(leg: Leg, route: Route, step: number): boolean {
  return leg.readyAt + route.delay <= step;
}

/** Grants a random one of the free VCs of the highest priority, without an allocator. Returns whether there was any. */
export function claim(core: Core, leg: Leg, routes: readonly Route[] = leg.routes!): boolean {
  let best: [Lane, Route] | null = null;
  let ties = 0;
  for (const route of routes) {
    if (!isOffered(leg, route, core.step) || (best && route.priority < best[1].priority)) continue;
    for (const lane of route.lanes) {
      if (!core.canGrant(lane, leg.packet)) continue;
      ties = best?.[1].priority === route.priority ? ties + 1 : 1;
      if (ties === 1 || core.random.below(ties) === 0) best = [lane, route];
    }
  }
  if (best) core.grant(leg, ...best);
  return best !== null;
}

/** Drops the legs that no longer wait, and keeps the order of the rest. */
export function keepWaiting(legs: Leg[]): void {
  let kept = 0;
  for (const leg of legs) if (leg.isWaiting) legs[kept++] = leg;
  legs.length = kept;
}
