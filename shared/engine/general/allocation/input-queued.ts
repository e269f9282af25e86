import { range } from '../../../common/numbers';
import { Calendar } from '../core/calendar';
import type { Core } from '../core/core';
import { List } from '../core/list';
import type { Lane, Leg, Route } from '../core/network';
import { claim, hasFreeVc, type Allocation } from './allocation';
import { MemoryQueues } from './memory-queues';
import type { VcRequests } from './vc-requests';

export interface AllocationRules {
  /** Whether a multicast's branches take their VCs together, and whether it is a path. */
  isAtomic: boolean;
  isPath: boolean;
  /** Whether two heads can count on the same shared slots. */
  reservesRoom: boolean;
  /** Whether a route can be offered later than its head is ready. */
  spendsCycles: boolean;
  /** Called in each step for a head that is ready and has no VC. Null if nothing ever becomes of such a head. */
  onBlocked: ((leg: Leg) => void) | null;
}

interface Win {
  leg: Leg;
  lane: Lane;
  route: Route;
}

/** VC allocation as in the fast router, with the heads that take their VCs without the allocator. */
export class InputQueuedAllocation implements Allocation {
  private readonly core: Core;
  private readonly rules: AllocationRules;
  private readonly requests: VcRequests;
  private readonly memory: MemoryQueues;
  private readonly waiting = new List<Leg>();
  /** The heads that begin an attempt in this step, and the branches that win. */
  private readonly attempting = new List<Leg>();
  private readonly winners = new List<Leg>();
  /** By the step in which their attempts end. Null if every win holds at once. */
  private readonly wins: Calendar<Win> | null;
  private readonly isSlow: boolean;
  private readonly speculates: boolean;

  constructor(core: Core, requests: VcRequests, rules: AllocationRules) {
    this.core = core;
    this.rules = rules;
    this.requests = requests;
    this.memory = new MemoryQueues(core);
    this.isSlow = core.stages.vcAllocation.cycles > 1;
    this.speculates = core.settings.speculative;
    this.wins = this.isSlow || rules.reservesRoom ? new Calendar() : null;
  }

  add(leg: Leg): void {
    if (leg.parent!.isInMemory) return this.memory.add(leg);
    this.waiting.push(leg);
    if (this.speculates) this.core.agenda.showToSwitch(leg);
  }

  step(): void {
    const { core, requests, winners } = this;
    this.memory.step(true);
    this.beginAttempts();
    const { items, length } = this.attempting;
    // Every VC that is taken without the allocator is gone before the first request is made.
    for (let index = 0; index < length; index++)
      if (items[index].targets !== null && mayAsk(items[index])) this.claimAsBranch(items[index]);
    requests.begin();
    const maySleep = !this.isSlow && !this.rules.spendsCycles;
    for (let index = 0; index < length; index++) {
      const leg = items[index];
      const hasAsked =
        mayAsk(leg) && (leg.targets === null || this.asksAsBranch(leg)) && requests.add(leg);
      if (!hasAsked && maySleep) leg.blockedAt = leg.parent!.node!.openings;
    }
    winners.length = 0;
    const grantCount = requests.allocate();
    if (this.wins !== null) this.settle(this.wins, grantCount);
    else
      for (let grant = 0; grant < grantCount; grant++)
        this.grant(requests.legOf(grant), requests.laneOf(grant), requests.routeOf(grant));
    // An input wins one VC from the allocator. Its other branches then take what is left.
    for (let index = 0; index < winners.length; index++) {
      for (const sibling of winners.items[index].parent!.children)
        if (sibling.isWaiting) claim(core, sibling, sibling.routes!, core.clock.step);
    }
    this.memory.step(false);
    if (this.rules.onBlocked !== null) this.reportBlocked(this.rules.onBlocked);
  }

  private beginAttempts(): void {
    const { core, waiting, attempting } = this;
    const { step } = core.clock;
    const stage = core.stages.vcAllocation;
    const { items, length } = waiting;
    let kept = 0;
    attempting.length = 0;
    for (let index = 0; index < length; index++) {
      const leg = items[index];
      if (!leg.isWaiting) continue;
      if (kept < index) items[kept] = leg;
      kept++;
      if (leg.readyAt > step) continue;
      const node = leg.parent!.node!;
      if (this.isSlow) {
        if (leg.vcAttemptEndsAt >= step || !stage.admits(node)) continue;
        leg.vcAttemptEndsAt = stage.lastStep;
      }
      // The deadlock buffers have no place in the allocator, and are served first come, first served.
      if (leg.isRecovering || (leg.hasTimedOut && leg.routes!.at(-1)!.isRecovery)) claim(core, leg);
      if (leg.blockedAt !== node.openings) attempting.push(leg);
    }
    waiting.length = kept;
  }

  private reportBlocked(onBlocked: (leg: Leg) => void): void {
    const { items, length } = this.waiting;
    const { step } = this.core.clock;
    for (let index = 0; index < length; index++)
      if (items[index].isWaiting && items[index].readyAt <= step) onBlocked(items[index]);
  }

  private claimAsBranch(leg: Leg): void {
    const { core } = this;
    const { isAtomic, isPath } = this.rules;
    const { children } = leg.parent!;
    if (this.asksAsBranch(leg) || children.find(isWaiting) !== leg) return;
    // A path takes the terminal's VC first, or it could hold a channel that the VC's holder needs.
    if (isPath && !isAtomic) return void claim(core, leg);
    const siblings = children.filter(isWaiting);
    if (siblings.every((sibling) => hasFreeVc(core, sibling)))
      for (const sibling of siblings) claim(core, sibling);
  }

  private asksAsBranch(leg: Leg): boolean {
    if (!this.rules.isAtomic && !this.rules.isPath) return true;
    for (const other of leg.parent!.children) if (other !== leg && other.isWaiting) return false;
    return true;
  }

  /**
   * An attempt may end to find that its VC, or the shared slots that it counted on, have gone. The
   * earlier attempt gets them, and then the lower input VC.
   */
  private settle(wins: Calendar<Win>, grantCount: number): void {
    const { core, requests } = this;
    const { lastStep } = core.stages.vcAllocation;
    const grants = range(grantCount).sort(
      (left, right) => requests.inputOf(left) - requests.inputOf(right),
    );
    for (const grant of grants) {
      const lane = requests.laneOf(grant);
      if (this.isSlow) lane.promisedUntil = lastStep;
      wins.add(lastStep, { leg: requests.legOf(grant), lane, route: requests.routeOf(grant) });
    }
    for (const { leg, lane, route } of wins.due.toArray())
      if (leg.isWaiting && leg.routes!.includes(route) && core.canGrant(lane, leg.packet))
        this.grant(leg, lane, route);
    wins.advance();
  }

  private grant(leg: Leg, lane: Lane, route: Route): void {
    if (leg.parent!.children.length > 1) this.winners.push(leg);
    this.core.grant(leg, lane, route, this.core.clock.step);
  }
}

function isWaiting(leg: Leg): boolean {
  return leg.isWaiting;
}

function mayAsk({ routes, parent }: Leg): boolean {
  return routes !== null && !parent!.lane!.isRecovery;
}
