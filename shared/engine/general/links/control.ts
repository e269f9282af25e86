import type { Core } from '../core';
import type { Link, Packet } from '../network';

export interface ControlFlit {
  link: Link;
  packet: Packet;
  arrivesAt: number;
  onArrival(): void;
}

/** Probes, acknowledgments and kills. On each channel they share one VC that never blocks, and take turns with data. */
export class ControlFlits {
  readonly flying = new Set<ControlFlit>();
  private readonly core: Core;
  private readonly queues = new Map<Link, ControlFlit[]>();

  constructor(core: Core) {
    this.core = core;
  }

  forward(link: Link, packet: Packet, onArrival: () => void): void {
    if (!link.joinsRouters || link.isFailed || packet.policy.loser !== null)
      return this.core.after(Math.max(1, link.delay), onArrival);
    const flit = { link, packet, arrivesAt: 0, onArrival };
    if (!this.queues.get(link)?.push(flit)) this.queues.set(link, [flit]);
  }

  /** Against a channel. Where nothing runs that way, it goes with the credits. */
  back(link: Link, packet: Packet, onArrival: () => void): void {
    if (link.reverse) this.forward(link.reverse, packet, onArrival);
    else this.core.after(Math.max(1, link.delay), onArrival);
  }

  /** Called before the data has had its chance in a cycle, and again after. */
  step(isBeforeData: boolean): void {
    const { core } = this;
    for (const [link, queue] of this.queues) {
      if ((isBeforeData && core.yieldsToData(link)) || !core.claimChannel(link)) continue;
      const flit = queue.shift()!;
      if (queue.length === 0) this.queues.delete(link);
      core.occupy(link, true);
      link.wasSideLast = true;
      flit.arrivesAt = core.cycle + link.delay;
      this.flying.add(flit);
      core.after(link.delay, () => {
        this.flying.delete(flit);
        flit.onArrival();
      });
    }
  }
}
