import { terminalVcsOf, type ClassDesign } from '../../design/classes';
import type { Gauges } from '../../routing/conditions';
import { Candidate, DELIVER } from '../../routing/candidates';
import type { Blockage, BlockedAction } from '../../routing/definition';
import { STATE_SLOTS, type Hop } from '../../routing/hop';
import type { Network } from '../../routing/network';
import type { Relation } from '../../routing/relation';
import type { RandomChooser } from '../selection/random-chooser';
import { SourceMemory } from '../selection/source-memory';
import type { Core } from './core';
import {
  BLANK_STATE,
  type Lane,
  type Leg,
  type Link,
  type Node,
  type Packet,
  type Route,
} from './network';

export function busyLanes(core: Core, { lanes }: Link): number {
  return lanes.reduce((busy, lane) => busy + Number(!core.isFree(lane)), 0);
}

export function linkCredits({ lanes }: Link): number {
  return lanes.reduce((total, { credits, borrowed }) => total + credits - borrowed, 0);
}

/** A way that the routing function did not offer. */
export function routeOver(
  link: Link,
  lanes: readonly Lane[] = link.lanes,
  isRecovery = false,
): Route {
  return {
    link,
    lanes,
    priority: isRecovery ? -2 : 0,
    vcClass: -1,
    isEscape: false,
    isRecovery,
    state: null,
    delay: 0,
  };
}

export function healthyOutputs({ outputs }: Node): Link[] {
  return outputs.filter(
    (link): link is Link => link !== undefined && link.to !== null && !link.isFailed,
  );
}

/** What a routing function's decision may read, about the packet and node that `routed` names. */
function gaugesOf(
  core: Core,
  routed: { packet: Packet; node: Node },
): Gauges & { hop: Hop | null } {
  const memory = new SourceMemory(core);
  const linkOf = (router: number, port: number): Link =>
    core.wiring.nodes[routed.node.subnetwork * core.topology.routerCount + router].outputs[port]!;
  return {
    hop: null,
    packetFlits: () => routed.packet.message.flits,
    queuedFlits: (router, port) =>
      linkOf(router, port).lanes.length * core.settings.bufferFlits -
      linkCredits(linkOf(router, port)),
    busyVcs: (router, port) => busyLanes(core, linkOf(router, port)),
    memory: (slot) => memory.read(routed.packet.message.source, slot),
    addToMemory: (slot, amount) => memory.add(routed.packet.message.source, slot, amount),
  };
}

/** Asks the routing function, and turns its candidates into VCs. */
export class Routes {
  /** It is made anew when parts fail. */
  relation: Relation;
  hasSeenPriorities = false;

  private readonly core: Core;
  private readonly chooser: RandomChooser;
  private readonly routed = {} as { packet: Packet; node: Node };
  private readonly classes: readonly ClassDesign[];
  private readonly classLanes = new Map<Link, (readonly Lane[] | undefined)[]>();

  constructor(
    core: Core,
    relation: Relation,
    chooser: RandomChooser,
    classes: readonly ClassDesign[],
  ) {
    this.core = core;
    this.relation = relation;
    this.chooser = chooser;
    this.classes = classes;
    chooser.consult(gaugesOf(core, this.routed));
  }

  get network(): Network {
    return this.relation.hop.network;
  }

  destinationRouterOf({ destination }: Packet): number {
    return this.core.topology.terminals[destination].ejectionRouter;
  }

  /** All that is offered to a head at a node, failed channels included. */
  offeredAt(node: Node, packet: Packet, cameBy: Route | null): Route[] {
    const { buffer } = this.relation;
    this.describe(this.relation, node, packet, cameBy, packet.destination);
    this.relation.evaluate();
    const routes: Route[] = [];
    for (let index = 0; index < buffer.count; index++) {
      const port = buffer.records[index * Candidate.Size + Candidate.Port];
      if (port !== DELIVER)
        routes.push(this.routeOf(this.relation, index, node.outputs[port]!, packet));
      else
        for (const link of this.core.wiring.ejections[node.subnetwork][packet.destination])
          routes.push(this.routeOf(this.relation, index, link, packet));
    }
    return routes;
  }

  healthyFor({ node, packet, route }: Leg): Route[] {
    const routes = this.offeredAt(node!, packet, route);
    return routes.some(({ link }) => link.isFailed)
      ? routes.filter(({ link }) => !link.isFailed)
      : routes;
  }

  whenBlocked({ node, packet, route, hopsSinceMemory }: Leg, cycles: number): BlockedAction {
    const blockage: Blockage = { cycles, flits: packet.flits, hopsSinceBuffering: hopsSinceMemory };
    this.describe(this.relation, node!, packet, route, packet.destination);
    return this.relation.whenBlocked(blockage);
  }

  /** The VCs of a terminal's channel that a packet may use. */
  terminalLanes({ lanes }: Link, { message }: Packet): readonly Lane[] {
    const { first, count } = terminalVcsOf(this.classes[message.trafficClass], lanes.length);
    return count < lanes.length ? lanes.slice(first, first + count) : lanes;
  }

  narrow(lanes: readonly Lane[], { destination }: Packet): readonly Lane[] {
    return this.core.settings.vcPerDestination ? [lanes[destination % lanes.length]] : lanes;
  }

  private lanesOf(relation: Relation, link: Link, vcClass: number): readonly Lane[] {
    if (link.lanes.length === 1) return link.lanes;
    let known = this.classLanes.get(link);
    if (!known) this.classLanes.set(link, (known = []));
    // A multicast function's classes are kept after the routing's.
    const slot = relation === this.relation ? vcClass : this.relation.classCount + vcClass;
    if (known[slot]) return known[slot];
    const { first, count } = relation.classRanges(link.lanes.length)[vcClass];
    return (known[slot] = link.lanes.slice(first, first + count));
  }

  describe(
    { hop, buffer }: Relation,
    node: Node,
    packet: Packet,
    cameBy: Route | null,
    destination: number,
  ): Hop {
    const known = cameBy?.state ? cameBy : null;
    hop.router = node.router;
    hop.inputPort = known?.link.toPort ?? -1;
    hop.heading = known?.link.fromPort ?? -1;
    hop.vcClass = known?.vcClass ?? -1;
    hop.destination = destination;
    hop.destinationRouter = this.core.topology.terminals[destination].ejectionRouter;
    hop.trafficClass = packet.message.trafficClass;
    const state = known?.state ?? BLANK_STATE;
    // A relation that is made anew has not yet seen the state that packets already carry.
    if (state !== BLANK_STATE) buffer.hasState = true;
    if (buffer.hasState) buffer.state.set(state);
    this.chooser.packet = this.routed.packet = packet;
    this.routed.node = node;
    return hop;
  }

  routeOf(relation: Relation, index: number, link: Link, packet: Packet): Route {
    const { records, hasState, costs } = relation.buffer;
    const record = index * Candidate.Size;
    const vcClass = records[record + Candidate.VcClass];
    let priority = records[record + Candidate.Priority];
    // Packets should not share one of a terminal's channels while another has less to do.
    const hasChoice = link.to === null && this.core.settings.ejectionWidth > 1;
    if (hasChoice) priority -= link.lanes.filter(({ holder }) => holder !== null).length;
    this.hasSeenPriorities ||= hasChoice || priority !== 0;
    return {
      link,
      lanes: this.narrow(
        vcClass < 0 ? this.terminalLanes(link, packet) : this.lanesOf(relation, link, vcClass),
        packet,
      ),
      priority,
      vcClass,
      isEscape: records[record + Candidate.IsEscape] === 1,
      isRecovery: false,
      state: hasState
        ? records.slice(record + Candidate.State, record + Candidate.State + STATE_SLOTS)
        : BLANK_STATE,
      delay: costs?.[index] ?? 0,
    };
  }
}
