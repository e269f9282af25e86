import type { Random } from '../../../common/random';
import { Requests, Side, type Allocator } from '../../allocators/allocator';
import { createAllocator } from '../../allocators/registry';
import { EMPTY_VC_BONUS, Ranker, RANKS, type Describer } from '../../selection/ranker';
import type { Levels } from '../../selection/selection';
import type { Core } from '../core';
import type { Forks } from '../multicast/forks';
import type { Leg, Link, Route } from '../network';
import { busyLanes, linkCredits, type Routes } from '../routes';
import { claim, isOffered, keepWaiting, type Allocation } from './allocation';
import { MemoryQueues } from './memory-queues';

/** The tuned router's VC allocation, with the same allocators. A request's label is its place in `asked`. */
export class InputQueuedAllocation implements Allocation {
  private readonly core: Core;
  private readonly routes: Routes;
  private readonly forks: Forks;
  private readonly onBlocked: (leg: Leg) => void;
  private readonly waiting: Leg[] = [];
  private readonly memory: MemoryQueues;
  private readonly requests: Requests;
  private readonly allocator: Allocator;
  private readonly ranker: Ranker | null;
  private readonly winners: Leg[] = [];
  private readonly askers: Leg[] = [];
  private readonly asked: Route[] = [];

  constructor(
    core: Core,
    routes: Routes,
    forks: Forks,
    random: Random,
    onBlocked: (leg: Leg) => void,
  ) {
    const { settings, wiring } = core;
    this.core = core;
    this.routes = routes;
    this.forks = forks;
    this.onBlocked = onBlocked;
    this.memory = new MemoryQueues(core);
    const requests = new Requests(
      new Side(wiring.inputStarts, wiring.vcStride),
      new Side(wiring.outputStarts, wiring.vcStride),
    );
    requests.outputs.isRanked = settings.priority !== 'none' && settings.priority !== 'escape';
    this.requests = requests;
    this.allocator = createAllocator(settings.vcAllocator, { requests, random });
    this.ranker = Ranker.for(settings, { levels: this.levels(), network: routes.network, random });
  }

  add(leg: Leg): void {
    if (leg.parent!.isInMemory) this.memory.add(leg);
    else this.waiting.push(leg);
  }

  step(): void {
    const { core, waiting, requests } = this;
    this.memory.step(true);
    keepWaiting(waiting);
    requests.count = this.askers.length = this.asked.length = 0;
    requests.inputs.isRanked =
      core.settings.preferEmptyVcs || this.routes.hasSeenPriorities || this.ranker !== null;
    // The deadlock buffers have no place in the allocator, and are served first come, first served.
    for (const leg of waiting)
      if (leg.isRecovering || leg.routes!.at(-1)!.isRecovery) claim(core, leg);
    // Every VC that is taken without the allocator is gone before the first request is made.
    for (const leg of waiting)
      if (leg.targets !== null && this.mayAsk(leg)) this.claimAsBranch(leg);
    for (const leg of waiting)
      if (this.mayAsk(leg) && (leg.targets === null || this.asksAsBranch(leg))) this.request(leg);
    if (requests.count > 0) this.allocate();
    // An input wins one VC from the allocator. Its other branches then take what is left.
    for (const leg of this.winners.splice(0))
      for (const sibling of leg.parent!.children) if (sibling.isWaiting) claim(core, sibling);
    this.memory.step(false);
    for (const leg of waiting)
      if (leg.isWaiting && isOffered(leg, leg.routes!.at(-1)!, core.step)) this.onBlocked(leg);
  }

  private mayAsk(leg: Leg): boolean {
    return leg.routes !== null && leg.readyAt <= this.core.step && !leg.parent!.lane!.isRecovery;
  }

  private claimAsBranch(leg: Leg): void {
    const { core, forks } = this;
    const siblings = leg.parent!.children.filter(({ isWaiting }) => isWaiting);
    if (siblings.length === 1 || leg !== siblings[0]) return;
    const hasVc = ({ routes, packet }: Leg): boolean =>
      routes!.some(({ lanes }) => lanes.some((lane) => core.canGrant(lane, packet)));
    if (forks.isAtomic && siblings.every(hasVc))
      for (const sibling of siblings) claim(core, sibling);
    // A path takes the terminal's VC first, or it could hold a channel that the VC's holder needs.
    if (!forks.isAtomic && forks.isPath) claim(core, leg);
  }

  private asksAsBranch(leg: Leg): boolean {
    const { isAtomic, isPath } = this.forks;
    return (
      !(isAtomic || isPath) ||
      leg.parent!.children.every((other) => other === leg || !other.isWaiting)
    );
  }

  private request(leg: Leg): void {
    const { core, requests } = this;
    const { vcStride } = core.wiring;
    const { packet } = leg;
    const own = leg.parent!.lane!;
    const spacing = this.ranker === null ? 1 : RANKS;
    for (const route of leg.routes!) {
      if (route.isRecovery || !isOffered(leg, route, core.step)) continue;
      requests.reserve(requests.count + route.lanes.length);
      for (const lane of route.lanes) {
        if (lane.holder !== null || !core.canGrant(lane, packet)) continue;
        const bonus = core.settings.preferEmptyVcs && core.isEmpty(lane) ? EMPTY_VC_BONUS : 0;
        requests.inputs.priorities[requests.count] = route.priority * spacing + bonus;
        requests.outputs.priorities[requests.count] = packet.priority;
        if (this.asked.at(-1) !== route) {
          this.asked.push(route);
          this.askers.push(leg);
        }
        requests.add(
          own.link.inputId * vcStride + own.index,
          route.link.outputId * vcStride + lane.index,
          this.asked.length - 1,
        );
      }
    }
  }

  private allocate(): void {
    const { core, requests } = this;
    this.ranker?.rank(requests);
    const grantCount = this.allocator.allocate();
    for (let index = 0; index < grantCount; index++) {
      const request = requests.granted[index];
      const route = this.asked[requests.labels[request]];
      const leg = this.askers[requests.labels[request]];
      if (leg.targets !== null) this.winners.push(leg);
      core.grant(
        leg,
        route.link.lanes[requests.outputs.ids[request] % core.wiring.vcStride],
        route,
      );
    }
  }

  /** Handles are the allocator's own numbers. */
  private levels(): Levels & Describer {
    const { core } = this;
    const { vcStride, nodes, links } = core.wiring;
    const outputs: Link[] = [];
    for (const link of links) if (link.from) outputs[link.outputId] = link;
    let firstNode = 0;
    return {
      portSlots: vcStride * core.settings.bufferFlits + core.settings.sharedFlits,
      step: () => core.step,
      portOf: (router, port) => nodes[firstNode + router].outputs[port]!.outputId,
      credits(vc) {
        const { credits, borrowed } = outputs[Math.floor(vc / vcStride)].lanes[vc % vcStride];
        return credits - borrowed;
      },
      portCredits: (port) => linkCredits(outputs[port]),
      isFilling: (vc, flits) => {
        const { count, grewAt, shrankAt } = outputs[Math.floor(vc / vcStride)].lanes[vc % vcStride];
        return count >= flits && grewAt === core.cycle && shrankAt < core.cycle - 1;
      },
      vcCount: (port) => outputs[port].lanes.length,
      busyVcs: (port) => busyLanes(core, outputs[port]),
      describe: (opening, label) => {
        const { from, fromPort, outputId } = this.asked[label].link;
        firstNode = from!.subnetwork * core.topology.routerCount;
        opening.router = from!.router;
        opening.destinationRouter =
          core.topology.terminals[
            this.askers[label].targets?.[0] ?? this.askers[label].packet.destination
          ].ejectionRouter;
        opening.port = fromPort;
        opening.outputPort = outputId;
        opening.outputVc = opening.outputId;
      },
    };
  }
}
