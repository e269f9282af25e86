/** Recovery through deadlock buffers: one in each router, which every neighbour can reach. */
import { range } from '../../../common/numbers';
import { NORTH, X, Y } from '../../../routing/api';
import { snakeLabel } from '../../../routing/snake';
import type { Core } from '../core/core';
import {
  healthyOutputs,
  Lane,
  routeOver,
  type Leg,
  type Link,
  type Node,
  type Route,
} from '../core/network';
import type { Recovery, RecoveryContext } from './recovery';

function addBuffers({ wiring, settings }: Core): void {
  const { bufferFlits, inputSpeedup } = settings;
  for (const link of wiring.channels) {
    const { length } = link.lanes;
    link.recoveryLane = new Lane(link, length, bufferFlits, true);
    link.recoveryLane.switchInput = link.inputId * inputSpeedup + (length % inputSpeedup);
  }
}

const intoBuffer = (link: Link): Route => routeOver(link, [link.recoveryLane!], true);

/** A timed-out head keeps its own routes beside those of the lane. */
function besideOwnRoutes(routesFrom: (leg: Leg) => Route[]): Recovery {
  return {
    routesFrom,
    exitsOf: ({ parent }) => routesFrom(parent!),
    onTimeout(leg) {
      if (!leg.hasTimedOut) leg.routes = [...leg.routes!, ...routesFrom(leg.parent!)];
    },
  };
}

export function northLane({ core, routes }: RecoveryContext): Recovery {
  addBuffers(core);
  return besideOwnRoutes(({ node, packet }) => {
    const offset = (dimension: number): number =>
      routes.network.offset(node!.router, routes.destinationRouterOf(packet), dimension);
    return offset(X) === 0 && offset(Y) > 0 && !node!.outputs[NORTH]!.isFailed
      ? [intoBuffer(node!.outputs[NORTH]!)]
      : [];
  });
}

export function dishaConcurrent({ core, routes }: RecoveryContext): Recovery {
  const { size } = routes.network;
  addBuffers(core);
  const labels = range(core.topology.routerCount).map((router) => snakeLabel(router, size));
  const labelOf = (link: Link): number => labels[link.to!.router];
  return besideOwnRoutes(({ node, packet }) => {
    const [own, goal] = [labels[node!.router], labels[routes.destinationRouterOf(packet)]];
    const links = healthyOutputs(node!).sort((left, right) => labelOf(left) - labelOf(right));
    if (own > goal)
      return links.length > 0 && labelOf(links[0]) < own
        ? [routeOver(links[0], links[0].lanes, true)]
        : [];
    const highest = links.findLast((link) => labelOf(link) > own && labelOf(link) <= goal);
    return highest ? [intoBuffer(highest)] : [];
  });
}

/** A closed walk over all routers. On a grid of two dimensions with an even side it is a Hamiltonian cycle. */
export function tokenWalk(nodes: readonly Node[], size: readonly number[]): number[] {
  const even =
    size.length === 2 && Math.min(...size) > 1 ? size.findIndex((side) => side % 2 === 0) : -1;
  if (even >= 0) {
    const [rows, length] = [size[even], size[1 - even]];
    const at = (row: number, place: number): number =>
      even === Y ? place + size[X] * row : row + size[X] * place;
    const comb = range(rows).flatMap((row) =>
      range(length - 1).map((step) => at(row, row % 2 === 0 ? step + 1 : length - 1 - step)),
    );
    return [...comb, ...range(rows).map((step) => at(rows - 1 - step, 0))];
  }
  const walk: number[] = [];
  const seen = new Set<Node>();
  for (const start of nodes) {
    for (const path = seen.has(start) ? [] : [start]; path.length > 0;) {
      const node = path.at(-1)!;
      seen.add(node);
      const next = healthyOutputs(node).find(({ to }) => !seen.has(to!));
      if (next || path.length > 1 || walk.length === 0) walk.push(node.router);
      if (next) path.push(next.to!);
      else path.pop();
    }
  }
  return walk;
}

/** Each subnetwork has one. */
interface Token {
  /** Its place in the walk. */
  place: number;
  bearer: Leg | null;
}

export function dishaSequential({ core, routes }: RecoveryContext): Recovery {
  addBuffers(core);
  const walk = tokenWalk(
    core.wiring.nodes.slice(0, core.topology.routerCount),
    routes.network.size,
  );
  const tokens = range(core.settings.subnetworks).map((): Token => ({ place: 0, bearer: null }));
  const routesFrom = ({ node, packet }: Leg): Route[] =>
    healthyOutputs(node!)
      .filter(({ to }) => {
        const goal = routes.destinationRouterOf(packet);
        return (
          routes.network.distance(to!.router, goal) ===
          routes.network.distance(node!.router, goal) - 1
        );
      })
      .map(intoBuffer);
  return {
    routesFrom,
    exitsOf: ({ parent }) => (routesFrom(parent!).length > 0 ? null : []),
    tokenAt: () => walk[tokens[0].place],
    onCycle(): void {
      for (const token of tokens) {
        const { bearer } = token;
        if (bearer?.packet.loss || (bearer?.isCut && !bearer.lane)) token.bearer = null;
        if (token.bearer === null) token.place = (token.place + 1) % walk.length;
      }
    },
    onTimeout(leg): void {
      const token = tokens[leg.packet.subnetwork];
      if (token.bearer !== null || leg.parent!.node!.router !== walk[token.place]) return;
      const lanes = routesFrom(leg.parent!);
      if (lanes.length > 0) [token.bearer, leg.routes] = [leg, lanes];
    },
    onArrival({ node, packet }): void {
      const token = tokens[packet.subnetwork];
      if (token.bearer?.packet !== packet) return;
      token.bearer = null;
      token.place = walk.indexOf(node!.router);
    },
  };
}
