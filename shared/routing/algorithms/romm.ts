import { defineRouting, DimensionOrder, overlappingHalves } from '../api';
import type { Hop, RoutingAlgorithm } from '../api';

/** State slots. The waypoint is kept as its router plus one, and is 0 once reached. */
const WAYPOINT = 0;

/** Uniform over the smallest box that holds this router and the destination. */
function drawWaypoint(hop: Hop): number {
  const { network } = hop;
  let waypoint = 0;
  let stride = 1;
  for (let dimension = 0; dimension < network.dimensions; dimension++) {
    const radix = network.size[dimension];
    const offset = hop.offset(dimension);
    const isTied = network.isTied(hop.router, hop.destinationRouter, dimension);
    const goesDown = offset < 0 || (isTied && hop.choose(2) === 1);
    const steps = hop.choose(Math.abs(offset) + 1);
    waypoint += stride * ((hop.coordinate(dimension) + (goesDown ? radix - steps : steps)) % radix);
    stride *= radix;
  }
  return waypoint;
}

/** The two phases together turn to a lower dimension at most 2n − 2 times, and never reverse. */
function inEveryOrder(walk: DimensionOrder): RoutingAlgorithm {
  return {
    vcClasses: (2 * walk.ascending.length - 1) * walk.ringClasses,
    waypointSlot: WAYPOINT,
    route(hop, candidates) {
      let waypoint = hop.atSource ? drawWaypoint(hop) : hop.recall(WAYPOINT) - 1;
      const phaseBegins = hop.atSource || waypoint === hop.router;
      if (waypoint === hop.router) waypoint = -1;
      hop.remember(WAYPOINT, waypoint + 1);
      const target = waypoint < 0 ? hop.destinationRouter : waypoint;
      const vcClass = walk.stepInRandomOrder(hop, target, phaseBegins);
      candidates.add(walk.port, vcClass);
    },
  };
}

export default defineRouting({
  title: 'ROMM',
  description:
    'Dimension order to a random waypoint in the minimal quadrant, then on to the destination.',
  options: {
    order: {
      title: 'Order',
      description: 'Fixed is XY in both phases. Random draws an order of the dimensions for each.',
      default: 'fixed',
      choices: ['fixed', 'random'],
    },
    variant: {
      title: 'Variant',
      description: "In BookSim's, the two phases share the middle VC of an odd number.",
      default: 'standard',
      choices: ['standard', 'booksim'],
    },
  },
  create(network, { order, variant }) {
    if (network.structure.kind !== 'lattice' || network.structure.rows === 'complete') {
      throw new Error('It needs a mesh or a torus.');
    }
    const walk = new DimensionOrder(network);
    if (order === 'random' && network.dimensions > 2) return inEveryOrder(walk);
    const { ringClasses } = walk;
    const orders = order === 'random' ? 2 : 1;
    const classes = 2 * orders * ringClasses;
    const sharesVc =
      variant === 'booksim' && classes === 2 && network.vcs > 1 && network.vcs % 2 === 1;
    return {
      vcClasses: sharesVc ? overlappingHalves : classes,
      waypointSlot: WAYPOINT,
      warnings: sharesVc
        ? ["BookSim's two phases share a VC when the number is odd, which can deadlock."]
        : [],
      route(hop, candidates) {
        let waypoint = hop.atSource ? drawWaypoint(hop) : hop.recall(WAYPOINT) - 1;
        const phaseBegins = hop.atSource || waypoint === hop.router;
        if (waypoint === hop.router) waypoint = -1;
        hop.remember(WAYPOINT, waypoint + 1);
        const phase = waypoint < 0 ? 1 : 0;
        const drawn = phaseBegins
          ? hop.choose(orders)
          : Math.floor(hop.vcClass / ringClasses) % orders;
        walk.step(
          hop,
          phase === 0 ? waypoint : hop.destinationRouter,
          phaseBegins ? -1 : hop.vcClass % ringClasses,
          drawn === 0 ? walk.ascending : walk.descending,
        );
        candidates.add(walk.port, (phase * orders + drawn) * ringClasses + walk.ringClass);
      },
    };
  },
});
