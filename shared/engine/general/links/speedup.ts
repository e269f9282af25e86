import { Clock } from '../../contract/clock';
import type { Core } from '../core';
import type { Link } from '../network';

/** Internal speedup: routers take several steps in a cycle, so flits and credits queue for the wires. */
export class Speedup {
  private readonly core: Core;
  private readonly clock: Clock;

  constructor(core: Core) {
    this.core = core;
    this.clock = new Clock(core.settings.internalSpeedup);
  }

  /** The first step that is not in this cycle. */
  endStep(): number {
    return this.clock.firstStepOf(this.core.cycle + 1);
  }

  /** The cycle from which the link's delay counts, for a flit that crosses the switch now. */
  queueFlit(link: Link): number {
    const { cycle, step, settings } = this.core;
    // The first cycle of the traversal is one step, which may end within this cycle.
    const savesCycle = settings.traversalDelay > 0 && step + 1 < this.endStep();
    link.lastDeparture = Math.max(cycle - Number(savesCycle), link.lastDeparture + 1);
    return link.lastDeparture;
  }

  /** The credit wire carries one step's credits in a cycle. */
  queueCredit(link: Link): number {
    const { cycle, step } = this.core;
    if (link.creditStep !== step) link.creditsLeaveAt = Math.max(cycle, link.creditsLeaveAt + 1);
    link.creditStep = step;
    return link.creditsLeaveAt;
  }
}
