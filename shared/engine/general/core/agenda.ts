import { Alarms } from '../../terminals/alarms';
import { Calendar } from './calendar';
import { List } from './list';
import type { Lane, Leg, Link } from './network';
import type { RouterClock } from './timing';

/** All the work that there is to do, now and later. What is not listed here sleeps. */
export class Agenda {
  /** A leg for each flit on a wire. */
  readonly flights = new Calendar<Leg>();
  readonly credits = new Calendar<Lane>();
  /** A leg stands for a flit on its way into memory. */
  readonly actions = new Calendar<(() => void) | Leg>();
  /** Legs whose heads have come to the front, and legs that may be able to send. */
  readonly unrouted = new List<Leg>();
  readonly moving = new List<Leg>();
  /** Links whose output buffers may be able to send. */
  readonly draining = new List<Link>();
  readonly sources: Alarms;
  /** A 1 for each terminal that sleeps with a packet in hand. */
  readonly blockedSources: Uint8Array;
  private readonly clock: RouterClock;
  private readonly sharesBuffers: boolean;

  constructor(clock: RouterClock, terminalCount: number, sharesBuffers: boolean) {
    this.clock = clock;
    this.sources = new Alarms(terminalCount);
    this.blockedSources = new Uint8Array(terminalCount);
    this.sharesBuffers = sharesBuffers;
  }

  /** The action is taken at the start of a later cycle. */
  after(cycles: number, action: () => void): void {
    this.actions.add(this.clock.cycle + Math.max(1, cycles), action);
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

  /** Has the switch look at a leg, unless that waits for a VC. */
  wake(leg: Leg | null): void {
    if (leg !== null && !leg.isAwake && leg.routes === null) this.showToSwitch(leg);
  }

  showToSwitch(leg: Leg): void {
    leg.isAwake = true;
    this.moving.push(leg);
  }

  wakeLink(link: Link): void {
    if (link.isAwake) return;
    link.isAwake = true;
    this.draining.push(link);
  }

  wakeSource(terminal: number): void {
    this.sources.set(terminal, this.clock.cycle);
  }

  unblockSource(terminal: number): void {
    if (this.blockedSources[terminal] === 1) this.wakeSource(terminal);
  }

  /** A VC's sender may now have room. */
  wakeSender({ link, holder }: Lane): void {
    const { from } = link;
    if (from === null) return this.unblockSource(link.index);
    if (link.queueFlits > 0) this.wakeLink(link);
    if (holder === null || this.sharesBuffers) from.openings++;
    if (!this.sharesBuffers) return this.wake(holder);
    for (const lane of link.lanes) this.wake(lane.holder);
    if (link.recoveryLane !== null) this.wake(link.recoveryLane.holder);
  }
}
