import { terminalVcsOf, type ClassDesign } from '../../../design/classes';
import { Candidate, DELIVER } from '../../../routing/candidates';
import type { Gauges } from '../../../routing/conditions';
import type { Blockage, BlockedAction } from '../../../routing/definition';
import { STATE_SLOTS, type Hop } from '../../../routing/hop';
import type { Network } from '../../../routing/network';
import type { Relation } from '../../../routing/relation';
import type { RandomChooser } from '../../selection/random-chooser';
import { SourceMemory } from '../../selection/source-memory';
import type { Core } from '../core/core';
import {
  BLANK_STATE,
  heldLanes,
  linkCredits,
  type Lane,
  type Leg,
  type Link,
  type Node,
  type Packet,
  type Route,
} from '../core/network';
import { AnswerTable } from './answer-table';

/** What a routing function's decision may read, about the packet and node that `routed` names. */
function gaugesOf(
  core: Core,
  routed: { packet: Packet; node: Node },
): Gauges & { hop: Hop | null } {
  const memory = new SourceMemory(core.clock);
  const linkOf = (router: number, port: number): Link =>
    core.wiring.nodes[routed.node.subnetwork * core.topology.routerCount + router].outputs[port]!;
  return {
    hop: null,
    packetFlits: () => routed.packet.message.flits,
    queuedFlits: (router, port) =>
      linkOf(router, port).lanes.length * core.settings.bufferFlits -
      linkCredits(linkOf(router, port)),
    busyVcs: (router, port) => core.busyLanes(linkOf(router, port)),
    memory: (slot) => memory.read(routed.packet.message.source, slot),
    addToMemory: (slot, amount) => memory.add(routed.packet.message.source, slot, amount),
  };
}

function stateAt(records: Int32Array, start: number): Int32Array {
  for (let slot = 0; slot < STATE_SLOTS; slot++)
    if (records[start + slot] !== 0) return records.slice(start, start + STATE_SLOTS);
  return BLANK_STATE;
}

/** Asks the routing function, and turns its candidates into VCs. */
export class Routes {
  hasSeenPriorities = false;
  /** By terminal. */
  readonly destinationRouters: Int32Array;

  private relation: Relation;
  private table: AnswerTable;
  private hasFailures = false;
  private readonly core: Core;
  private readonly chooser: RandomChooser;
  private readonly routed = {} as { packet: Packet; node: Node };
  private readonly classes: readonly ClassDesign[];
  private readonly hasVcPerDestination: boolean;
  private readonly hasParallelExits: boolean;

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
    this.table = this.tableFor(relation, 1);
    this.destinationRouters = Int32Array.from(
      core.topology.terminals,
      ({ ejectionRouter }) => ejectionRouter,
    );
    this.hasVcPerDestination = core.settings.vcPerDestination;
    this.hasParallelExits = core.settings.ejectionWidth > 1;
    chooser.consult(gaugesOf(core, this.routed));
  }

  get network(): Network {
    return this.relation.hop.network;
  }

  /** Whether the function that was last asked drew no random number, and made no decision. */
  get wasRepeatable(): boolean {
    return this.chooser.choiceCount === 0 && this.chooser.areChoicesNoted;
  }

  tableFor(relation: Relation, variants: number): AnswerTable {
    return new AnswerTable(this.core, relation, this.classes.length, variants);
  }

  /** `relation` is the function that has been made for what is left. */
  onFailure(relation: Relation): void {
    this.hasFailures = true;
    this.relation = relation;
    this.table = this.tableFor(relation, 1);
  }

  destinationRouterOf({ destination }: Packet): number {
    return this.destinationRouters[destination];
  }

  /** All that is offered to a head at a node, failed channels included. */
  offeredAt(node: Node, packet: Packet, cameBy: Route | null): readonly Route[] {
    const { table } = this;
    const entry = table.entryOf(node, cameBy, packet.message.trafficClass, packet.destination);
    const known = table.recall(entry);
    if (known !== null) return known.routes;
    const routes = this.ask(node, packet, cameBy);
    // A terminal's parallel channels are ranked by how busy they are, which no table can know.
    if (!this.hasParallelExits || node.router !== this.destinationRouterOf(packet))
      table.learn(entry, node, { routes, note: 0 }, this.wasRepeatable);
    return routes;
  }

  healthy(routes: readonly Route[]): readonly Route[] {
    return this.hasFailures ? routes.filter(({ link }) => !link.isFailed) : routes;
  }

  whenBlocked({ node, packet, route, hopsSinceMemory }: Leg, cycles: number): BlockedAction {
    const blockage: Blockage = { cycles, flits: packet.flits, hopsSinceBuffering: hopsSinceMemory };
    this.describe(this.relation, node!, packet, route, packet.destination);
    return this.relation.whenBlocked(blockage);
  }

  /** The VCs of a terminal's channel that a packet may use. */
  terminalLanes({ lanes, lanesOfTraffic }: Link, { message }: Packet): readonly Lane[] {
    const known = lanesOfTraffic[message.trafficClass];
    if (known !== undefined) return known;
    const { first, count } = terminalVcsOf(this.classes[message.trafficClass], lanes.length);
    return (lanesOfTraffic[message.trafficClass] = lanes.slice(first, first + count));
  }

  narrow(lanes: readonly Lane[], { destination }: Packet): readonly Lane[] {
    return this.hasVcPerDestination ? [lanes[destination % lanes.length]] : lanes;
  }

  describe(
    { hop, buffer }: Relation,
    node: Node,
    packet: Packet,
    cameBy: Route | null,
    destination: number,
  ): void {
    const known = cameBy?.state ? cameBy : null;
    hop.router = node.router;
    hop.inputPort = known?.link.toPort ?? -1;
    hop.heading = known?.link.fromPort ?? -1;
    hop.vcClass = known?.vcClass ?? -1;
    hop.destination = destination;
    hop.destinationRouter = this.destinationRouters[destination];
    hop.trafficClass = packet.message.trafficClass;
    const state = known?.state ?? BLANK_STATE;
    // A relation that is made anew has not yet seen the state that packets already carry.
    if (state !== BLANK_STATE) buffer.hasState = true;
    if (buffer.hasState) buffer.state.set(state);
    this.chooser.packet = this.routed.packet = packet;
    this.chooser.beginHop();
    this.routed.node = node;
  }

  routeOf(relation: Relation, index: number, link: Link, packet: Packet): Route {
    const { records, hasState, costs } = relation.buffer;
    const record = index * Candidate.Size;
    const vcClass = records[record + Candidate.VcClass];
    let priority = records[record + Candidate.Priority];
    // Packets should not share one of a terminal's channels while another has less to do.
    const hasChoice = link.to === null && this.hasParallelExits;
    if (hasChoice) priority -= heldLanes(link);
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
      state: hasState ? stateAt(records, record + Candidate.State) : BLANK_STATE,
      delay: costs?.[index] ?? 0,
    };
  }

  private ask(node: Node, packet: Packet, cameBy: Route | null): Route[] {
    const { relation } = this;
    const { buffer } = relation;
    this.describe(relation, node, packet, cameBy, packet.destination);
    relation.evaluate();
    const routes: Route[] = [];
    for (let index = 0; index < buffer.count; index++) {
      const port = buffer.records[index * Candidate.Size + Candidate.Port];
      if (port !== DELIVER) routes.push(this.routeOf(relation, index, node.outputs[port]!, packet));
      else
        for (const link of this.core.wiring.ejections[node.subnetwork][packet.destination])
          routes.push(this.routeOf(relation, index, link, packet));
    }
    return routes;
  }

  private lanesOf(relation: Relation, link: Link, vcClass: number): readonly Lane[] {
    if (link.lanes.length === 1) return link.lanes;
    // A multicast function's classes are kept after the routing's.
    const slot = relation === this.relation ? vcClass : this.relation.classCount + vcClass;
    const known = link.lanesOfClass[slot];
    if (known !== undefined) return known;
    const { first, count } = relation.classRanges(link.lanes.length)[vcClass];
    return (link.lanesOfClass[slot] = link.lanes.slice(first, first + count));
  }
}
