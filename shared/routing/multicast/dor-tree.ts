import { addDimensionOrderTurns, defineMulticast, DimensionOrder } from '../api';

export default defineMulticast({
  title: 'Dimension-order tree',
  description: 'The union of the dimension-order routes: MXY, or MXYZ in three dimensions.',
  options: {
    header: {
      title: 'Header',
      description:
        "A set of destinations in the head, or Daniel's list of the tree's routers, a flit for each.",
      default: 'set',
      choices: ['set', 'source-list'],
    },
  },
  create(network, { header }) {
    const walk = new DimensionOrder(network, { ties: 'parity' });
    return {
      vcClasses: walk.ringClasses,
      needsEmptyVcs: true,
      listsRouters: header === 'source-list',
      turns: addDimensionOrderTurns,
      route(hop, candidates) {
        const stepToward = (terminal: number): number => {
          walk.step(hop, network.routerOf(terminal), hop.vcClass);
          return walk.port;
        };
        const ports: number[] = [];
        const groups: number[][] = [];
        for (const terminal of hop.destinations) {
          const place = ports.indexOf(stepToward(terminal));
          if (place >= 0) groups[place].push(terminal);
          else groups[ports.push(walk.port) - 1] = [terminal];
        }
        for (const group of groups) {
          candidates.branch(group);
          candidates.add(stepToward(group[0]), walk.ringClass);
        }
      },
    };
  },
});
