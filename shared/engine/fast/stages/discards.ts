import { blankMessage } from '../../terminals/message';
import type { NetworkInterfaces } from '../../terminals/network-interfaces';
import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { Flit, InputVc, Packet, VcState } from '../layout';
import type { Region } from '../regions';
import { VcList } from '../vc-list';

/** A packet whose every way has failed is dropped where it stands, flit by flit as they come. */
export class Discards {
  /** The heads behind the packets that were dropped in the last step. */
  readonly uncovered: VcList;
  private readonly fabric: Fabric;
  private readonly interfaces: NetworkInterfaces;
  private readonly dropping: VcList;

  constructor(fabric: Fabric, region: Region, interfaces: NetworkInterfaces) {
    this.fabric = fabric;
    this.interfaces = interfaces;
    this.uncovered = new VcList(fabric, region);
    this.dropping = new VcList(fabric, region);
    // All the flits of every buffer could go at once, each with its credit.
    fabric.arena.headroom +=
      2 * region.inputVcCount * (fabric.settings.bufferFlits + fabric.settings.sharedFlits);
  }

  /** Takes out of `routed` the heads that have no route. */
  step(routed: VcList): void {
    const memory = heap.words;
    const { dropping } = this;
    routed.keep((vc) => {
      if (memory[vc + InputVc.Routes] === 0) dropping.push(vc);
      return memory[vc + InputVc.Routes] !== 0;
    });
    dropping.keep((vc) => !this.drop(vc));
  }

  /** Returns whether the tail has gone. */
  private drop(vc: number): boolean {
    const memory = heap.words;
    const { clock, packets } = this.fabric;
    while (memory[vc + InputVc.Count] > 0) {
      const flit = heap.kernel.discardFlit(vc, clock.cycle, clock.step);
      if ((flit & Flit.Tail) === 0) continue;
      const packet = flit & Flit.PacketMask;
      const message = blankMessage();
      message.source = memory[packet + Packet.Source];
      message.destination = memory[packet + Packet.Destination];
      message.trafficClass = memory[packet + Packet.TrafficClass];
      this.interfaces.onLoss(message, 'undeliverable');
      packets.release(packet);
      if (memory[vc + InputVc.Count] > 0) this.uncovered.push(vc);
      else memory[vc + InputVc.State] = VcState.Idle;
      return true;
    }
    return false;
  }
}
