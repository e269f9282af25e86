import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { InputPort, InputVc } from '../layout';
import type { Clock } from '../../contract/clock';
import type { Region } from '../regions';
import { VcList } from '../vc-list';

/**
 * A stage of several cycles that is not pipelined. Each router works on one batch at a time, and
 * what arrives meanwhile waits for the next.
 */
export class StageGate {
  private readonly clock: Clock;
  private readonly delay: number;
  private readonly firstRouter: number;
  private readonly held: VcList;
  /** For each router, the first and last step of its latest batch. */
  private readonly firstSteps: Int32Array;
  private readonly lastSteps: Int32Array;

  private constructor(fabric: Fabric, region: Region, delay: number) {
    this.clock = fabric.clock;
    this.delay = delay;
    this.firstRouter = region.firstRouter;
    this.held = new VcList(fabric, region);
    this.firstSteps = new Int32Array(region.endRouter - region.firstRouter).fill(-1);
    this.lastSteps = this.firstSteps.slice();
  }

  /** Null if a stage of this delay takes new work in every step. */
  static for(fabric: Fabric, region: Region, delay: number): StageGate | null {
    return fabric.settings.pipelinedStages || delay <= 1
      ? null
      : new StageGate(fabric, region, delay);
  }

  /** Leaves in `list` the VCs that can start now, those held back earlier included. */
  admit(list: VcList): void {
    const memory = heap.words;
    const { held, firstSteps, lastSteps } = this;
    const { step } = this.clock;
    list.pushAll(held.start, held.end);
    held.clear();
    const { start, end } = list;
    list.clear();
    for (let entry = start; entry < end; entry++) {
      const vc = memory[entry];
      const router = memory[memory[vc + InputVc.Port] + InputPort.Router] - this.firstRouter;
      if (lastSteps[router] < step) this.begin(router, step);
      (firstSteps[router] === step ? list : held).push(vc);
    }
  }

  /** For work that needs no decision: the cycle in which a VC's flit is through, if it can start in the next step. */
  book(vc: number): number {
    const router = heap.words[heap.words[vc + InputVc.Port] + InputPort.Router] - this.firstRouter;
    const earliest = this.clock.step + 1;
    if (this.firstSteps[router] < earliest)
      this.begin(router, Math.max(earliest, this.lastSteps[router] + 1));
    return this.clock.cycleOf(this.lastSteps[router]);
  }

  private begin(router: number, step: number): void {
    const { clock } = this;
    this.firstSteps[router] = step;
    this.lastSteps[router] = clock.firstStepOf(clock.cycleOf(step) + this.delay - 1);
  }
}
