import type { Topology } from '../../../topology/model';
import type { Leg, Node, Packet, Route, Tree } from '../core/network';

/** A copy of a multicast that goes on from a router, or is absorbed there and injected again. */
export interface Copy {
  targets: readonly number[];
  routes: readonly Route[];
  isReinjected: boolean;
}

/** A set-up packet has left the routing's paths, or been lost. Its tree is set up anew when it is next wanted. */
export function abandonTree(packet: Packet): void {
  packet.tree?.forget();
  packet.tree = null;
}

/** VCTM's tables. */
export class Trees {
  private readonly capacity: number;
  private readonly topology: Topology;
  /** For each source and class, its trees by their destinations, oldest first. */
  private readonly byStream = new Map<number, Map<string, Tree>>();

  constructor(capacity: number, topology: Topology) {
    this.topology = topology;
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
    const tree: Tree = known ?? {
      tables: new Map(),
      settingUp: destinations.length,
      inUse: 0,
      subnetwork,
      forget: () => trees.get(key) === tree && trees.delete(key),
    };
    trees.set(key, tree);
    tree.inUse += destinations.length;
    return tree;
  }

  /** A set-up packet's head has come over a channel. */
  write({ parent, route, packet, isRecovering }: Leg): void {
    if (isRecovering) return abandonTree(packet);
    const { tables } = packet.tree!;
    if (!tables.has(parent!.node!)) tables.set(parent!.node!, new Map());
    tables.get(parent!.node!)!.set(packet.destination, route!);
  }

  /** Destinations whose set-up packets took parallel channels share the first one's. */
  copiesOf(node: Node, { tree }: Packet, targets: readonly number[]): Copy[] {
    const table = tree!.tables.get(node)!;
    const { channels } = this.topology;
    const groups = Map.groupBy(targets, (terminal) => {
      const { link, vcClass } = table.get(terminal)!;
      return (channels[link.index].twinOf ?? link.index) + channels.length * vcClass;
    });
    return [...groups.values()].map((group) => ({
      targets: group,
      routes: [table.get(group[0])!],
      isReinjected: false,
    }));
  }
}
