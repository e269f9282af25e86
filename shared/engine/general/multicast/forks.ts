import { InputError } from '../../../common/input-error';
import { replicationOf } from '../../../design/replication';
import { REINJECT, type Branch } from '../../../routing/candidates';
import type { MulticastRelation } from '../../../routing/multicast-relation';
import { splitEvenly } from '../../../routing/vc-classes';
import type { Core } from '../core/core';
import {
  heldLanes,
  routeOver,
  type Lane,
  type Leg,
  type Link,
  type Node,
  type Packet,
  type Route,
} from '../core/network';
import type { AnswerTable } from '../routing/answer-table';
import type { Routes } from '../routing/routes';
import type { Copy, Trees } from './trees';

const NO_COPIES: readonly Copy[] = [];
const NO_TARGETS: readonly number[] = [];
const ANY_VC = -1;

/** Added up, these tell apart the questions about one first destination. */
const enum Variant {
  /** There are others after it. */
  Several = 1,
  /** A path has delivered here, and so needs a class of the terminal's VCs. */
  Holds = 2,
  Count = 4,
}

/** Routes a multicast head: a branch to each terminal that is due here, and one for each copy that goes on. */
export class Forks {
  readonly isPath: boolean;
  /** Whether the branches move together, and whether they take their VCs together. */
  readonly isLockstep: boolean;
  readonly isAtomic: boolean;
  readonly relation: MulticastRelation | null;
  private readonly core: Core;
  private readonly routes: Routes;
  private readonly trees: Trees | null;
  /** It has the answers that depend on the first destination alone. Their note is the ejection class. */
  private readonly table: AnswerTable | null;
  /** What `copiesOf` has last found. */
  private ejectionClass: number = ANY_VC;

  constructor(core: Core, routes: Routes, relation: MulticastRelation | null, trees: Trees | null) {
    this.core = core;
    this.routes = routes;
    this.relation = relation;
    this.trees = trees;
    this.table = relation && routes.tableFor(relation, Variant.Count);
    this.isPath = Boolean(relation?.algorithm.isPath);
    ({ isLockstep: this.isLockstep, isAtomic: this.isAtomic } = replicationOf(
      core.settings,
      relation,
    ));
  }

  /** The first flit that goes on. Those before it are the header flits of this router and others. */
  firstFlitAfter(leg: Leg): number {
    const { listedRouters } = leg.packet;
    return listedRouters === null || leg.isInMemory
      ? leg.first
      : listedRouters.indexOf(leg.node!.router) + 1;
  }

  /** Gives a leg its children. Returns how many destinations are left with no way, and so get none. */
  fork(leg: Leg): number {
    const { packet } = leg;
    const node = leg.node!;
    const targets = leg.targets!;
    const first = this.firstFlitAfter(leg);
    const rest = this.notDueAt(node, targets);
    const dueCount = targets.length - rest.length;
    const copies = this.copiesOf(node, packet, leg.route, rest, this.isPath && dueCount > 0);
    for (let place = 0; leg.children.length < dueCount; place++) {
      const terminal = targets[place];
      if (this.routes.destinationRouters[terminal] !== node.router) continue;
      const child = leg.branch(first);
      child.targets = targets.length === 1 ? targets : [terminal];
      child.routes = this.ejectionRoutes(node, packet, terminal);
    }
    let stranded = 0;
    for (const copy of copies) {
      const routes = this.routes.healthy(copy.routes);
      if (routes.length === 0 && !copy.isReinjected) {
        stranded += copy.targets.length;
        continue;
      }
      const child = leg.branch(first);
      child.targets = copy.targets;
      child.routes = routes;
    }
    const { length } = leg.children;
    if (length > 1) this.core.events.replications += length - 1;
    leg.isLockstep = this.isLockstep && length > 1;
    if (leg.isLockstep) for (const child of leg.children) child.isSide = true;
    return stranded;
  }

  onwardFrom(
    node: Node,
    packet: Packet,
    cameBy: Route | null,
    targets: readonly number[],
  ): readonly Copy[] {
    return this.copiesOf(node, packet, cameBy, this.notDueAt(node, targets), false);
  }

  /** The routers of a tree, each before those below it. The source does not know what has failed. */
  listRouters(
    node: Node,
    packet: Packet,
    cameBy: Route | null,
    targets: readonly number[],
  ): number[] {
    const copies = this.onwardFrom(node, packet, cameBy, targets);
    if (copies.some(({ routes, isReinjected }) => routes.length > 1 || isReinjected))
      throw new InputError('A tree whose routers are listed must have one way for each branch.', {
        field: 'multicast',
      });
    return [
      node.router,
      ...copies.flatMap(({ routes: [route], targets: own }) =>
        route ? this.listRouters(route.link.to!, packet, route, own) : [],
      ),
    ];
  }

  private notDueAt({ router }: Node, targets: readonly number[]): readonly number[] {
    const { destinationRouters } = this.routes;
    if (this.isPath) return destinationRouters[targets[0]] === router ? targets.slice(1) : targets;
    let place = 0;
    while (place < targets.length && destinationRouters[targets[place]] !== router) place++;
    if (place === targets.length) return targets;
    if (targets.length === 1) return NO_TARGETS;
    return targets.filter((other) => destinationRouters[other] !== router);
  }

  private copiesOf(
    node: Node,
    packet: Packet,
    cameBy: Route | null,
    targets: readonly number[],
    holds: boolean,
  ): readonly Copy[] {
    const { relation, table, routes } = this;
    this.ejectionClass = ANY_VC;
    if (targets.length === 0) return NO_COPIES;
    if (relation === null || table === null) return this.trees!.copiesOf(node, packet, targets);
    const variant = (targets.length > 1 ? Variant.Several : 0) + (holds ? Variant.Holds : 0);
    const column = targets[0] * Variant.Count + variant;
    const entry = table.entryOf(node, cameBy, packet.message.trafficClass, column);
    const known = table.recall(entry);
    if (known !== null) {
      this.ejectionClass = known.note;
      return [{ targets, routes: known.routes, isReinjected: false }];
    }
    routes.describe(relation, node, packet, cameBy, targets[0]);
    const branches = relation.branches(targets);
    const copies = branches.map((branch) => this.copyOf(relation, branch, node, packet));
    const [{ routes: onward, isReinjected }] = copies;
    // A worm that ends here, or goes to memory, never waits while it holds the terminal's VC.
    if (holds && onward.length > 0) this.ejectionClass = relation.ejectionClassFor(branches[0]);
    const isRepeatable =
      routes.wasRepeatable &&
      !isReinjected &&
      (targets.length === 1 || !relation.buffer.hasReadDestinations);
    table.learn(entry, node, { routes: onward, note: this.ejectionClass }, isRepeatable);
    return copies;
  }

  private copyOf(
    relation: MulticastRelation,
    { destinations, first, end }: Branch,
    { outputs }: Node,
    packet: Packet,
  ): Copy {
    const isReinjected = first < end && relation.portAt(first) === REINJECT;
    const routeAt = (index: number): Route =>
      this.routes.routeOf(relation, index, outputs[relation.portAt(index)]!, packet);
    const routes = first === end || isReinjected ? [] : [routeAt(first)];
    for (let index = first + 1; index < end; index++) routes.push(routeAt(index));
    return { targets: destinations, routes, isReinjected };
  }

  private ejectionRoutes({ subnetwork }: Node, packet: Packet, terminal: number): Route[] {
    const links = this.core.wiring.ejections[subnetwork][terminal];
    if (links.length === 1) return [this.ejectionRoute(links[0], packet, 0, 1)];
    this.routes.hasSeenPriorities = true;
    return links
      .map((link, place) => this.ejectionRoute(link, packet, place, links.length))
      .filter(({ lanes }) => lanes.length > 0);
  }

  /** The classes divide the VCs of all a terminal's channels, of which this has the given place. */
  private ejectionRoute(link: Link, packet: Packet, place: number, width: number): Route {
    const lanes =
      this.ejectionClass === ANY_VC
        ? this.routes.terminalLanes(link, packet)
        : this.lanesOfClass(link, place, width);
    const route = routeOver(link, lanes);
    route.priority -= heldLanes(link);
    return route;
  }

  private lanesOfClass(link: Link, place: number, width: number): readonly Lane[] {
    const { lanes, lanesOfEjectionClass } = link;
    const known = lanesOfEjectionClass[this.ejectionClass];
    if (known !== undefined) return known;
    const classes = splitEvenly(width * lanes.length, this.relation!.ejectionClasses);
    const { first, count } = classes[this.ejectionClass];
    const offset = first - place * lanes.length;
    return (lanesOfEjectionClass[this.ejectionClass] = lanes.filter(
      ({ index }) => index >= offset && index < offset + count,
    ));
  }
}
