import { Purpose, Random } from '../../../common/random';
import type { Design } from '../../../design/design';
import { exposedRoutingDelay, hasOutputQueues } from '../../../design/pipeline';
import type { RouterSettings } from '../../../design/router-settings';
import type { Topology } from '../../../topology/model';
import type { Events } from '../../contract/result';
import { Backpressure } from '../links/backpressure';
import { ChannelQueues } from '../links/channel-queues';
import { Channels } from '../links/channels';
import type { LinkContext } from '../links/context';
import { ControlFlits } from '../links/control';
import { OutputBuffers } from '../links/output-buffers';
import { Reservations } from '../switching/reservation';
import { Agenda } from './agenda';
import type { Lane, Leg, Link, Packet, Route } from './network';
import { RouterClock, Stage } from './timing';
import { Wiring } from './wiring';

/** The inspector's. */
interface Observer {
  onGrant?(leg: Leg): void;
  onSend?(leg: Leg): void;
  onArrival?(leg: Leg): void;
}

function isUnread({ children, departed }: Leg): boolean {
  for (const { sent } of children) if (sent <= departed) return true;
  return false;
}

/** The state that every mechanism shares, and the few ways in which flits and VCs change hands. */
export class Core implements LinkContext {
  readonly topology: Topology;
  readonly settings: RouterSettings;
  readonly wiring: Wiring;
  /** A leg's times are in its steps. Without speedup those are cycles. */
  readonly clock: RouterClock;
  readonly stages: Record<'routing' | 'vcAllocation' | 'switchAllocation' | 'traversal', Stage>;
  readonly agenda: Agenda;
  /** Whether all that fails has failed from the start, and no source waits to hear of it. */
  readonly hasStaticFaults: boolean;
  readonly random: Random;
  readonly events: Events;
  readonly backpressure: Backpressure;
  readonly channels: Channels;
  readonly channelQueues: ChannelQueues | null;
  readonly outputBuffers: OutputBuffers;
  readonly control: ControlFlits;
  readonly reservations: Reservations | null;
  /** Those that have been begun, and are neither delivered nor torn down. */
  readonly packets = new Set<Packet>();
  observer: Observer | null = null;

  /** Whether a VC is granted only when it is empty. */
  private readonly isConservative: boolean;
  /** Whether a tail leaves its VCs held, for an acknowledgment to free. */
  private readonly holdsPaths: boolean;
  // The settings are too many for an object that is quick to read.
  private readonly bufferFlits: number;
  private readonly skipsFullVcs: boolean;
  private readonly sharesBuffers: boolean;
  private readonly queueFlits: number;
  /** Whether a VC's own credits are all that lets a flit on to its channel. */
  private readonly hasPlainCredits: boolean;
  private readonly hasFrames: boolean;
  /** Steps from the end of VC allocation until the switch sees it. */
  private readonly grantSteps: number;

  constructor(design: Design, isConservative: boolean, events: Events) {
    const { topology, router: settings, classes, faults, flitBits, seed } = design;
    const { reservation } = classes[0].policy;
    const { traversalDelay, bufferFlits, vcAllocationDelay } = settings;
    const clock = new RouterClock(settings.internalSpeedup);
    const wiring = new Wiring(design);
    const stage = (cycles: number): Stage =>
      new Stage(clock, cycles, settings.pipelinedStages, wiring.nodes.length);
    this.topology = topology;
    this.settings = settings;
    this.wiring = wiring;
    this.clock = clock;
    this.stages = {
      routing: stage(exposedRoutingDelay(settings)),
      vcAllocation: stage(vcAllocationDelay),
      switchAllocation: stage(settings.switchAllocationDelay),
      traversal: stage(traversalDelay),
    };
    this.events = events;
    this.hasStaticFaults = faults.atCycle === 0 && !faults.tailAcknowledgment;
    this.isConservative = isConservative;
    this.holdsPaths = faults.tailAcknowledgment;
    this.bufferFlits = bufferFlits;
    this.skipsFullVcs = settings.skipFullVcs;
    this.sharesBuffers = settings.sharedFlits > 0;
    this.queueFlits = settings.outputBufferFlits;
    this.hasPlainCredits =
      !this.sharesBuffers &&
      settings.flowControl.kind !== 'on-off' &&
      classes.every(({ policy }) => policy.bufferFlits === null);
    this.hasFrames = settings.architecture.kind !== 'input-queued';
    this.grantSteps = Number(vcAllocationDelay > 0 && !settings.speculative);
    this.random = new Random(seed, Purpose.Mechanisms);
    this.agenda = new Agenda(clock, topology.terminals.length, this.sharesBuffers);
    this.backpressure = new Backpressure(clock, this.agenda, settings);
    this.channels = new Channels(clock, this.agenda, this.backpressure, design);
    this.channelQueues = hasOutputQueues(settings) ? new ChannelQueues(clock, this.channels) : null;
    this.outputBuffers = new OutputBuffers(this, wiring.channels, flitBits);
    this.control = new ControlFlits(this);
    this.reservations =
      reservation && new Reservations(topology, reservation.horizon, traversalDelay, bufferFlits);
  }

  legs(): Leg[] {
    const legs: Leg[] = [];
    for (const { origin } of this.packets) origin!.listTree(legs);
    return legs;
  }

  isEmpty(lane: Lane): boolean {
    return lane.credits - lane.borrowed >= this.bufferFlits && lane.queued === 0;
  }

  isFree(lane: Lane): boolean {
    return lane.holder === null && (!this.isConservative || this.isEmpty(lane));
  }

  busyLanes({ lanes }: Link): number {
    let busy = 0;
    for (const lane of lanes) if (!this.isFree(lane)) busy++;
    return busy;
  }

  canGrant(lane: Lane, packet: Packet): boolean {
    if (lane.isRecovery) return this.occupantOfBuffer(lane) === null;
    return this.isFree(lane) && this.suits(lane, packet);
  }

  /** The way by which a packet has taken the deadlock buffer that `lane` leads to, if one has. */
  occupantOfBuffer({ link }: Lane): Lane | null {
    for (const { recoveryLane: other } of link.to!.inputs)
      if (other !== null && (other.holder !== null || !this.isEmpty(other))) return other;
    return null;
  }

  /** `route` is null on an injection channel. The attempt that has won the VC ends in `lastStep`. */
  grant(leg: Leg, lane: Lane, route: Route | null, lastStep: number): void {
    lane.holder = leg;
    leg.lane = lane;
    leg.node = lane.link.to;
    leg.routes = null;
    if (this.sharesBuffers && leg.packet.policy.needsRoom)
      this.backpressure.reserve(lane, leg.packet.flits);
    if (route === null) return;
    leg.route = route;
    leg.isSide ||= lane.isRecovery;
    leg.readyAt = lastStep + this.grantSteps;
    if (route.isRecovery && !leg.isRecovering) {
      this.events.recoveries++;
      leg.isRecovering = true;
    }
    if (leg.node !== null) {
      leg.hops++;
      if (leg.targets !== null) leg.packet.message.hops++;
      leg.hopsSinceMemory++;
    }
    this.agenda.wake(leg);
    this.observer?.onGrant?.(leg);
  }

  /** Turns a waiting leg aside into its router's memory or central queue. */
  store(leg: Leg): void {
    const { clock } = this;
    leg.node = leg.parent!.node!;
    // Its siblings may have been waiting for it.
    leg.node.openings++;
    leg.routes = null;
    leg.readyAt = clock.stepAfter(clock.step, this.stages.vcAllocation.cycles);
    leg.hopsSinceMemory = 0;
    leg.isRecovering = false;
    leg.isSide = true;
    this.events.bufferings++;
    this.agenda.wake(leg);
  }

  release(leg: Leg): void {
    const { lane } = leg;
    if (lane?.holder !== leg) return;
    lane.holder = null;
    if (lane.link.from === null) this.agenda.unblockSource(lane.link.index);
    else lane.link.from.openings++;
  }

  hasRoom(lane: Lane, packet: Packet): boolean {
    return lane.isBuffered
      ? lane.queued < lane.link.queueFlits
      : this.backpressure.allows(lane, packet);
  }

  /** Whether a leg's next flit is there, and may leave. */
  hasFlit(leg: Leg): boolean {
    return leg.sent < leg.supplied && !leg.isGated && !leg.isCut;
  }

  /** Whether it has somewhere to go as well. */
  isSupplied(leg: Leg): boolean {
    const { lane } = leg;
    if (!this.hasFlit(leg)) return false;
    if (lane === null) return true;
    if (!this.hasPlainCredits) return this.hasRoom(lane, leg.packet);
    return lane.isBuffered ? lane.queued < this.queueFlits : lane.credits > 0;
  }

  isDue(leg: Leg): boolean {
    return (
      leg.readyAt <= this.clock.step &&
      (this.reservations === null || this.reservations.allows(leg, this.clock.cycle))
    );
  }

  /** Takes a leg's next flit from the buffer before it. */
  send(leg: Leg): void {
    const { lane } = leg;
    const { cycle, step } = this.clock;
    if (this.observer !== null) this.observer.onSend?.(leg);
    if (this.reservations !== null) this.reservations.book(leg, cycle);
    leg.sent++;
    leg.movedAt = step;
    if (lane === null) this.agenda.actions.add(cycle + 1, leg);
    else {
      const { link } = lane;
      link.switchFreeAt = step + 1;
      link.wasSideLast = false;
      if (this.channelQueues !== null && link.from !== null) this.queue(leg, this.channelQueues);
      else if (lane.isBuffered) this.outputBuffers.add(leg, cycle);
      else this.channels.launch(leg, this.channels.commit(leg), cycle);
      if (leg.sent === leg.flits && !this.holdsPaths) this.release(leg);
    }
    this.vacate(leg.parent!);
  }

  /** Buffers an arriving flit. Returns true if it is for a terminal, which the caller then gives it to. */
  arrive(leg: Leg): boolean {
    const lane = leg.lane!;
    if (lane.isBuffered && !this.outputBuffers.accepts(leg)) return false;
    lane.flying--;
    if (leg.isKilled) {
      this.discard(lane);
      return false;
    }
    leg.arrived++;
    if (this.observer !== null) this.observer.onArrival?.(leg);
    if (leg.node === null) {
      this.backpressure.sendCredit(lane);
      return true;
    }
    lane.count++;
    lane.grewAt = this.clock.cycle;
    this.supplyChildren(leg);
    this.backpressure.observe(lane);
    if (leg.arrived === leg.first + 1 && lane.legs.push(leg) === 1) this.agenda.unrouted.push(leg);
    return false;
  }

  takeActions(): void {
    const { actions } = this.agenda;
    const { items, length } = actions.due;
    for (let index = 0; index < length; index++) {
      const action = items[index];
      if (typeof action === 'function') action();
      else this.arriveInMemory(action);
    }
    actions.advance();
  }

  /** Drops the flits before `flit` as they come. Returns whether they have all gone. */
  skipTo(leg: Leg, flit: number): boolean {
    while (leg.departed < Math.min(flit, leg.arrived)) {
      if (leg.lane !== null) this.reservations?.cancel(leg.lane);
      this.vacate(leg);
    }
    return leg.departed >= flit;
  }

  /** Empties the buffer of a leg that is being torn down. */
  flush(leg: Leg): void {
    const { lane } = leg;
    if (lane === null || !lane.legs.includes(leg)) return;
    for (; leg.departed < leg.arrived; leg.departed++) {
      lane.count--;
      this.discard(lane);
    }
    this.leave(leg);
  }

  /** Whether a free VC is fit for this packet. */
  private suits(lane: Lane, { policy, flits }: Packet): boolean {
    const { link } = lane;
    if (policy.probe !== null && link.from !== null) return this.isEmpty(lane);
    if (!policy.needsRoom) return !this.skipsFullVcs || lane.credits > 0;
    const room = lane.isBuffered
      ? link.queueFlits - lane.queued
      : lane.credits + link.sharedCredits;
    return room >= flits;
  }

  /** The traversal begins in the next step, or with the router's next batch. A link's delay counts from the cycle before that. */
  private queue(leg: Leg, queues: ChannelQueues): void {
    const { clock } = this;
    const { traversal } = this.stages;
    const earliest =
      traversal.cycles === 0
        ? clock.cycle
        : clock.cycleOf(traversal.book(leg.parent!.node!, clock.step + 1)) - 1;
    if (leg.lane!.isBuffered) this.outputBuffers.add(leg, earliest);
    else queues.add(leg, earliest);
  }

  private supplyChildren(leg: Leg): void {
    const { onlyChild } = leg;
    if (onlyChild !== null) return this.supply(onlyChild, leg.arrived);
    for (const child of leg.children) this.supply(child, leg.arrived);
  }

  private supply(leg: Leg, flits: number): void {
    leg.supplied = flits;
    this.agenda.wake(leg);
  }

  private discard(lane: Lane): void {
    this.reservations?.cancel(lane);
    this.backpressure.sendCredit(lane);
  }

  /** The central queue cuts through. Node memory takes the whole packet first. */
  private arriveInMemory(leg: Leg): void {
    if (++leg.arrived === (this.hasFrames ? 1 : leg.flits)) this.agenda.unrouted.push(leg);
    this.supplyChildren(leg);
    this.observer?.onArrival?.(leg);
  }

  /** A slot is free once every branch has read it. */
  private vacate(leg: Leg): void {
    const { onlyChild, lane } = leg;
    if (onlyChild !== null ? onlyChild.sent <= leg.departed : isUnread(leg)) return;
    leg.departed++;
    if (lane === null) return;
    lane.count--;
    lane.shrankAt = this.clock.cycle;
    this.backpressure.sendCredit(lane);
    if (leg.departed === leg.flits) this.leave(leg);
  }

  private leave(leg: Leg): void {
    const { legs } = leg.lane!;
    if (legs[0] !== leg) return void legs.splice(legs.indexOf(leg), 1);
    if (legs.length === 1) return void legs.pop();
    legs.shift();
    this.agenda.unrouted.push(legs[0]);
  }
}
