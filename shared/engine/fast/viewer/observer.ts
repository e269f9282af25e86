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

const RECORDS = 2 ** 26;

export function idOf(injectedAt: number, serial: number): number {
  return injectedAt * RECORDS + (serial % RECORDS);
}

/** A record is reused, but not within the cycle of its packet's injection. */
export function packetId(packet: number): number {
  return idOf(heap.words[packet + Packet.InjectedAt], packet / Packet.Size);
}

export function injectionCycleOf(id: number): number {
  return Math.floor(id / RECORDS);
}

export function labelOf(packet: number): PacketLabel {
  return {
    id: packetId(packet),
    source: heap.words[packet + Packet.Source],
    destination: heap.words[packet + Packet.Destination],
  };
}
