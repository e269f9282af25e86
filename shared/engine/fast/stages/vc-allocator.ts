import { scramble, type Random } from '../../../common/random';
import type { Ranker } from '../../selection/ranker';
import type { SelectionForm } from '../../selection/selection';
import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { InputVc, OutputVc, Request, Root, SelectionRule, VcAllocation } from '../layout';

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

import { VcRequests } from './vc-requests';

const RULES: Record<SelectionForm['rule'], SelectionRule> = {
  random: SelectionRule.Random,
  first: SelectionRule.First,
  'most-credits': SelectionRule.MostCredits,
  'fewest-busy-vcs': SelectionRule.FewestBusyVcs,
  scored: SelectionRule.Scored,
  'look-ahead': SelectionRule.LookAhead,
};

/** Matches waiting heads to output VCs, in the kernel if that has the allocator. */
export class VcAllocator {
  private readonly fabric: Fabric;
  private readonly form: KernelForm | null;
  private readonly selection: SelectionForm | null;
  private readonly buffer: RequestBuffer;
  private readonly outside: VcRequests | null = null;
  private readonly matrix: MatrixArbiters | null = null;
  private readonly wavefronts: Wavefronts | null = null;

  constructor(fabric: Fabric, ranker: Ranker | null, random: Random) {
    const { inputs, outputs, vcStride, settings } = fabric;
    const sides: Sides = [
      new Contenders(fabric.inputVcs, InputVc.SizeBits, InputVc.Pointer, inputs.start, vcStride),
      new Contenders(
        fabric.outputVcs,
        OutputVc.SizeBits,
        OutputVc.Pointer,
        outputs.start,
        vcStride,
      ),
    ];
    const selection = ranker?.selection.form ?? null;
    const known = kernelForms.of(fabric, sides, settings.vcAllocator);
    // A wavefront weighs one head's ranks against another's, and only the Ranker knows those.
    const form = ranker === null || (selection && known?.kind === 'separable') ? known : null;
    this.fabric = fabric;
    this.form = form;
    this.selection = form && selection;
    this.buffer = new RequestBuffer(fabric);
    if (form === null) this.outside = new VcRequests(fabric, ranker, random);
    else if (form.kind === 'wavefront')
      this.wavefronts = new Wavefronts(fabric, sides, form.followsGrants);
    else if (form.isMatrix) this.matrix = new MatrixArbiters(fabric, sides);

    const memory = heap.words;
    const separable = form?.kind === 'separable' ? form : null;
    const honours = form?.honoursPriorities ?? false;
    memory[VcAllocation.IsInputFirst] = Number(separable?.isInputFirst ?? false);
    memory[VcAllocation.Iterations] = separable?.iterations ?? 1;
    memory[VcAllocation.RanksRoutes] = Number(honours);
    memory[VcAllocation.RanksPackets] = Number(honours && settings.priority !== 'none');
    memory[VcAllocation.PrefersEmptyVcs] = Number(honours && settings.preferEmptyVcs);
    memory[VcAllocation.Selection] = selection ? RULES[selection.rule] : SelectionRule.None;
    memory[VcAllocation.SelectionValue] = selection?.creditWeight ?? 0;
  }

  /** Whether the kernel needs nothing from here in each step. */
  get isPlain(): boolean {
    return (
      this.form?.kind === 'separable' && this.matrix === null && this.selection?.salt === undefined
    );
  }

  /** Sets the OutputVc and GrantedRoute of each head that wins. `scratch` is a list. It can grow the heap. */
  allocate(waiting: VcList, scratch: VcList): void {
    if (this.form?.kind === 'separable') this.allocateSeparably(waiting);
    else this.allocateFromList(waiting, scratch);
  }

  private allocateSeparably(waiting: VcList): void {
    const { matrix, selection } = this;
    const { clock, scratch } = this.fabric;
    if (matrix) heap.words[VcAllocation.MatrixTime] = matrix.nextTime();
    if (selection?.salt !== undefined)
      heap.words[VcAllocation.SelectionValue] = scramble(selection.salt ^ clock.step);
    heap.kernel.allocateVcs(waiting.start, scratch);
  }

  private allocateFromList(waiting: VcList, winners: VcList): void {
    const { wavefronts } = this;
    const mostRequests = heap.words[Root.WaitingRoutes] * this.fabric.vcStride + 1;
    const start = this.buffer.reserve(mostRequests * (Request.Size + 1));
    const { kernel } = heap;
    if (wavefronts === null)
      return this.outside!.allocate(start, kernel.collectVcRequests(waiting.start, start));
    wavefronts.allocate(
      start,
      kernel.collectWavefrontRequests(waiting.start, start, wavefronts.first),
      winners,
    );
    kernel.takeVcGrants(winners.start);
  }
}
