import { defineRouting, DimensionOrder, tableEntries } from '../api';
import type { Network, TableEntry, TableStep } from '../api';

interface Sign extends TableStep {
  router: number;
}

const FORM = 'source > destination: router port, router port, …';
/** Follows a route's last sign, and matches no router. */
const NO_SIGN: Sign = { router: -1, port: -1, vcClass: 0 };

function parseSigns(entry: TableEntry): Sign[] {
  return entry.body.split(',').map((sign) => {
    const match = /^(\d+)\s+(\S+)$/.exec(sign.trim());
    if (!match) entry.fail(`has "${sign.trim()}" where a router and a port belong`);
    const router = entry.parseRouter(match[1]);
    return { router, ...entry.parseStep(router, match[2]) };
  });
}

function checkArrival(network: Network, entry: TableEntry, signs: Sign[]): void {
  const { from, to } = entry;
  if (signs[0].router !== from) entry.fail('must have its first sign at its source');
  for (const [index, { router: start, port }] of signs.entries()) {
    const isLast = index === signs.length - 1;
    const goal = isLast ? to : signs[index + 1].router;
    let router = start;
    do {
      router = network.neighbour(router, port);
      if (router === to && !isLast) entry.fail('reaches its destination before its last sign');
      if (router < 0 || router === start) {
        entry.fail(`does not reach router ${goal} by going straight on from router ${start}`);
      }
    } while (router !== goal);
  }
}

export default defineRouting({
  title: 'Street sign',
  description:
    'A packet goes straight on, except at the routers that its header names. Other pairs go in dimension order.',
  options: {
    table: {
      title: 'Table',
      description:
        'Entries such as "0 > 19: 0 N, 16 E", one to a line or between semicolons. A sign is a router and the port to take there.',
      default: '',
    },
  },
  create(network, { table }) {
    if (network.structure.kind !== 'lattice' || network.structure.rows === 'complete') {
      throw new Error('It needs a mesh or torus.');
    }
    const walk = new DimensionOrder(network, { ties: 'parity' });
    // All routes end to end. A packet carries the place of its next sign, or else 0.
    const signs = [NO_SIGN];
    const starts = new Map<number, number>();
    for (const entry of tableEntries(network, table, FORM)) {
      const route = parseSigns(entry);
      checkArrival(network, entry, route);
      starts.set(entry.pair, signs.length);
      signs.push(...route, NO_SIGN);
    }
    return {
      vcClasses: signs.reduce(
        (count, { vcClass }) => Math.max(count, vcClass + 1),
        walk.ringClasses,
      ),
      warnings:
        starts.size > 0
          ? ['Street signs can deadlock if their routes close a cycle of channels.']
          : [],
      route(hop, candidates) {
        const place = hop.atSource
          ? (starts.get(hop.router * network.routerCount + hop.destinationRouter) ?? 0)
          : hop.recall(0);
        if (place === 0) {
          walk.step(hop, hop.destinationRouter, hop.vcClass);
          candidates.add(walk.port, walk.ringClass);
        } else if (signs[place].router === hop.router) {
          hop.remember(0, place + 1);
          candidates.add(signs[place].port, signs[place].vcClass);
        } else {
          candidates.add(hop.heading, hop.vcClass);
        }
      },
    };
  },
});
