import { Chunk, InputVc, OutputPort, OutputVc, Owner, Root, Slot, StateBit } from '../layout';
import { enqueue } from './buffer';
import { endOf, setEnd } from './list';
import { add, read, setWord, word, write } from './memory';
import { prefetchArrivals, prefetchEjected } from './prefetch';
import { chunkEnd, emptySlot, push, slotAt } from './wheel';

/** A credit goes to the shared buffer for as long as its VC has slots of that. Returns whether it did. */
function repay(outputVc: i32, borrowed: i32): bool {
  if (word(borrowed) === 0) return false;
  add(borrowed, 0, -1);
  add(read(outputVc, OutputVc.Port), OutputPort.SharedCredits, 1);
  return true;
}

export function returnCredits(cycle: i32): void {
  const toBorrowed = word(Root.ToBorrowed);
  const wheel = word(Root.CreditWheel);
  const slot = slotAt(wheel, cycle);
  // Where no VC ever drains, no count of credits needs a second look.
  const allCredits = word(Root.OwnerAfterTail) === Owner.Free ? -1 : word(Root.BufferFlits);
  for (let chunk = read(slot, Slot.FirstChunk); chunk !== 0; chunk = read(chunk, Chunk.Next)) {
    const end = chunkEnd(slot, chunk);
    for (let entry = chunk + Chunk.Payload; entry < end; entry++) {
      const vc = word(entry);
      if (toBorrowed !== 0 && repay(vc, vc + toBorrowed)) continue;
      const credits = read(vc, OutputVc.Credits) + 1;
      write(vc, OutputVc.Credits, credits);
      if (credits === allCredits && read(vc, OutputVc.Owner) === Owner.Draining)
        write(vc, OutputVc.Owner, Owner.Free);
    }
  }
  emptySlot(wheel, slot);
}

/**
 * Buffers the arriving flits, and wakes the VCs that were waiting for one. Those for terminals are
 * written from `ejected` on, as pairs of output VC and flit. Returns where these end.
 */
export function receiveFlits(cycle: i32, unrouted: i32, bidders: i32, ejected: i32): i32 {
  const wheel = word(Root.FlitWheel);
  const slot = slotAt(wheel, cycle);
  let nextUnrouted = endOf(unrouted);
  let nextBidder = endOf(bidders);
  let nextEjected = ejected;
  for (let chunk = read(slot, Slot.FirstChunk); chunk !== 0; chunk = read(chunk, Chunk.Next)) {
    const end = chunkEnd(slot, chunk);
    if (word(Root.IsLarge) !== 0) prefetchArrivals(chunk + Chunk.Payload, end);
    for (let pair = chunk + Chunk.Payload; pair < end; pair += 2) {
      const vc = read(pair, 0);
      const flit = read(pair, 1);
      if (vc < 0) {
        write(nextEjected, 0, -vc);
        write(nextEjected, 1, flit);
        nextEjected += 2;
        continue;
      }
      const count = inline.always(enqueue(vc, flit));
      const state = read(vc, InputVc.State);
      write(vc, InputVc.State, state | (1 << StateBit.HasPacket));
      setWord(nextUnrouted, vc);
      nextUnrouted += (~state >> StateBit.HasPacket) & 1;
      setWord(nextBidder, vc);
      nextBidder += i32(count === 0) & (state >> StateBit.HasOutputVc);
    }
  }
  emptySlot(wheel, slot);
  setEnd(unrouted, nextUnrouted);
  setEnd(bidders, nextBidder);
  if (word(Root.IsLarge) !== 0) prefetchEjected(ejected, nextEjected);
  creditEjected(cycle + word(Root.CreditDelay), ejected, nextEjected);
  return nextEjected;
}

function creditEjected(leavesAt: i32, start: i32, end: i32): void {
  const wheel = word(Root.CreditWheel);
  for (let pair = start; pair < end; pair += 2) {
    const outputVc = word(pair);
    inline.always(push(wheel, leavesAt + read(outputVc, OutputVc.Delay), outputVc));
  }
}
