import { exposedRoutingDelay } from '../../../design/pipeline';
import type { NetworkInterfaces } from '../../terminals/network-interfaces';
import type { Fabric } from '../fabric';
import { heap } from '../heap';

import type { Region } from '../regions';
import { StageDelay, VcList } from '../vc-list';
import { Discards } from './discards';
import type { HeadRouter } from './head-router';
import { StageGate } from './stage-gate';
import { StoredHeads } from './stored-heads';

/** In one step of so many the function is asked anyway, to find out one that does not repeat itself. */
const STEPS_PER_CHECK = 251;

/** Routes each head that reaches the front of its buffer, from the table if that knows it. */
export class RouteStage {
  /** Heads that have not been routed yet. */
  readonly arrivals: VcList;
  private readonly fabric: Fabric;
  private readonly router: HeadRouter;
  private readonly stored: StoredHeads | null;
  private readonly discards: Discards | null;
  private readonly delay: number;
  private readonly gate: StageGate | null;
  private readonly inProgress: StageDelay;

  constructor(fabric: Fabric, region: Region, router: HeadRouter, interfaces: NetworkInterfaces) {
    const { classes, failures } = fabric.design;
    this.fabric = fabric;
    this.router = router;
    this.arrivals = new VcList(fabric, region);
    const stores = classes.some(({ policy }) => policy.checkCycles !== null);
    this.stored = stores ? new StoredHeads(fabric, region, this.arrivals) : null;
    this.discards = failures && new Discards(fabric, region, interfaces);
    this.delay = exposedRoutingDelay(fabric.settings);
    this.gate = StageGate.for(fabric, region, this.delay);
    this.inProgress = new StageDelay(fabric, region, this.arrivals, this.delay);
  }

  /** Whether a head goes on in the step in which it is routed. */
  get isInstant(): boolean {
    return this.delay === 0;
  }

  /** Routes the new heads, and leaves in `arrivals` those whose routing time is over. It can grow the heap. */
  step(): void {
    const { arrivals, discards } = this;
    const { clock, scratch } = this.fabric;
    discards?.uncovered.moveTo(arrivals);
    this.stored?.step();
    this.gate?.admit(arrivals);
    if (this.router.table === null || clock.step % STEPS_PER_CHECK === 0)
      this.router.route(arrivals.start, arrivals.end, true);
    else this.router.route(scratch, heap.kernel.recallRoutes(arrivals.start, scratch), false);
    discards?.step(arrivals);
    if (this.delay > 0) this.inProgress.exchange(clock.lastStepOfStage(this.delay) + 1, clock.step);
  }
}
