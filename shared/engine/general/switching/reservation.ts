import type { Topology } from '../../../topology/model';
import type { Lane, Leg, Link } from '../core/network';

/** The first cycle from `earliest` in which the channel is free, and a flit sent would find a slot. */
export function firstDeparture(
  earliest: number,
  slotFreeFrom: number,
  booked: ReadonlySet<number>,
): number {
  let cycle = Math.max(earliest, slotFreeFrom);
  while (booked.has(cycle)) cycle++;
  return cycle;
}

/**
 * Flit reservation. The flits that the router moves are control flits, one for each data flit. As
 * one crosses a switch it books its data's departure, and its credit says when the slot will be free.
 */
export class Reservations {
  private readonly topology: Topology;
  private readonly horizon: number;
  private readonly traversalDelay: number;
  private readonly booked = new Map<Link, Set<number>>();
  /** When each data flit of a leg arrives. */
  private readonly arrivals = new WeakMap<Leg, number[]>();
  /** For each of a VC's slots that has been used, from when it is free, in the order of its credits. */
  private readonly slots = new Map<Lane, number[]>();
  private readonly depth: number;

  constructor(topology: Topology, horizon: number, traversalDelay: number, depth: number) {
    this.topology = topology;
    this.horizon = horizon;
    this.traversalDelay = traversalDelay;
    this.depth = depth;
  }

  allows(leg: Leg, cycle: number): boolean {
    return this.departureOf(leg, cycle) <= cycle + this.horizon;
  }

  /** Books the leg's next flit. */
  book(leg: Leg, cycle: number): void {
    const { link } = leg.lane!;
    const departure = this.departureOf(leg, cycle);
    const booked = this.bookingsOf(link);
    for (const old of booked) if (old < cycle) booked.delete(old);
    booked.add(departure);
    if (link.to) this.slotsOf(leg.lane!).shift();
    if (leg.sent === 0) this.arrivals.set(leg, []);
    this.arrivals.get(leg)!.push(departure + this.dataDelay(link));
    if (leg.parent!.lane) this.slotsOf(leg.parent!.lane).push(departure + 1);
  }

  /** The slot of a flit that is dropped or torn down is free at once. */
  cancel(lane: Lane): void {
    if (lane.link.to) this.slotsOf(lane).push(0);
  }

  arrivalOf(leg: Leg, flit: number): number {
    return this.arrivals.get(leg)![flit];
  }

  private departureOf(leg: Leg, cycle: number): number {
    const { link } = leg.lane!;
    const previous =
      leg.sent > 0 ? this.arrivalOf(leg, leg.sent - 1) - this.dataDelay(link) + 1 : 0;
    const earliest = Math.max(
      cycle,
      previous,
      leg.parent!.lane ? this.arrivalOf(leg.parent!, leg.sent) : 0,
    );
    return firstDeparture(
      earliest,
      this.slotsOf(leg.lane!)[0] - this.dataDelay(link),
      this.bookingsOf(link),
    );
  }

  private dataDelay(link: Link): number {
    return link.joinsRouters
      ? this.traversalDelay + this.topology.channels[link.index].latency + 1
      : link.delay;
  }

  private bookingsOf(link: Link): Set<number> {
    if (!this.booked.has(link)) this.booked.set(link, new Set());
    return this.booked.get(link)!;
  }

  private slotsOf(lane: Lane): number[] {
    if (!this.slots.has(lane)) this.slots.set(lane, Array<number>(this.depth).fill(0));
    return this.slots.get(lane)!;
  }
}
