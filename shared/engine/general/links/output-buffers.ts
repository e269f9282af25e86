import { hasOutputQueues } from '../../../design/pipeline';
import type { Lane, Leg, Link } from '../core/network';
import type { LinkContext } from './context';

/** Go-back-N on one VC. Flits stay in the output buffer until they are acknowledged. */
interface Window {
  /** A leg for each flit that has been sent and not acknowledged, and the number of the first. */
  sent: Leg[];
  oldest: number;
  /** The numbers of the next flit to send, and of the one that the receiver wants. */
  next: number;
  wanted: number;
  flying: number[];
}

/** Moves flits from the output buffers to the channels. */
export class OutputBuffers {
  private readonly context: LinkContext;
  /** Null where no flit is ever sent twice. */
  private readonly windows: Map<Lane, Window> | null = null;
  /** For each flit, the cycle in which it crossed the switch and the first in which it may leave. Null where those are one. */
  private readonly crossings: Map<Lane, [crossedAt: number, earliest: number][]> | null;
  /** Whether a flit that has room needs nothing more than the channel. */
  private readonly isPlain: boolean;
  private readonly isOptimistic: boolean;
  private readonly flitErrorRate: number;
  /** A frame takes one packet, however short. 0 where buffers are not frames. */
  private readonly frameFlits: number;

  constructor(context: LinkContext, links: readonly Link[], flitBits: number) {
    const { flowControl, bitErrorRate, architecture, bufferFlits } = context.settings;
    this.context = context;
    this.isOptimistic = flowControl.kind === 'ack-nack';
    this.flitErrorRate = -Math.expm1(flitBits * Math.log1p(-bitErrorRate));
    this.frameFlits = architecture.kind === 'input-queued' ? 0 : bufferFlits;
    this.crossings = hasOutputQueues(context.settings) ? new Map() : null;
    this.isPlain = this.crossings === null && context.channels.service === null;
    if (!this.isOptimistic && bitErrorRate === 0) return;
    this.windows = new Map();
    for (const lane of links.flatMap(({ lanes }) => lanes))
      this.windows.set(lane, { sent: [], oldest: 0, next: 0, wanted: 0, flying: [] });
  }

  add(leg: Leg, earliest: number): void {
    const lane = leg.lane!;
    if (lane.firstQueued === null) lane.firstQueued = leg;
    else if (lane.lastQueued !== leg) lane.lastQueued!.nextQueued = leg;
    if (lane.lastQueued !== leg) lane.lastQueued = leg;
    lane.queued++;
    if (this.crossings !== null) {
      if (!this.crossings.has(lane)) this.crossings.set(lane, []);
      this.crossings.get(lane)!.push([this.context.clock.cycle, earliest]);
    }
    this.context.agenda.wakeLink(lane.link);
  }

  step(): void {
    const { draining } = this.context.agenda;
    const { cycle } = this.context.clock;
    const { items, length } = draining;
    let kept = 0;
    for (let index = 0; index < length; index++) {
      const link = items[index];
      if (link.freeAt <= cycle && !this.serve(link)) link.isAwake = false;
      else if (kept++ < index) items[kept - 1] = link;
    }
    draining.length = kept;
  }

  /** Whether a flit of this buffer can leave it before the next buffer has lost one. */
  canDrain(lane: Lane): boolean {
    if (lane.queued === 0) return false;
    const window = this.windows?.get(lane);
    if (!window) return this.nextOf(lane) !== null;
    if (window.wanted > window.oldest) return true;
    return this.isOptimistic
      ? this.fits(window.sent[0] ?? lane.firstQueued!)
      : window.sent.length > 0 || this.nextOf(lane) !== null;
  }

  /** Whether the receiver takes an arriving flit. If not, it will come again. */
  accepts(leg: Leg): boolean {
    const window = this.windows?.get(leg.lane!);
    return window === undefined || this.check(leg, window);
  }

  private check(leg: Leg, window: Window): boolean {
    const { agenda, random } = this.context;
    const lane = leg.lane!;
    if (window.flying.shift() !== window.wanted) return false;
    const isBad = this.flitErrorRate > 0 && random.fraction() < this.flitErrorRate;
    if (isBad || (this.isOptimistic && !this.fits(leg))) {
      // A nack is no sign of progress, so it is not among the lane's signals.
      agenda.after(lane.link.creditDelay, () => {
        window.next = window.oldest;
        agenda.wakeLink(lane.link);
      });
      return false;
    }
    window.wanted++;
    agenda.answer(lane, () => {
      lane.queued--;
      window.sent.shift();
      window.oldest++;
    });
    return true;
  }

  private fits({ lane, isKilled }: Leg): boolean {
    return isKilled || lane!.count < this.context.settings.bufferFlits;
  }

  /** Returns whether any flit had room to go to. */
  private serve(link: Link): boolean {
    const { channels } = this.context;
    const { lanes } = link;
    if (lanes.length === 1 && this.isPlain) {
      const leg = this.nextOf(lanes[0]);
      if (leg !== null && channels.claim(link)) this.transmit(leg);
      return leg !== null;
    }
    let best: Leg | null = null;
    let bestRank = -1;
    let isReady = false;
    for (let offset = 0, place = link.turn; offset < lanes.length; offset++, place++) {
      const lane = lanes[place < lanes.length ? place : place - lanes.length];
      const leg = lane.queued > 0 ? this.nextOf(lane) : null;
      if (leg === null) continue;
      isReady = true;
      const rank = this.crossings !== null && this.isCrossing(lane) ? -1 : channels.rank(leg, link);
      if (rank <= bestRank) continue;
      best = leg;
      bestRank = rank;
    }
    if (best === null || !channels.claim(link)) return isReady;
    const isTail = this.transmit(best);
    // A packet that has room for all its flits keeps the channel.
    link.turn = best.lane!.index + (!isTail && best.packet.policy.needsRoom ? 0 : 1);
    return true;
  }

  private isCrossing(lane: Lane): boolean {
    const window = this.windows?.get(lane);
    if (window && isRepeating(window)) return false;
    return this.crossings!.get(lane)![0][1] > this.context.clock.cycle;
  }

  private nextOf(lane: Lane): Leg | null {
    const window = this.windows?.get(lane);
    if (window !== undefined) {
      if (isRepeating(window)) return window.sent[window.next - window.oldest];
      if (this.isOptimistic) return lane.firstQueued;
    }
    const leg = lane.firstQueued;
    if (leg === null) return null;
    const { packet } = leg;
    const needsRoom = leg.transmitted === 0 && packet.policy.needsRoom;
    if (needsRoom && lane.credits < (this.frameFlits || packet.flits)) return null;
    return this.context.backpressure.allows(lane, packet) ? leg : null;
  }

  /** Returns whether the flit was a tail. */
  private transmit(leg: Leg): boolean {
    const { channels, agenda, clock, events } = this.context;
    const lane = leg.lane!;
    const window = this.windows?.get(lane);
    if (window === undefined) {
      lane.queued--;
      if (lane.holder === null) lane.link.from!.openings++;
      else agenda.wake(lane.holder);
    } else {
      const isRepeated = isRepeating(window);
      window.flying.push(window.next++);
      if (isRepeated) {
        events.retransmissions++;
        channels.repeat(leg);
        return true;
      }
      window.sent.push(leg);
    }
    const crossing = this.crossings?.get(lane)!.shift();
    const isTail = channels.commit(leg);
    if (leg.transmitted === leg.sent) {
      lane.firstQueued = leg.nextQueued;
      leg.nextQueued = null;
    }
    channels.launch(leg, isTail, crossing?.[0] === clock.cycle ? crossing[1] : clock.cycle);
    return isTail;
  }
}

function isRepeating({ next, oldest, sent }: Window): boolean {
  return next < oldest + sent.length;
}
