import type { Core } from '../core';
import type { Lane, Leg, Link } from '../network';

/** Go-back-N on one VC. Flits stay in the output buffer until they are acknowledged. */
interface Window {
  /** The number of the buffer's oldest flit. */
  oldest: number;
  /** Those of the next flit to send, of the first that has never been sent, and of the one that the receiver wants. */
  next: number;
  unsent: number;
  wanted: number;
  flying: number[];
}

/** Moves flits from the output buffers to the channels. */
export class OutputBuffers {
  private readonly core: Core;
  private readonly awake: Link[] = [];
  private readonly windows = new Map<Lane, Window>();
  private readonly isOptimistic: boolean;
  private readonly flitErrorRate: number;

  constructor(core: Core, flitBits: number) {
    const { flowControl, bitErrorRate } = core.settings;
    this.core = core;
    this.isOptimistic = flowControl.kind === 'ack-nack';
    this.flitErrorRate = -Math.expm1(flitBits * Math.log1p(-bitErrorRate));
    for (const { lanes } of this.isOptimistic || bitErrorRate > 0 ? core.wiring.channels : []) {
      for (const lane of lanes)
        this.windows.set(lane, { oldest: 0, next: 0, unsent: 0, wanted: 0, flying: [] });
    }
  }

  add(leg: Leg): void {
    leg.lane!.queue.push(leg);
    this.wake(leg.lane!.link);
  }

  wake(link: Link): void {
    if (!link.isAwake) this.awake.push(link);
    link.isAwake = true;
  }

  step(): void {
    const { awake } = this;
    let kept = 0;
    for (const link of awake) {
      link.isAwake = link.freeAt > this.core.cycle || this.serve(link);
      if (link.isAwake) awake[kept++] = link;
    }
    awake.length = kept;
  }

  /** Returns whether any flit was ready. */
  private serve(link: Link): boolean {
    const { core } = this;
    const { lanes, turn } = link;
    let best: Leg | null = null;
    let bestRank = -1;
    let isReady = false;
    for (let offset = 0; offset < lanes.length; offset++) {
      const lane = lanes[(turn + offset) % lanes.length];
      const leg = lane.queue.length > 0 ? this.nextOf(lane) : null;
      if (leg === null) continue;
      isReady = true;
      const rank = core.rank(leg, link);
      if (rank <= bestRank) continue;
      best = leg;
      bestRank = rank;
    }
    if (best === null || !core.claimChannel(link)) return isReady;
    const isTail = this.transmit(best);
    // A packet that has room for all its flits keeps the channel.
    link.turn = best.lane!.index + (best.packet.policy.needsRoom && !isTail ? 0 : 1);
    return true;
  }

  /** Whether a flit of this buffer can leave it before the next buffer has lost one. */
  canDrain(lane: Lane): boolean {
    if (lane.queue.length === 0) return false;
    const window = this.windows.get(lane);
    if (!window) return this.nextOf(lane) !== null;
    if (window.wanted > window.oldest) return true;
    return this.isOptimistic
      ? this.fits(lane.queue[0])
      : window.unsent > window.oldest || this.nextOf(lane) !== null;
  }

  /** Whether the receiver takes an arriving flit. If not, it will come again. */
  accepts(leg: Leg): boolean {
    const { core } = this;
    const lane = leg.lane!;
    const window = this.windows.get(lane);
    if (!window) return true;
    if (window.flying.shift() !== window.wanted) return false;
    const isBad = this.flitErrorRate > 0 && core.random.fraction() < this.flitErrorRate;
    if (isBad || (this.isOptimistic && !this.fits(leg))) {
      // A nack is no sign of progress, so it is not among the lane's signals.
      core.after(lane.link.creditDelay, () => {
        window.next = window.oldest;
        this.wake(lane.link);
      });
      return false;
    }
    window.wanted++;
    core.answer(lane, () => {
      lane.queue.shift();
      window.oldest++;
    });
    return true;
  }

  private fits({ lane, isKilled }: Leg): boolean {
    return isKilled || lane!.count < this.core.settings.bufferFlits;
  }

  private nextOf(lane: Lane): Leg | null {
    const window = this.windows.size > 0 ? this.windows.get(lane) : undefined;
    const leg = lane.queue[window ? window.next - window.oldest : 0];
    if (leg === undefined) return null;
    if (window && (this.isOptimistic || window.next < window.unsent)) return leg;
    const { policy, flits } = leg.packet;
    const { architecture, bufferFlits } = this.core.settings;
    // A frame takes one packet, however short.
    const room = architecture.kind === 'input-queued' ? flits : bufferFlits;
    if (policy.needsRoom && leg.transmitted === 0 && lane.credits < room) return null;
    return this.core.backpressure.allows(lane, leg.packet) ? leg : null;
  }

  /** Returns whether the flit was a tail. */
  private transmit(leg: Leg): boolean {
    const { core } = this;
    const lane = leg.lane!;
    const window = this.windows.size > 0 ? this.windows.get(lane) : undefined;
    if (!window) {
      lane.queue.shift();
      core.wake(lane.holder);
      return core.transmit(leg);
    }
    window.flying.push(window.next);
    if (window.next++ === window.unsent) {
      window.unsent++;
      return core.transmit(leg);
    }
    core.events.retransmissions++;
    // A sender that only repeats itself must not keep a half-duplex link.
    core.launch(leg, true);
    return true;
  }
}
