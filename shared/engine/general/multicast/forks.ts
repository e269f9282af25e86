import { InputError } from '../../../common/input-error';
import { REINJECT } from '../../../routing/candidates';
import type { MulticastRelation } from '../../../routing/multicast-relation';
import { splitEvenly } from '../../../routing/vc-classes';
import type { Core } from '../core';
import type { Leg, Node, Packet, Route } from '../network';
import { routeOver, type Routes } from '../routes';
import { replicationOf } from '../../../design/replication';
import type { Trees } from './trees';

/** A copy that goes on. With no routes, it is absorbed and injected again. */
export interface Copy {
  targets: readonly number[];
  routes: Route[];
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

  constructor(core: Core, routes: Routes, relation: MulticastRelation | null, trees: Trees | null) {
    const { ejections } = core.wiring;
    this.core = core;
    this.routes = routes;
    this.relation = relation;
    this.trees = trees;
    this.isPath = Boolean(relation?.algorithm.isPath);
    ({ isLockstep: this.isLockstep, isAtomic: this.isAtomic } = replicationOf(
      core.settings,
      relation,
    ));
    const slots = ejections[0][0].length * ejections[0][0][0].lanes.length;
    if (relation && slots < relation.ejectionClasses)
      throw new InputError(
        `This multicast needs ${relation.ejectionClasses} VCs to each terminal, over all its channels, and there are ${slots}.`,
        { field: 'router.terminalVcs' },
      );
    const { terminals } = core.topology;
    if (
      this.isPath &&
      new Set(terminals.map(({ ejectionRouter }) => ejectionRouter)).size < terminals.length
    )
      throw new InputError('A path visits one terminal at each router. Remove the concentration.', {
        field: 'multicast',
      });
  }

  /** Gives the leg its children, or none while it is still dropping the header flits of other routers. */
  fork(leg: Leg): Leg[] {
    const { packet, node } = leg;
    const first =
      packet.listedRouters && !leg.isInMemory
        ? packet.listedRouters.indexOf(node!.router) + 1
        : leg.first;
    if (!this.core.skipTo(leg, first)) return [];
    const [due, rest] = this.divide(node!, leg.targets!);
    const { copies, ejectionClass } =
      rest.length > 0
        ? this.copiesOf(node!, packet, leg.route, rest, due.length > 0)
        : { copies: [], ejectionClass: -1 };
    const deliveries = due.map((terminal) => ({
      targets: [terminal],
      routes: this.ejectionRoutes(node!, packet, terminal, ejectionClass),
    }));
    if (deliveries.length + copies.length > 1)
      this.core.events.replications += deliveries.length + copies.length - 1;
    leg.isLockstep = this.isLockstep && deliveries.length + copies.length > 1;
    return [...deliveries, ...copies].map(({ targets, routes }) => {
      const child = leg.branch(first);
      child.targets = targets;
      child.routes = routes;
      return child;
    });
  }

  onwardFrom(node: Node, packet: Packet, cameBy: Route | null, targets: readonly number[]): Copy[] {
    const [, rest] = this.divide(node, targets);
    return rest.length > 0 ? this.copiesOf(node, packet, cameBy, rest, false).copies : [];
  }

  /** The routers of a tree, each before those below it. */
  listRouters(
    node: Node,
    packet: Packet,
    cameBy: Route | null,
    targets: readonly number[],
  ): number[] {
    const copies = this.onwardFrom(node, packet, cameBy, targets);
    if (copies.some(({ routes }) => routes.length !== 1))
      throw new InputError('A tree whose routers are listed must have one way for each branch.', {
        field: 'multicast',
      });
    return [
      node.router,
      ...copies.flatMap(({ routes: [route], targets: own }) =>
        this.listRouters(route.link.to!, packet, route, own),
      ),
    ];
  }

  private divide(
    { router }: Node,
    targets: readonly number[],
  ): [due: number[], rest: readonly number[]] {
    const { terminals } = this.core.topology;
    const due = targets.filter(
      (terminal, place) =>
        terminals[terminal].ejectionRouter === router && !(this.isPath && place > 0),
    );
    return [
      due,
      due.length > 0
        ? Object.freeze(targets.filter((terminal) => !due.includes(terminal)))
        : targets,
    ];
  }

  private copiesOf(
    node: Node,
    packet: Packet,
    cameBy: Route | null,
    targets: readonly number[],
    delivers: boolean,
  ): { copies: Copy[]; ejectionClass: number } {
    const { relation, routes } = this;
    if (relation === null)
      return { copies: this.trees!.copiesOf(node, packet, targets), ejectionClass: -1 };
    routes.describe(relation, node, packet, cameBy, targets[0]).destinations = targets;
    const branches = relation.branches();
    const copies = branches.map(({ destinations, first, end }): Copy => {
      const indices = Array.from({ length: end - first }, (_, index) => first + index).filter(
        (index) => relation.candidateAt(index).port !== REINJECT,
      );
      return {
        targets: destinations,
        routes: indices.map((index) =>
          routes.routeOf(relation, index, node.outputs[relation.candidateAt(index).port]!, packet),
        ),
      };
    });
    // A worm that ends here, or goes to memory, never waits while it holds the terminal's VC.
    const holds = delivers && this.isPath && copies[0].routes.length > 0;
    return { copies, ejectionClass: holds ? relation.ejectionClassFor(branches[0]) : -1 };
  }

  private ejectionRoutes(
    { subnetwork }: Node,
    packet: Packet,
    terminal: number,
    ejectionClass: number,
  ): Route[] {
    const links = this.core.wiring.ejections[subnetwork][terminal];
    const width = links[0].lanes.length;
    const { first, count } =
      ejectionClass < 0
        ? { first: 0, count: Infinity }
        : splitEvenly(links.length * width, this.relation!.ejectionClasses)[ejectionClass];
    this.routes.hasSeenPriorities ||= links.length > 1;
    return links.flatMap((link, place) => {
      const lanes =
        ejectionClass < 0
          ? this.routes.terminalLanes(link, packet)
          : link.lanes.filter(
              ({ index }) =>
                place * width + index >= first && place * width + index < first + count,
            );
      return lanes.length > 0
        ? { ...routeOver(link, lanes), priority: -link.lanes.filter(({ holder }) => holder).length }
        : [];
    });
  }
}
