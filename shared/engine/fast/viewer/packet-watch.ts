import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { Flit, frontPacket, InputVc, Packet } from '../layout';
import { WireKind, type PacketTrace, type Visit } from '../../contract/viewer';
import { injectionCycleOf } from '../../contract/packet-id';
import { labelOf, packetId, type Observer } from './observer';
import type { Wiring } from './wiring';

/** Notes every move of one packet's flits. It must be watching before the packet is injected. */
export class PacketWatch implements Observer {
  /** Null until the packet is first seen. */
  trace: PacketTrace | null = null;
  lastMoveAt: number;

  private readonly fabric: Fabric;
  private readonly wiring: Wiring;
  private readonly id: number;
  private record = 0;
  /** By input VC. A packet that goes in circles comes to one more than once. */
  private readonly visits = new Map<number, Visit[]>();

  constructor(fabric: Fabric, wiring: Wiring, id: number) {
    this.fabric = fabric;
    this.wiring = wiring;
    this.id = id;
    this.lastMoveAt = injectionCycleOf(id);
  }

  get isDelivered(): boolean {
    // A packet that is dropped has no delivery, and its record is freed.
    return (
      this.trace !== null &&
      (this.trace.deliveries.length === this.trace.flits ||
        heap.words[this.record + Packet.IsInUse] === 0)
    );
  }

  onArrivals(start: number, end: number): void {
    const memory = heap.words;
    for (let pair = start; pair < end; pair += 2) {
      const packet = memory[pair + 1] & Flit.PacketMask;
      if (packetId(packet) === this.id) this.noteArrival(packet, memory[pair]);
    }
  }

  onCrossings(start: number, end: number): void {
    for (let entry = start; entry < end; entry++) {
      const vc = heap.words[entry];
      if (packetId(frontPacket(heap.words, vc)) !== this.id) continue;
      const visit = this.visits
        .get(vc)!
        .find(({ departures }) => departures.length < this.trace!.flits)!;
      visit.departures.push((this.lastMoveAt = this.fabric.clock.cycle));
    }
  }

  private noteArrival(packet: number, target: number): void {
    const memory = heap.words;
    const { cycle } = this.fabric.clock;
    const trace = (this.trace ??= {
      ...labelOf(packet),
      flits: memory[packet + Packet.Flits],
      createdAt: memory[packet + Packet.CreatedAt],
      injections: [],
      visits: [],
      deliveries: [],
    });
    this.record = packet;
    this.lastMoveAt = cycle;
    if (target < 0) return void trace.deliveries.push(cycle);
    const [port, vc] = this.wiring.placeOfInput(target);
    const wire = this.wiring.inputs[port]!;
    const visits = this.visits.get(target) ?? [];
    if ((visits.at(-1)?.arrivals.length ?? trace.flits) === trace.flits) {
      const router = this.fabric.inputs.router[port] % this.fabric.topology.routerCount;
      trace.visits.push({ router, wire, vc, arrivals: [], departures: [] });
      this.visits.set(target, [...visits, trace.visits.at(-1)!]);
    }
    this.visits.get(target)!.at(-1)!.arrivals.push(cycle);
    if (wire[0] === WireKind.Injection)
      trace.injections.push(cycle - this.fabric.delayOf(memory[target + InputVc.Upstream]));
  }
}
