// The separable and wavefront switch allocators, on a list of bids. They grant exactly what those
// in allocators/ would.
import {
  Arbiter,
  Bid,
  InputPort,
  InputVc,
  Request,
  SwitchAllocation,
  SwitchPort,
  Taken,
  Wavefront,
} from '../layout';
import { noteGrant, placeOf } from './arbiters';
import { setEnd } from './list';
import { read, readLong, setWord, word, write, writeLong } from './memory';
import { findWave } from './wavefront';

/** Of several VCs behind one pair of ports, the one of highest priority bids even if the allocator is blind to it. */
function keyOf(bid: i32, place: i32, honoursPriorities: bool): i64 {
  const priority = i64(read(bid, Request.Label) & Bid.PriorityMask);
  const order = i64(~place & Arbiter.OrderMask);
  const pointer = read(read(bid, Request.Input), SwitchPort.VcPointer);
  const vcOrder = ~((read(bid, Request.Vc) - pointer) >> InputVc.SizeBits) & Arbiter.VcMask;
  const rank = honoursPriorities
    ? (priority << Arbiter.OrderBits) | order
    : (order << 31) | priority;
  return ((rank << Arbiter.VcBits) | i64(vcOrder)) + 1;
}

/** An arbiter hears a bid. Returns 1 if this is its first. */
function offer(
  arbiter: i32,
  bid: i32,
  contender: i32,
  matrixTime: i32,
  honoursPriorities: bool,
): i32 {
  const place = placeOf(arbiter + SwitchPort.Pointer, contender, SwitchPort.SizeBits, matrixTime);
  const key = inline.always(keyOf(bid, place, honoursPriorities));
  const rival = read(arbiter, SwitchPort.Best);
  // With no rival this reads address 0, which holds 0.
  write(arbiter, SwitchPort.Best, select(bid, rival, key > readLong(rival, Request.Key)));
  writeLong(bid, Request.Key, key);
  return i32(rival === 0);
}

function takeWinner(arbiter: i32): i32 {
  const bid = read(arbiter, SwitchPort.Best);
  write(arbiter, SwitchPort.Best, 0);
  return bid;
}

/** Writes one round's granted bids from `grants` on, and returns where they end. */
function match(start: i32, end: i32, grants: i32): i32 {
  const first = select<i32>(
    Request.Input,
    Request.Output,
    word(SwitchAllocation.IsInputFirst) !== 0,
  );
  const second = Request.Input + Request.Output - first;
  const matrixTime = word(SwitchAllocation.MatrixTime);
  const honours = word(SwitchAllocation.HonoursPriorities) !== 0;
  let firstEnd = grants;
  for (let bid = start; bid < end; bid += Request.Size) {
    const arbiter = read(bid, first);
    setWord(firstEnd, arbiter);
    firstEnd += inline.always(offer(arbiter, bid, read(bid, second), matrixTime, honours));
  }
  let secondEnd = grants;
  for (let entry = grants; entry < firstEnd; entry++) {
    const chooser = word(entry);
    const bid = takeWinner(chooser);
    const arbiter = read(bid, second);
    setWord(secondEnd, arbiter);
    secondEnd += inline.always(offer(arbiter, bid, chooser, matrixTime, honours));
  }
  for (let entry = grants; entry < secondEnd; entry++) setWord(entry, takeWinner(word(entry)));
  return secondEnd;
}

function moveArbiters(start: i32, end: i32): void {
  const matrixTime = word(SwitchAllocation.MatrixTime);
  for (let entry = start; entry < end; entry++) {
    const input = read(word(entry), Request.Input);
    const output = read(word(entry), Request.Output);
    noteGrant(input + SwitchPort.Pointer, output, SwitchPort.SizeBits, matrixTime);
    noteGrant(output + SwitchPort.Pointer, input, SwitchPort.SizeBits, matrixTime);
  }
}

/** Notes grants on their inputs and outputs. No hold is on either, or they would not have bid. */
function mark(start: i32, end: i32, taken: i32): void {
  for (let entry = start; entry < end; entry++) {
    write(read(word(entry), Request.Input), SwitchPort.Taken, taken);
    write(read(word(entry), Request.Output), SwitchPort.Taken, taken);
  }
}

/** Copies to `open` the bids whose input and output are both still free. */
function copyOpen(start: i32, end: i32, open: i32): i32 {
  let next = open;
  for (let bid = start; bid < end; bid += Request.Size) {
    const taken =
      read(read(bid, Request.Input), SwitchPort.Taken) |
      read(read(bid, Request.Output), SwitchPort.Taken);
    writeLong(next, Request.Input, readLong(bid, Request.Input));
    writeLong(next, Request.Vc, readLong(bid, Request.Vc));
    next += i32(taken === Taken.No) * Request.Size;
  }
  return next;
}

/** Later iterations copy their bids after the others, so there must be room for `iterations` times as many. */
export function allocateSeparably(bids: i32, bidsEnd: i32, grants: i32): void {
  const iterations = word(SwitchAllocation.Iterations);
  let start = bids;
  let end = bidsEnd;
  let latest = grants;
  let grantsEnd = match(start, end, grants);
  // Later iterations leave the arbiters alone, or a request could be passed over for ever.
  moveArbiters(grants, grantsEnd);
  for (let iteration = 1; iteration < iterations && latest < grantsEnd; iteration++) {
    mark(latest, grantsEnd, Taken.Matched);
    const open = end;
    end = copyOpen(start, end, open);
    start = open;
    latest = grantsEnd;
    grantsEnd = match(start, end, latest);
  }
  if (iterations > 1) mark(grants, grantsEnd, Taken.No);
  setEnd(grants, grantsEnd);
}

/** Makes bids ready for the wavefront allocator. */
export function rankBids(start: i32, end: i32, wavefronts: i32): void {
  const honoursPriorities = word(SwitchAllocation.HonoursPriorities) !== 0;
  for (let bid = start; bid < end; bid += Request.Size) {
    const router =
      wavefronts +
      read(read(read(bid, Request.Vc), InputVc.Port), InputPort.Router) * Wavefront.Size;
    const diagonal =
      (read(bid, Request.Input) >> SwitchPort.SizeBits) +
      (read(bid, Request.Output) >> SwitchPort.SizeBits);
    writeLong(
      bid,
      Request.Key,
      inline.always(keyOf(bid, findWave(bid, router, diagonal), honoursPriorities)),
    );
  }
}
