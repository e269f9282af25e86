import { Purpose, Random } from '../../common/random';
import type { Relation } from '../../routing/relation';
import type { Topology } from '../../topology/model';
import type { PacketFeed } from '../../traffic/feed';
import { findDeadlock, type Deadlock } from './deadlock';
import { Fabric } from './fabric';
import { heap } from './heap';
import { FabricViewer } from './viewer/viewer';
import type { Viewer } from '../contract/viewer';
import { Packet } from './layout';
import type { Model } from '../contract/model';
import type { PacketChooser } from './packet-chooser';
import { countVcs } from '../../design/ports';
import { InputQueuedRouters } from './stages/input-queued-routers';
import type { RouterSettings } from '../../design/router-settings';
import { Sinks, type FlitListener } from './sinks';
import { Sources } from './sources';
import type { WheelReader } from './wheel';

export interface SimulatorSetup {
  topology: Topology;
  relation: Relation;
  router: RouterSettings;
  feed: PacketFeed;
  classPriorities: readonly number[];
  seed: number;
  listener: FlitListener;
  /** The one that the relation was made with. */
  chooser: PacketChooser;
}

/** The tuned router: wormhole, with credits. What it does depends on its setup alone. */
export class Simulator implements Model {
  readonly relation: Relation;
  readonly fabric: Fabric;
  readonly sources: Sources;
  readonly sinks: Sinks;
  private readonly feed: PacketFeed;
  private readonly routers: InputQueuedRouters;
  private readonly showArrivals: WheelReader = (start, end) =>
    this.fabric.observer?.onArrivals?.(start, end);
  /** So long after the last packet has gone, its credits and wasted grants have too. */
  private readonly settlingCycles: number;
  private quietCycles = 0;

  constructor({
    topology,
    relation,
    router,
    feed,
    classPriorities,
    seed,
    listener,
    chooser,
  }: SimulatorSetup) {
    const vcCounts = countVcs(topology, router);
    this.relation = relation;
    const waitsForTailCredit =
      router.vcReuse === 'auto' ? this.relation.needsEmptyVcs : router.vcReuse === 'conservative';
    this.fabric = new Fabric(topology, router, vcCounts, waitsForTailCredit);
    chooser.watch(this.fabric);
    this.routers = new InputQueuedRouters(
      this.fabric,
      this.relation,
      chooser,
      new Random(seed, Purpose.Allocation),
      classPriorities.length,
    );
    this.settlingCycles = this.fabric.creditsInFlight.slotCount + router.switchAllocationDelay;
    this.feed = feed;
    this.sources = new Sources(this.fabric, feed, classPriorities, seed);
    this.sinks = new Sinks(this.fabric, classPriorities.length, listener);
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
      heap.kernel.returnCredits(clock.cycle);
      // Sources go before arrivals, so that a wire of no delay delivers within the cycle.
      this.sources.step();
      this.quietCycles = packets.inUse === 0 ? this.quietCycles + 1 : 0;
      if (this.fabric.observer) flitsInFlight.inspectAt(clock.cycle, this.showArrivals);
      this.routers.receive(this.sinks);
      const endStep = clock.firstStepOf(clock.cycle + 1);
      for (; clock.step < endStep; clock.step++) this.routers.step();
      clock.cycle++;
      if (this.quietCycles > this.settlingCycles) this.skipIdleTime(endCycle);
    }
  }

  stopInjection(): void {
    this.sources.stop();
  }

  channelFlits(): Float64Array {
    return this.fabric.channelFlits();
  }

  injectedFlits(): Float64Array {
    return this.fabric.injectedFlits();
  }

  ejectedFlits(): Float64Array {
    return this.fabric.ejectedFlits();
  }

  oldestUndelivered(): Int32Array {
    const oldest = this.feed.nextCycle.slice();
    const classCount = this.deliveredFlits.length;
    const memory = heap.words;
    this.fabric.packets.forEachInUse((packet) => {
      const stream =
        memory[packet + Packet.Source] * classCount + memory[packet + Packet.TrafficClass];
      oldest[stream] = Math.min(oldest[stream], memory[packet + Packet.CreatedAt]);
    });
    return oldest;
  }

  events(): null {
    return null;
  }

  findDeadlock(): Deadlock | null {
    return findDeadlock(this.fabric);
  }

  viewer(): Viewer {
    return new FabricViewer(this);
  }

  private skipIdleTime(endCycle: number): void {
    const { clock } = this.fabric;
    clock.cycle = Math.max(clock.cycle, Math.min(endCycle, this.sources.nextDue()));
    clock.step = clock.firstStepOf(clock.cycle);
  }
}
