import { range } from '../common/numbers';

/** What the paths need to know of a network. */
interface Graph {
  readonly routerCount: number;
  portCount(router: number): number;
  neighbour(router: number, port: number): number;
  isFailed(router: number, port: number): boolean;
}

function neighboursOf(network: Graph, router: number): number[] {
  return range(network.portCount(router)).map((port) => network.neighbour(router, port));
}

function checkTwoWay(neighbours: number[][]): void {
  const targets = neighbours.map((list) => new Set(list));
  for (const [from, list] of neighbours.entries()) {
    const to = list.find((next) => next >= 0 && !targets[next].has(from));
    if (to === undefined) continue;
    throw new Error(
      `It needs a two-way link wherever there is a channel, and none leads from router ${to} back to router ${from}. Use random-minimal or shortest-path.`,
    );
  }
}

/** Routers by their distance from the root, then by number. A part that is cut off has its lowest router as root. */
function topDown(neighbours: number[][], root: number): number[] {
  const depths = new Int32Array(neighbours.length).fill(-1);
  for (const start of [root, ...neighbours.keys()]) {
    if (depths[start] >= 0) continue;
    depths[start] = 0;
    const queue = [start];
    for (const router of queue) {
      for (const next of neighbours[router]) {
        if (next < 0 || depths[next] >= 0) continue;
        depths[next] = depths[router] + 1;
        queue.push(next);
      }
    }
  }
  return range(neighbours.length).sort(
    (first, second) => depths[first] - depths[second] || first - second,
  );
}

/** Shortest paths that never climb toward the root after a step away from it, and so cannot wait in a cycle. */
export class UpDownPaths {
  readonly #neighbours: number[][];
  readonly #order: number[];
  readonly #ranks: Int32Array;
  /** By destination: each router's port while climbing is allowed, then each router's once it is not. */
  readonly #tables: (Int32Array | undefined)[];

  constructor(network: Graph, root: number) {
    const { routerCount } = network;
    if (!Number.isInteger(root) || root < 0 || root >= routerCount) {
      throw new Error(`Its root must be a router from 0 to ${routerCount - 1}, not ${root}.`);
    }
    this.#neighbours = range(routerCount).map((router) => neighboursOf(network, router));
    checkTwoWay(this.#neighbours);
    for (const [router, port, next] of this.#neighbours.flatMap((list, from) =>
      list.map((to, own) => [from, own, to]),
    )) {
      if (!network.isFailed(router, port)) continue;
      this.#neighbours[router][port] = -1;
      this.#neighbours[next] = this.#neighbours[next].map((back) => (back === router ? -1 : back));
    }
    this.#order = topDown(this.#neighbours, root);
    this.#ranks = new Int32Array(routerCount);
    for (const [rank, router] of this.#order.entries()) this.#ranks[router] = rank;
    this.#tables = Array.from({ length: routerCount });
  }

  /** Whether a port leads down. */
  descends(router: number, port: number): boolean {
    return this.#ranks[this.#neighbours[router][port]] > this.#ranks[router];
  }

  /** The first port of a shortest legal path, or −1 if there is none. Ties go down, then to the lowest port. */
  port(from: number, to: number, hasDescended: boolean): number {
    const table = (this.#tables[to] ??= this.#tabulate(to));
    return table[hasDescended ? this.#order.length + from : from];
  }

  #tabulate(to: number): Int32Array {
    const count = this.#order.length;
    const hops = new Float64Array(count).fill(Infinity);
    const ports = new Int32Array(2 * count).fill(-1);
    const improve = (router: number, goesDown: boolean): void => {
      for (const [port, next] of this.#neighbours[router].entries()) {
        if (next < 0 || this.descends(router, port) !== goesDown) continue;
        if (hops[next] + 1 >= hops[router]) continue;
        hops[router] = hops[next] + 1;
        ports[router] = port;
      }
    };
    hops[to] = 0;
    // In these orders, the routers that a step can reach are already final.
    for (const router of this.#order.toReversed()) improve(router, true);
    ports.copyWithin(count, 0, count);
    for (const router of this.#order) improve(router, false);
    return ports;
  }
}
