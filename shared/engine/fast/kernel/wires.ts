import {
  Chunk,
  Flit,
  InputVc,
  OutputPort,
  OutputVc,
  Owner,
  Packet,
  Root,
  Slot,
  StateBit,
  TrafficClass,
  VcState,
} from '../layout';
import { enqueue } from './buffer';
import { endOf, setEnd } from './list';
import { add, read, setWord, word, write } from './memory';
import { prefetchArrivals, prefetchEjected } from './prefetch';
import { chunkEnd, creditSlot, emptySlot, flitSlot, pushCredit, timeOf } from './wheel';

/** A credit goes to the shared buffer for as long as its VC has slots of that. Returns whether it did. */
function repay(outputVc: i32, borrowed: i32): bool {
  if (word(borrowed) === 0) return false;
  add(borrowed, 0, -1);
  add(read(outputVc, OutputVc.Port), OutputPort.SharedCredits, 1);
  return true;
}

export function returnCredits(cycle: i32, lane: i32): void {
  const slot = creditSlot(timeOf(cycle) + lane);
  const mostInDebt = word(Root.MostCreditsInDebt);
  // Where no VC ever drains, no count of credits needs a second look.
  const allCredits = word(Root.OwnerAfterTail) === Owner.Free ? -1 : word(Root.BufferFlits);
  for (let chunk = read(slot, Slot.FirstChunk); chunk !== 0; chunk = read(chunk, Chunk.Next)) {
    const end = chunkEnd(slot, chunk);
    if ((mostInDebt & allCredits) === -1) {
      for (let entry = chunk + Chunk.Payload; entry < end; entry++)
        add(word(entry), OutputVc.Credits, 1);
      continue;
    }
    for (let entry = chunk + Chunk.Payload; entry < end; entry++) {
      const vc = word(entry);
      const credits = read(vc, OutputVc.Credits);
      if (credits <= mostInDebt && repay(vc, vc + word(Root.ToBorrowed))) continue;
      const owner = read(vc, OutputVc.Owner);
      write(vc, OutputVc.Credits, credits + 1);
      write(
        vc,
        OutputVc.Owner,
        owner + (i32(credits + 1 === allCredits) & i32(owner === Owner.Draining)),
      );
    }
  }
  emptySlot(word(Root.CreditWheel), slot);
}

function bufferFlits(start: i32, end: i32, unrouted: i32, bidders: i32, mayBeDeep: bool): void {
  let nextUnrouted = endOf(unrouted);
  let nextBidder = endOf(bidders);
  for (let pair = start; pair < end; pair += 2) {
    const vc = read(pair, 0);
    const count = inline.always(enqueue(vc, read(pair, 1), mayBeDeep));
    const state = read(vc, InputVc.State);
    write(vc, InputVc.State, state | (1 << StateBit.HasPacket));
    setWord(nextUnrouted, vc);
    nextUnrouted += i32(state === VcState.Idle);
    setWord(nextBidder, vc);
    nextBidder += i32(count === 0) & (state >> StateBit.HasOutputVc);
  }
  setEnd(unrouted, nextUnrouted);
  setEnd(bidders, nextBidder);
}

/** Takes a region's credits and buffers its flits, and wakes the VCs that were waiting for one. */
export function receive(cycle: i32, lane: i32, unrouted: i32, bidders: i32): void {
  returnCredits(cycle, lane);
  const slot = flitSlot(timeOf(cycle) + lane);
  for (let chunk = read(slot, Slot.FirstChunk); chunk !== 0; chunk = read(chunk, Chunk.Next)) {
    const start = chunk + Chunk.Payload;
    const end = chunkEnd(slot, chunk);
    if (word(Root.IsLarge) !== 0) prefetchArrivals(start, end);
    if (word(Root.DeepRingMask) === 0)
      inline.always(bufferFlits(start, end, unrouted, bidders, false));
    else inline.always(bufferFlits(start, end, unrouted, bidders, true));
  }
  emptySlot(word(Root.FlitWheel), slot);
}

/** Terminals take their flits at once. The packets that are then whole are written from `delivered` on. Returns where they end. */
export function ejectFlits(cycle: i32, lane: i32, delivered: i32): i32 {
  const slot = flitSlot(timeOf(cycle) + lane);
  const leavesAt = timeOf(cycle + word(Root.CreditDelay));
  let next = delivered;
  for (let chunk = read(slot, Slot.FirstChunk); chunk !== 0; chunk = read(chunk, Chunk.Next)) {
    const end = chunkEnd(slot, chunk);
    if (word(Root.IsLarge) !== 0) prefetchEjected(chunk + Chunk.Payload, end);
    for (let pair = chunk + Chunk.Payload; pair < end; pair += 2) {
      const outputVc = -read(pair, 0);
      const flit = read(pair, 1);
      const packet = flit & Flit.PacketMask;
      add(
        word(Root.Classes) + read(packet, Packet.TrafficClass) * TrafficClass.Size,
        TrafficClass.Delivered,
        1,
      );
      inline.always(pushCredit(leavesAt + read(outputVc, OutputVc.Delay), outputVc));
      setWord(next, packet);
      next += flit & Flit.Tail;
    }
  }
  emptySlot(word(Root.FlitWheel), slot);
  return next;
}

/** Writes from `totals` on the flits that each of so many output ports has sent. */
export function countSent(portCount: i32, vcStride: i32, totals: i32): void {
  let vc = word(Root.OutputVcs);
  for (let port = 0; port < portCount; port++) {
    const end = vc + vcStride * OutputVc.Size;
    let flits = 0;
    for (; vc < end; vc += OutputVc.Size) flits += read(vc, OutputVc.Sent);
    setWord(totals + port, flits);
  }
}
