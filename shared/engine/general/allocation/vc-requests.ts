import type { Random } from '../../../common/random';
import { Requests, Side, type Allocator } from '../../allocators/allocator';
import { createAllocator } from '../../allocators/registry';
import { EMPTY_VC_BONUS, Ranker, RANKS, type Describer } from '../../selection/ranker';
import type { Levels } from '../../selection/selection';
import type { Core } from '../core/core';
import { List } from '../core/list';
import { linkCredits, type Lane, type Leg, type Link, type Route } from '../core/network';
import type { Routes } from '../routing/routes';
import { isOffered } from './allocation';

/** One step's requests for VCs, to the same allocators as the fast router's. A request's label is its place in `asked`. */
export class VcRequests {
  private readonly core: Core;
  private readonly routes: Routes;
  private readonly requests: Requests;
  private readonly allocator: Allocator;
  private readonly ranker: Ranker | null;
  private readonly prefersEmptyVcs: boolean;
  private readonly askers = new List<Leg>();
  private readonly asked = new List<Route>();

  constructor(core: Core, routes: Routes, random: Random) {
    const { settings, wiring } = core;
    const requests = new Requests(
      new Side(wiring.inputStarts, wiring.vcStride),
      new Side(wiring.outputStarts, wiring.vcStride),
    );
    requests.outputs.isRanked = settings.priority !== 'none' && settings.priority !== 'escape';
    this.core = core;
    this.routes = routes;
    this.requests = requests;
    this.prefersEmptyVcs = settings.preferEmptyVcs;
    this.allocator = createAllocator(settings.vcAllocator, { requests, random });
    this.ranker = Ranker.for(settings, { levels: this.levels(), network: routes.network, random });
  }

  begin(): void {
    this.requests.count = this.askers.length = this.asked.length = 0;
  }

  /** Asks for every VC that a head may be granted. Returns whether there was any. */
  add(leg: Leg): boolean {
    const { core, requests, asked } = this;
    const { vcStride } = core.wiring;
    const { packet } = leg;
    const own = leg.parent!.lane!;
    const input = own.link.inputId * vcStride + own.index;
    const spacing = this.ranker === null ? 1 : RANKS;
    const first = requests.count;
    for (const route of leg.routes!) {
      if (route.isRecovery || !isOffered(leg, route, core.clock)) continue;
      const { lanes } = route;
      const before = requests.count;
      requests.reserve(before + lanes.length);
      for (let place = 0; place < lanes.length; place++) {
        const lane = lanes[place];
        if (lane.holder !== null || !core.canGrant(lane, packet)) continue;
        const bonus = this.prefersEmptyVcs && core.isEmpty(lane) ? EMPTY_VC_BONUS : 0;
        requests.inputs.priorities[requests.count] = route.priority * spacing + bonus;
        requests.outputs.priorities[requests.count] = packet.priority;
        requests.add(input, route.link.outputId * vcStride + lane.index, asked.length);
      }
      if (requests.count === before) continue;
      asked.push(route);
      this.askers.push(leg);
    }
    return requests.count > first;
  }

  /** Returns how many are granted. */
  allocate(): number {
    const { requests, ranker } = this;
    if (requests.count === 0) return 0;
    requests.inputs.isRanked =
      this.prefersEmptyVcs || this.routes.hasSeenPriorities || ranker !== null;
    ranker?.rank(requests);
    return this.allocator.allocate();
  }

  legOf(grant: number): Leg {
    return this.askers.items[this.requests.labels[this.requests.granted[grant]]];
  }

  routeOf(grant: number): Route {
    return this.asked.items[this.requests.labels[this.requests.granted[grant]]];
  }

  laneOf(grant: number): Lane {
    const { link } = this.routeOf(grant);
    const id = this.requests.outputs.ids[this.requests.granted[grant]];
    return link.lanes[id - link.outputId * this.core.wiring.vcStride];
  }

  /** The allocator's number for the winner's input VC. */
  inputOf(grant: number): number {
    return this.requests.inputs.ids[this.requests.granted[grant]];
  }

  /** Handles are the allocator's own numbers. */
  private levels(): Levels & Describer {
    const { core } = this;
    const { clock, settings, topology } = core;
    const { vcStride, nodes, links } = core.wiring;
    const outputs: Link[] = [];
    for (const link of links) if (link.from) outputs[link.outputId] = link;
    const laneOf = (vc: number): Lane => outputs[Math.floor(vc / vcStride)].lanes[vc % vcStride];
    let firstNode = 0;
    return {
      portSlots: vcStride * settings.bufferFlits + settings.sharedFlits,
      step: () => clock.step,
      portOf: (router, port) => nodes[firstNode + router].outputs[port]!.outputId,
      credits: (vc) => laneOf(vc).credits - laneOf(vc).borrowed,
      portCredits: (port) => linkCredits(outputs[port]),
      isFilling: (vc, flits) => {
        const { count, grewAt, shrankAt } = laneOf(vc);
        return count >= flits && grewAt === clock.cycle && shrankAt < clock.cycle - 1;
      },
      vcCount: (port) => outputs[port].lanes.length,
      busyVcs: (port) => core.busyLanes(outputs[port]),
      describe: (opening, label) => {
        const { from, fromPort, outputId } = this.asked.items[label].link;
        const { targets, packet } = this.askers.items[label];
        firstNode = from!.id - from!.router;
        opening.router = from!.router;
        opening.destinationRouter =
          topology.terminals[targets?.[0] ?? packet.destination].ejectionRouter;
        opening.port = fromPort;
        opening.outputPort = outputId;
        opening.outputVc = opening.outputId;
      },
    };
  }
}
