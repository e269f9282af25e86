import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { InputVc, OutputVc, SwitchPort, Taken, VcState } from '../layout';
import { VcList } from '../vc-list';

function setState(memory: Int32Array, vc: number, state: VcState): void {
  const taken = state === VcState.Holding ? Taken.Held : Taken.No;
  memory[vc + InputVc.State] = state;
  memory[memory[vc + InputVc.SwitchInput] + SwitchPort.Taken] = taken;
  memory[memory[vc + InputVc.SwitchOutput] + SwitchPort.Taken] = taken;
}

export function isPathHeld(memory: Int32Array, switchInput: number, switchOutput: number): boolean {
  return (memory[switchInput + SwitchPort.Taken] | memory[switchOutput + SwitchPort.Taken]) !== 0;
}

/** Winner takes all: a packet keeps its switch input and output until it ends or has to stop. */
export class SwitchHolds {
  readonly holders: VcList;

  constructor(fabric: Fabric) {
    this.holders = new VcList(fabric);
  }

  /** Ends every hold. A holder with a credit sends again, and one without goes back to bidding. */
  expire(senders: VcList, bidders: VcList): void {
    const memory = heap.words;
    const { holders } = this;
    for (let entry = holders.start; entry < holders.end; entry++) {
      const vc = memory[entry];
      setState(memory, vc, VcState.Active);
      (memory[memory[vc + InputVc.OutputVc] + OutputVc.Credits] > 0 ? senders : bidders).push(vc);
    }
    holders.clear();
  }

  /** Gives a hold to each VC that has just sent a flit and has more of that packet. */
  renew({ start, end }: VcList): void {
    const memory = heap.words;
    for (let entry = start; entry < end; entry++) {
      const vc = memory[entry];
      if (memory[vc + InputVc.State] !== VcState.Active || memory[vc + InputVc.Count] === 0)
        continue;
      setState(memory, vc, VcState.Holding);
      this.holders.push(vc);
    }
  }
}
