import type { ProbeRules } from '../../../design/switching';
import { claim } from '../allocation/allocation';
import type { Core } from '../core/core';
import {
  healthyOutputs,
  routeOver,
  type Lane,
  type Leg,
  type Link,
  type Node,
  type ProbeStatus,
  type Route,
} from '../core/network';
import type { Routes } from '../routing/routes';
import type { Teardown } from '../recovery/teardown';

/** Searches that fail only because VCs are busy, before a packet gives up the channels that its data holds. */
const PATIENCE = 3;
/** A search that meets both faults and busy VCs cannot tell which is to blame. After so many, it is the faults. */
const MOST_FAILED_SEARCHES = 32;
const LONGEST_PAUSE = 8;

/** A depth-first search, from a leg whose data waits for its end. */
interface Search {
  root: Leg;
  /** It ends once the head is nearer to the destination than this. */
  distance: number;
  tried: Set<Link>;
  misrouted: Set<Leg>;
  hasMetBusyVcs: boolean;
  hasMetFaults: boolean;
  attempts: number;
}

/** A head that runs ahead of its data. */
class Probe implements ProbeStatus {
  readonly rules: ProbeRules;
  /** The last leg that it has reserved. */
  tip: Leg;
  /** How far ahead of each leg's first flit it must be known to be. */
  readonly leads = new Map<Leg, number>();
  lead: number;
  search: Search | null = null;
  /** Its control flits that are under way. */
  signals = 0;

  constructor(rules: ProbeRules, tip: Leg) {
    this.rules = rules;
    this.tip = tip;
    this.lead = rules.lead;
  }

  get isSearching(): boolean {
    return this.search !== null;
  }

  get isBusy(): boolean {
    return this.isSearching || this.signals > 0;
  }
}

const touchesFault = ({ outputs, inputs }: Node): boolean =>
  [...outputs, ...inputs].some((link) => link?.isFailed);

/** Circuits, pipelined circuits, scouting and two-phase routing. */
export class Probes {
  hasFaults = false;
  private readonly core: Core;
  private readonly routes: Routes;
  private readonly teardown: Teardown;
  private readonly routingCycles: number;
  /** The numbers of the VCs that have been offered as escapes. */
  private readonly escapeVcs = new Set<number>();
  /** A leg for each head that is at a router. */
  private waiting: Leg[] = [];

  constructor(core: Core, routes: Routes, teardown: Teardown) {
    this.core = core;
    this.routes = routes;
    this.teardown = teardown;
    this.routingCycles = core.stages.routing.cycles;
  }

  launch(leg: Leg): void {
    this.route((leg.packet.probe = new Probe(leg.packet.policy.probe!, leg)));
  }

  /** Routes a head anew, whose candidates a fault has changed. */
  reroute(leg: Leg): void {
    this.route(leg.packet.probe as Probe);
  }

  step(): void {
    const { waiting } = this;
    if (waiting.length === 0) return;
    const { clock, stages } = this.core;
    this.waiting = [];
    for (const leg of waiting) {
      if (
        leg.isWaiting &&
        leg.readyAt <= clock.step &&
        stages.vcAllocation.admits(leg.parent!.node!)
      )
        this.decide(leg, leg.packet.probe as Probe);
      if (leg.isWaiting) this.waiting.push(leg);
    }
  }

  private route(probe: Probe, pause = 0): void {
    const { tip, rules } = probe;
    if (tip.isKilled) return;
    const offered = this.routes.offeredAt(tip.node!, tip.packet, tip.route);
    const healthy = offered.filter(({ link }) => !link.isFailed);
    for (const { isEscape, link, lanes } of offered)
      if (isEscape && link.to) for (const { index } of lanes) this.escapeVcs.add(index);
    const hasEscapes = offered.some(({ isEscape }) => isEscape);
    const canWait = healthy.some(({ isEscape }) => isEscape || !hasEscapes);
    if (probe.search && healthy[0]?.link.to === null) probe.search = null;
    const leg = tip.branch();
    const { clock, stages } = this.core;
    leg.readyAt = clock.stepAfter(
      stages.routing.book(tip.node!, clock.step),
      this.routingCycles + pause,
    );
    leg.routes =
      this.hasFaults && rules.searches === 'at-faults' ? this.preferSafe(healthy) : healthy;
    const mustSearch =
      rules.searches === 'always'
        ? healthy[0]?.link.to !== null
        : rules.searches === 'at-faults' && !canWait;
    if (mustSearch) probe.search ??= this.beginSearch(probe);
    if (probe.search && healthy.length < offered.length) probe.search.hasMetFaults = true;
    if (!probe.search && healthy.length === 0) return this.teardown.kill(tip, 'no route');
    this.waiting.push(leg);
  }

  /** A safe escape is worth waiting for. Without one, safe channels merely come first. */
  private preferSafe(routes: Route[]): Route[] {
    const safe = routes.filter((route) => !this.isUnsafe(route.link));
    if (safe.some(({ isEscape }) => isEscape)) return safe;
    return routes.map((route) =>
      safe.includes(route) ? route : { ...route, priority: route.priority - 2 },
    );
  }

  private isUnsafe({ from, to }: Link): boolean {
    return this.hasFaults && to !== null && (touchesFault(from!) || touchesFault(to));
  }

  private beginSearch({ tip, rules }: Probe): Search {
    const distance = rules.searches === 'always' ? 0 : this.distanceFrom(tip);
    return {
      root: tip,
      distance,
      tried: new Set(),
      misrouted: new Set(),
      hasMetBusyVcs: false,
      hasMetFaults: false,
      attempts: 0,
    };
  }

  private distanceFrom({ node, packet }: Leg): number {
    return this.routes.network.distance(node!.router, this.routes.destinationRouterOf(packet));
  }

  private decide(leg: Leg, probe: Probe): void {
    const { search } = probe;
    if (search === null) {
      if (claim(this.core, leg)) this.advance(leg, probe);
      return;
    }
    const { tip } = probe;
    const take = (routes: Route[]): boolean => {
      const untried = routes.filter(
        ({ link, lanes }) => !search.tried.has(link) && lanes.length > 0,
      );
      if (claim(this.core, leg, untried)) return true;
      search.hasMetBusyVcs ||= untried.length > 0;
      return false;
    };
    const offered = leg.routes!.map((route) => ({
      ...route,
      lanes: this.searchable(probe, route.lanes),
    }));
    let isTaken = take(offered);
    if (!isTaken && search.misrouted.size < probe.rules.misroutes) {
      isTaken = take(this.misroutesFrom(tip, probe, offered));
      if (isTaken) search.misrouted.add(leg);
      if (isTaken) this.core.events.misroutes++;
    }
    if (isTaken) {
      search.tried.add(leg.lane!.link);
      return this.advance(leg, probe);
    }
    this.teardown.cut(leg);
    tip.dropChildren();
    if (tip.hops > 0 && tip.sent === 0) this.backtrack(probe, search);
    else this.startOver(probe, search);
  }

  /** A detour keeps off the escape VCs. */
  private searchable({ rules }: Probe, lanes: readonly Lane[]): readonly Lane[] {
    return rules.searches === 'always'
      ? lanes
      : lanes.filter(({ index }) => !this.escapeVcs.has(index));
  }

  /** It goes on in its own dimension if it can, and turns straight back last. */
  private misroutesFrom(tip: Leg, probe: Probe, offered: readonly Route[]): Route[] {
    const { network } = this.routes;
    const goal = this.routes.destinationRouterOf(tip.packet);
    const came = tip.lane!.link;
    return healthyOutputs(tip.node!)
      .filter(
        (link) =>
          offered.every((route) => route.link !== link) &&
          network.distance(link.to!.router, goal) >= 0,
      )
      .map((link) => ({
        ...routeOver(link, this.searchable(probe, link.lanes)),
        priority: link.to === came.from ? -1 : Number(link.fromPort === came.fromPort),
      }));
  }

  private advance(leg: Leg, probe: Probe): void {
    const { link } = leg.lane!;
    probe.tip = leg;
    if (this.isUnsafe(link)) probe.lead = probe.rules.leadNearFaults;
    if (link.to === null) return this.acknowledge(probe, leg.parent!, Infinity, 0);
    probe.leads.set(leg, probe.lead);
    leg.isGated = probe.lead > 0 || probe.search !== null;
    this.signal(
      probe,
      this.core.settings.vcAllocationDelay,
      (arrive) => this.core.control.forward(link, leg.packet, arrive),
      () => {
        if (leg.isKilled) return;
        const ends = probe.search !== null && this.distanceFrom(leg) < probe.search.distance;
        if (ends) probe.search = null;
        this.route(probe);
        // At the destination, the last acknowledgment stands for this one.
        const hasArrived = leg.children[0]?.routes?.[0]?.link.to === null;
        if (!probe.search && !hasArrived && (ends || probe.lead > 0))
          this.acknowledge(probe, leg, leg.hops, this.routingCycles);
      },
    );
  }

  /** Tells the routers behind how far the head has come, as far back as any data waits. It is routed like a head. */
  private acknowledge(probe: Probe, from: Leg, headHops: number, pause: number): void {
    let gated: Leg | null = from;
    while (gated && gated.sent === 0 && !gated.isGated) gated = gated.parent;
    if (!gated?.isGated || from.isCut) return;
    const { link } = from.lane!;
    this.signal(
      probe,
      pause + this.core.settings.vcAllocationDelay,
      (arrive) => this.core.control.back(link, from.packet, arrive),
      () => {
        const isInSearch = probe.search !== null && from.hops > probe.search.root.hops;
        if (!isInSearch && headHops - from.hops + 1 >= probe.leads.get(from)!) from.isGated = false;
        this.core.agenda.wake(from);
        this.acknowledge(probe, from.parent!, headHops, this.routingCycles);
      },
    );
  }

  private backtrack(probe: Probe, search: Search): void {
    const { tip } = probe;
    const parent = tip.parent!;
    this.core.events.backtracks++;
    search.misrouted.delete(tip);
    if (search.root === tip) search.root = parent;
    tip.isGated = true;
    probe.tip = parent;
    this.signal(
      probe,
      this.core.settings.vcAllocationDelay,
      (arrive) => this.core.control.back(tip.lane!.link, tip.packet, arrive),
      () => {
        this.teardown.cut(tip);
        parent.dropChildren();
        this.route(probe);
      },
    );
  }

  /** The search is back at the first data flit, with nothing left to try. */
  private startOver(probe: Probe, search: Search): void {
    const { tip } = probe;
    const { message } = tip.packet;
    if (
      !search.hasMetBusyVcs ||
      (search.hasMetFaults && ++message.failedSearches % MOST_FAILED_SEARCHES === 0)
    )
      return this.teardown.kill(tip, 'no route');
    if (tip.hops > 0 && ++search.attempts > PATIENCE) return this.teardown.kill(tip, 'contention');
    search.tried.clear();
    search.hasMetBusyVcs = search.hasMetFaults = false;
    this.route(probe, 1 + this.core.random.below(LONGEST_PAUSE));
  }

  private signal(
    probe: Probe,
    pause: number,
    send: (arrive: () => void) => void,
    onArrival: () => void,
  ): void {
    const go = (): void =>
      send(() => {
        probe.signals--;
        onArrival();
      });
    probe.signals++;
    if (pause > 0) this.core.agenda.after(pause, go);
    else go();
  }
}
