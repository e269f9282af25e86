import type { Random } from '../../common/random';
import { Requests, Side, type Allocator } from '../allocators/allocator';
import { KEY_MASK } from '../allocators/arbiters';
import { createAllocator } from '../allocators/registry';
import type { Core } from './core';
import type { Lane, Leg, Node } from './network';

/** Memory and the deadlock buffers have switch ports of their own, and branches in lockstep need several outputs at once. */
function isSide({ lane, parent }: Leg): boolean {
  return (
    lane === null ||
    parent!.lane === null ||
    lane.isRecovery ||
    parent!.lane.isRecovery ||
    parent!.isLockstep
  );
}

function usesMemory({ lane, parent }: Leg): boolean {
  return !lane?.link.to || !parent!.lane?.link.from;
}

const longestWaitFirst = (left: Leg, right: Leg): number => left.movedAt - right.movedAt;

/** Decides which flits cross the routers in a cycle. */
export class Switch {
  private readonly core: Core;
  private readonly requests: Requests;
  private readonly allocator: Allocator;
  /** For each switch input: the VC that goes first, and its latest request in this cycle, or −1. */
  private readonly pointers: Int32Array;
  private readonly latestRequests: Int32Array;
  private readonly previousRequests: number[] = [];
  /** The last step in which each switch input sent a flit. */
  private readonly usedAt: Int32Array;
  /** The leg behind each request. */
  private readonly bidders: Leg[] = [];

  constructor(core: Core, random: Random) {
    const { settings, wiring } = core;
    const requests = new Requests(
      new Side(wiring.inputStarts, settings.inputSpeedup),
      new Side(wiring.outputStarts, 1),
    );
    requests.inputs.isRanked = requests.outputs.isRanked =
      settings.priority !== 'none' || core.service !== null;
    this.core = core;
    this.requests = requests;
    this.allocator = createAllocator(settings.switchAllocator, { requests, random });
    this.usedAt = new Int32Array(requests.inputs.count).fill(-1);
    this.pointers = new Int32Array(requests.inputs.count);
    this.latestRequests = new Int32Array(requests.inputs.count).fill(-1);
  }

  step(): void {
    const { core } = this;
    const { moving } = core;
    const ordinary: Leg[] = [];
    const side: Leg[] = [];
    let kept = 0;
    for (const leg of moving) {
      leg.isAwake = core.isSupplied(leg);
      if (!leg.isAwake) continue;
      moving[kept++] = leg;
      if (core.isDue(leg)) (isSide(leg) ? side : ordinary).push(leg);
    }
    moving.length = kept;
    side.sort(longestWaitFirst);
    const { kind } = core.settings.crossbar;
    if (kind === 'bus') {
      core.control.step(true);
      return this.shareBus([...side, ...ordinary]);
    }
    for (const leg of side) if (leg.isRecovering) this.trySending(leg);
    core.control.step(true);
    for (const leg of side)
      if (!this.groupOf(leg).some(({ lane }) => lane && core.yieldsToData(lane.link)))
        this.trySending(leg);
    if (kind === 'allocated') this.allocate(ordinary);
    else for (const leg of ordinary) this.trySending(leg);
    for (const leg of side) this.trySending(leg);
  }

  /** With an output buffer, the channel's own rules apply as flits leave that. */
  private rankAtOutput(leg: Leg): number {
    const { core } = this;
    const { lane } = leg;
    if (lane === null) return 0;
    const { link } = lane;
    if (link.queueFlits === 0 || lane.isRecovery)
      return core.claimChannel(link) ? core.rank(leg, link) : -1;
    return core.settings.crossbar.kind === 'full' || link.switchFreeAt <= core.cycle
      ? leg.packet.priority
      : -1;
  }

  /** The branches that must move with a leg. Two on one channel cannot. */
  private groupOf(leg: Leg): Leg[] {
    const { isLockstep, children } = leg.parent!;
    const sharesChannel = (child: Leg): boolean =>
      children.some(
        (other) => other !== child && child.lane && other.lane?.link === child.lane.link,
      );
    return isLockstep && !children.some(sharesChannel) ? children : [leg];
  }

  private inputOf({ link, index }: Lane): number {
    return (
      link.inputId * this.requests.inputs.idsPerPort + (index % this.requests.inputs.idsPerPort)
    );
  }

  /** Another VC may have taken the last shared slot since the leg was found ready. */
  private trySending(leg: Leg): boolean {
    const { core } = this;
    const group = this.groupOf(leg);
    const { lane, isLockstep } = leg.parent!;
    const input = isLockstep && lane ? this.inputOf(lane) : -1;
    if (input >= 0 && this.usedAt[input] === core.step) return false;
    if (
      !group.every(
        (each) =>
          each.movedAt < core.step &&
          each.routes === null &&
          core.isSupplied(each) &&
          core.isDue(each) &&
          this.rankAtOutput(each) >= 0,
      )
    )
      return false;
    if (input >= 0) this.usedAt[input] = core.step;
    for (const each of group) {
      core.send(each);
      if (each.lane !== null && isSide(each)) each.lane.link.wasSideLast = true;
    }
    return true;
  }

  private shareBus(ready: Leg[]): void {
    const { core } = this;
    const used = new Set<Node>();
    const ranks = new Map(ready.map((leg) => [leg, leg.lane ? core.rank(leg, leg.lane.link) : 0]));
    for (const leg of ready.sort(
      (left, right) => ranks.get(right)! - ranks.get(left)! || longestWaitFirst(left, right),
    )) {
      const node = leg.parent!.node!;
      if (
        used.has(node) ||
        (usesMemory(leg) && node.memoryFreeAt > core.cycle) ||
        !this.trySending(leg)
      )
        continue;
      used.add(node);
      if (usesMemory(leg))
        node.memoryFreeAt = core.cycle + (core.settings.crossbar.memoryCycles as number);
    }
  }

  private allocate(ready: readonly Leg[]): void {
    const { requests, bidders } = this;
    requests.reserve(ready.length);
    requests.count = 0;
    for (const leg of ready) {
      const rank = this.rankAtOutput(leg);
      if (rank >= 0) this.submit(leg, rank);
    }
    if (requests.count === 0) return;
    for (let request = 0; request < requests.count; request++)
      this.latestRequests[requests.inputs.ids[request]] = -1;
    const grantCount = this.allocator.allocate();
    for (let index = 0; index < grantCount; index++) {
      const request = requests.granted[index];
      this.pointers[requests.inputs.ids[request]] = bidders[request].parent!.lane!.index + 1;
      this.usedAt[requests.inputs.ids[request]] = this.core.step;
      this.core.send(bidders[request]);
    }
    // The flit that an input has read goes to every other branch that wants it, and whose output is free.
    for (let index = 0; index < grantCount; index++) {
      const { targets, parent, sent } = bidders[requests.granted[index]];
      if (targets !== null)
        for (const sibling of parent!.children)
          if (sibling.sent === sent - 1) this.trySending(sibling);
    }
  }

  /** The allocator sees one request for each input and output, whichever VCs are behind it. */
  private submit(leg: Leg, rank: number): void {
    const { requests, bidders, latestRequests, previousRequests } = this;
    const { inputs, outputs } = requests;
    const { index } = leg.parent!.lane!;
    const input = this.inputOf(leg.parent!.lane!);
    if (this.usedAt[input] === this.core.step) return;
    const output = leg.lane!.link.outputId;
    let request = latestRequests[input];
    while (request >= 0 && outputs.ids[request] !== output) request = previousRequests[request];
    if (request < 0) {
      request = requests.count;
      previousRequests[request] = latestRequests[input];
      latestRequests[input] = request;
      requests.add(input, output, request);
    } else if (rank === inputs.priorities[request]) {
      const pointer = this.pointers[input];
      if (
        ((index - pointer) & KEY_MASK) >
        ((bidders[request].parent!.lane!.index - pointer) & KEY_MASK)
      )
        return;
    } else if (rank < inputs.priorities[request]) return;
    bidders[request] = leg;
    inputs.priorities[request] = outputs.priorities[request] = rank;
  }
}
