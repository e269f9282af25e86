import type { Relation } from '../../../routing/relation';
import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { InputPort, InputVc, Root, Route, SHARED_ROUTE } from '../layout';
import type { RecordPool } from '../record-pool';

/** In a larger table most entries are met once, and a look-up misses the cache. */
const MAX_ENTRIES = 2 ** 21;

function areAlike(memory: Int32Array, first: number, second: number): boolean {
  if (first === 0 || second === 0) return first === second;
  for (let field = Route.Port; field < Route.State; field++) {
    if (memory[first + field] !== memory[second + field]) return false;
  }
  return areAlike(memory, memory[first + Route.Next], memory[second + Route.Next]);
}

/** The answers that the routing function gave without chance or state, kept for the next such head. */
export class RouteTable {
  private readonly relation: Relation;
  private readonly routes: RecordPool;
  /** By their first route's port. Equal answers share one list, which then stays in the cache. */
  private readonly lists = new Map<number, number[]>();

  private constructor(fabric: Fabric, relation: Relation, routes: RecordPool, portEntries: number) {
    this.relation = relation;
    this.routes = routes;
    const table = fabric.arena.allocate(fabric.inputs.count * portEntries);
    heap.words[Root.VcClassCount] = relation.classCount;
    heap.words[Root.TerminalCount] = fabric.topology.terminals.length;
    for (let port = 0; port < fabric.inputs.count; port++)
      heap.words[fabric.inputPort(port) + InputPort.RouteTable] = table + port * portEntries;
  }

  /** Null for a large network, and where routes are ranked by how busy a terminal's channels are. */
  static for(
    fabric: Fabric,
    relation: Relation,
    routes: RecordPool,
    trafficClasses: number,
  ): RouteTable | null {
    const portEntries = trafficClasses * relation.classCount * fabric.topology.terminals.length;
    const fits = fabric.inputs.count * portEntries <= MAX_ENTRIES;
    return fits && fabric.settings.ejectionWidth === 1
      ? new RouteTable(fabric, relation, routes, portEntries)
      : null;
  }

  /** Keeps the routes that a head has just been given. `isRepeatable` says that chance had no part. */
  learn(vc: number, isRepeatable: boolean): void {
    const memory = heap.words;
    const entry = heap.kernel.routeTableEntry(vc);
    const known = memory[entry];
    const list = memory[vc + InputVc.Routes];
    if (known !== 0 && !(isRepeatable && areAlike(memory, known, list))) {
      throw this.relation.fault(
        'It gave two different answers for the same hop. Keep state with hop.remember(), and use hop.choose() for chance.',
      );
    }
    if (known === 0 && isRepeatable && list !== 0)
      memory[entry] = memory[vc + InputVc.Routes] = this.share(list);
  }

  private share(list: number): number {
    const memory = heap.words;
    const port = memory[list + Route.Port];
    if (!this.lists.has(port)) this.lists.set(port, []);
    const lists = this.lists.get(port)!;
    const twin = lists.find((other) => areAlike(memory, other, list));
    for (let route = list; route !== 0; route = memory[route + Route.Next]) {
      if (twin) this.routes.release(route);
      else memory[route + Route.Link] = SHARED_ROUTE;
    }
    if (!twin) lists.push(list);
    return twin ?? list;
  }
}
