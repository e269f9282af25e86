import type { Random } from '../../../common/random';
import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { Arbiter, Bid, Request, Root, SwitchAllocation, SwitchPort } from '../layout';
import type { VcList } from '../vc-list';
import {
  Contenders,
  kernelForms,
  MatrixArbiters,
  RequestBuffer,
  Wavefronts,
  type KernelForm,
  type Sides,
} from './kernel-allocators';
import { SwitchRequests } from './switch-requests';

/** Matches the switches' inputs to their outputs, in the kernel if that has the allocator. */
export class SwitchAllocator {
  /** Whether the kernel's shortest way gives the senders, with no list of bids. */
  readonly isPlain: boolean;
  private readonly form: KernelForm | null;
  private readonly fabric: Fabric;
  private readonly buffer: RequestBuffer;
  private readonly outside: SwitchRequests | null = null;
  private readonly matrix: MatrixArbiters | null = null;
  private readonly wavefronts: Wavefronts | null = null;

  constructor(fabric: Fabric, random: Random) {
    const { settings, inputs, outputs } = fabric;
    const sides: Sides = [
      new Contenders(
        fabric.switchInputs,
        SwitchPort.SizeBits,
        SwitchPort.Pointer,
        inputs.start,
        settings.inputSpeedup,
      ),
      new Contenders(
        fabric.switchOutputs,
        SwitchPort.SizeBits,
        SwitchPort.Pointer,
        outputs.start,
        settings.outputSpeedup,
      ),
    ];
    const form = kernelForms.of(fabric, sides, settings.switchAllocator);
    this.fabric = fabric;
    this.form = form;
    this.buffer = new RequestBuffer(fabric);
    if (form === null) this.outside = new SwitchRequests(fabric, random);
    else if (form.kind === 'wavefront')
      this.wavefronts = new Wavefronts(fabric, sides, form.followsGrants);
    else if (form.isMatrix) this.matrix = new MatrixArbiters(fabric, sides);
    else startRoundRobin(fabric, sides);

    const memory = heap.words;
    const separable = form?.kind === 'separable' ? form : null;
    memory[SwitchAllocation.IsInputFirst] = Number(separable?.isInputFirst ?? false);
    memory[SwitchAllocation.Iterations] = separable?.iterations ?? 1;
    memory[SwitchAllocation.HasPriorities] = Number(settings.priority !== 'none');
    memory[SwitchAllocation.PriorityShift] =
      Arbiter.VcBits + (form?.honoursPriorities ? Arbiter.OrderBits : 0);
    memory[SwitchAllocation.PlaceShift] =
      Arbiter.VcBits + (form?.honoursPriorities ? 0 : Bid.PriorityBits);
    memory[SwitchAllocation.Speculates] = Number(settings.speculative);
    memory[SwitchAllocation.IsStrict] = Number(settings.strictSpeculation);
    memory[SwitchAllocation.HasHolds] = Number(settings.holdSwitch);
    memory[SwitchAllocation.Lead] = settings.switchAllocationDelay - 1;
    this.isPlain =
      separable?.iterations === 1 &&
      !separable.isMatrix &&
      settings.priority === 'none' &&
      settings.switchAllocationDelay === 1 &&
      !settings.speculative &&
      !settings.holdSwitch &&
      memory[Root.WaitsForChannels] === 0;
  }

  /** Lists the granted bids in `grants`. They are good until the next call. It can grow the heap. */
  allocate(bidders: VcList, grants: VcList): void {
    const { form, matrix } = this;
    const mostBids = bidders.length + heap.words[Root.WaitingRoutes] + 1;
    const start = this.buffer.reserve(
      mostBids * (heap.words[SwitchAllocation.Iterations] * Request.Size + 1),
    );
    const { kernel } = heap;
    const end = kernel.collectBids(bidders.start, start, this.fabric.clock.cycle);
    if (form === null) return this.outside!.allocate(start, end, grants);
    if (form.kind === 'wavefront') {
      kernel.rankBids(start, end, this.wavefronts!.first);
      return this.wavefronts!.allocate(start, end, grants);
    }
    if (matrix) heap.words[SwitchAllocation.MatrixTime] = matrix.nextTime();
    kernel.allocateSeparably(start, end, grants.start);
  }
}

function startRoundRobin(fabric: Fabric, sides: Sides): void {
  for (let router = 0; router < fabric.routerCount; router++) {
    for (const [own, other] of [sides, sides.toReversed()])
      own.forEachArbiter(router, (arbiter) => (heap.words[arbiter] = other.firstOf(router)));
  }
}
