// When the next buffer has room: for a flit, and under cut-through for a whole packet.
import { MATCHED, OutputPort, OutputVc, Owner, Packet, Root, TrafficClass } from '../layout';
import { add, frontPacket, read, readLong, word, writeLong } from './memory';

/** And counts the flit as sent. */
export function spendCredit(outputVc: i32): void {
  writeLong(outputVc, OutputVc.Credits, readLong(outputVc, OutputVc.Credits) + 0xffffffff);
}

/** Its own credits, and those of the shared buffer. */
export function roomIn(outputVc: i32): i32 {
  const credits = read(outputVc, OutputVc.Credits);
  if (word(Root.ToBorrowed) === 0) return credits;
  return credits + read(read(outputVc, OutputVc.Port), OutputPort.SharedCredits);
}

export function hasRoom(outputVc: i32): bool {
  return read(outputVc, OutputVc.Credits) > 0 || roomIn(outputVc) > 0;
}

/** Below 0 while it uses shared slots. */
export function ownCredits(outputVc: i32): i32 {
  const credits = read(outputVc, OutputVc.Credits);
  return word(Root.ToBorrowed) === 0 ? credits : credits - word(outputVc + word(Root.ToBorrowed));
}

/** Takes from the shared buffer what a VC lacks of so many credits. */
export function reserve(outputVc: i32, flits: i32): void {
  const lacking = flits - read(outputVc, OutputVc.Credits);
  if (lacking <= 0) return;
  add(outputVc, OutputVc.Credits, lacking);
  add(outputVc + word(Root.ToBorrowed), 0, lacking);
  add(read(outputVc, OutputVc.Port), OutputPort.SharedCredits, -lacking);
}

/** The flits for which a packet's head needs room before it takes a VC. 0 for wormhole. */
export function roomNeededBy(packet: i32): i32 {
  if (word(Root.HasCutThrough) === 0) return 0;
  const trafficClass = word(Root.Classes) + read(packet, Packet.TrafficClass) * TrafficClass.Size;
  return read(trafficClass, TrafficClass.NeedsRoom) * read(packet, Packet.Flits);
}

export function roomNeededAt(vc: i32): i32 {
  return word(Root.HasCutThrough) === 0 ? 0 : roomNeededBy(frontPacket(vc));
}

export function canGrant(outputVc: i32, roomNeeded: i32): bool {
  if (read(outputVc, OutputVc.Owner) !== Owner.Free) return false;
  if (roomNeeded > 0) return roomIn(outputVc) >= roomNeeded;
  return read(outputVc, OutputVc.Credits) >= word(Root.LeastCredits);
}

/** As `canGrant`, and no earlier iteration has matched it. */
export function isOpen(outputVc: i32, roomNeeded: i32): bool {
  return canGrant(outputVc, roomNeeded) && read(outputVc, OutputVc.Choice) !== MATCHED;
}

/** Whether a head could take this VC and go on at once. */
export function isUsable(outputVc: i32, roomNeeded: i32): bool {
  return canGrant(outputVc, roomNeeded) && hasRoom(outputVc);
}
