import type { Events } from '../contract/result';
import type { NetworkInterfaces } from '../terminals/network-interfaces';
import type { RouterSetup } from '../terminals/setup';

import type { Relation } from '../../routing/relation';
import type { Topology } from '../../topology/model';
import type { Deadlock } from '../contract/deadlock';
import { findDeadlock } from './deadlock';
import { Fabric } from './fabric';
import { heap } from './heap';
import { FabricViewer } from './viewer/viewer';
import type { Viewer } from '../contract/viewer';

import type { Model } from '../contract/model';
import { canStepByRegion, InputQueuedRouters } from './stages/input-queued-routers';
import { SentFlits } from './sent-flits';
import { Sinks } from './sinks';
import { Sources } from './sources';
import type { WheelReader } from './wheel';

/** The fast router: input-queued, with credits. What it does depends on its setup alone. */
export class FastSimulator implements Model {
  readonly relation: Relation;
  readonly fabric: Fabric;
  readonly sources: Sources;
  readonly sinks: Sinks;
  private readonly interfaces: NetworkInterfaces;
  private readonly sent: SentFlits;
  private readonly countsEvents: boolean;
  private readonly routers: InputQueuedRouters;
  private readonly showArrivals: WheelReader = (start, end) =>
    this.fabric.observer?.onArrivals?.(start, end);
  /** So long after the last packet has gone, its credits and wasted grants have too. */
  private readonly settlingCycles: number;
  private quietCycles = 0;

  constructor({ design, relations, chooser, interfaces }: RouterSetup) {
    const { router } = design;
    this.relation = relations.unicast;
    this.interfaces = interfaces;
    this.countsEvents = design.mechanisms.length > 0;
    this.fabric = new Fabric(design, relations.isConservative, canStepByRegion(router));
    this.routers = new InputQueuedRouters(this.fabric, this.relation, chooser, interfaces);
    this.settlingCycles = this.fabric.longestDelay + router.switchAllocationDelay;
    this.sources = new Sources(this.fabric, interfaces, this.relation);
    this.sent = new SentFlits(this.fabric);
    this.sinks = new Sinks(this.fabric, interfaces);
  }

  get topology(): Topology {
    return this.fabric.topology;
  }

  get inputVcCount(): number {
    return this.fabric.inputVcCount;
  }

  get deliveredFlits(): Float64Array {
    return this.sinks.deliveredFlits;
  }

  get warnings(): string[] {
    return this.relation.warnings;
  }

  get canRun(): boolean {
    return this.fabric.arena.isOwner;
  }

  get cycle(): number {
    return this.fabric.clock.cycle;
  }

  runUntil(endCycle: number): void {
    const { arena, clock, flitsInFlight, packets } = this.fabric;
    arena.checkOwnership();
    while (clock.cycle < endCycle) {
      arena.makeRoom(0);
      heap.kernel.returnCredits(clock.cycle, this.fabric.terminalLane);
      // Sources go before arrivals, so that a wire of no delay delivers within the cycle.
      this.sources.step(clock.cycle);
      this.quietCycles = packets.inUse === 0 ? this.quietCycles + 1 : 0;
      if (this.fabric.observer) flitsInFlight.inspectAt(clock.cycle, this.showArrivals);

      this.sinks.step(clock.cycle);
      this.routers.runCycle();
      clock.cycle++;
      if (this.quietCycles > this.settlingCycles) this.skipIdleTime(endCycle);
    }
    this.sinks.countFlits();
  }

  stopInjection(): void {
    this.interfaces.stop();
  }

  channelFlits(): Float64Array {
    return this.sent.onChannels();
  }

  injectedFlits(): Float64Array {
    return this.sent.byTerminals();
  }

  ejectedFlits(): Float64Array {
    return this.sent.toTerminals();
  }

  oldestUndelivered(): Int32Array {
    const oldest = this.interfaces.oldestWaiting();
    this.fabric.packets.lowerToOldest(oldest, this.deliveredFlits.length);
    return oldest;
  }

  events(): Events | null {
    return this.countsEvents ? { ...this.interfaces.events } : null;
  }

  findDeadlock(): Deadlock | null {
    return findDeadlock(this.fabric);
  }

  viewer(): Viewer {
    return new FabricViewer(this.fabric, this);
  }

  private skipIdleTime(endCycle: number): void {
    const { clock } = this.fabric;
    clock.cycle = Math.max(clock.cycle, Math.min(endCycle, this.interfaces.nextWork()));
    clock.step = clock.firstStepOf(clock.cycle);
  }
}
