import { Purpose, Random } from '../../../common/random';
import type { Relation } from '../../../routing/relation';
import type { RandomChooser } from '../../selection/random-chooser';
import { Ranker } from '../../selection/ranker';
import type { NetworkInterfaces } from '../../terminals/network-interfaces';
import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { ListSorter } from '../list-sorter';

import { fabricLevels } from './fabric-levels';
import { HeadRouter } from './head-router';
import { RouteStage } from './route-stage';
import { RouterBatches } from './router-batches';
import { SwitchStage } from './switch-stage';
import { VcStage } from './vc-stage';

/** All the routers of a network, advanced together one stage at a time. */
export class InputQueuedRouters {
  private readonly fabric: Fabric;
  private readonly routeStage: RouteStage;
  private readonly vcStage: VcStage;
  private readonly switchStage: SwitchStage;
  private readonly sorter: ListSorter | null;
  private readonly batches: RouterBatches | null;

  constructor(
    fabric: Fabric,
    relation: Relation,
    chooser: RandomChooser,
    interfaces: NetworkInterfaces,
  ) {
    const random = new Random(fabric.design.seed, Purpose.Allocation);
    const ranker = Ranker.for(fabric.settings, {
      levels: fabricLevels(fabric),
      network: relation.hop.network,
      random,
    });
    const router = new HeadRouter(fabric, relation, chooser, ranker?.selection.form?.scorePort);
    this.fabric = fabric;
    this.sorter = ListSorter.for(fabric);
    this.routeStage = new RouteStage(fabric, router, interfaces);
    this.vcStage = new VcStage(fabric, ranker, random);
    this.switchStage = new SwitchStage(fabric, this.routeStage.arrivals, random);
    const { sorter, routeStage, vcStage, switchStage } = this;
    const lists = [routeStage.arrivals, vcStage.waiting, ...switchStage.lists];
    const isDivisible = vcStage.isDivisible && switchStage.isDivisible;
    this.batches = sorter && isDivisible ? new RouterBatches(fabric, sorter, lists) : null;
  }

  /** Buffers the flits that arrive in this cycle. */
  receive(cycle: number): void {
    const { arrivals } = this.routeStage;
    const { bidders } = this.switchStage;
    heap.kernel.receiveFlits(cycle, arrivals.start, bidders.start);
  }

  /** What one stage does in a step, the next sees in the following step. */
  step(): void {
    const { sorter, batches, routeStage } = this;
    sorter?.sortIfLong(routeStage.arrivals);
    // A decision may look at other routers, so all are routed before any goes on.
    routeStage.step();
    if (batches?.repay && !this.fabric.observer) {
      batches.forEach(() => this.stepBatch());
      return;
    }
    this.beginAllocating();
    sorter?.sortIfLong(this.vcStage.waiting);
    sorter?.sortIfLong(this.switchStage.bidders);
    this.allocateAndCross();
  }

  private stepBatch(): void {
    const { arrivals } = this.routeStage;
    const { waiting } = this.vcStage;
    const { bidders } = this.switchStage;
    heap.kernel.prefetchRoutedHeads(arrivals.start, arrivals.end);
    heap.kernel.prefetchRoutedHeads(waiting.start, waiting.end);
    heap.kernel.prefetchBidders(bidders.start, bidders.end);
    this.beginAllocating();
    this.allocateAndCross();
  }

  private beginAllocating(): void {
    heap.kernel.beginAllocating(
      this.routeStage.arrivals.start,
      this.vcStage.waiting.start,
      this.fabric.settings.speculative ? this.switchStage.bidders.start : 0,
    );
  }

  private allocateAndCross(): void {
    const { vcStage, switchStage } = this;
    const { winners } = vcStage;
    const { bidders } = switchStage;
    const { speculative, vcAllocationDelay } = this.fabric.settings;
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
