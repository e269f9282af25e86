import {
  Flit,
  InputPort,
  InputVc,
  OutputPort,
  OutputVc,
  Root,
  Slot,
  StateBit,
  VcState,
} from '../layout';
import { dequeue } from './buffer';
import { bookCrossing } from './calls';
import { endOf, setEnd } from './list';
import { read, setWord, word, write } from './memory';
import { spendCredit } from './room';
import { creditSlot, flitSlot, isFull, makeRoom, pushCredit, pushFlit, timeOf } from './wheel';

/** When a flit that has crossed at `crossedAt` gets its turn on the channel. */
function queueFlit(port: i32, crossedAt: i32): i32 {
  const leavesAt = max(crossedAt, read(port, OutputPort.FreeAt));
  write(port, OutputPort.FreeAt, leavesAt + read(port, OutputPort.FlitCycles));
  return leavesAt;
}

/** The credit wire carries one step's credits in a cycle. */
function queueCredit(port: i32, cycle: i32, step: i32): i32 {
  if (read(port, InputPort.CreditStep) !== step) {
    write(port, InputPort.CreditStep, step);
    write(port, InputPort.CreditsLeaveAt, max(cycle, read(port, InputPort.CreditsLeaveAt) + 1));
  }
  return read(port, InputPort.CreditsLeaveAt);
}

/** The way for flits that can leave the switch faster than their channel takes them. */
function crossIntoQueues(senders: i32, tails: i32, cycle: i32, step: i32, crossedAt: i32): void {
  const end = endOf(senders);
  let nextTail = tails;
  for (let entry = senders; entry < end; entry++) {
    const vc = word(entry);
    const outputVc = read(vc, InputVc.OutputVc);
    const flit = inline.always(dequeue(vc, true));
    spendCredit(outputVc);
    setWord(nextTail, vc);
    nextTail += flit & Flit.Tail;
    const leavesAt = queueFlit(
      read(outputVc, OutputVc.Port),
      crossedAt < 0 ? bookCrossing(vc) : crossedAt,
    );
    inline.always(
      pushFlit(
        timeOf(leavesAt) + read(outputVc, OutputVc.Delay),
        read(outputVc, OutputVc.Target),
        flit,
      ),
    );
    const returnsAt =
      timeOf(queueCredit(read(vc, InputVc.Port), cycle, step)) + read(vc, InputVc.CreditDelay);
    inline.always(pushCredit(returnsAt, read(vc, InputVc.Upstream)));
  }
  setEnd(tails, nextTail);
}

/** The usual way. It stops at a sender for which a wheel lacks room, and returns its entry, so that the loop has no call. */
function crossWhileRoom(
  start: i32,
  end: i32,
  tails: i32,
  now: i32,
  crossedAt: i32,
  mayBeDeep: bool,
): i32 {
  let nextTail = endOf(tails);
  let entry = start;
  for (; entry < end; entry++) {
    const vc = word(entry);
    const outputVc = read(vc, InputVc.OutputVc);
    const credits = creditSlot(now + read(vc, InputVc.CreditDelay));
    const credit = read(credits, Slot.Cursor);
    if (isFull(credit)) break;
    const flits = flitSlot(crossedAt + read(outputVc, OutputVc.Delay));
    const pair = read(flits, Slot.Cursor);
    if (isFull(pair)) break;
    write(credits, Slot.Cursor, credit + 1);
    setWord(credit, read(vc, InputVc.Upstream));
    write(flits, Slot.Cursor, pair + 2);
    write(pair, 0, read(outputVc, OutputVc.Target));
    spendCredit(outputVc);
    const flit = inline.always(dequeue(vc, mayBeDeep));
    write(pair, 1, flit);
    setWord(nextTail, vc);
    nextTail += flit & Flit.Tail;
  }
  setEnd(tails, nextTail);
  return entry;
}

function crossOntoWires(senders: i32, tails: i32, now: i32, crossedAt: i32): void {
  const end = endOf(senders);
  setEnd(tails, tails);
  for (let entry = senders; ;) {
    entry =
      word(Root.DeepRingMask) === 0
        ? inline.always(crossWhileRoom(entry, end, tails, now, crossedAt, false))
        : inline.always(crossWhileRoom(entry, end, tails, now, crossedAt, true));
    if (entry === end) return;
    const vc = word(entry);
    const outputVc = read(vc, InputVc.OutputVc);
    makeRoom(word(Root.CreditWheel), creditSlot(now + read(vc, InputVc.CreditDelay)));
    makeRoom(word(Root.FlitWheel), flitSlot(crossedAt + read(outputVc, OutputVc.Delay)));
  }
}

/**
 * Sends the front flit of each of the `senders`, which have an output VC and a credit, and returns
 * a credit for it. A head that a tail uncovers joins `unrouted`. With a `crossedAt` below 0, each
 * crossing is booked.
 */
export function crossSwitch(
  senders: i32,
  unrouted: i32,
  scratch: i32,
  cycle: i32,
  step: i32,
  crossedAt: i32,
): void {
  const tails = scratch + 1;
  if (word(Root.HasOutputQueues) !== 0) crossIntoQueues(senders, tails, cycle, step, crossedAt);
  else crossOntoWires(senders, tails, timeOf(cycle), timeOf(crossedAt));
  endPackets(tails, endOf(tails), unrouted);
}

function endPackets(start: i32, end: i32, unrouted: i32): void {
  const ownerAfterTail = word(Root.OwnerAfterTail);
  let nextHead = endOf(unrouted);
  for (let entry = start; entry < end; entry++) {
    const vc = word(entry);
    const hasMore = i32(read(vc, InputVc.Count) > 0);
    write(read(vc, InputVc.OutputVc), OutputVc.Owner, ownerAfterTail);
    write(vc, InputVc.OutputVc, 0);
    write(vc, InputVc.State, hasMore * VcState.Routing);
    setWord(nextHead, vc);
    nextHead += hasMore;
  }
  setEnd(unrouted, nextHead);
}

/** Keeps the bidders that still have a flit and the right to bid. */
export function dropFinished(bidders: i32): void {
  const end = endOf(bidders);
  let kept = bidders;
  for (let entry = bidders; entry < end; entry++) {
    const vc = word(entry);
    setWord(kept, vc);
    kept += i32(read(vc, InputVc.Count) > 0) & (read(vc, InputVc.State) >> StateBit.MayBid);
  }
  setEnd(bidders, kept);
}

/** Drops the front flit of a packet that has no way on, returns its credit, and returns the flit. */
export function discardFlit(vc: i32, cycle: i32, step: i32): i32 {
  const leavesAt =
    word(Root.HasOutputQueues) === 0 ? cycle : queueCredit(read(vc, InputVc.Port), cycle, step);
  pushCredit(timeOf(leavesAt) + read(vc, InputVc.CreditDelay), read(vc, InputVc.Upstream));
  return dequeue(vc, true);
}
