import type { Delivery } from '../contract/model';
import { blankMessage, type Message } from '../terminals/message';
import type { NetworkInterfaces } from '../terminals/network-interfaces';
import type { Fabric } from './fabric';
import { heap } from './heap';
import { Packet, TrafficClass } from './layout';

/** Hands the terminals the packets whose tails arrive. */
export class Sinks {
  /** Flits delivered up to the last `countFlits`, by traffic class. */
  readonly deliveredFlits: Float64Array;
  private readonly fabric: Fabric;
  private readonly interfaces: NetworkInterfaces;
  /** Room for a cycle's packets. */
  private readonly delivered: number;
  private readonly delivery: Message & Delivery = Object.assign(blankMessage(), {
    injectedAt: 0,
    hops: 0,
  });

  constructor(fabric: Fabric, interfaces: NetworkInterfaces) {
    this.fabric = fabric;
    this.interfaces = interfaces;
    this.delivered = fabric.arena.allocate(
      fabric.outputs.ofTerminal.length * fabric.settings.ejectionWidth + 1,
    );
    this.deliveredFlits = new Float64Array(fabric.design.classes.length);
  }

  step(cycle: number): void {
    const memory = heap.words;
    const { interfaces, delivery } = this;
    const end = heap.kernel.ejectFlits(cycle, this.fabric.terminalLane, this.delivered);
    for (let entry = this.delivered; entry < end; entry++) {
      const packet = memory[entry];
      delivery.source = memory[packet + Packet.Source];
      delivery.destination = memory[packet + Packet.Destination];
      delivery.trafficClass = memory[packet + Packet.TrafficClass];
      delivery.flits = memory[packet + Packet.Flits];
      delivery.createdAt = memory[packet + Packet.CreatedAt];
      delivery.requestedAt = memory[packet + Packet.RequestedAt];
      delivery.injectedAt = memory[packet + Packet.InjectedAt];
      delivery.hops = memory[packet + Packet.Hops];
      interfaces.onDelivery(delivery, cycle);
      this.fabric.packets.release(packet);
    }
  }

  /** Takes over the kernel's counts, before they can outgrow their words. */
  countFlits(): void {
    for (let index = 0; index < this.deliveredFlits.length; index++) {
      const counter = this.fabric.classes + index * TrafficClass.Size + TrafficClass.Delivered;
      this.deliveredFlits[index] += heap.words[counter] >>> 0;
      heap.words[counter] = 0;
    }
  }
}
