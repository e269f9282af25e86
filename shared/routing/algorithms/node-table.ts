import { defineRouting, tableEntries } from '../api';
import type { Network, TableEntry, TableStep } from '../api';

const FORM = 'router > destination: port port …';

/** It ignores the path so far, as a packet may leave the table's routes anywhere. */
function computedStep(network: Network, from: number, to: number): TableStep {
  for (let dimension = 0; dimension < network.dimensions; dimension++) {
    let port = network.portToward(from, to, dimension);
    if (port < 0) continue;
    if (network.isTied(from, to, dimension)) port += network.coordinate(from, dimension) % 2;
    return { port, vcClass: Number(network.wraps && !network.wrapsAhead(from, port, to)) };
  }
  return { port: network.shortestPathPort(from, to), vcClass: 0 };
}

/** Follows every choice from an entry on. `arriving` has the routers known to lead to its end. */
function checkArrival(
  network: Network,
  entry: TableEntry,
  stepsAt: (router: number, to: number) => TableStep[],
  arriving: Set<number>,
): void {
  const path = [entry.from];
  const visited = new Set(path);
  while (path.length > 0) {
    const router = path[path.length - 1];
    const next = stepsAt(router, entry.to)
      .map(({ port }) => network.neighbour(router, port))
      .find((neighbour) => !arriving.has(neighbour));
    if (next === undefined) {
      arriving.add(router);
      path.pop();
      continue;
    }
    if (next < 0) entry.fail(`leads to router ${router}, which has no path to the destination`);
    if (visited.has(next)) entry.fail(`leads into a loop through router ${next}`);
    visited.add(next);
    path.push(next);
  }
}

export default defineRouting({
  title: 'Node table',
  description:
    'Each router looks up its outputs. With no entry it keeps dimension order on a grid, and elsewhere takes a shortest path.',
  options: {
    table: {
      title: 'Table',
      description:
        'Entries such as "0 > 9: N E", one to a line or between semicolons. An entry lists outputs, the most preferred first.',
      default: '',
    },
  },
  create(network, { table }) {
    const entries = [...tableEntries(network, table, FORM)];
    const outputs = new Map<number, TableStep[]>();
    let vcClasses = network.wraps ? 2 : 1;
    for (const entry of entries) {
      const steps = entry.body.split(/\s+/).map((word) => entry.parseStep(entry.from, word));
      for (const { vcClass } of steps) vcClasses = Math.max(vcClasses, vcClass + 1);
      outputs.set(entry.pair, steps);
    }
    const stepsAt = (router: number, to: number): TableStep[] =>
      outputs.get(router * network.routerCount + to) ?? [computedStep(network, router, to)];
    for (const [to, group] of Map.groupBy(entries, (entry) => entry.to)) {
      const arriving = new Set([to]);
      for (const entry of group) checkArrival(network, entry, stepsAt, arriving);
    }
    return {
      vcClasses,
      warnings:
        entries.length > 0 || network.structure.kind !== 'lattice'
          ? ['Node tables can deadlock if their routes close a cycle of channels.']
          : [],
      route(hop, candidates) {
        const steps = stepsAt(hop.router, hop.destinationRouter);
        for (const [rank, { port, vcClass }] of steps.entries()) {
          candidates.add(port, vcClass, steps.length - 1 - rank);
        }
      },
    };
  },
});
