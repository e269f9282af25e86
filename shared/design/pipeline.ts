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

/** Channels move once a cycle. Routers take a step once a cycle, or more with internal speedup. */
export class Clock {
  cycle = 0;
  step = 0;
  private readonly speedup: number;

  constructor(speedup: number) {
    this.speedup = speedup;
  }

  firstStepOf(cycle: number): number {
    return Math.floor(cycle * this.speedup) | 0;
  }

  /** The step in which a stage that begins now ends. Its first cycle is one step, the rest whole. */
  lastStepOfStage(delay: number): number {
    return delay <= 1 ? this.step : this.firstStepOf(this.cycle + delay - 1);
  }

  /** The cycle of a step that is not in the past. */
  cycleOf(step: number): number {
    let cycle = this.cycle;
    while (this.firstStepOf(cycle + 1) <= step) cycle++;
    return cycle;
  }

  /** No stage of this delay lasts more steps. */
  stepsIn(delay: number): number {
    return Math.ceil((delay + 1) * this.speedup);
  }
}
