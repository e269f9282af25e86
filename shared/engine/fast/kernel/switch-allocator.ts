// Two ranks of round-robin arbiters, worked out straight from the bidding VCs. They grant exactly
// what SeparableAllocator would. Who wins cannot be predicted, so the loops have no branches.
import { InputVc, NO_KEY, OutputVc, SwitchKey, SwitchPort, Taken } from '../layout';
import { endOf, setEnd } from './list';
import { read, setWord, word, write } from './memory';

function lowerTo(arbiter: i32, key: i32): void {
  write(arbiter, SwitchPort.LowestKey, min(key, read(arbiter, SwitchPort.LowestKey)));
}

/** Whether a key has won. If so, the arbiter is made ready for the next round. */
function claim(arbiter: i32, key: i32): i32 {
  const lowest = read(arbiter, SwitchPort.LowestKey);
  write(arbiter, SwitchPort.LowestKey, select(NO_KEY, lowest, lowest === key));
  return i32(lowest === key);
}

/** `first` and `second` are the InputVc fields that lead to a bidder's arbiter in each rank. */
function offerToFirstRank(start: i32, end: i32, keys: i32, first: i32, second: i32): void {
  const toKey = keys - start;
  for (let entry = start; entry < end; entry++) {
    const vc = word(entry);
    const arbiter = read(vc, first);
    const credits = read(read(vc, InputVc.OutputVc), OutputVc.Credits);
    const distance = (read(vc, second) - read(arbiter, SwitchPort.Pointer)) & SwitchKey.Mask;
    const vcDistance =
      (vc - read(read(vc, InputVc.SwitchInput), SwitchPort.VcPointer)) & SwitchKey.Mask;
    // Without a credit the key is all ones, which neither lowers nor equals any other.
    const key = (distance << SwitchKey.VcBits) | vcDistance | ((credits - 1) >> 31);
    lowerTo(arbiter, key & NO_KEY);
    setWord(entry + toKey, key);
  }
}

/** Writes the VCs whose keys won from `winners` on, and returns where they end. */
function pickWinners(start: i32, end: i32, keys: i32, rank: i32, winners: i32): i32 {
  const toKey = keys - start;
  let next = winners;
  for (let entry = start; entry < end; entry++) {
    const vc = word(entry);
    setWord(next, vc);
    next += claim(read(vc, rank), word(entry + toKey));
  }
  return next;
}

function offerToSecondRank(start: i32, end: i32, keys: i32, first: i32, second: i32): void {
  const toKey = keys - start;
  for (let entry = start; entry < end; entry++) {
    const vc = word(entry);
    const arbiter = read(vc, second);
    const key = (read(vc, first) - read(arbiter, SwitchPort.Pointer)) & SwitchKey.Mask;
    lowerTo(arbiter, key);
    setWord(entry + toKey, key);
  }
}

function match(start: i32, end: i32, keys: i32, first: i32, winners: i32): i32 {
  const second = InputVc.SwitchInput + InputVc.SwitchOutput - first;
  offerToFirstRank(start, end, keys, first, second);
  const chosenEnd = pickWinners(start, end, keys, first, winners);
  offerToSecondRank(winners, chosenEnd, keys, first, second);
  return pickWinners(winners, chosenEnd, keys, second, winners);
}

function movePointers(start: i32, end: i32): void {
  for (let entry = start; entry < end; entry++) {
    const vc = word(entry);
    const input = read(vc, InputVc.SwitchInput);
    const output = read(vc, InputVc.SwitchOutput);
    write(input, SwitchPort.Pointer, output + 1);
    write(input, SwitchPort.VcPointer, vc + 1);
    write(output, SwitchPort.Pointer, input + 1);
  }
}

/** Notes a winner on its input and output. No hold is on either, or it would not have bid. */
function mark(start: i32, end: i32, taken: i32): void {
  for (let entry = start; entry < end; entry++) {
    const vc = word(entry);
    const input = read(vc, InputVc.SwitchInput);
    write(input, SwitchPort.VcPointer, vc + 1);
    write(input, SwitchPort.Taken, taken);
    write(read(vc, InputVc.SwitchOutput), SwitchPort.Taken, taken);
  }
}

/** Copies to `open` the bidders whose input and output are both still free. */
function keepOpen(start: i32, end: i32, open: i32): i32 {
  let next = open;
  for (let entry = start; entry < end; entry++) {
    const vc = word(entry);
    const taken =
      read(read(vc, InputVc.SwitchInput), SwitchPort.Taken) |
      read(read(vc, InputVc.SwitchOutput), SwitchPort.Taken);
    setWord(next, vc);
    next += i32(taken === Taken.No);
  }
  return next;
}

/** `keys` and `open` are scratch lists. */
export function allocateSwitch(
  bidders: i32,
  winners: i32,
  keys: i32,
  open: i32,
  isInputFirst: bool,
  iterations: i32,
  hasHolds: bool,
): void {
  const first = isInputFirst ? InputVc.SwitchInput : InputVc.SwitchOutput;
  let start = bidders;
  let end = endOf(bidders);
  if (hasHolds) {
    end = keepOpen(start, end, open);
    start = open;
  }
  let latest = winners;
  let winnersEnd = match(start, end, keys, first, winners);
  // Later iterations leave the arbiters alone, or a request could be passed over for ever.
  movePointers(winners, winnersEnd);
  for (let iteration = 1; iteration < iterations && latest < winnersEnd; iteration++) {
    mark(latest, winnersEnd, Taken.Matched);
    end = keepOpen(start, end, open);
    start = open;
    latest = winnersEnd;
    winnersEnd = match(start, end, keys, first, latest);
  }
  if (iterations > 1) mark(winners, winnersEnd, Taken.No);
  setEnd(winners, winnersEnd);
}
