import { hasOutputQueues } from '../../../design/pipeline';
import type { Link, Packet } from '../core/network';
import type { LinkContext } from './context';

interface ControlFlit {
  link: Link;
  packet: Packet;
  arrivesAt: number;
  onArrival(): void;
}

/** Probes, acknowledgments and kills. On each channel they share one VC that never blocks, and take turns with data. */
export class ControlFlits {
  readonly flying = new Set<ControlFlit>();
  private readonly context: LinkContext;
  private readonly queues = new Map<Link, ControlFlit[]>();
  /** If so, their turns with data are at the channel and not at the switch. */
  private readonly dataQueues: boolean;

  constructor(context: LinkContext) {
    this.context = context;
    this.dataQueues = hasOutputQueues(context.settings);
  }

  forward(link: Link, packet: Packet, onArrival: () => void): void {
    if (!link.joinsRouters || link.isFailed || packet.policy.loser !== null)
      return this.context.agenda.after(link.delay, onArrival);
    const flit = { link, packet, arrivesAt: 0, onArrival };
    if (!this.queues.get(link)?.push(flit)) this.queues.set(link, [flit]);
  }

  /** Against a channel. Where nothing runs that way, it goes with the credits. */
  back(link: Link, packet: Packet, onArrival: () => void): void {
    if (link.reverse) this.forward(link.reverse, packet, onArrival);
    else this.context.agenda.after(link.delay, onArrival);
  }

  /** Called before the data has had its turn in a step, and again after. */
  step(isBeforeData: boolean): void {
    if (this.queues.size === 0) return;
    const { channels, clock, agenda } = this.context;
    for (const [link, queue] of this.queues) {
      if ((isBeforeData && this.yieldsToData(link)) || !channels.claim(link)) continue;
      const flit = queue.shift()!;
      if (queue.length === 0) this.queues.delete(link);
      channels.occupy(link, true, clock.cycle);
      if (!link.isFailed) link.sent++;
      link.controlSentAt = clock.cycle;
      link.wasSideLast ||= !this.dataQueues;
      flit.arrivesAt = clock.cycle + link.delay;
      this.flying.add(flit);
      agenda.after(link.delay, () => {
        this.flying.delete(flit);
        flit.onArrival();
      });
    }
  }

  private yieldsToData(link: Link): boolean {
    const { cycle } = this.context.clock;
    return this.dataQueues
      ? link.controlSentAt + link.flitCycles === cycle
      : link.wasSideLast && Math.max(link.freeAt, link.switchFreeAt) === cycle;
  }
}
