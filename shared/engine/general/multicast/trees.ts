import type { Copy } from './forks';
import type { Leg, Node, Packet, Route } from '../network';

/** One source's tree for one set of destinations. */
export interface Tree {
  /** What its set-up packets have written: at each router, the way that each destination's went. */
  tables: Map<Node, Map<number, Route>>;
  /** Destinations that have yet to get their set-up packet, and copies that are under way. */
  settingUp: number;
  inUse: number;
  subnetwork: number;
}

/** VCTM's tables. */
export class Trees {
  private readonly capacity: number;
  /** For each source and class, its trees by their destinations, oldest first. */
  private readonly byStream = new Map<number, Map<string, Tree>>();

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  /** A tree that is ready, or a new one to set up. Null while this one is being set up, or all are in use. */
  lookUp(stream: number, destinations: readonly number[], subnetwork: number): Tree | null {
    if (!this.byStream.has(stream)) this.byStream.set(stream, new Map());
    const trees = this.byStream.get(stream)!;
    const key = String(destinations.toSorted());
    const known = trees.get(key);
    if (known?.settingUp) return null;
    if (!known && trees.size >= this.capacity) {
      const idle = [...trees].find(([, { inUse }]) => inUse === 0);
      if (!idle) return null;
      trees.delete(idle[0]);
    }
    const tree = known ?? {
      tables: new Map(),
      settingUp: destinations.length,
      inUse: 0,
      subnetwork,
    };
    trees.set(key, tree);
    tree.inUse += destinations.length;
    return tree;
  }

  /** A set-up packet's head has come over a channel. */
  write({ parent, route, packet: { tree, destination } }: Leg): void {
    if (!tree!.tables.has(parent!.node!)) tree!.tables.set(parent!.node!, new Map());
    tree!.tables.get(parent!.node!)!.set(destination, route!);
  }

  copiesOf(node: Node, { tree }: Packet, targets: readonly number[]): Copy[] {
    const table = tree!.tables.get(node)!;
    const groups = Map.groupBy(
      targets,
      (terminal) => `${table.get(terminal)!.link.fromPort} ${table.get(terminal)!.vcClass}`,
    );
    return [...groups.values()].map((group) => ({
      targets: group,
      routes: [table.get(group[0])!],
    }));
  }
}
