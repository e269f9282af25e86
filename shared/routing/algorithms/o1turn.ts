import { defineRouting, DimensionOrder } from '../api';
import type { Conditions, Hop, RoutingAlgorithm, VcRange } from '../api';

const XY = 0;
const YX = 1;
const SHARED = 2;

/** A source's memory slot: the flits that it has sent XY, less those that it has sent YX. */
const SURPLUS = 0;

function lessUsedOrder(conditions: Conditions): number {
  const order = conditions.memory(SURPLUS) > 0 ? YX : XY;
  conditions.addToMemory(SURPLUS, order === XY ? conditions.packetFlits : -conditions.packetFlits);
  return order;
}

/** The order whose first port has fewer flits queued. A tie is settled at random. */
function lessQueuedOrder(walk: DimensionOrder, hop: Hop): number {
  const [xyPort, yxPort] = [walk.ascending, walk.descending].map((dimensions) => {
    walk.step(hop, hop.destinationRouter, -1, dimensions);
    return walk.port;
  });
  const drawn = hop.choose(2);
  return hop.decide(2, (conditions) => {
    const excess = conditions.queuedFlits(xyPort) - conditions.queuedFlits(yxPort);
    return excess === 0 ? drawn : Number(excess > 0);
  });
}

/** A path through n dimensions turns to a lower one at most n − 1 times. */
function inEveryOrder(walk: DimensionOrder): RoutingAlgorithm {
  return {
    vcClasses: walk.ascending.length * walk.ringClasses,
    route(hop, candidates) {
      const vcClass = walk.stepInRandomOrder(hop, hop.destinationRouter, hop.atSource);
      candidates.add(walk.port, vcClass);
    },
  };
}

/**
 * BookSim lets XY packets use the middle VC of an odd number, and then tells a packet's order from
 * its VC, so that those packets go on in YX order.
 */
function withSharedMiddleVc(
  walk: DimensionOrder,
  pickOrder: (hop: Hop) => number,
): RoutingAlgorithm {
  return {
    vcClasses(vcs): VcRange[] {
      const half = Math.floor(vcs / 2);
      return [
        { first: 0, count: half },
        { first: half, count: vcs - half },
        { first: half, count: 1 },
      ];
    },
    warnings: ["BookSim's two orders share a VC when the number is odd, which can deadlock."],
    route(hop, candidates) {
      const isXy = (hop.atSource ? pickOrder(hop) : hop.vcClass) === XY;
      walk.step(hop, hop.destinationRouter, -1, isXy ? walk.ascending : walk.descending);
      candidates.add(walk.port, isXy ? XY : YX);
      if (isXy) candidates.add(walk.port, SHARED);
    },
  };
}

export default defineRouting({
  title: 'O1TURN',
  description:
    'Each packet draws XY or YX order, and each order has half of the VCs. In n > 2 dimensions it draws any order, and turns divide the VCs into n classes.',
  options: {
    balance: {
      title: 'Balance',
      description:
        'Draw each order at random, or take the one in which the source has sent fewer flits, or the one whose first port has fewer queued.',
      default: 'random',
      choices: ['random', 'counter', 'queues'],
    },
    variant: {
      title: 'Variant',
      description:
        "BookSim's xy_yx draws ascending or descending order in any number of dimensions, and shares the middle VC of an odd number.",
      default: 'standard',
      choices: ['standard', 'booksim'],
    },
  },
  create(network, { balance, variant }) {
    const walk = new DimensionOrder(network);
    if (variant === 'standard' && network.dimensions > 2) {
      if (balance === 'random') return inEveryOrder(walk);
      throw new Error('It needs a grid of two dimensions to balance by a counter or by queues.');
    }
    const pickOrder = (hop: Hop): number => {
      if (balance === 'queues') return lessQueuedOrder(walk, hop);
      return balance === 'counter' ? hop.decide(2, lessUsedOrder) : hop.choose(2);
    };
    if (variant === 'booksim' && !network.wraps && network.vcs % 2 === 1) {
      return withSharedMiddleVc(walk, pickOrder);
    }
    const { ringClasses } = walk;
    return {
      vcClasses: 2 * ringClasses,
      route(hop, candidates) {
        const order = hop.atSource ? pickOrder(hop) : Math.floor(hop.vcClass / ringClasses);
        const dimensions = order === XY ? walk.ascending : walk.descending;
        walk.step(hop, hop.destinationRouter, hop.vcClass % ringClasses, dimensions);
        candidates.add(walk.port, order * ringClasses + walk.ringClass);
      },
    };
  },
});
