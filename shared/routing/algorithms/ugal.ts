import { defineRouting, overlappingHalves } from '../api';
import type { Conditions, Hop, Network, RoutingAlgorithm } from '../api';

/** State slots. The waypoint is kept plus one, and is 0 once reached. */
const WAYPOINT = 0;
const NONE = -1;

/** A topology's paths by way of a waypoint, which is NONE for the minimal path. */
interface Paths {
  vcClasses: RoutingAlgorithm['vcClasses'];
  /** What the first queue is multiplied by, where that is not the path's hops. */
  weight?(waypoint: number): number;
  drawWaypoint(hop: Hop): number;
  isAt(router: number, waypoint: number): boolean;
  port(router: number, waypoint: number, destination: number): number;
  vcClass(hop: Hop, port: number, waypoint: number): number;
}

/** The waypoint is a third group, and each global hop moves to the next class. */
function dragonflyPaths(routersPerGroup: number, globalChannels: number): Paths {
  const groups = routersPerGroup * globalChannels + 1;
  const localPorts = routersPerGroup - 1;
  const groupOf = (router: number): number => Math.floor(router / routersPerGroup);
  return {
    vcClasses: 3,
    drawWaypoint(hop) {
      const lower = groupOf(Math.min(hop.router, hop.destinationRouter));
      const upper = groupOf(Math.max(hop.router, hop.destinationRouter));
      if (lower === upper || groups < 3) return NONE;
      let group = hop.choose(groups - 2);
      if (group >= lower) group++;
      return group >= upper ? group + 1 : group;
    },
    isAt: (router, waypoint) => groupOf(router) === waypoint,
    port(router, waypoint, destination) {
      const group = groupOf(router);
      const target = waypoint === NONE ? groupOf(destination) : waypoint;
      const link = target > group ? target - 1 : target;
      const here = router % routersPerGroup;
      const next =
        target === group ? destination % routersPerGroup : Math.floor(link / globalChannels);
      if (next === here) return localPorts + (link % globalChannels);
      return next > here ? next - 1 : next;
    },
    vcClass: (hop, port) => Math.max(hop.vcClass, 0) + Number(port >= localPorts),
  };
}

/** The waypoint is any router. Both phases go in dimension order, each in a class of its own. */
function flattenedButterflyPaths(network: Network): Paths {
  return {
    vcClasses: 2,
    drawWaypoint(hop) {
      const router = hop.choose(network.routerCount);
      return router === hop.router || router === hop.destinationRouter ? NONE : router;
    },
    isAt: (router, waypoint) => router === waypoint,
    port(router, waypoint, destination) {
      const target = waypoint === NONE ? destination : waypoint;
      let dimension = 0;
      while (network.offset(router, target, dimension) === 0) dimension++;
      return network.portToward(router, target, dimension);
    },
    vcClass: (_hop, _port, waypoint) => (waypoint === NONE ? 1 : 0),
  };
}

/** BookSim's waypoint is any router of another group. Its classes change there and at the last global hop. */
function bookSimDragonflyPaths(plain: Paths, routersPerGroup: number): Paths {
  const groupOf = (router: number): number => Math.floor(router / routersPerGroup);
  const staysInGroup = (hop: Hop): boolean =>
    groupOf(hop.router) === groupOf(hop.destinationRouter);
  return {
    vcClasses: 3,
    weight: (waypoint) => (waypoint === NONE ? 1 : 2),
    drawWaypoint(hop) {
      const router = staysInGroup(hop) ? hop.router : hop.choose(hop.network.routerCount);
      return groupOf(router) === groupOf(hop.router) ? NONE : router;
    },
    isAt: (router, waypoint) => router === waypoint,
    port: (router, waypoint, destination) =>
      plain.port(router, NONE, waypoint === NONE ? destination : waypoint),
    vcClass(hop, port, waypoint) {
      if (waypoint !== NONE) return 0;
      const isPastGlobalHop = hop.atSource ? staysInGroup(hop) : hop.vcClass === 2;
      return isPastGlobalHop || port >= routersPerGroup - 1 ? 2 : 1;
    },
  };
}

/** BookSim's waypoint differs from the source only in the dimensions in which the destination does. */
function bookSimButterflyPaths(network: Network): Paths {
  return {
    ...flattenedButterflyPaths(network),
    vcClasses: overlappingHalves,
    drawWaypoint(hop) {
      let router = 0;
      for (let dimension = network.dimensions - 1; dimension >= 0; dimension--) {
        const radix = network.size[dimension];
        const own = network.coordinate(hop.router, dimension);
        router = router * radix + (hop.offset(dimension) === 0 ? own : hop.choose(radix));
      }
      return router === hop.router || router === hop.destinationRouter ? NONE : router;
    },
  };
}

function pathsOn(network: Network, isBookSim: boolean): Paths {
  const { structure } = network;
  if (structure.kind === 'dragonfly') {
    const paths = dragonflyPaths(structure.routersPerGroup, structure.globalChannels);
    return isBookSim ? bookSimDragonflyPaths(paths, structure.routersPerGroup) : paths;
  }
  if (structure.kind === 'lattice' && structure.rows === 'complete') {
    return isBookSim ? bookSimButterflyPaths(network) : flattenedButterflyPaths(network);
  }
  throw new Error('It needs a dragonfly or a flattened butterfly.');
}

function countHops(paths: Paths, hop: Hop, waypoint: number): number {
  const { network, destinationRouter } = hop;
  let hops = 0;
  for (let router = hop.router, ahead = waypoint; router !== destinationRouter; hops++) {
    if (paths.isAt(router, ahead)) ahead = NONE;
    router = network.neighbour(router, paths.port(router, ahead, destinationRouter));
  }
  return hops;
}

function delayVia(paths: Paths, conditions: Conditions, hop: Hop, waypoint: number): number {
  const flits = conditions.queuedFlits(paths.port(hop.router, waypoint, hop.destinationRouter));
  return flits && flits * (paths.weight?.(waypoint) ?? countHops(paths, hop, waypoint));
}

function chooseWaypoint(paths: Paths, hop: Hop, threshold: number): number {
  const waypoint = paths.drawWaypoint(hop);
  if (waypoint === NONE) return NONE;
  const detours = hop.decide(2, (conditions) => {
    const excess = delayVia(paths, conditions, hop, NONE) - threshold;
    return Number(excess > 0 && excess > delayVia(paths, conditions, hop, waypoint));
  });
  return detours ? waypoint : NONE;
}

export default defineRouting({
  title: 'UGAL',
  description:
    'On a dragonfly or flattened butterfly, the source takes the minimal path or one random detour, whichever has the lower product of hops and flits queued at its first port.',
  options: {
    threshold: {
      title: 'Threshold',
      description:
        "A bias toward the minimal path, in flits × hops, added to the detour's product.",
      default: 0,
    },
    variant: {
      title: 'Variant',
      description:
        "BookSim's draws its waypoint otherwise, and on a dragonfly weighs the two queues 1 to 2 and can deadlock.",
      default: 'standard',
      choices: ['standard', 'booksim'],
    },
  },
  create(network, { threshold, variant }): RoutingAlgorithm {
    const paths = pathsOn(network, variant === 'booksim');
    const visitsDestination = variant === 'booksim' && network.structure.kind === 'dragonfly';
    return {
      vcClasses: paths.vcClasses,
      // The standard waypoint of a dragonfly is a group.
      waypointSlot:
        variant === 'standard' && network.structure.kind === 'dragonfly' ? undefined : WAYPOINT,
      visitsDestination,
      route(hop, candidates) {
        const waypoint = hop.atSource
          ? chooseWaypoint(paths, hop, threshold)
          : hop.recall(WAYPOINT) - 1;
        if (hop.router === hop.destinationRouter && waypoint === NONE) {
          candidates.deliver(paths.vcClass(hop, -1, NONE));
          return;
        }
        const port = paths.port(hop.router, waypoint, hop.destinationRouter);
        const arrives = paths.isAt(network.neighbour(hop.router, port), waypoint);
        hop.remember(WAYPOINT, arrives ? 0 : waypoint + 1);
        candidates.add(port, paths.vcClass(hop, port, waypoint));
      },
    };
  },
});
