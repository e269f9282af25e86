import { blankMessage, type Message } from '../terminals/message';
import type { NetworkInterfaces } from '../terminals/network-interfaces';
import type { Fabric } from './fabric';
import { heap } from './heap';
import { Flit, Packet } from './layout';
import type { Delivery, DeliveryListener } from '../contract/model';

/** The fast router can also tell of each flit, while its packet's record is still good. */
export interface FlitListener extends DeliveryListener {
  onFlit?(flit: number, outputVc: number): void;
}

/** The receiving half of the terminals. They take every flit at once. */
export class Sinks {
  /** Flits delivered so far, by traffic class. */
  readonly deliveredFlits: Float64Array;
  /** Room for a cycle's pairs of output VC and flit. */
  readonly ejected: number;
  private readonly fabric: Fabric;
  private readonly interfaces: NetworkInterfaces;
  private readonly delivery: Message & Delivery = Object.assign(blankMessage(), {
    injectedAt: 0,
    hops: 0,
  });

  constructor(fabric: Fabric, classCount: number, interfaces: NetworkInterfaces) {
    this.fabric = fabric;
    this.interfaces = interfaces;
    this.ejected = fabric.arena.allocate(
      2 * fabric.outputs.ofTerminal.length * fabric.settings.ejectionWidth,
    );
    this.deliveredFlits = new Float64Array(classCount);
  }

  /** Takes the ejected pairs up to `end`. */
  receive(end: number): void {
    const memory = heap.words;
    const { interfaces, deliveredFlits, delivery } = this;
    const listener: FlitListener = interfaces.listener;
    const { packets, clock } = this.fabric;
    const { cycle } = clock;
    for (let pair = this.ejected; pair < end; pair += 2) {
      const flit = memory[pair + 1];
      const packet = flit & Flit.PacketMask;
      deliveredFlits[memory[packet + Packet.TrafficClass]]++;
      listener.onFlit?.(flit, memory[pair]);
      if ((flit & Flit.Tail) === 0) continue;
      delivery.source = memory[packet + Packet.Source];
      delivery.destination = memory[packet + Packet.Destination];
      delivery.trafficClass = memory[packet + Packet.TrafficClass];
      delivery.flits = memory[packet + Packet.Flits];
      delivery.createdAt = memory[packet + Packet.CreatedAt];
      delivery.injectedAt = memory[packet + Packet.InjectedAt];
      delivery.hops = memory[packet + Packet.Hops];
      delivery.requestedAt = memory[packet + Packet.RequestedAt];
      interfaces.onDelivery(delivery, cycle);
      packets.release(packet);
    }
  }
}
