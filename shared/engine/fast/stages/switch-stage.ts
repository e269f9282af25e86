import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { Root } from '../layout';
import type { Region } from '../regions';
import { StageDelay, VcList } from '../vc-list';
import { Wheel, type WheelReader } from '../wheel';
import { StageGate } from './stage-gate';
import type { SwitchAllocator } from './switch-allocator';

/** Decides which flits cross the switch. */
export class SwitchStage {
  /** VCs that have a flit, and an output VC or the right to speculate. */
  readonly bidders: VcList;
  readonly senders: VcList;
  private readonly fabric: Fabric;
  private readonly unrouted: VcList;
  private readonly allocator: SwitchAllocator;
  private readonly grants: VcList;

  private readonly holders: VcList | null;
  private readonly claimsRoom: boolean;
  private readonly delay: number;
  private readonly gate: StageGate | null;
  private readonly crossbarGate: StageGate | null;
  private readonly book = (vc: number): number => this.crossbarGate!.book(vc);
  private readonly biddersInProgress: StageDelay;
  /** Pairs of VC and switch output. */
  private readonly grantsInProgress: Wheel;
  private readonly redeem: WheelReader = (start, end) =>
    heap.kernel.redeemGrants(start, end, this.senders.start);

  /** A head that a tail uncovers joins `unrouted`. */
  constructor(fabric: Fabric, region: Region, unrouted: VcList, allocator: SwitchAllocator) {
    const { settings, clock, arena } = fabric;

    this.fabric = fabric;
    this.unrouted = unrouted;
    this.allocator = allocator;
    this.bidders = new VcList(fabric, region);
    this.grants = new VcList(fabric, region);
    this.senders = new VcList(fabric, region);
    this.holders = settings.holdSwitch ? new VcList(fabric, region) : null;
    this.claimsRoom = (heap.words[Root.ToBorrowed] | heap.words[Root.WaitsForChannels]) !== 0;
    this.delay = settings.switchAllocationDelay;
    this.gate = StageGate.for(fabric, region, this.delay);
    this.crossbarGate = StageGate.for(fabric, region, settings.traversalDelay);

    this.biddersInProgress = new StageDelay(fabric, region, this.bidders, this.delay);
    this.grantsInProgress = new Wheel(
      arena,
      clock.stepsIn(this.delay),
      2 * region.inputVcCount * clock.stepsIn(0),
    );
  }

  /** Whether a step needs nothing but the plain allocator and the crossing. */
  get isPlain(): boolean {
    return (
      this.allocator.isPlain &&
      !this.claimsRoom &&
      !this.crossbarGate &&
      this.fabric.settings.outputSpeedup === 1
    );
  }

  /** The cycle in which a flit that wins now is through the switch. */
  get crossedAt(): number {
    const { clock, settings } = this.fabric;
    return settings.traversalDelay === 0
      ? clock.cycle
      : clock.cycleOf(clock.step + 1) + settings.traversalDelay - 1;
  }

  /** The first half of a step. It sees the VCs as they were before this step's VC allocation. */
  bid(): void {
    const { allocator, bidders } = this;
    if (allocator.isPlain)
      return heap.kernel.allocatePlainSwitch(bidders.start, this.senders.start);
    this.gate?.admit(bidders);
    allocator.allocate(bidders, this.grants);
  }

  /** The second half of a step: the winners cross. */
  traverse(): void {
    const { kernel } = heap;
    const { senders, bidders, holders } = this;
    const { clock, settings, observer } = this.fabric;
    if (!this.allocator.isPlain) this.redeemGrants();
    if (holders) kernel.expireHolds(holders.start, senders.start, bidders.start, clock.cycle);
    // Flits that reach one output together queue by input, not by how the list came to be.
    if (settings.outputSpeedup > 1) senders.sort();
    if (this.claimsRoom) {
      if (this.allocator.isPlain && settings.outputSpeedup === 1) kernel.borrowSlots(senders.start);
      else kernel.claimRoom(senders.start, bidders.start, clock.cycle);
    }
    observer?.onCrossings?.(senders.start, senders.end);
    this.cross();
    if (holders) kernel.renewHolds(holders.start, senders.start);
    kernel.dropFinished(bidders.start);
  }

  private cross(): void {
    const { clock, scratch } = this.fabric;
    if (this.crossbarGate) this.fabric.arena.calls.bookCrossing = this.book;

    heap.kernel.crossSwitch(
      this.senders.start,
      this.unrouted.start,
      scratch,
      clock.cycle,
      clock.step,
      this.crossbarGate ? -1 : this.crossedAt,
    );
  }

  private redeemGrants(): void {
    const { grantsInProgress, grants, senders, delay } = this;
    const { clock } = this.fabric;
    if (delay === 1) return heap.kernel.takeGrants(grants.start, senders.start, 0, 0, clock.cycle);
    const lastStep = clock.lastStepOfStage(delay);
    heap.kernel.takeGrants(
      grants.start,
      senders.start,
      grantsInProgress.address,
      lastStep,
      clock.cycle,
    );
    this.biddersInProgress.exchange(lastStep, clock.step);
    grantsInProgress.drain(clock.step, this.redeem);
  }
}
