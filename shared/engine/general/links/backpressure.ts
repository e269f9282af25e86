import { InputError } from '../../../common/input-error';
import type { RouterSettings } from '../../../design/router-settings';
import type { Core } from '../core';
import type { Lane, Link, Packet } from '../network';

/** Flits that can still arrive after the receiver has said to stop. */
function roundTripFlits({ delay, creditDelay, flitCycles }: Link): number {
  return Math.ceil((delay + creditDelay) / flitCycles) - 1;
}

/** Tells a sender whether the next buffer has room. Credits are kept under every kind, to know when a VC is empty. */
export class Backpressure {
  private readonly core: Core;
  private readonly depth: number;
  private readonly isOnOff: boolean;
  private readonly hysteresis: number;

  constructor(core: Core, { flowControl, bufferFlits }: RouterSettings, channels: readonly Link[]) {
    this.core = core;
    this.depth = bufferFlits;
    this.isOnOff = flowControl.kind === 'on-off';
    this.hysteresis = Number(flowControl.hysteresis);
    const least =
      channels.reduce((most, link) => Math.max(most, roundTripFlits(link)), 0) + this.hysteresis;
    if (this.isOnOff && bufferFlits < least)
      throw new InputError(
        `On/off needs room for a round trip of flits and the hysteresis. Give at least ${least}.`,
        { field: 'router.bufferFlits' },
      );
  }

  allows(lane: Lane, { policy }: Packet): boolean {
    if (this.isOnOff && lane.link.joinsRouters) return lane.isOn;
    if (lane.credits > 0 || lane.link.sharedCredits > 0) return true;
    return (
      policy.bufferFlits !== null && this.depth - lane.credits + lane.borrowed < policy.bufferFlits
    );
  }

  spend(lane: Lane): void {
    this.reserve(lane, 1);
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
    const { core } = this;
    const { link } = lane;
    const leavesAt = core.speedup && link.to ? core.speedup.queueCredit(link) : core.cycle;
    lane.signals++;
    core.credits.add(leavesAt + link.creditDelay, lane);
    this.observe(lane);
  }

  receiveCredit(lane: Lane): void {
    lane.signals--;
    if (lane.borrowed === 0) lane.credits++;
    else {
      lane.borrowed--;
      lane.link.sharedCredits++;
    }
    this.core.wakeSender(lane);
  }

  /** Call this when a buffer's count has changed. */
  observe(lane: Lane): void {
    if (!this.isOnOff || !lane.link.joinsRouters) return;
    const spare = this.depth - lane.count - roundTripFlits(lane.link);
    const isOn = spare >= (lane.saidOn ? 1 : this.hysteresis);
    if (isOn === lane.saidOn) return;
    lane.saidOn = isOn;
    this.core.answer(lane, () => (lane.isOn = isOn));
  }
}
