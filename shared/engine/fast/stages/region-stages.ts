import type { NetworkInterfaces } from '../../terminals/network-interfaces';
import type { Fabric } from '../fabric';
import { heap } from '../heap';
import type { Region } from '../regions';
import type { HeadRouter } from './head-router';
import { RouteStage } from './route-stage';
import type { SwitchAllocator } from './switch-allocator';
import { SwitchStage } from './switch-stage';
import type { VcAllocator } from './vc-allocator';
import { VcStage } from './vc-stage';

/** What the stages of all regions share. */
export interface RouterLogic {
  router: HeadRouter;
  vcAllocator: VcAllocator;
  switchAllocator: SwitchAllocator;
  interfaces: NetworkInterfaces;
}

/** One region's routers, advanced together one stage at a time. What a stage does in a step, the next sees in the following step. */
export class RegionStages {
  private readonly fabric: Fabric;
  private readonly lane: number;
  private readonly prefetches: boolean;
  private readonly isPlain: boolean;
  private readonly routeStage: RouteStage;
  private readonly vcStage: VcStage;
  private readonly switchStage: SwitchStage;

  constructor(fabric: Fabric, region: Region, logic: RouterLogic) {
    this.fabric = fabric;
    this.lane = region.lane;
    this.prefetches = fabric.isLarge;
    this.routeStage = new RouteStage(fabric, region, logic.router, logic.interfaces);
    this.vcStage = new VcStage(fabric, region, logic.vcAllocator);
    this.switchStage = new SwitchStage(
      fabric,
      region,
      this.routeStage.arrivals,
      logic.switchAllocator,
    );
    this.isPlain =
      this.switchStage.isPlain &&
      logic.vcAllocator.isPlain &&
      fabric.settings.vcAllocationDelay === 1;
  }

  /** Takes the credits and flits that arrive in this cycle. */
  receive(cycle: number): void {
    heap.kernel.receive(
      cycle,
      this.lane,
      this.routeStage.arrivals.start,
      this.switchStage.bidders.start,
    );
  }

  /** The first part of a step. */
  route(): void {
    this.routeStage.step();
  }

  allocateAndCross(): void {
    const { vcStage, switchStage } = this;
    const { arrivals } = this.routeStage;
    const { waiting, winners } = vcStage;
    const { bidders } = switchStage;
    const { speculative, vcAllocationDelay } = this.fabric.settings;
    if (this.prefetches) {
      heap.kernel.prefetchBidders(bidders.start, bidders.end);
      if (this.routeStage.isInstant) heap.kernel.prefetchRoutes(arrivals.start, arrivals.end);
      else heap.kernel.prefetchWaitingHeads(arrivals.start, arrivals.end);
      heap.kernel.prefetchWaitingHeads(waiting.start, waiting.end);
    }
    if (this.isPlain && this.fabric.observer === null) {
      const { scratch, clock } = this.fabric;
      const { senders, crossedAt } = switchStage;
      return heap.kernel.stepPlainRouters(
        arrivals.start,
        waiting.start,
        winners.start,
        bidders.start,
        senders.start,
        scratch,
        clock.cycle,
        clock.step,
        crossedAt,
      );
    }
    heap.kernel.beginAllocating(arrivals.start, waiting.start, speculative ? bidders.start : 0);
    if (vcAllocationDelay === 0) {
      vcStage.step();
      if (!speculative) bidders.pushAll(winners.start, winners.end);
      switchStage.bid();
      switchStage.traverse();
    } else {
      switchStage.bid();
      vcStage.step();
      switchStage.traverse();
      if (!speculative) bidders.pushAll(winners.start, winners.end);
    }
  }
}
