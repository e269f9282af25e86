// The separable and wavefront switch allocators, on a list of bids. They grant exactly what those
// in allocators/ would.
import {
  Arbiter,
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
import { waveOf } from './wavefront';

/** A bid's key with its place at one arbiter. */
function keyWith(bid: i32, place: i32): i64 {
  const shift = i64(word(SwitchAllocation.PlaceShift));
  return (
    (readLong(bid, Request.Key) | (i64(Arbiter.OrderMask) << shift)) ^
    (i64(place & Arbiter.OrderMask) << shift)
  );
}

/** An arbiter hears a bid. Returns 1 if this is its first. */
function offer(arbiter: i32, bid: i32, contender: i32, matrixTime: i32): i32 {
  const key = keyWith(
    bid,
    placeOf(arbiter + SwitchPort.Pointer, contender, SwitchPort.SizeBits, matrixTime),
  );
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

/** `first` and `second` are the Request fields that lead to a bid's arbiter in each rank. */
function matchInOrder(
  start: i32,
  end: i32,
  grants: i32,
  movesArbiters: bool,
  first: i32,
  second: i32,
): i32 {
  const matrixTime = word(SwitchAllocation.MatrixTime);
  let firstEnd = grants;
  for (let bid = start; bid < end; bid += Request.Size) {
    const arbiter = read(bid, first);
    setWord(firstEnd, arbiter);
    firstEnd += inline.always(offer(arbiter, bid, read(bid, second), matrixTime));
  }
  let secondEnd = grants;
  for (let entry = grants; entry < firstEnd; entry++) {
    const chooser = word(entry);
    const bid = takeWinner(chooser);
    const arbiter = read(bid, second);
    setWord(secondEnd, arbiter);
    secondEnd += inline.always(offer(arbiter, bid, chooser, matrixTime));
  }
  for (let entry = grants; entry < secondEnd; entry++) {
    const arbiter = word(entry);
    const bid = takeWinner(arbiter);
    setWord(entry, bid);
    if (!movesArbiters) continue;
    const chooser = read(bid, first);
    noteGrant(arbiter + SwitchPort.Pointer, chooser, SwitchPort.SizeBits, matrixTime);
    noteGrant(chooser + SwitchPort.Pointer, arbiter, SwitchPort.SizeBits, matrixTime);
  }
  return secondEnd;
}

/** Writes one round's granted bids from `grants` on, and returns where they end. */
function match(start: i32, end: i32, grants: i32, movesArbiters: bool): i32 {
  return word(SwitchAllocation.IsInputFirst) !== 0
    ? inline.always(matchInOrder(start, end, grants, movesArbiters, Request.Input, Request.Output))
    : inline.always(matchInOrder(start, end, grants, movesArbiters, Request.Output, Request.Input));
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
    writeLong(next, Request.Key, readLong(bid, Request.Key));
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
  let grantsEnd = match(start, end, grants, true);
  // Later iterations leave the arbiters alone, or a request could be passed over for ever.
  for (let iteration = 1; iteration < iterations && latest < grantsEnd; iteration++) {
    mark(latest, grantsEnd, Taken.Matched);
    const open = end;
    end = copyOpen(start, end, open);
    start = open;
    latest = grantsEnd;
    grantsEnd = match(start, end, latest, false);
  }
  if (iterations > 1) mark(grants, grantsEnd, Taken.No);
  setEnd(grants, grantsEnd);
}

/** Makes bids ready for the wavefront allocator. */
export function rankBids(start: i32, end: i32, wavefronts: i32): void {
  for (let bid = start; bid < end; bid += Request.Size) {
    const router =
      wavefronts +
      read(read(read(bid, Request.Vc), InputVc.Port), InputPort.Router) * Wavefront.Size;
    const diagonal =
      (read(bid, Request.Input) >> SwitchPort.SizeBits) +
      (read(bid, Request.Output) >> SwitchPort.SizeBits);
    const wave = waveOf(router, diagonal);
    write(bid, Request.Router, router);
    write(bid, Request.Wave, wave);
    writeLong(bid, Request.Key, keyWith(bid, wave));
  }
}
