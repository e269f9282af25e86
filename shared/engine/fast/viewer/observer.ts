import { idOf } from '../../contract/packet-id';
import { heap } from '../heap';
import { Packet } from '../layout';
import type { PacketLabel } from '../../contract/viewer';

/** Shown whole lists of addresses just before the engine acts on them, so the hot loops have no test. */
export interface Observer {
  /** Pairs of OutputVc.Target and flit. */
  onArrivals?(start: number, end: number): void;
  /** The input VCs whose front flits cross a switch. */
  onCrossings?(start: number, end: number): void;
}

/** A record is reused, but not within the cycle of its packet's injection. */
export function packetId(packet: number): number {
  return idOf(heap.words[packet + Packet.InjectedAt], packet / Packet.Size);
}

export function labelOf(packet: number): PacketLabel {
  return {
    id: packetId(packet),
    source: heap.words[packet + Packet.Source],
    destination: heap.words[packet + Packet.Destination],
  };
}
