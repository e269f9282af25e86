// Which VCs may ask for the switch, and what becomes of a grant.
import {
  Arbiter,
  Bid,
  InputPort,
  InputVc,
  OutputPort,
  OutputVc,
  Packet,
  Request,
  Root,
  Route,
  SwitchAllocation,
  SwitchPort,
  VcState,
} from '../layout';
import { endOf, pushTo, setEnd } from './list';
import { frontPacket, read, setWord, word, write, writeLong } from './memory';
import { hasRoom, isUsable, reserve, roomNeededAt } from './room';
import { pushPair } from './wheel';

/** Added to a sender that comes from a hold, and so is not among the bidders. */
const FROM_HOLD = 1;

function isPathHeld(input: i32, output: i32): bool {
  return (
    word(SwitchAllocation.HasHolds) !== 0 &&
    (read(input, SwitchPort.Taken) | read(output, SwitchPort.Taken)) !== 0
  );
}

export function isChannelBusy(outputVc: i32, cycle: i32): bool {
  return (
    word(Root.WaitsForChannels) !== 0 &&
    read(read(outputVc, OutputVc.Port), OutputPort.FreeAt) > cycle
  );
}

/** Keeps a narrow channel for a flit that crosses the switch in `cycle`. */
function bookChannel(port: i32, cycle: i32): void {
  write(
    port,
    OutputPort.FreeAt,
    max(read(port, OutputPort.FreeAt), cycle + read(port, OutputPort.FlitCycles)),
  );
}

/** Writes a bid, whose key is never 0, and returns the words that it takes if it counts. */
function submit(bid: i32, vc: i32, output: i32, priority: i32, counts: bool): i32 {
  const input = read(vc, InputVc.SwitchInput);
  write(bid, Request.Input, input);
  write(bid, Request.Output, output);
  write(bid, Request.Vc, vc);
  write(bid, Request.Label, priority);
  const vcOrder = ~((vc - read(input, SwitchPort.VcPointer)) >> InputVc.SizeBits) & Arbiter.VcMask;
  // Of several VCs behind one pair of ports, the one of highest priority bids even if the allocator is blind to it.
  writeLong(
    bid,
    Request.Key,
    (i64(priority) << i64(word(SwitchAllocation.PriorityShift))) | i64(vcOrder) | (i64(1) << 62),
  );
  return (i32(counts) & i32(!isPathHeld(input, output))) * Request.Size;
}

/** A head speculates only on ports where it could get a VC with room. Returns where its bids end. */
function speculate(start: i32, vc: i32, priority: i32, crossesAt: i32): i32 {
  const roomNeeded = roomNeededAt(vc);
  const lane = read(read(vc, InputVc.Port), InputPort.OutputLane);
  let next = start;
  let isSpoiled = false;
  for (let route = read(vc, InputVc.Routes); route !== 0; route = read(route, Route.Next)) {
    const end = read(route, Route.EndVc);
    let outputVc = read(route, Route.FirstVc);
    while (outputVc < end && !isUsable(outputVc, roomNeeded)) outputVc += OutputVc.Size;
    if (outputVc === end) isSpoiled = true;
    else {
      const output = read(read(route, Route.Port), OutputPort.FirstSwitchOutput) + lane;
      next += submit(next, vc, output, priority, !isChannelBusy(outputVc, crossesAt));
    }
  }
  if (isSpoiled && word(SwitchAllocation.IsStrict) !== 0)
    for (let bid = start; bid < next; bid += Request.Size)
      write(bid, Request.Label, priority | Bid.Spoiled);
  return next;
}

/** Writes a Request for each bid from `bids` on, and returns where they end. */
export function collectBids(bidders: i32, bids: i32, cycle: i32): i32 {
  const end = endOf(bidders);
  const crossesAt = cycle + word(SwitchAllocation.Lead);
  let next = bids;
  for (let entry = bidders; entry < end; entry++) {
    const vc = word(entry);
    const priority =
      word(SwitchAllocation.HasPriorities) !== 0 ? read(frontPacket(vc), Packet.Priority) : 0;
    if (read(vc, InputVc.State) !== VcState.Active) {
      next = inline.always(speculate(next, vc, priority, crossesAt));
      continue;
    }
    const outputVc = read(vc, InputVc.OutputVc);
    const canGo = !isChannelBusy(outputVc, crossesAt) && hasRoom(outputVc);
    next += submit(next, vc, read(vc, InputVc.SwitchOutput), priority | Bid.NonSpeculative, canGo);
  }
  return next;
}

/** A grant is wasted if the speculation failed, or if a hold has begun since. */
function isRedeemed(vc: i32, output: i32): bool {
  const isOnItsWay =
    i32(read(vc, InputVc.State) === VcState.Active) &
    i32(read(vc, InputVc.SwitchOutput) === output);
  return (
    isOnItsWay !== 0 &&
    hasRoom(read(vc, InputVc.OutputVc)) &&
    !isPathHeld(read(vc, InputVc.SwitchInput), output)
  );
}

/** The port behind a bid, which a speculating head has only in its routes. */
function portOfBid(output: i32): i32 {
  // A channel is booked only where there are no output queues, and so each port has one switch output.
  const number =
    (output - read(word(Root.OutputPorts), OutputPort.FirstSwitchOutput)) >> SwitchPort.SizeBits;
  return word(Root.OutputPorts) + number * OutputPort.Size;
}

/** Lists the granted bids' VCs in `senders`, or if `wheel` is one, leaves them there until `dueStep`. */
export function takeGrants(grants: i32, senders: i32, wheel: i32, dueStep: i32, cycle: i32): void {
  const end = endOf(grants);
  // Within one step, only a speculative bid can come to nothing.
  const isSure = word(SwitchAllocation.Speculates) === 0;
  let next = senders;
  for (let entry = grants; entry < end; entry++) {
    const bid = word(entry);
    if (read(bid, Request.Label) < 0) continue;
    const vc = read(bid, Request.Vc);
    const output = read(bid, Request.Output);
    write(read(bid, Request.Input), SwitchPort.VcPointer, vc + InputVc.Size);
    if (wheel === 0) {
      setWord(next, vc);
      next += isSure ? 1 : i32(isRedeemed(vc, output));
      continue;
    }
    pushPair(wheel, dueStep, vc, output);
    // Were it booked only on crossing, a VC whose attempts fall between another's would never get it.
    if (word(Root.WaitsForChannels) !== 0)
      bookChannel(portOfBid(output), cycle + word(SwitchAllocation.Lead));
  }
  setEnd(senders, next);
}

/** Adds to `senders` from pairs of VC and switch output. */
export function redeemGrants(start: i32, end: i32, senders: i32): void {
  let next = endOf(senders);
  for (let pair = start; pair < end; pair += 2) {
    setWord(next, word(pair));
    next += i32(isRedeemed(word(pair), read(pair, 1)));
  }
  setEnd(senders, next);
}

export function senderFromHold(vc: i32): i32 {
  return (word(Root.ToBorrowed) | word(Root.WaitsForChannels)) === 0 ? vc : vc + FROM_HOLD;
}

/** Gives each sender its shared slot and its narrow channel. One that finds the last slot gone bids again. */
export function claimRoom(senders: i32, bidders: i32, cycle: i32): void {
  const end = endOf(senders);
  let kept = senders;
  for (let entry = senders; entry < end; entry++) {
    const vc = word(entry) & ~FROM_HOLD;
    const outputVc = read(vc, InputVc.OutputVc);
    if (hasRoom(outputVc)) {
      reserve(outputVc, 1);
      if (word(Root.WaitsForChannels) !== 0) bookChannel(read(outputVc, OutputVc.Port), cycle);
      setWord(kept++, vc);
    } else if (word(entry) !== vc) pushTo(bidders, vc);
  }
  setEnd(senders, kept);
}

/** As `claimRoom`, where no two senders can want one port and no channel is narrow. */
export function borrowSlots(senders: i32): void {
  const end = endOf(senders);
  for (let entry = senders; entry < end; entry++) reserve(read(word(entry), InputVc.OutputVc), 1);
}
