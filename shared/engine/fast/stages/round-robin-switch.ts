import type { RoundRobinForm } from '../../allocators/allocator';
import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { NO_KEY, SwitchKey, SwitchPort } from '../layout';
import { VcList } from '../vc-list';

/** The usual switch allocator, two ranks of round-robin arbiters, as the kernel works it out. */
export class RoundRobinSwitch {
  private readonly isInputFirst: boolean;
  private readonly iterations: number;
  private readonly hasHolds: boolean;
  private readonly keys: number;
  private readonly open: number;

  constructor(fabric: Fabric, { first, iterations }: RoundRobinForm) {
    const { inputs, outputs, switchInputs, switchOutputs } = fabric;
    const { inputSpeedup, outputSpeedup, holdSwitch } = fabric.settings;
    this.isInputFirst = first === 'inputs';
    this.iterations = iterations;
    this.hasHolds = holdSwitch;
    this.keys = fabric.scratch;
    this.open = new VcList(fabric).start;
    const firstInput = (router: number): number =>
      switchInputs + inputs.start[router] * inputSpeedup * SwitchPort.Size;
    const firstOutput = (router: number): number =>
      switchOutputs + outputs.start[router] * outputSpeedup * SwitchPort.Size;
    for (let router = 0; router < fabric.topology.routerCount; router++) {
      for (const [own, other] of [
        [firstInput, firstOutput],
        [firstOutput, firstInput],
      ]) {
        for (let arbiter = own(router); arbiter < own(router + 1); arbiter += SwitchPort.Size) {
          heap.words[arbiter + SwitchPort.Pointer] = other(router);
          heap.words[arbiter + SwitchPort.LowestKey] = NO_KEY;
        }
      }
    }
  }

  /** Whether a key has room for the largest router's contenders. */
  static fits({ inputs, outputs, settings }: Fabric): boolean {
    const fitsSide = (start: Int32Array, speedup: number): boolean =>
      start
        .subarray(1)
        .every(
          (end, router) => (end - start[router]) * speedup * SwitchPort.Size <= SwitchKey.Mask,
        );
    return (
      fitsSide(inputs.start, settings.inputSpeedup) &&
      fitsSide(outputs.start, settings.outputSpeedup)
    );
  }

  allocate(bidders: VcList, winners: VcList): void {
    const { keys, open, isInputFirst, iterations, hasHolds } = this;
    heap.kernel.allocateSwitch(
      bidders.start,
      winners.start,
      keys,
      open,
      isInputFirst,
      iterations,
      hasHolds,
    );
  }
}
