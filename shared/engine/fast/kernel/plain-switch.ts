// One round of round-robin arbiters without priorities, worked out straight from the bidding VCs.
// Who wins cannot be predicted, so no branch depends on it.
import { Arbiter, InputVc, SwitchAllocation, SwitchPort } from '../layout';
import { endOf, setEnd } from './list';
import { read, readLong, setWord, word, write, writeLong } from './memory';
import { hasRoom } from './room';

/**  Returns 1 if this is the arbiter's first. */
function offer(arbiter: i32, key: i32, vc: i32): i32 {
  const best = readLong(arbiter, SwitchPort.Best);
  const own = (i64(key) << 32) | i64(u32(vc));
  writeLong(arbiter, SwitchPort.Best, select(own, best, u64(own) > u64(best)));
  return i32(best === 0);
}

/** The key of an arbiter's winner, which is then `takeWinner`. */
function bestKey(arbiter: i32): i32 {
  return read(arbiter, SwitchPort.Taken);
}

function takeWinner(arbiter: i32): i32 {
  const vc = read(arbiter, SwitchPort.Best);
  writeLong(arbiter, SwitchPort.Best, 0);
  return vc;
}

/** `first` and `second` are the InputVc fields that lead to a bidder's arbiter in each rank. */
function match(bidders: i32, winners: i32, first: i32, second: i32): void {
  const end = endOf(bidders);
  let firstEnd = winners;
  for (let entry = bidders; entry < end; entry++) {
    const vc = word(entry);
    if (!hasRoom(read(vc, InputVc.OutputVc))) continue;
    const arbiter = read(vc, first);
    const distance = read(vc, second) - read(arbiter, SwitchPort.Pointer);
    const vcDistance =
      (vc - read(read(vc, InputVc.SwitchInput), SwitchPort.VcPointer)) >> InputVc.SizeBits;
    const key = ~((distance << Arbiter.VcBits) | (vcDistance & Arbiter.VcMask));

    setWord(firstEnd, arbiter);
    firstEnd += offer(arbiter, key, vc);
  }
  let secondEnd = winners;
  for (let entry = winners; entry < firstEnd; entry++) {
    const chooser = word(entry);
    // The key leads back to the contender, which spares a look at the VC.
    const arbiter = read(chooser, SwitchPort.Pointer) + (~bestKey(chooser) >> Arbiter.VcBits);
    const vc = takeWinner(chooser);
    setWord(secondEnd, arbiter);
    secondEnd += offer(arbiter, ~(chooser - read(arbiter, SwitchPort.Pointer)), vc);
  }
  for (let entry = winners; entry < secondEnd; entry++) {
    const arbiter = word(entry);
    const chooser = read(arbiter, SwitchPort.Pointer) + ~bestKey(arbiter);
    const vc = takeWinner(arbiter);
    write(arbiter, SwitchPort.Pointer, chooser + SwitchPort.Size);
    write(chooser, SwitchPort.Pointer, arbiter + SwitchPort.Size);
    write(
      first === InputVc.SwitchInput ? chooser : arbiter,
      SwitchPort.VcPointer,
      vc + InputVc.Size,
    );
    setWord(entry, vc);
  }
  setEnd(winners, secondEnd);
}

export function allocatePlainSwitch(bidders: i32, winners: i32): void {
  if (word(SwitchAllocation.IsInputFirst) !== 0)
    inline.always(match(bidders, winners, InputVc.SwitchInput, InputVc.SwitchOutput));
  else inline.always(match(bidders, winners, InputVc.SwitchOutput, InputVc.SwitchInput));
}
