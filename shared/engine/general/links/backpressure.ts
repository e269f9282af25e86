import { roundTripFlits } from '../../../design/links';
import { hasOutputQueues } from '../../../design/pipeline';
import type { RouterSettings } from '../../../design/router-settings';
import type { Agenda } from '../core/agenda';
import type { Lane, Link, Packet } from '../core/network';
import type { RouterClock } from '../core/timing';

/** Tells a sender whether the next buffer has room. Credits are kept under every kind, to know when a VC is empty. */
export class Backpressure {
  private readonly clock: RouterClock;
  private readonly agenda: Agenda;
  private readonly depth: number;
  private readonly isOnOff: boolean;
  private readonly hysteresis: number;
  private readonly queuesCredits: boolean;

  constructor(clock: RouterClock, agenda: Agenda, settings: RouterSettings) {
    this.clock = clock;
    this.agenda = agenda;
    this.depth = settings.bufferFlits;
    this.isOnOff = settings.flowControl.kind === 'on-off';
    this.hysteresis = this.isOnOff ? (settings.flowControl.hysteresis as number) : 0;
    this.queuesCredits = hasOutputQueues(settings);
  }

  allows(lane: Lane, packet: Packet): boolean {
    if (this.isOnOff && lane.link.joinsRouters) return lane.isOn;
    if (lane.credits > 0 || (lane.link.sharedCredits > 0 && !lane.isRecovery)) return true;
    const { bufferFlits } = packet.policy;
    return bufferFlits !== null && this.depth - lane.credits + lane.borrowed < bufferFlits;
  }

  spend(lane: Lane): void {
    if (lane.credits <= 0) this.reserve(lane, 1);
    lane.credits--;
  }

  /** Borrows what a VC lacks of so many credits. */
  reserve(lane: Lane, flits: number): void {
    const lacking = flits - lane.credits;
    if (lacking <= 0) return;
    lane.credits += lacking;
    lane.borrowed += lacking;
    lane.link.sharedCredits -= lacking;
  }

  /** A slot has been freed, or a flit discarded. */
  sendCredit(lane: Lane): void {
    const { link } = lane;
    const leavesAt =
      this.queuesCredits && link.to !== null ? this.queueCredit(link) : this.clock.cycle;
    lane.signals++;
    this.agenda.credits.add(leavesAt + link.creditDelay, lane);
    this.observe(lane);
  }

  receiveCredits(): void {
    const { agenda } = this;
    const { items, length } = agenda.credits.due;
    for (let index = 0; index < length; index++) {
      const lane = items[index];
      lane.signals--;
      if (lane.borrowed === 0) lane.credits++;
      else {
        lane.borrowed--;
        lane.link.sharedCredits++;
      }
      agenda.wakeSender(lane);
    }
    agenda.credits.advance();
  }

  /** Call this when a buffer's count has changed. */
  observe(lane: Lane): void {
    if (this.isOnOff && lane.link.joinsRouters) this.signalOnOff(lane);
  }

  private signalOnOff(lane: Lane): void {
    const { delay, creditDelay, flitCycles } = lane.link;
    const spare = this.depth - lane.count - roundTripFlits(delay + creditDelay, flitCycles);
    const isOn = spare >= (lane.saidOn ? 1 : this.hysteresis);
    if (isOn === lane.saidOn) return;
    lane.saidOn = isOn;
    this.agenda.answer(lane, () => (lane.isOn = isOn));
  }

  /** The credit wire carries one step's credits in a cycle. */
  private queueCredit(link: Link): number {
    const { cycle, step } = this.clock;
    if (link.creditStep !== step) link.creditsLeaveAt = Math.max(cycle, link.creditsLeaveAt + 1);
    link.creditStep = step;
    return link.creditsLeaveAt;
  }
}
