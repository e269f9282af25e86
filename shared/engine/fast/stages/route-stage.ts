import { Candidate, DELIVER } from '../../../routing/candidates';
import { STATE_SLOTS } from '../../../routing/hop';
import type { Relation } from '../../../routing/relation';
import type { Fabric } from '../fabric';
import { heap } from '../heap';
import {
  BATCH_ENTRIES,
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
import type { PacketChooser } from '../packet-chooser';
import { exposedRoutingDelay } from '../../../design/pipeline';
import { RecordPool } from '../record-pool';
import { StageDelay, VcList } from '../vc-list';
import { RouteTable } from './route-table';
import { StageGate } from './stage-gate';

/** In one step of so many the function is asked anyway, to find out one that does not repeat itself. */
const STEPS_PER_CHECK = 251;

/** Asks the routing function about each head that reaches the front of its buffer. */
export class RouteStage {
  /** Heads that have not been routed yet. */
  readonly arrivals: VcList;
  /** Whether any candidate so far has had a priority. */
  hasSeenPriorities = false;

  private readonly fabric: Fabric;
  private readonly relation: Relation;
  private readonly chooser: PacketChooser;
  /** Every routed head's candidates, as linked Route records. */
  private readonly routes: RecordPool;
  private table: RouteTable | null;
  private readonly delay: number;
  private readonly gate: StageGate | null;
  private readonly inProgress: StageDelay;
  /** By output port. Its record has this too, but on a large network that is out of the cache. */
  private readonly vcCounts: Uint16Array;
  /** By a port's VC count: where each class's VCs begin and end, as offsets from the port's first. */
  private readonly classTables: (Int32Array | undefined)[];

  constructor(fabric: Fabric, relation: Relation, chooser: PacketChooser, trafficClasses: number) {
    this.fabric = fabric;
    this.relation = relation;
    this.chooser = chooser;
    this.arrivals = new VcList(fabric);
    this.routes = new RecordPool(fabric.arena, Route.Size);
    heap.words[Root.RoutePool] = this.routes.address;
    this.table = RouteTable.for(fabric, relation, this.routes, trafficClasses);
    this.delay = exposedRoutingDelay(fabric.settings);
    this.gate = StageGate.for(fabric, this.delay);
    this.inProgress = new StageDelay(fabric, this.arrivals, this.delay);
    this.classTables = Array.from({ length: fabric.vcStride + 1 });
    this.vcCounts = new Uint16Array(fabric.outputs.count).map(
      (_, port) => heap.words[fabric.outputPort(port) + OutputPort.VcCount],
    );
    for (const port of fabric.outputs.ofChannel) this.classTable(this.vcCounts[port]);
  }

  /** The routes of all heads that wait for a VC. */
  get waitingRoutes(): number {
    return heap.words[Root.WaitingRoutes];
  }

  /** Routes the new heads, and leaves in `arrivals` those whose routing time is over. It can grow the heap. */
  step(): void {
    const { arrivals } = this;
    const { clock, scratch } = this.fabric;
    this.gate?.admit(arrivals);
    if (this.table === null || clock.step % STEPS_PER_CHECK === 0)
      this.route(arrivals.start, arrivals.end);
    else this.route(scratch, heap.kernel.recallRoutes(arrivals.start, scratch));
    if (this.delay > 0) this.inProgress.exchange(clock.lastStepOfStage(this.delay) + 1, clock.step);
  }

  private route(start: number, end: number): void {
    const { chooser } = this;
    let prefetchedEnd = this.fabric.isLarge ? start : end;
    for (let entry = start; entry < end; entry++) {
      if (entry === prefetchedEnd) {
        prefetchedEnd = Math.min(end, entry + BATCH_ENTRIES);
        heap.kernel.prefetchHeads(entry, prefetchedEnd);
      }
      const vc = heap.words[entry];
      chooser.wasAsked = false;
      this.ask(vc);
      this.listRoutes(vc);
      if (this.relation.buffer.hasState) {
        heap.words[Root.StateSlots] = STATE_SLOTS;
        this.table = null;
      }
      this.table?.learn(vc, !chooser.wasAsked);
    }
  }

  private ask(vc: number): void {
    const memory = heap.words;
    const { hop, buffer } = this.relation;
    const packet = frontPacket(memory, vc);
    const port = memory[vc + InputVc.Port];
    hop.router = memory[port + InputPort.Router];
    hop.inputPort = memory[port + InputPort.LocalNumber];
    hop.heading = memory[port + InputPort.Heading];
    hop.destination = memory[packet + Packet.Destination];
    hop.destinationRouter = memory[packet + Packet.DestinationRouter];
    hop.vcClass = memory[packet + Packet.VcClass];
    hop.trafficClass = memory[packet + Packet.TrafficClass];
    // Until the function first remembers something, all state everywhere is zero.
    if (buffer.hasState) {
      for (let slot = 0; slot < STATE_SLOTS; slot++)
        buffer.state[slot] = memory[packet + Packet.State + slot];
    }
    this.chooser.packet = packet;
    this.relation.evaluate();
  }

  private listRoutes(vc: number): void {
    const { fabric } = this;
    const { records, count } = this.relation.buffer;
    const { ejectionWidth } = fabric.settings;
    fabric.arena.makeRoom(this.routes.roomFor(count * ejectionWidth));
    const memory = heap.words;
    const firstOutput = memory[memory[vc + InputVc.Port] + InputPort.FirstOutput];
    let list = 0;
    for (
      let candidate = (count - 1) * Candidate.Size;
      candidate >= 0;
      candidate -= Candidate.Size
    ) {
      const localPort = records[candidate + Candidate.Port];
      let port = firstOutput + localPort;
      let lanes = 1;
      if (localPort === DELIVER) {
        port = fabric.outputs.ofTerminal[memory[frontPacket(memory, vc) + Packet.Destination]];
        lanes = ejectionWidth;
      }
      for (let lane = port + lanes - 1; lane >= port; lane--) {
        // The table keeps the records that it is given.
        const isOwn = list === 0 && this.table === null;
        const route = isOwn ? vc + InputVc.OwnRoute : this.routes.allocate();
        if (isOwn) memory[route + Route.Link] = SHARED_ROUTE;
        memory[route + Route.Next] = list;
        list = route;
        this.describe(route, candidate, lane);
        if (lanes > 1) this.preferIfIdle(list, fabric.outputPort(lane));
      }
    }
    memory[vc + InputVc.Routes] = list;
  }

  private describe(route: number, candidate: number, port: number): void {
    const memory = heap.words;
    const { records, hasState } = this.relation.buffer;
    const vcClass = records[candidate + Candidate.VcClass];
    const priority = records[candidate + Candidate.Priority];
    const firstVc = this.fabric.outputVc(port * this.fabric.vcStride);
    const vcs = this.vcCounts[port];
    if (vcClass < 0) {
      memory[route + Route.FirstVc] = firstVc;
      memory[route + Route.EndVc] = firstVc + vcs * OutputVc.Size;
    } else {
      const table = this.classTable(vcs);
      memory[route + Route.FirstVc] = firstVc + table[2 * vcClass];
      memory[route + Route.EndVc] = firstVc + table[2 * vcClass + 1];
    }
    memory[route + Route.Port] = this.fabric.outputPort(port);
    memory[route + Route.Priority] = priority;
    memory[route + Route.VcClass] = vcClass;
    if (priority !== 0) this.hasSeenPriorities = true;
    if (hasState) {
      for (let slot = 0; slot < STATE_SLOTS; slot++)
        memory[route + Route.State + slot] = records[candidate + Candidate.State + slot];
    }
  }

  /** Packets should not share one of a terminal's channels while another has less to do. */
  private preferIfIdle(route: number, port: number): void {
    const memory = heap.words;
    const first = memory[port + OutputPort.FirstVc];
    const end = first + memory[port + OutputPort.VcCount] * OutputVc.Size;
    for (let outputVc = first; outputVc < end; outputVc += OutputVc.Size) {
      if (memory[outputVc + OutputVc.Owner] > 0) memory[route + Route.Priority]--;
    }
    this.hasSeenPriorities = true;
  }

  private classTable(vcs: number): Int32Array {
    return (this.classTables[vcs] ??= Int32Array.from(
      this.relation
        .classRanges(vcs)
        .flatMap(({ first, count }) => [first * OutputVc.Size, (first + count) * OutputVc.Size]),
    ));
  }
}
