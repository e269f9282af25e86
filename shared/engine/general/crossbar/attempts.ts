import { isOffered } from '../allocation/allocation';
import { Calendar } from '../core/calendar';
import type { Core } from '../core/core';
import { List } from '../core/list';
import type { Leg, Link } from '../core/network';
import { PRIORITY_SPAN } from '../links/channels';
import type { Bids } from './bids';
import { Holds } from './holds';
import type { SwitchPorts } from './ports';
import type { SideFlits } from './side-flits';

interface Bid {
  leg: Leg;
  link: Link;
  isSpeculative: boolean;
  /** Under strict speculation: a grant to it is wasted. */
  isSpoiled: boolean;
}

/**
 * Switch allocation in which a grant may come to nothing, or be used later: with speculation,
 * attempts of several cycles, held paths, or several outputs for one channel.
 */
export class Attempts {
  private readonly core: Core;
  private readonly ports: SwitchPorts;
  private readonly bids: Bids;
  private readonly sender: SideFlits;
  private readonly holds: Holds | null;
  private readonly speculates: boolean;
  /** Cycles from an attempt's start until its flit crosses. */
  private readonly lead: number;
  /** Were a narrow channel booked only on crossing, a VC whose attempts fall between another's would never get it. */
  private readonly booksChannels: boolean;
  private readonly hasAllocator: boolean;
  private readonly speculations: Bid[] = [];
  /** By the step in which their attempts end. */
  private readonly grants = new Calendar<Bid>();
  private readonly senders = new List<Leg>();

  constructor(core: Core, ports: SwitchPorts, bids: Bids, sender: SideFlits) {
    const { holdSwitch, speculative, switchAllocationDelay, crossbar } = core.settings;
    this.core = core;
    this.ports = ports;
    this.bids = bids;
    this.sender = sender;
    this.holds = holdSwitch ? new Holds(core, ports) : null;
    this.speculates = speculative;
    this.lead = switchAllocationDelay - 1;
    this.booksChannels =
      this.lead > 0 && core.wiring.channels.some(({ flitCycles }) => flitCycles > 1);
    this.hasAllocator = crossbar.kind === 'allocated';
  }

  /** Lists a leg if it bids or tries in this step. Returns whether it stays awake. */
  consider(leg: Leg, ordinary: List<Leg>, side: List<Leg>): boolean {
    const { core, lead } = this;
    const { step } = core.clock;
    const { routes, lane } = leg;
    if (!core.hasFlit(leg)) return leg.isWaiting;
    if (leg.isHolding) return false;
    if (this.holds !== null && followsHolder(leg)) return true;
    const hasRoom = lane === null || core.hasRoom(lane, leg.packet);
    // An attempt of several cycles takes them all, even if it had nothing to bid for.
    if (!hasRoom && lead === 0) return false;
    const awaitsVc = routes !== null || (this.speculates && lane !== null && leg.readyAt > step);
    if (leg.readyAt > step && (routes !== null || !awaitsVc)) return true;
    const bids = this.hasAllocator && !leg.isSide;
    if (lead > 0) {
      const stage = core.stages.switchAllocation;
      if (leg.hasGrant || (!bids && leg.switchAttemptEndsAt === step)) side.push(leg);
      if (leg.hasGrant || leg.switchAttemptEndsAt >= step || !stage.admits(leg.parent!.node!))
        return true;
      leg.switchAttemptEndsAt = stage.lastStep;
      if (!bids) return true;
    }
    if (!bids) side.push(leg);
    else if (routes !== null) this.speculate(leg);
    else if (hasRoom && awaitsVc)
      this.speculations.push({ leg, link: lane!.link, isSpeculative: true, isSpoiled: false });
    else if (hasRoom && core.isDue(leg)) ordinary.push(leg);
    return true;
  }

  /** An attempt that needs no allocator succeeds if it ends with the VC in hand. */
  endSideAttempts({ items, length }: List<Leg>): void {
    for (let index = 0; this.lead > 0 && index < length; index++) {
      const leg = items[index];
      leg.hasGrant = leg.routes === null && leg.readyAt <= this.core.clock.step;
    }
  }

  allocate(ordinary: List<Leg>): void {
    const { core, ports, bids, grants, senders, holds } = this;
    const all = this.speculations.splice(0);
    for (const leg of ordinary.toArray())
      all.push({ leg, link: leg.lane!.link, isSpeculative: false, isSpoiled: false });
    bids.begin(all.length);
    for (const [label, { leg, link, isSpeculative }] of all.entries()) {
      const rank = ports.isPathHeld(leg, link) ? -1 : this.rankOf(leg, link);
      if (rank < 0) continue;
      // All other bids come before a speculation.
      const priority = isSpeculative ? (rank % PRIORITY_SPAN) - PRIORITY_SPAN : rank;
      bids.submit(leg, ports.outputOf(leg, link), priority, label);
    }
    const grantCount = bids.allocate();
    for (let grant = 0; grant < grantCount; grant++) {
      const bid = all[bids.labelOf(grant)];
      if (bid.isSpoiled) continue;
      bids.accept(grant);
      grants.add(core.stages.switchAllocation.lastStep, bid);
      if (this.booksChannels && ports.isDirect(bid.leg, bid.link))
        bid.link.bookedUntil = core.clock.cycle + this.lead + bid.link.flitCycles;
    }
    senders.length = 0;
    for (const bid of grants.due.toArray()) this.redeem(bid);
    grants.advance();
    holds?.expire(senders);
    this.send(senders.toArray());
  }

  /** A head speculates only on ports where it could get a VC with room. */
  private speculate(leg: Leg): void {
    const { core } = this;
    const { packet } = leg;
    const offered = leg.routes!.filter(
      (route) => !route.isRecovery && isOffered(leg, route, core.clock),
    );
    const usable = offered.filter(({ lanes }) =>
      lanes.some((lane) => core.canGrant(lane, packet) && core.hasRoom(lane, packet)),
    );
    const isSpoiled = core.settings.strictSpeculation && usable.length < offered.length;
    for (const { link } of usable)
      this.speculations.push({ leg, link, isSpeculative: true, isSpoiled });
  }

  /** −1 if it may not bid. An attempt of several cycles learns only at its end who else has the channel. */
  private rankOf(leg: Leg, link: Link): number {
    const { ports, lead } = this;
    const { channels, clock } = this.core;
    if (lead === 0) return ports.isInputUsed(leg) ? -1 : ports.rankAt(leg, link);
    if (!ports.isDirect(leg, link)) return channels.priorityOf(leg);
    if (Math.max(link.freeAt, link.bookedUntil) > clock.cycle + lead) return -1;
    return Math.max(channels.rank(leg, link), channels.priorityOf(leg));
  }

  /** A grant is wasted if the speculation failed, or if a hold has begun since. If another mechanism has its port, it waits. */
  private redeem({ leg, link }: Bid): void {
    const { core, ports } = this;
    const isOnItsWay = leg.lane?.link === link && !leg.isSide && leg.movedAt < core.clock.step;
    if (!isOnItsWay || !core.isSupplied(leg) || !core.isDue(leg) || ports.isPathHeld(leg, link))
      return;
    if (this.lead === 0 || !(ports.isInputUsed(leg) || ports.rankAt(leg, link) < 0))
      this.senders.push(leg);
    else leg.hasGrant = true;
  }

  private send(senders: Leg[]): void {
    const { core, ports } = this;
    const { vcStride } = core.wiring;
    const idOf = ({ parent }: Leg): number =>
      parent!.lane!.link.inputId * vcStride + parent!.lane!.index;
    // Flits that reach one output together queue by input.
    if (core.settings.outputSpeedup > 1) senders.sort((left, right) => idOf(left) - idOf(right));
    const sent = senders.filter((leg) => {
      // The one before may have taken the last shared slot.
      if (!core.isSupplied(leg)) return false;
      ports.useInput(leg);
      ports.cross(leg);
      return true;
    });
    for (const leg of sent) {
      this.sender.copyToSiblings(leg);
      this.holds?.renew(leg);
    }
  }
}

/** A branch that is level with one that holds their input gets its flits from that. */
function followsHolder({ parent, sent, routes }: Leg): boolean {
  return (
    routes === null && parent!.children.some((other) => other.isHolding && other.sent === sent)
  );
}
