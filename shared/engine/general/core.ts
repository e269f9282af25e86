import { Purpose, Random } from '../../common/random';
import type { Topology } from '../../topology/model';
import type { Events } from '../contract/result';
import type { RouterSettings } from '../../design/router-settings';
import type { Design } from '../../design/design';
import { Calendar } from './calendar';
import { Backpressure } from './links/backpressure';
import { ControlFlits } from './links/control';
import { OutputBuffers } from './links/output-buffers';
import { Speedup } from './links/speedup';
import type { Lane, Leg, Link, Packet, Route } from './network';
import { Reservations } from './switching/reservation';
import { serviceFor, Standing, type Service } from './links/service';
import { Wiring } from './wiring';

/** The inspector's. */
export interface Observer {
  onGrant?(leg: Leg): void;
  onSend?(leg: Leg): void;
  onArrival?(leg: Leg): void;
}

/** Above any packet's priority. */
const ENTITLED = 0x40000000;

/** The state that every mechanism shares, and the few ways in which flits and VCs change hands. */
export class Core {
  cycle = 0;
  /** The routers' own time, which a leg's readyAt and movedAt are in. Without speedup it is the cycle. */
  step = 0;
  readonly speedup: Speedup | null;
  readonly topology: Topology;
  readonly settings: RouterSettings;
  readonly wiring: Wiring;
  /** Whether all that fails has failed from the start, and no source waits to hear of it. */
  readonly hasStaticFaults: boolean;
  readonly random: Random;
  readonly events: Events;
  readonly backpressure: Backpressure;
  readonly outputBuffers: OutputBuffers;
  readonly control: ControlFlits = new ControlFlits(this);
  readonly reservations: Reservations | null;
  readonly service: Service | null;
  /** A leg for each flit on a wire. */
  readonly flights = new Calendar<Leg>();
  readonly credits = new Calendar<Lane>();
  readonly actions = new Calendar<() => void>();
  /** Legs whose heads have come to the front, and legs that may be able to send. */
  unrouted: Leg[] = [];
  readonly moving: Leg[] = [];
  /** Those that have been begun, and are neither delivered nor torn down. */
  readonly packets = new Set<Packet>();
  observer: Observer | null = null;

  /** Whether a VC is granted only when it is empty. */
  private readonly isConservative: boolean;
  /** Whether a tail leaves its VCs held, for an acknowledgment to free. */
  private readonly holdsPaths: boolean;

  constructor(design: Design, isConservative: boolean, events: Events) {
    const { topology, router: settings, classes, flitBits, seed } = design;
    const { reservation } = classes[0].policy;
    this.events = events;
    this.hasStaticFaults = design.faults.atCycle === 0 && !design.faults.tailAcknowledgment;
    this.topology = topology;
    this.settings = settings;
    this.isConservative = isConservative;
    this.holdsPaths = design.faults.tailAcknowledgment;
    this.speedup = settings.internalSpeedup > 1 ? new Speedup(this) : null;
    this.wiring = new Wiring(design);
    this.random = new Random(seed, Purpose.Mechanisms);
    this.backpressure = new Backpressure(this, settings, this.wiring.channels);
    this.outputBuffers = new OutputBuffers(this, flitBits);
    this.reservations =
      reservation &&
      new Reservations(
        topology,
        reservation.horizon,
        settings.traversalDelay,
        settings.bufferFlits,
      );
    this.service = serviceFor(
      settings.service,
      classes.map(({ weight }) => weight),
    );
  }

  *legs(): Generator<Leg> {
    for (const { origin } of this.packets) yield* origin!.tree();
  }

  /** The action is taken at the start of a later cycle. */
  after(cycles: number, action: () => void): void {
    this.actions.add(this.cycle + Math.max(1, cycles), action);
  }

  /** Sends word from a VC's receiver to its sender. */
  answer(lane: Lane, action: () => void): void {
    lane.signals++;
    this.after(lane.link.creditDelay, () => {
      lane.signals--;
      action();
      this.wakeSender(lane);
    });
  }

  isEmpty(lane: Lane): boolean {
    return lane.credits - lane.borrowed >= this.settings.bufferFlits && lane.queue.length === 0;
  }

  isFree(lane: Lane): boolean {
    return lane.holder === null && (!this.isConservative || this.isEmpty(lane));
  }

  /** Whether a free VC is fit for this packet. */
  suits(lane: Lane, { policy, flits }: Packet): boolean {
    const { link } = lane;
    if (policy.probe !== null && link.from !== null) return this.isEmpty(lane);
    if (policy.needsRoom)
      return (
        (link.queueFlits > 0
          ? link.queueFlits - lane.queue.length
          : lane.credits + link.sharedCredits) >= flits
      );
    return !this.settings.skipFullVcs || lane.credits > 0;
  }

  canGrant(lane: Lane, packet: Packet): boolean {
    if (!lane.isRecovery) return this.isFree(lane) && this.suits(lane, packet);
    return lane.link.to!.inputs.every(
      ({ recoveryLane: other }) => other === null || (other.holder === null && this.isEmpty(other)),
    );
  }

  /** `route` is null on an injection channel. */
  grant(leg: Leg, lane: Lane, route: Route | null): void {
    lane.holder = leg;
    leg.lane = lane;
    leg.node = lane.link.to;
    leg.routes = null;
    if (leg.packet.policy.needsRoom && this.settings.sharedFlits > 0)
      this.backpressure.reserve(lane, leg.packet.flits);
    if (route === null) return;
    leg.route = route;
    leg.readyAt = this.step + this.settings.vcAllocationDelay;
    if (route.isRecovery && !leg.isRecovering) this.events.recoveries++;
    leg.isRecovering ||= route.isRecovery;
    if (lane.link.to !== null) {
      leg.hops++;
      if (leg.targets !== null) leg.packet.message.hops++;
      leg.hopsSinceMemory++;
    }
    this.wake(leg);
    this.observer?.onGrant?.(leg);
  }

  /** Turns a waiting leg aside into its router's memory or central queue. */
  store(leg: Leg): void {
    leg.node = leg.parent!.node;
    leg.routes = null;
    leg.readyAt = this.step + this.settings.vcAllocationDelay;
    leg.hopsSinceMemory = 0;
    leg.isRecovering = false;
    this.events.bufferings++;
    this.wake(leg);
  }

  wake(leg: Leg | null): void {
    if (leg === null || leg.isAwake || leg.routes !== null || leg.parent!.node === null) return;
    leg.isAwake = true;
    this.moving.push(leg);
  }

  /** A VC's sender may now have room. */
  wakeSender({ link, holder }: Lane): void {
    if (link.queueFlits > 0) this.outputBuffers.wake(link);
    if (this.settings.sharedFlits === 0) return this.wake(holder);
    for (const lane of link.lanes) this.wake(lane.holder);
  }

  release(leg: Leg): void {
    if (leg.lane?.holder === leg) leg.lane.holder = null;
  }

  hasRoom(lane: Lane, packet: Packet): boolean {
    const { queueFlits } = lane.link;
    return queueFlits > 0 && !lane.isRecovery
      ? lane.queue.length < queueFlits
      : this.backpressure.allows(lane, packet);
  }

  /** Whether a leg's next flit is there, and has somewhere to go. */
  isSupplied(leg: Leg): boolean {
    return (
      leg.sent < leg.parent!.arrived &&
      !leg.isGated &&
      !leg.isCut &&
      (leg.lane === null || this.hasRoom(leg.lane, leg.packet))
    );
  }

  isDue(leg: Leg): boolean {
    return (
      leg.readyAt <= this.step &&
      (this.reservations === null || this.reservations.allows(leg, this.cycle))
    );
  }

  /** Higher goes first on a channel, and −1 not at all. */
  rank(leg: Leg, link: Link): number {
    const priority =
      this.settings.priority === 'escape'
        ? Number((leg.route?.priority ?? 0) < 0)
        : leg.packet.priority;
    const standing = this.service?.standingOf(leg, link, this.cycle) ?? Standing.Spare;
    return standing === Standing.Barred ? -1 : standing * ENTITLED + priority;
  }

  claimChannel(link: Link): boolean {
    return (link.wire === null || link.wire.claim(link, this.cycle)) && link.freeAt <= this.cycle;
  }

  yieldsToData(link: Link): boolean {
    return link.wasSideLast && Math.max(link.freeAt, link.switchFreeAt) === this.cycle;
  }

  occupy(link: Link, isTail: boolean): void {
    link.freeAt = this.cycle + link.flitCycles;
    link.wire?.carry(link.freeAt, isTail);
    if (!link.isFailed) link.sent++;
  }

  /** Takes a leg's next flit from the buffer before it. */
  send(leg: Leg): void {
    const { lane, packet } = leg;
    this.observer?.onSend?.(leg);
    this.reservations?.book(leg, this.cycle);
    leg.sent++;
    leg.movedAt = this.step;
    if (lane === null) {
      this.after(1, () => this.arriveInMemory(leg));
    } else {
      lane.link.switchFreeAt = this.cycle + 1;
      lane.link.wasSideLast = false;
      if (lane.link.queueFlits > 0 && !lane.isRecovery) this.outputBuffers.add(leg);
      else this.transmit(leg);
      if (leg.sent === packet.flits && !this.holdsPaths) lane.holder = null;
    }
    this.vacate(leg.parent!);
  }

  /** Puts a flit on its channel for the first time, and returns whether it is a tail. */
  transmit(leg: Leg): boolean {
    const isTail = ++leg.transmitted === leg.packet.flits;
    this.backpressure.spend(leg.lane!);
    leg.lane!.flying++;
    leg.lane!.inbound = leg;
    this.service?.onSent?.(leg, leg.lane!.link, this.cycle);
    this.launch(leg, isTail);
    return isTail;
  }

  launch(leg: Leg, isTail: boolean): void {
    const { link } = leg.lane!;
    if (this.speedup !== null && link.from !== null) {
      link.sent++;
      return this.flights.add(this.speedup.queueFlit(link) + link.delay, leg);
    }
    this.occupy(link, isTail);
    this.flights.add(this.cycle + link.delay, leg);
  }

  /** Buffers an arriving flit. Returns true if it is for a terminal, which the caller then gives it to. */
  arrive(leg: Leg): boolean {
    const lane = leg.lane!;
    if (lane.link.queueFlits > 0 && !this.outputBuffers.accepts(leg)) return false;
    lane.flying--;
    if (leg.isKilled) {
      this.discard(lane);
      return false;
    }
    leg.arrived++;
    this.observer?.onArrival?.(leg);
    if (leg.node === null) {
      this.backpressure.sendCredit(lane);
      return true;
    }
    lane.count++;
    lane.grewAt = this.cycle;
    for (const child of leg.children) this.wake(child);
    this.backpressure.observe(lane);
    if (leg.arrived === leg.first + 1 && lane.legs.push(leg) === 1) this.unrouted.push(leg);
    return false;
  }

  /** Drops the header flits before `flit` as they come. Returns whether they have all gone. */
  skipTo(leg: Leg, flit: number): boolean {
    while (leg.departed < Math.min(flit, leg.arrived)) this.vacate(leg);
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

  private discard(lane: Lane): void {
    this.reservations?.cancel(lane);
    this.backpressure.sendCredit(lane);
  }

  /** The central queue cuts through. Node memory takes the whole packet first. */
  private arriveInMemory(leg: Leg): void {
    const awaited = this.settings.architecture.kind === 'input-queued' ? leg.packet.flits : 1;
    if (++leg.arrived === awaited) this.unrouted.push(leg);
    for (const child of leg.children) this.wake(child);
    this.observer?.onArrival?.(leg);
  }

  /** A slot is free once every branch has read it. */
  private vacate(leg: Leg): void {
    const { children, lane } = leg;
    for (const { sent } of children) if (sent <= leg.departed) return;
    leg.departed++;
    if (lane === null) return;
    lane.count--;
    lane.shrankAt = this.cycle;
    this.backpressure.sendCredit(lane);
    if (leg.departed === leg.packet.flits) this.leave(leg);
  }

  private leave(leg: Leg): void {
    const { legs } = leg.lane!;
    if (legs[0] !== leg) return void legs.splice(legs.indexOf(leg), 1);
    legs.shift();
    if (legs.length > 0) this.unrouted.push(legs[0]);
  }
}
