import type { Random } from '../../../common/random';
import { Requests, Side, type Allocator } from '../../allocators/allocator';
import { allocators } from '../../allocators/registry';
import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { InputVc, OutputVc, SwitchPort, VcState } from '../layout';
import { StageDelay, VcList } from '../vc-list';
import { Wheel, type WheelReader } from '../wheel';
import { RoundRobinSwitch } from './round-robin-switch';
import type { RouteStage } from './route-stage';
import { StageGate } from './stage-gate';
import { isPathHeld, SwitchHolds } from './switch-holds';
import { SwitchRequests } from './switch-requests';

/** Decides which flits cross the switch. */
export class SwitchStage {
  /** VCs that have a flit, and an output VC or the right to speculate. */
  readonly bidders: VcList;

  private readonly fabric: Fabric;
  private readonly routeStage: RouteStage;
  private readonly senders: VcList;
  private readonly holds: SwitchHolds | null;
  /** Stands in for the requests and the allocator where it can. */
  private readonly shortcut: RoundRobinSwitch | null;
  private readonly requests: Requests;
  private readonly requester: SwitchRequests;
  private readonly allocator: Allocator;
  private grantCount = 0;
  private readonly delay: number;
  private readonly gate: StageGate | null;
  private readonly booksCrossings: boolean;
  private readonly biddersInProgress: StageDelay;
  /** Pairs of VC and switch output. */
  private readonly grantsInProgress: Wheel;
  private readonly redeemPairs: WheelReader = (start, end) => {
    for (let pair = start; pair < end; pair += 2)
      this.redeem(heap.words[pair], heap.words[pair + 1]);
  };

  constructor(fabric: Fabric, routeStage: RouteStage, random: Random) {
    const { settings, clock, arena } = fabric;
    const inputs = new Side(fabric.inputs.start, settings.inputSpeedup);
    const outputs = new Side(fabric.outputs.start, settings.outputSpeedup);
    const requests = new Requests(inputs, outputs);
    inputs.isRanked = outputs.isRanked = settings.speculative || settings.priority !== 'none';
    this.fabric = fabric;
    this.routeStage = routeStage;
    this.bidders = new VcList(fabric);
    this.senders = new VcList(fabric);
    this.holds = settings.holdSwitch ? new SwitchHolds(fabric) : null;
    this.requests = requests;
    this.requester = new SwitchRequests(fabric, requests);
    this.allocator = allocators
      .get(settings.switchAllocator.kind)
      .create(settings.switchAllocator, { requests, random });
    this.delay = settings.switchAllocationDelay;
    this.gate = StageGate.for(fabric, this.delay);
    const crossbarGate = StageGate.for(fabric, settings.traversalDelay);
    this.booksCrossings = crossbarGate !== null;
    arena.calls.bookCrossing = (vc) => crossbarGate!.book(vc);
    this.biddersInProgress = new StageDelay(fabric, this.bidders, this.delay);
    this.grantsInProgress = new Wheel(
      arena,
      clock.stepsIn(this.delay),
      inputs.count * clock.stepsIn(0),
    );
    const form = this.allocator.roundRobin;
    const isPlain = this.delay === 1 && !inputs.isRanked;
    this.shortcut =
      isPlain && form && RoundRobinSwitch.fits(fabric) ? new RoundRobinSwitch(fabric, form) : null;
  }

  /** As VcStage's. */
  get isDivisible(): boolean {
    return this.shortcut !== null;
  }

  /** Those that it keeps from one step to the next. */
  get lists(): VcList[] {
    return this.holds ? [this.bidders, this.holds.holders] : [this.bidders];
  }

  /** The first half of a step. It sees the VCs as they were before this step's VC allocation. */
  bid(): void {
    if (this.shortcut) {
      this.shortcut.allocate(this.bidders, this.senders);
    } else {
      this.gate?.admit(this.bidders);
      this.requester.collect(this.bidders, this.routeStage.waitingRoutes);
      this.grantCount = this.requests.count > 0 ? this.allocator.allocate() : 0;
    }
  }

  /** The second half of a step: the winners cross. */
  traverse(): void {
    const { senders, bidders, holds } = this;
    if (!this.shortcut) this.redeemGrants();
    holds?.expire(senders, bidders);
    // Flits that reach one output together queue by input, not by how the list came to be.
    if (this.fabric.settings.outputSpeedup > 1)
      heap.words.subarray(senders.start, senders.end).sort();
    this.fabric.observer?.onCrossings?.(senders.start, senders.end);
    this.cross();
    holds?.renew(senders);
    heap.kernel.dropFinished(bidders.start);
  }

  private cross(): void {
    const { clock, settings, scratch } = this.fabric;
    const { traversalDelay } = settings;
    const crossedAt =
      traversalDelay === 0 ? clock.cycle : clock.cycleOf(clock.step + 1) + traversalDelay - 1;
    heap.kernel.crossSwitch(
      this.senders.start,
      this.routeStage.arrivals.start,
      scratch,
      clock.cycle,
      clock.step,
      this.booksCrossings ? -1 : crossedAt,
    );
  }

  private redeemGrants(): void {
    const memory = heap.words;
    const { grantsInProgress, delay, grantCount } = this;
    const { clock, switchOutputs } = this.fabric;
    const { outputs, labels, granted } = this.requests;
    const lastStep = clock.lastStepOfStage(delay);
    this.senders.clear();
    for (let index = 0; index < grantCount; index++) {
      const vc = labels[granted[index]];
      if (this.requester.isSpoiled(vc)) continue;
      const switchOutput = switchOutputs + outputs.ids[granted[index]] * SwitchPort.Size;
      memory[memory[vc + InputVc.SwitchInput] + SwitchPort.VcPointer] = vc + 1;
      if (delay === 1) this.redeem(vc, switchOutput);
      else grantsInProgress.pushPair(lastStep, vc, switchOutput);
    }
    if (delay === 1) return;
    this.biddersInProgress.exchange(lastStep, clock.step);
    grantsInProgress.drain(clock.step, this.redeemPairs);
  }

  /** A grant is wasted if the speculation failed, or if a hold has begun since. */
  private redeem(vc: number, switchOutput: number): void {
    const memory = heap.words;
    if (
      memory[vc + InputVc.State] === VcState.Active &&
      memory[vc + InputVc.SwitchOutput] === switchOutput &&
      memory[memory[vc + InputVc.OutputVc] + OutputVc.Credits] > 0 &&
      !isPathHeld(memory, memory[vc + InputVc.SwitchInput], switchOutput)
    ) {
      this.senders.push(vc);
    }
  }
}
