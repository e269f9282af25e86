// Winner takes all: a packet keeps its switch input and output until it ends or has to stop.
import { InputVc, SwitchPort, Taken, VcState } from '../layout';
import { isChannelBusy, senderFromHold } from './bids';
import { endOf, pushTo, setEnd } from './list';
import { read, setWord, word, write } from './memory';
import { hasRoom } from './room';

function setState(vc: i32, state: i32, taken: i32): void {
  write(vc, InputVc.State, state);
  write(read(vc, InputVc.SwitchInput), SwitchPort.Taken, taken);
  write(read(vc, InputVc.SwitchOutput), SwitchPort.Taken, taken);
}

/** A holder with room sends again, and one without goes back to bidding. It may wait for a narrow channel. */
export function expireHolds(holders: i32, senders: i32, bidders: i32, cycle: i32): void {
  const end = endOf(holders);
  let kept = holders;
  for (let entry = holders; entry < end; entry++) {
    const vc = word(entry);
    const outputVc = read(vc, InputVc.OutputVc);
    if (isChannelBusy(outputVc, cycle)) {
      setWord(kept++, vc);
      continue;
    }
    setState(vc, VcState.Active, Taken.No);
    if (hasRoom(outputVc)) pushTo(senders, senderFromHold(vc));
    else pushTo(bidders, vc);
  }
  setEnd(holders, kept);
}

/** Gives a hold to each VC that has just sent a flit and has more of that packet. */
export function renewHolds(holders: i32, senders: i32): void {
  const end = endOf(senders);
  for (let entry = senders; entry < end; entry++) {
    const vc = word(entry);
    if (read(vc, InputVc.State) !== VcState.Active || read(vc, InputVc.Count) === 0) continue;
    setState(vc, VcState.Holding, Taken.Held);
    pushTo(holders, vc);
  }
}
