import { terminalVcsOf } from '../../../design/classes';
import { Candidate, DELIVER } from '../../../routing/candidates';
import { STATE_SLOTS } from '../../../routing/hop';
import type { Relation } from '../../../routing/relation';
import type { VcRange } from '../../../routing/vc-classes';
import type { RandomChooser } from '../../selection/random-chooser';
import type { SelectionForm } from '../../selection/selection';
import { FabricGauges } from '../fabric-gauges';
import type { Fabric } from '../fabric';
import { heap } from '../heap';
import {
  InputPort,
  InputVc,
  OutputPort,
  OutputVc,
  Packet,
  Question,
  Root,
  Route,
  SHARED_ROUTE,
} from '../layout';
import { RecordPool } from '../record-pool';
import { RouteTable } from './route-table';

/** So many heads' records are fetched and described at a time. */
const HEADS_AT_ONCE = 256;

function offsetsOf(ranges: readonly VcRange[]): Int32Array {
  return Int32Array.from(
    ranges.flatMap(({ first, count }) => [first * OutputVc.Size, (first + count) * OutputVc.Size]),
  );
}

/** Asks the routing function about one head, and turns its candidates into a list of Routes. */
export class HeadRouter {
  readonly table: RouteTable | null;
  private readonly fabric: Fabric;
  private readonly relation: Relation;
  private readonly chooser: RandomChooser;
  private readonly gauges: FabricGauges;
  private readonly scorePort: SelectionForm['scorePort'];
  private readonly routes: RecordPool;
  private readonly routerCount: number;

  private readonly isLarge: boolean;
  private readonly questions: number;
  /** Whether one network's ports all work and have as many VCs, with one to each terminal and no scores. */
  private readonly isPlain: boolean;
  /** The class table of such a port. */
  private readonly plainTable: Int32Array;
  /** By output port, and 0 for one that has failed. Its record has this too, but on a large network that is out of the cache. */
  private readonly vcCounts: Uint16Array;
  /** By a port's VC count: where each VC class begins and ends, as offsets from the port's first VC. */
  private readonly classTables: (Int32Array | undefined)[];
  /** The same for each traffic class, on the way out to a terminal. */
  private readonly terminalTable: Int32Array;

  constructor(
    fabric: Fabric,
    relation: Relation,
    chooser: RandomChooser,
    scorePort: SelectionForm['scorePort'],
  ) {
    const { design, outputs, arena } = fabric;
    const { routerCount, terminals, channels } = fabric.topology;
    this.fabric = fabric;
    this.relation = relation;
    this.chooser = chooser;
    this.gauges = new FabricGauges(fabric, relation.looksBeyondRouter);
    this.scorePort = scorePort;
    this.routes = new RecordPool(arena, Route.Size);
    this.routerCount = routerCount;
    const destinationRouters = arena.allocate(terminals.length);
    this.questions = arena.allocate(HEADS_AT_ONCE * Question.Size);
    this.isLarge = fabric.isLarge;
    this.table = RouteTable.for(fabric, relation, this.routes, scorePort !== undefined);
    this.classTables = Array.from({ length: fabric.vcStride + 1 });
    this.terminalTable = offsetsOf(
      design.classes.map((own) => terminalVcsOf(own, design.channels.vcs.ofTerminal)),
    );
    this.vcCounts = new Uint16Array(outputs.count).map(
      (_, port) => heap.words[fabric.outputPort(port) + OutputPort.VcCount],
    );
    for (const [channel, port] of outputs.ofChannel.entries()) {
      this.classTable(this.vcCounts[port]);
      if (design.failures?.channels[channel % channels.length]) this.vcCounts[port] = 0;
    }
    heap.words.set(
      terminals.map(({ ejectionRouter }) => ejectionRouter),
      destinationRouters,
    );
    heap.words[Root.DestinationRouters] = destinationRouters;
    heap.words[Root.RoutePool] = this.routes.address;
    const { subnetworks, vcs } = design.channels;
    this.isPlain =
      subnetworks === 1 &&
      design.failures === null &&
      fabric.settings.ejectionWidth === 1 &&
      scorePort === undefined &&
      [...vcs.ofChannel, vcs.ofTerminal].every((count) => count === vcs.most);
    this.plainTable = this.classTable(vcs.most);
    chooser.consult(this.gauges);
  }

  /** Sets the Routes of the listed heads, to 0 for one whose ways have all failed. It can grow the heap. */
  route(start: number, end: number, checksTable: boolean): void {
    const { table, chooser } = this;
    for (let first = start; first < end; first += HEADS_AT_ONCE) {
      const last = Math.min(end, first + HEADS_AT_ONCE);
      if (this.isLarge) heap.kernel.prefetchHeads(first, last);
      heap.kernel.describeHeads(first, last, this.questions);
      for (
        let entry = first, question = this.questions;
        entry < last;
        entry++, question += Question.Size
      ) {
        const vc = heap.words[entry];
        const packet = heap.words[question + Question.Packet];
        this.ask(question, packet);
        const needsTable = table !== null && (checksTable || table.canKeep(chooser));
        if (!needsTable && this.relation.buffer.count === 1 && this.isPlain)
          this.takeOnlyRoute(vc, packet, question);
        else this.takeRoutes(vc, packet);
      }
    }
  }

  private ask(question: number, packet: number): void {
    const memory = heap.words;
    const { chooser, gauges, routerCount, relation } = this;
    const { hop, buffer } = relation;
    const numbered = memory[question + Question.Router];
    const router = numbered < routerCount ? numbered : numbered % routerCount;
    hop.router = router;
    hop.inputPort = memory[question + Question.InputPort];
    hop.heading = memory[question + Question.Heading];
    hop.destination = memory[question + Question.Destination];
    hop.destinationRouter = memory[question + Question.DestinationRouter];
    hop.vcClass = memory[question + Question.VcClass];
    hop.trafficClass = memory[question + Question.TrafficClass];
    // Until the function first remembers something, all state everywhere is zero.
    if (buffer.hasState) {
      for (let slot = 0; slot < STATE_SLOTS; slot++)
        buffer.state[slot] = memory[packet + Packet.State + slot];
    }
    gauges.packet = packet;
    gauges.firstRouter = numbered - router;
    chooser.beginHop();
    const drawer = chooser.packet;
    drawer.randomState = memory[packet + Packet.RandomState];
    relation.evaluate();
    memory[packet + Packet.RandomState] = drawer.randomState;
  }

  /** The usual case for an answer that is not kept. The head is bound to win this route, so its packet takes what goes with that while it is in the cache. */
  private takeOnlyRoute(vc: number, packet: number, question: number): void {
    const memory = heap.words;
    const { fabric } = this;
    const { records, hasState } = this.relation.buffer;
    const localPort = records[Candidate.Port];
    const vcClass = records[Candidate.VcClass];
    const route = vc + InputVc.OwnRoute;
    const port =
      localPort === DELIVER
        ? fabric.outputs.ofTerminal[memory[question + Question.Destination]]
        : fabric.outputs.start[memory[question + Question.Router]] + localPort;
    const table = vcClass < 0 ? this.terminalTable : this.plainTable;
    const row = vcClass < 0 ? memory[question + Question.TrafficClass] : vcClass;
    const firstVc = fabric.outputVc(port * fabric.vcStride);
    memory[vc + InputVc.Routes] = route;
    memory[route + Route.Link] = SHARED_ROUTE;
    memory[route + Route.Next] = 0;
    memory[route + Route.Port] = fabric.outputPort(port);
    memory[route + Route.FirstVc] = firstVc + table[2 * row];
    memory[route + Route.EndVc] = firstVc + table[2 * row + 1];
    memory[route + Route.Priority] = records[Candidate.Priority];
    memory[route + Route.VcClass] = -1;
    memory[packet + Packet.VcClass] = vcClass;
    if (!hasState) return;
    for (let slot = 0; slot < STATE_SLOTS; slot++) {
      const value = records[Candidate.State + slot];
      if (value !== 0) useStateSlot(slot);
      memory[packet + Packet.State + slot] = value;
      memory[route + Route.State + slot] = 0;
    }
  }

  private takeRoutes(vc: number, packet: number): void {
    const { table, fabric } = this;
    const { hop, buffer } = this.relation;
    const lanes = hop.router === hop.destinationRouter ? fabric.settings.ejectionWidth : 1;
    // A terminal's parallel channels are ranked by how busy they are, which no table can know.
    const entry = table !== null && lanes === 1 ? heap.kernel.routeTableEntry(vc) : 0;
    const isKept = entry !== 0 && table!.canKeep(this.chooser);
    if (isKept || buffer.count * lanes > 1)
      fabric.arena.makeRoom(this.routes.roomFor(buffer.count * lanes));
    this.listRoutes(vc, packet, isKept);
    if (entry !== 0) table!.learn(vc, entry, this.chooser, isKept);
  }

  private listRoutes(vc: number, packet: number, isKept: boolean): void {
    const memory = heap.words;
    const { outputs, settings, topology } = this.fabric;
    const { hop, buffer } = this.relation;
    const firstOutput = memory[memory[vc + InputVc.Port] + InputPort.FirstOutput];
    let list = 0;
    for (
      let candidate = (buffer.count - 1) * Candidate.Size;
      candidate >= 0;
      candidate -= Candidate.Size
    ) {
      const localPort = buffer.records[candidate + Candidate.Port];
      let first = firstOutput + localPort;
      let lanes = 1;
      if (localPort === DELIVER) {
        const subnetwork = (this.gauges.firstRouter / this.routerCount) | 0;
        first = outputs.ofTerminal[subnetwork * topology.terminals.length + hop.destination];
        lanes = settings.ejectionWidth;
      }
      for (let port = first + lanes - 1; port >= first && this.vcCounts[port] > 0; port--) {
        // The table keeps the records that it is given.
        const isOwn = list === 0 && !isKept;
        const route = isOwn ? vc + InputVc.OwnRoute : this.routes.allocate();
        if (isOwn) memory[route + Route.Link] = SHARED_ROUTE;
        memory[route + Route.Next] = list;
        list = route;
        this.describe(route, candidate, port);
        if (buffer.hasState) this.noteState(route, candidate, packet);
        if (this.scorePort)
          memory[route + Route.Score] = this.scorePort(
            hop.router,
            hop.destinationRouter,
            port - firstOutput,
          );
        if (lanes > 1) preferIfIdle(route);
      }
    }
    memory[vc + InputVc.Routes] = list;
  }

  private describe(route: number, candidate: number, port: number): void {
    const memory = heap.words;
    const { fabric } = this;
    const { hop, buffer } = this.relation;
    const vcClass = buffer.records[candidate + Candidate.VcClass];
    const firstVc = fabric.outputVc(port * fabric.vcStride);
    const table = vcClass < 0 ? this.terminalTable : this.classTable(this.vcCounts[port]);
    const row = vcClass < 0 ? hop.trafficClass : vcClass;
    memory[route + Route.Port] = fabric.outputPort(port);
    memory[route + Route.FirstVc] = firstVc + table[2 * row];
    memory[route + Route.EndVc] = firstVc + table[2 * row + 1];
    memory[route + Route.Priority] = buffer.records[candidate + Candidate.Priority];
    memory[route + Route.VcClass] = vcClass;
  }

  private noteState(route: number, candidate: number, packet: number): void {
    const memory = heap.words;
    const { records } = this.relation.buffer;
    for (let slot = 0; slot < STATE_SLOTS; slot++) {
      const change =
        records[candidate + Candidate.State + slot] ^ memory[packet + Packet.State + slot];
      memory[route + Route.State + slot] = change;
      if (change !== 0) useStateSlot(slot);
    }
  }

  /** A channel of one VC gives it to every class. */
  private classTable(vcs: number): Int32Array {
    const { relation } = this;
    return (this.classTables[vcs] ??= offsetsOf(
      vcs === 1
        ? Array.from({ length: relation.classCount }, () => ({ first: 0, count: 1 }))
        : relation.classRanges(vcs),
    ));
  }
}

/** Packets should not share one of a terminal's channels while another has less to do. */
function preferIfIdle(route: number): void {
  const memory = heap.words;
  const port = memory[route + Route.Port];
  const first = memory[port + OutputPort.FirstVc];
  const end = first + memory[port + OutputPort.VcCount] * OutputVc.Size;
  for (let outputVc = first; outputVc < end; outputVc += OutputVc.Size) {
    if (memory[outputVc + OutputVc.Owner] > 0) memory[route + Route.Priority]--;
  }
}

function useStateSlot(slot: number): void {
  if (slot >= heap.words[Root.StateSlots]) heap.words[Root.StateSlots] = slot + 1;
}
