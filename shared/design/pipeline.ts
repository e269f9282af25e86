import type { RouterSettings } from './router-settings';

function allocationDelay({
  speculative,
  vcAllocationDelay,
  switchAllocationDelay,
}: RouterSettings): number {
  if (!speculative) return vcAllocationDelay + switchAllocationDelay;
  // The first switch attempt that ends with the VC in hand succeeds.
  return switchAllocationDelay * Math.max(1, Math.ceil(vcAllocationDelay / switchAllocationDelay));
}

/** The part of the routing delay that lookahead does not hide. */
export function exposedRoutingDelay(settings: RouterSettings): number {
  const hidden = settings.lookahead ? allocationDelay(settings) : 0;
  return Math.max(0, settings.routingDelay - hidden);
}

/** Cycles that a head spends in an idle router without internal speedup. */
export function routerDelay(settings: RouterSettings): number {
  return exposedRoutingDelay(settings) + allocationDelay(settings) + settings.traversalDelay;
}

/** Whether flits can leave the switch faster than their channel takes them, and so queue for it. */
export function hasOutputQueues(settings: RouterSettings): boolean {
  const { outputSpeedup, internalSpeedup, traversalDelay, pipelinedStages } = settings;
  return outputSpeedup * internalSpeedup > 1 || (traversalDelay > 1 && !pipelinedStages);
}
