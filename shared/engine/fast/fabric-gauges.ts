import type { Gauges } from '../../routing/conditions';
import type { Hop } from '../../routing/hop';
import { SourceMemory } from '../selection/source-memory';
import type { Fabric } from './fabric';
import { heap } from './heap';
import { OutputPort, Packet } from './layout';

/** Reads the fabric for a decision. Routing changes no credit and no owner, so its order cannot show. */
export class FabricGauges implements Gauges {
  hop: Hop | null = null;
  /** The packet that is being routed, and the first router of its subnetwork. */
  packet = 0;
  firstRouter = 0;
  private readonly fabric: Fabric;
  private readonly isInStep: boolean;
  private readonly sourceMemory: SourceMemory;

  constructor(fabric: Fabric, looksBeyondRouter: boolean) {
    this.isInStep = looksBeyondRouter || fabric.regions.length === 1;
    this.fabric = fabric;
    this.sourceMemory = new SourceMemory(fabric.clock);
  }

  packetFlits(): number {
    return heap.words[this.packet + Packet.Flits];
  }

  queuedFlits(router: number, port: number): number {
    const address = this.portOf(router, port);
    const slots = heap.words[address + OutputPort.VcCount] * this.fabric.settings.bufferFlits;
    return slots - heap.kernel.portCredits(address);
  }

  busyVcs(router: number, port: number): number {
    return heap.kernel.busyVcs(this.portOf(router, port));
  }

  memory(slot: number): number {
    this.checkInStep();
    return this.sourceMemory.read(heap.words[this.packet + Packet.Source], slot);
  }

  addToMemory(slot: number, amount: number): void {
    this.sourceMemory.add(heap.words[this.packet + Packet.Source], slot, amount);
  }

  private portOf(router: number, port: number): number {
    if (router !== this.hop!.router) this.checkInStep();
    return this.fabric.outputPortOf(this.firstRouter + router, port);
  }

  private checkInStep(): void {
    if (this.isInStep) return;
    throw new Error(
      'On a network this large, call the methods of Conditions by their names, as conditions.memory(0).',
    );
  }
}
