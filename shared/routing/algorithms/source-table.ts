import { defineRouting, DimensionOrder, tableEntries } from '../api';
import type { Network, TableEntry, TableStep } from '../api';

const FORM = 'source > destination: port port …';

function parseRoute(network: Network, entry: TableEntry, route: string): TableStep[] {
  const steps: TableStep[] = [];
  let router = entry.from;
  for (const word of route.trim().split(/\s+/)) {
    if (router === entry.to) entry.fail('goes on past its destination');
    const step = entry.parseStep(router, word);
    steps.push(step);
    router = network.neighbour(router, step.port);
  }
  if (router !== entry.to) entry.fail(`ends at router ${router}`);
  return steps;
}

export default defineRouting({
  title: 'Source table',
  description:
    'The source looks up the whole route. Other pairs go in dimension order on a grid, and elsewhere by a shortest path.',
  options: {
    table: {
      title: 'Table',
      description:
        'Entries such as "0 > 9: E N | N E", one to a line or between semicolons. One of an entry\'s routes is drawn for each packet.',
      default: '',
    },
  },
  create(network, { table }) {
    const isGrid = network.structure.kind === 'lattice';
    const walk = isGrid ? new DimensionOrder(network, { ties: 'parity' }) : undefined;
    // All routes end to end. A packet carries the place of its next step, from 1, or else 0.
    const steps: TableStep[] = [];
    const starts = new Map<number, number[]>();
    for (const entry of tableEntries(network, table, FORM)) {
      const places: number[] = [];
      for (const route of entry.body.split('|')) {
        places.push(steps.length + 1);
        for (const step of parseRoute(network, entry, route)) steps.push(step);
      }
      starts.set(entry.pair, places);
    }
    return {
      vcClasses: steps.reduce(
        (count, { vcClass }) => Math.max(count, vcClass + 1),
        walk?.ringClasses ?? 1,
      ),
      warnings:
        steps.length > 0 || !isGrid
          ? ['Source tables can deadlock if their routes close a cycle of channels.']
          : [],
      route(hop, candidates) {
        const { router, destinationRouter } = hop;
        const places = hop.atSource && starts.get(router * network.routerCount + destinationRouter);
        const place = places ? places[hop.choose(places.length)] : hop.recall(0);
        if (place > 0) {
          hop.remember(0, place + 1);
          candidates.add(steps[place - 1].port, steps[place - 1].vcClass);
        } else if (walk) {
          walk.step(hop, destinationRouter, hop.vcClass);
          candidates.add(walk.port, walk.ringClass);
        } else {
          candidates.add(network.shortestPathPort(router, destinationRouter));
        }
      },
    };
  },
});
