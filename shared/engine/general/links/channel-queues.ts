import type { Lane, Leg, Link } from '../core/network';
import type { RouterClock } from '../core/timing';
import type { Channels } from './channels';
import { Standing } from './service';

interface QueuedFlit {
  leg: Leg;
  isTail: boolean;
  earliest: number;
}

/** Where flits can leave the switch faster than their channel takes them, they queue for it. They have their credits already. */
export class ChannelQueues {
  private readonly clock: RouterClock;
  private readonly channels: Channels;
  private readonly queues = new Map<Link, QueuedFlit[]>();

  constructor(clock: RouterClock, channels: Channels) {
    this.clock = clock;
    this.channels = channels;
  }

  add(leg: Leg, earliest: number): void {
    const { link } = leg.lane!;
    const flit = { leg, isTail: this.channels.commit(leg), earliest };
    if (!this.queues.get(link)?.push(flit)) this.queues.set(link, [flit]);
  }

  step(): void {
    const { channels, clock } = this;
    for (const [link, queue] of this.queues) {
      while (queue.length > 0 && link.freeAt <= clock.cycle) {
        const place = this.choose(link, queue);
        if (place < 0 || !channels.claim(link)) break;
        const [{ leg, isTail, earliest }] = queue.splice(place, 1);
        channels.launch(leg, isTail, earliest);
      }
      if (queue.length === 0) this.queues.delete(link);
    }
  }

  /** The place of the oldest flit among those with the best right to this cycle, or −1. A VC's flits keep their order. */
  private choose(link: Link, queue: readonly QueuedFlit[]): number {
    const { channels, clock } = this;
    if (channels.service === null) return queue[0].earliest <= clock.cycle ? 0 : -1;
    const seen = new Set<Lane | null>();
    let best = -1;
    let bestStanding = Standing.Barred;
    for (const [place, { leg, earliest }] of queue.entries()) {
      if (earliest > clock.cycle) break;
      const standing = seen.has(leg.lane) ? Standing.Barred : channels.standingOf(leg, link);
      seen.add(leg.lane);
      if (standing > bestStanding) [best, bestStanding] = [place, standing];
    }
    return best;
  }
}
