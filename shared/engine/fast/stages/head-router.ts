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
  frontPacket,
  InputPort,
  InputVc,
  OutputPort,
  OutputVc,
  Packet,
  Root,
  Route,
  SHARED_ROUTE,
} from '../layout';
import { RecordPool } from '../record-pool';
import { RouteTable } from './route-table';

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
  private readonly destinationRouters: number;
  private readonly isLarge: boolean;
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
    this.destinationRouters = arena.allocate(terminals.length);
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
      this.destinationRouters,
    );
    heap.words[Root.DestinationRouters] = this.destinationRouters;
    heap.words[Root.RoutePool] = this.routes.address;
    chooser.consult(this.gauges);
  }

  /** Sets the head's Routes, to 0 if all its ways have failed. It can grow the heap. */
  route(vc: number): void {
    const { table, fabric } = this;
    const packet = frontPacket(heap.words, vc);
    const entry = table === null ? 0 : heap.kernel.routeTableEntry(vc);
    this.ask(vc, packet);
    const { hop, buffer } = this.relation;
    const lanes = hop.router === hop.destinationRouter ? fabric.settings.ejectionWidth : 1;
    if (entry !== 0 || buffer.count * lanes > 1)
      fabric.arena.makeRoom(this.routes.roomFor(buffer.count * lanes));
    // A terminal's parallel channels are ranked by how busy they are, which no table can know.
    const isKept = entry !== 0 && lanes === 1;
    this.listRoutes(vc, packet, isKept);
    if (isKept) table!.learn(vc, entry, this.chooser);
    else if (this.isLarge) commitIfSettled(vc, packet);
  }

  private ask(vc: number, packet: number): void {
    const memory = heap.words;
    const { chooser, gauges, routerCount } = this;
    const { hop, buffer } = this.relation;
    const port = memory[vc + InputVc.Port];
    const router = memory[port + InputPort.Router];
    hop.router = router < routerCount ? router : router % routerCount;
    hop.inputPort = memory[port + InputPort.LocalNumber];
    hop.heading = memory[port + InputPort.Heading];
    hop.destination = memory[packet + Packet.Destination];
    hop.destinationRouter = memory[this.destinationRouters + hop.destination];
    hop.vcClass = memory[packet + Packet.VcClass] | (hop.inputPort >> 31);
    hop.trafficClass = memory[packet + Packet.TrafficClass];
    // Until the function first remembers something, all state everywhere is zero.
    if (buffer.hasState) {
      for (let slot = 0; slot < STATE_SLOTS; slot++)
        buffer.state[slot] = memory[packet + Packet.State + slot];
    }
    gauges.packet = packet;
    gauges.firstRouter = router - hop.router;
    chooser.beginHop();
    chooser.packet.randomState = memory[packet + Packet.RandomState];
    this.relation.evaluate();
    memory[packet + Packet.RandomState] = chooser.packet.randomState;
    memory[packet + Packet.Hops]++;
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
      if (change !== 0 && slot >= memory[Root.StateSlots]) memory[Root.StateSlots] = slot + 1;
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

/** A head with one route is bound to win it, so its packet takes what goes with that while it is in the cache. */
function commitIfSettled(vc: number, packet: number): void {
  const memory = heap.words;
  const route = memory[vc + InputVc.Routes];
  if (route === 0 || memory[route + Route.Next] !== 0 || memory[route + Route.VcClass] < 0) return;
  memory[packet + Packet.VcClass] = memory[route + Route.VcClass];
  memory[route + Route.VcClass] = -1;
  for (let slot = memory[Root.StateSlots] - 1; slot >= 0; slot--)
    memory[packet + Packet.State + slot] ^= memory[route + Route.State + slot];
}
