import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { Root } from '../layout';
import type { Region } from '../regions';
import { StageDelay, VcList } from '../vc-list';
import { StageGate } from './stage-gate';
import type { VcAllocator } from './vc-allocator';

/** Gives output VCs to routed heads. */
export class VcStage {
  readonly waiting: VcList;
  /** Heads that won a VC in this step. */
  readonly winners: VcList;
  private readonly fabric: Fabric;
  private readonly allocator: VcAllocator;
  /** Whether two heads can count on the same shared slots. The first attempt gets them, and then the first VC. */
  private readonly competesForRoom: boolean;
  private readonly delay: number;
  private readonly gate: StageGate | null;
  private readonly inProgress: StageDelay;

  constructor(fabric: Fabric, region: Region, allocator: VcAllocator) {
    this.fabric = fabric;
    this.allocator = allocator;
    this.waiting = new VcList(fabric, region);
    this.winners = new VcList(fabric, region);
    this.competesForRoom =
      heap.words[Root.HasCutThrough] !== 0 && heap.words[Root.ToBorrowed] !== 0;
    this.delay = fabric.settings.vcAllocationDelay;
    this.gate = StageGate.for(fabric, region, this.delay);
    this.inProgress = new StageDelay(fabric, region, this.waiting, this.delay);
  }

  /** It can grow the heap. */
  step(): void {
    const { waiting } = this;
    const { clock } = this.fabric;
    this.gate?.admit(waiting);
    if (this.competesForRoom) waiting.sort();
    this.allocator.allocate(waiting, this.winners);
    if (this.delay > 1) this.inProgress.exchange(clock.lastStepOfStage(this.delay), clock.step);
    heap.kernel.settleVcs(waiting.start, this.winners.start);
  }
}
