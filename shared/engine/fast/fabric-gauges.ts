import type { Gauges } from '../../routing/conditions';
import type { Hop } from '../../routing/hop';
import type { Fabric } from './fabric';
import { heap } from './heap';
import { OutputPort, Packet } from './layout';
import { busyVcCount, portCredits } from './port-load';
import { SourceMemory } from '../selection/source-memory';

/** Reads the fabric for a decision. Routing changes no credit and no owner, so its order cannot show. */
export class FabricGauges implements Gauges {
  hop: Hop | null = null;

  private readonly fabric: Fabric;
  private readonly subject: { packet: number };
  private readonly sourceMemory: SourceMemory;

  constructor(fabric: Fabric, subject: { packet: number }) {
    this.subject = subject;
    this.fabric = fabric;
    this.sourceMemory = new SourceMemory(fabric.clock);
  }

  packetFlits(): number {
    return heap.words[this.subject.packet + Packet.Flits];
  }

  queuedFlits(router: number, port: number): number {
    const address = this.fabric.outputPortOf(router, port);
    const slots = heap.words[address + OutputPort.VcCount] * this.fabric.settings.bufferFlits;
    return slots - portCredits(heap.words, address);
  }

  busyVcs(router: number, port: number): number {
    return busyVcCount(heap.words, this.fabric.outputPortOf(router, port));
  }

  memory(slot: number): number {
    return this.sourceMemory.read(heap.words[this.subject.packet + Packet.Source], slot);
  }

  addToMemory(slot: number, amount: number): void {
    this.sourceMemory.add(heap.words[this.subject.packet + Packet.Source], slot, amount);
  }
}
