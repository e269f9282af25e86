import type { Core } from '../core/core';
import type { Lane, Leg, Route } from '../core/network';
import type { RouterClock } from '../core/timing';

/** Gives VCs to routed heads. */
export interface Allocation {
  add(leg: Leg): void;
  step(): void;
}

export function isOffered({ readyAt }: Leg, { delay }: Route, clock: RouterClock): boolean {
  return readyAt <= clock.step && (delay === 0 || clock.cycleOf(readyAt) + delay <= clock.cycle);
}

/**
 * Grants a random one of the free VCs of the highest priority, without an allocator. Returns whether
 * there was any. The VC is taken at once, and can be used when the attempt has ended.
 */
export function claim(
  core: Core,
  leg: Leg,
  routes: readonly Route[] = leg.routes!,
  lastStep = core.stages.vcAllocation.lastStep,
): boolean {
  const { clock } = core;
  let bestRoute: Route | null = null;
  let bestLane: Lane | null = null;
  let ties = 0;
  for (const route of routes) {
    if (!isOffered(leg, route, clock) || (bestRoute && route.priority < bestRoute.priority))
      continue;
    for (const lane of route.lanes) {
      if (!core.canGrant(lane, leg.packet) || lane.promisedUntil >= clock.step) continue;
      ties = bestRoute?.priority === route.priority ? ties + 1 : 1;
      if (ties > 1 && core.random.below(ties) > 0) continue;
      bestRoute = route;
      bestLane = lane;
    }
  }
  if (bestLane !== null) core.grant(leg, bestLane, bestRoute, lastStep);
  return bestLane !== null;
}

export function hasFreeVc(core: Core, { routes, packet }: Leg): boolean {
  for (const { lanes } of routes!)
    for (const lane of lanes) if (core.canGrant(lane, packet)) return true;
  return false;
}

/** Drops the legs that no longer wait, and keeps the order of the rest. */
export function keepWaiting(legs: Leg[]): void {
  let kept = 0;
  for (let index = 0; index < legs.length; index++)
    if (legs[index].isWaiting && kept++ < index) legs[kept - 1] = legs[index];
  while (legs.length > kept) legs.pop();
}
