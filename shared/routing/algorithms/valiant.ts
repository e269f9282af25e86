import { defineRouting, DimensionOrder, overlappingHalves } from '../api';
import type { VcRange } from '../api';

/** State slots. The waypoint is kept as its router plus one, and is 0 once reached. */
const WAYPOINT = 0;
const ANY_VC = 2;

/** BookSim's halves, and a class of every VC for a first phase that passes its destination. */
function bookSimClasses(vcs: number): VcRange[] {
  return [...overlappingHalves(vcs), { first: 0, count: vcs > 1 ? vcs : 0 }];
}

export default defineRouting({
  title: 'Valiant',
  description: 'Dimension order to a router drawn from the whole grid, then on to the destination.',
  options: {
    stopAtDestination: {
      title: 'Stop at the destination',
      description: 'Deliver a packet that passes its destination on the way to the waypoint.',
      default: false,
    },
    variant: {
      title: 'Variant',
      description:
        "BookSim's keeps one dateline class for a whole ring. Elsewhere its phases share the middle VC of an odd number, and a packet that passes its destination may take any VC there.",
      default: 'standard',
      choices: ['standard', 'booksim'],
    },
  },
  create(network, { stopAtDestination, variant }) {
    const isBookSim = variant === 'booksim';
    const walk = new DimensionOrder(network, { datelines: isBookSim ? 'whole-ring' : 'crossing' });
    const { ringClasses } = walk;
    const sharesVcs = isBookSim && !network.wraps;
    return {
      vcClasses: sharesVcs ? bookSimClasses : 2 * ringClasses,
      visitsDestination: !stopAtDestination,
      waypointSlot: WAYPOINT,
      route(hop, candidates) {
        let waypoint = hop.atSource ? hop.choose(network.routerCount) : hop.recall(WAYPOINT) - 1;
        const phaseBegins = hop.atSource || waypoint === hop.router;
        if (waypoint === hop.router) waypoint = -1;
        hop.remember(WAYPOINT, waypoint + 1);
        const phase = waypoint < 0 ? 1 : 0;
        const isAtDestination = hop.router === hop.destinationRouter;
        if (phase === 1 && isAtDestination) {
          candidates.deliver();
          return;
        }
        const target = phase === 0 ? waypoint : hop.destinationRouter;
        walk.step(hop, target, phaseBegins ? -1 : hop.vcClass % ringClasses);
        const vcClass = phase * ringClasses + walk.ringClass;
        candidates.add(walk.port, sharesVcs && isAtDestination ? ANY_VC : vcClass);
      },
    };
  },
});
