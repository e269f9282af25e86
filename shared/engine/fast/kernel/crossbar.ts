import { Flit, InputPort, InputVc, OutputPort, OutputVc, Root, StateBit, VcState } from '../layout';
import { dequeue } from './buffer';
import { bookCrossing } from './calls';
import { endOf, setEnd } from './list';
import { add, read, setWord, word, write } from './memory';
import { push, pushPair } from './wheel';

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

/**
 * Sends the front flit of each of the `senders`, which have an output VC and a credit, and returns
 * a credit for it. A head that a tail uncovers joins `unrouted`. With a `crossedAt` below 0, each
 * crossing is booked. `tails` is a scratch list.
 */
export function crossSwitch(
  senders: i32,
  unrouted: i32,
  tails: i32,
  cycle: i32,
  step: i32,
  crossedAt: i32,
): void {
  const end = endOf(senders);
  const hasOutputQueues = word(Root.HasOutputQueues) !== 0;
  const flitWheel = word(Root.FlitWheel);
  const creditWheel = word(Root.CreditWheel);
  let nextTail = tails;
  for (let entry = senders; entry < end; entry++) {
    const vc = word(entry);
    const outputVc = read(vc, InputVc.OutputVc);
    const flit = inline.always(dequeue(vc));
    add(outputVc, OutputVc.Credits, -1);
    add(outputVc, OutputVc.Sent, 1);
    setWord(nextTail, vc);
    nextTail += flit & Flit.Tail;
    let flitLeavesAt = crossedAt;
    let creditLeavesAt = cycle;
    if (hasOutputQueues) {
      const throughAt = crossedAt < 0 ? bookCrossing(vc) : crossedAt;
      flitLeavesAt = queueFlit(read(outputVc, OutputVc.Port), throughAt);
      creditLeavesAt = queueCredit(read(vc, InputVc.Port), cycle, step);
    }
    const arrivesAt = flitLeavesAt + read(outputVc, OutputVc.Delay);
    inline.always(pushPair(flitWheel, arrivesAt, read(outputVc, OutputVc.Target), flit));
    const returnsAt = creditLeavesAt + read(vc, InputVc.CreditDelay);
    inline.always(push(creditWheel, returnsAt, read(vc, InputVc.Upstream)));
  }
  endPackets(tails, nextTail, unrouted);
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
  push(
    word(Root.CreditWheel),
    leavesAt + read(vc, InputVc.CreditDelay),
    read(vc, InputVc.Upstream),
  );
  return dequeue(vc);
}
