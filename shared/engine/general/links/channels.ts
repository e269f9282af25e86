import type { Design } from '../../../design/design';
import type { Agenda } from '../core/agenda';
import type { Leg, Link } from '../core/network';
import type { RouterClock } from '../core/timing';
import type { Backpressure } from './backpressure';
import { serviceFor, Standing, type Service } from './service';

/** Above any packet's priority. */
export const PRIORITY_SPAN = 0x40000000;

/** Who may use a channel in a cycle, and the putting of flits on it. */
export class Channels {
  readonly service: Service | null;
  private readonly clock: RouterClock;
  private readonly agenda: Agenda;
  private readonly backpressure: Backpressure;
  private readonly favoursEscapes: boolean;
  private readonly isRanked: boolean;

  constructor(clock: RouterClock, agenda: Agenda, backpressure: Backpressure, design: Design) {
    const { router, classes } = design;
    this.clock = clock;
    this.agenda = agenda;
    this.backpressure = backpressure;
    this.service = serviceFor(
      router.service,
      classes.map(({ weight }) => weight),
    );
    this.favoursEscapes = router.priority === 'escape';
    this.isRanked = router.priority !== 'none' || this.service !== null;
  }

  priorityOf(leg: Leg): number {
    return this.favoursEscapes ? Number((leg.route?.priority ?? 0) < 0) : leg.packet.priority;
  }

  standingOf(leg: Leg, link: Link): Standing {
    return this.service?.standingOf(leg, link, this.clock.cycle) ?? Standing.Spare;
  }

  /** Higher goes first on a channel, and −1 not at all. */
  rank(leg: Leg, link: Link): number {
    if (!this.isRanked) return 0;
    const standing = this.standingOf(leg, link);
    return standing === Standing.Barred ? -1 : standing * PRIORITY_SPAN + this.priorityOf(leg);
  }

  /** Asking can turn a half-duplex link round. */
  claim(link: Link): boolean {
    const { cycle } = this.clock;
    return (link.wire === null || link.wire.claim(link, cycle)) && link.freeAt <= cycle;
  }

  occupy(link: Link, isTail: boolean, from: number): void {
    link.freeAt = from + link.flitCycles;
    if (link.wire !== null) link.wire.carry(link.freeAt, isTail);
  }

  /** Spends a credit for a leg's next flit, which counts as on its way from now. Returns whether it is a tail. */
  commit(leg: Leg): boolean {
    const lane = leg.lane!;
    this.backpressure.spend(lane);
    lane.flying++;
    if (lane.inbound !== leg) lane.inbound = leg;
    if (!lane.link.isFailed) lane.link.sent++;
    return ++leg.transmitted === leg.flits;
  }

  /**
   * Puts a committed flit on its channel. A link's delay counts a whole traversal, so a flit that
   * speedup has brought through early has an `earliest` in the cycle before.
   */
  launch(leg: Leg, isTail: boolean, earliest: number): void {
    const { link } = leg.lane!;
    const { service } = this;
    const { cycle } = this.clock;
    // The cycle before may have been another direction's, or another class's.
    const isEarly = earliest < cycle && link.wire === null && service === null;
    if (service !== null) service.onSent?.(leg, link, cycle);
    this.fly(leg, isTail, isEarly ? Math.max(earliest, link.freeAt) : cycle);
  }

  /** Sends a flit again. A sender that only repeats itself must not keep a half-duplex link, so it counts as a tail. */
  repeat(leg: Leg): void {
    const { link } = leg.lane!;
    if (!link.isFailed) link.sent++;
    this.fly(leg, true, this.clock.cycle);
  }

  private fly(leg: Leg, isTail: boolean, departure: number): void {
    const { link } = leg.lane!;
    this.occupy(link, isTail, departure);
    this.agenda.flights.add(departure + link.delay, leg);
  }
}
