import { sum } from '../../../common/numbers';
import type { Relation } from '../../../routing/relation';
import type { RandomChooser } from '../../selection/random-chooser';
import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { Choice, InputPort, InputVc, Root, Route, SHARED_ROUTE, TrafficClass } from '../layout';
import type { RecordPool } from '../record-pool';

/** In a larger table most entries are met once, and a look-up misses the cache. */
const MAX_ENTRIES = 2 ** 21;
/** For the same reason, a hop's random choices are kept only if they have no more outcomes in all. */
const MAX_OUTCOMES = 16;
const MAX_CHOICE_WORDS = 2 ** 21;

function areAlike(memory: Int32Array, first: number, second: number): boolean {
  if (first === 0 || second === 0) return first === second;
  for (let field = Route.Port; field < Route.Size; field++) {
    if (memory[first + field] !== memory[second + field]) return false;
  }
  return areAlike(memory, memory[first + Route.Next], memory[second + Route.Next]);
}

/** The routing function's answers, kept for the next such head together with the random choices that led to them. */
export class RouteTable {
  private readonly fabric: Fabric;
  private readonly relation: Relation;
  private readonly routes: RecordPool;
  /** By their first route's VCs and change of state. Equal answers share one list, which then stays in the cache. */
  private readonly lists = new Map<number, number[]>();
  private choiceWords = 0;

  private constructor(
    fabric: Fabric,
    relation: Relation,
    routes: RecordPool,
    waypointSlot: number,
  ) {
    const { routerCount, terminals } = fabric.topology;
    const row = waypointSlot < 0 ? terminals.length : Math.max(terminals.length, routerCount);
    const portEntries = countRows(fabric, relation) * row;
    const plane = fabric.inputs.count * portEntries;
    // Packets on the way to a waypoint have a plane of their own, and so have those that are there.
    const table = fabric.arena.allocate(waypointSlot < 0 ? plane : 3 * plane);
    const memory = heap.words;
    this.fabric = fabric;
    this.relation = relation;
    this.routes = routes;
    memory[Root.TablePlane] = plane;
    memory[Root.TableRow] = row;
    memory[Root.WaypointSlot] = waypointSlot;
    for (let port = 0; port < fabric.inputs.count; port++)
      memory[fabric.inputPort(port) + InputPort.RouteTable] = table + port * portEntries;
    let rows = 0;
    for (const index of fabric.design.classes.keys()) {
      const { first, count } = relation.classesOf(index);
      memory[fabric.classes + index * TrafficClass.Size + TrafficClass.TableOffset] =
        (rows - first) * row;
      rows += count;
    }
  }

  /** Null for a large network. `scoresByDestination` says that even a route to a waypoint depends on that. */
  static for(
    fabric: Fabric,
    relation: Relation,
    routes: RecordPool,
    scoresByDestination: boolean,
  ): RouteTable | null {
    const { routerCount, terminals } = fabric.topology;
    const rows = fabric.inputs.count * countRows(fabric, relation);
    if (rows * terminals.length > MAX_ENTRIES) return null;
    const hasWaypoints = !scoresByDestination && rows * routerCount <= MAX_ENTRIES;
    return new RouteTable(fabric, relation, routes, hasWaypoints ? relation.waypointSlot : -1);
  }

  /** Whether the answer that has just been given followed from few enough random choices, and from nothing else. */
  canKeep({ choices, choiceCount, areChoicesNoted }: RandomChooser): boolean {
    let outcomes = 1;
    for (let choice = 0; choice < choiceCount; choice++) outcomes *= choices[2 * choice];
    return (
      areChoicesNoted &&
      outcomes <= MAX_OUTCOMES &&
      (choiceCount === 0 || this.choiceWords < MAX_CHOICE_WORDS)
    );
  }

  /** Checks a head's new routes against those known, and with `isKept` keeps them. It can grow the heap. */
  learn(vc: number, firstEntry: number, chooser: RandomChooser, isKept: boolean): void {
    const list = heap.words[vc + InputVc.Routes];
    const { choices, choiceCount } = chooser;
    const canKeep = isKept && list !== 0;
    let entry = firstEntry;
    for (let choice = 0; choice < choiceCount; choice++) {
      const count = choices[2 * choice];
      if (heap.words[entry] === 0 && !canKeep) return;
      if (heap.words[entry] === 0) this.addChoice(entry, count);
      const known = -heap.words[entry];
      if (known < 0 || heap.words[known + Choice.Count] !== count) this.refuse();
      entry = known + Choice.Entries + choices[2 * choice + 1];
    }
    const memory = heap.words;
    const known = memory[entry];
    if (known !== 0 && !(known > 0 && chooser.areChoicesNoted && areAlike(memory, known, list)))
      this.refuse();
    if (known === 0 && canKeep) memory[entry] = memory[vc + InputVc.Routes] = this.share(list);
  }

  private addChoice(entry: number, count: number): void {
    const choice = this.fabric.arena.allocate(Choice.Entries + count, 1);
    this.choiceWords += Choice.Entries + count;
    heap.words[choice + Choice.Count] = count;
    heap.words[entry] = -choice;
  }

  private refuse(): never {
    const promise =
      this.relation.waypointSlot < 0
        ? ''
        : ' With waypointSlot, the way to the waypoint must not depend on the destination.';
    throw this.relation.fault(
      `It gave two different answers for the same hop. Keep state with hop.remember(), and use hop.choose() for random numbers.${promise}`,
    );
  }

  private share(list: number): number {
    const memory = heap.words;
    const key = memory[list + Route.FirstVc] ^ (memory[list + Route.State] << 16);
    if (!this.lists.has(key)) this.lists.set(key, []);
    const lists = this.lists.get(key)!;
    const twin = lists.find((other) => areAlike(memory, other, list));
    for (let route = list; route !== 0; route = memory[route + Route.Next]) {
      if (twin) this.routes.release(route);
      else memory[route + Route.Link] = SHARED_ROUTE;
    }
    if (!twin) lists.push(list);
    return twin ?? list;
  }
}

/** One for each VC class of each traffic class. */
function countRows({ design }: Fabric, relation: Relation): number {
  return sum(design.classes.map((_, index) => relation.classesOf(index).count));
}
