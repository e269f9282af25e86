import { maximum } from '../../../common/numbers';
import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { frontPacket, InputPort, InputVc, Packet } from '../layout';
import type { Region } from '../regions';
import { VcList } from '../vc-list';
import { Wheel, type WheelReader } from '../wheel';

/** Store-and-forward: between its first router and its last, a head awaits its tail and then its check. */
export class StoredHeads {
  private readonly fabric: Fabric;
  private readonly arrivals: VcList;
  /** For each class. Null if it does not wait. */
  private readonly checkCycles: (number | null)[];
  private readonly awaitingTails: VcList;
  private readonly inCheck: Wheel;
  private readonly release: WheelReader = (start, end) => this.arrivals.pushAll(start, end);

  constructor(fabric: Fabric, region: Region, arrivals: VcList) {
    const { arena, clock, design } = fabric;
    this.fabric = fabric;
    this.arrivals = arrivals;
    this.checkCycles = design.classes.map(({ policy }) => policy.checkCycles);
    this.awaitingTails = new VcList(fabric, region);
    const longest = maximum(this.checkCycles.map((cycles) => cycles ?? 0));
    this.inCheck = new Wheel(arena, clock.stepsIn(longest), region.inputVcCount);
  }

  /** Leaves in `arrivals` the heads that may be routed now. */
  step(): void {
    const memory = heap.words;
    const { arrivals, awaitingTails, inCheck } = this;
    const { clock, topology } = this.fabric;
    awaitingTails.moveTo(arrivals);
    const { start, end } = arrivals;
    arrivals.clear();
    for (let entry = start; entry < end; entry++) {
      const vc = memory[entry];
      const packet = frontPacket(memory, vc);
      const port = memory[vc + InputVc.Port];
      const cycles = this.checkCycles[memory[packet + Packet.TrafficClass]];
      const { ejectionRouter } = topology.terminals[memory[packet + Packet.Destination]];
      const isAtAnEnd =
        memory[port + InputPort.LocalNumber] < 0 ||
        memory[port + InputPort.Router] % topology.routerCount === ejectionRouter;
      if (cycles === null || isAtAnEnd) arrivals.push(vc);
      else if (memory[vc + InputVc.Count] < memory[packet + Packet.Flits]) awaitingTails.push(vc);
      else if (cycles === 0) arrivals.push(vc);
      else
        heap.kernel.pushAll(inCheck.address, clock.lastStepOfStage(cycles) + 1, entry, entry + 1);
    }
    inCheck.drain(clock.step, this.release);
  }
}
