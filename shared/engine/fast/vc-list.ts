import { heap } from './heap';
import type { Fabric } from './fabric';
import type { Region } from './regions';
import { Wheel } from './wheel';

/** Input VCs that have work in one stage, from all of a region's routers: the heap's words from `start` to `end`. */
export class VcList {
  readonly start: number;

  /** A spare slot lets a loop write an entry first and decide afterwards whether it counts. */
  constructor({ arena }: Fabric, { inputVcCount }: Region) {
    this.start = arena.allocate(inputVcCount + 2) + 1;
    this.clear();
  }

  get end(): number {
    return heap.words[this.start - 1];
  }

  get length(): number {
    return this.end - this.start;
  }

  push(vc: number): void {
    heap.words[heap.words[this.start - 1]++] = vc;
  }

  pushAll(start: number, end: number): void {
    heap.kernel.append(this.start, start, end);
  }

  moveTo(other: VcList): void {
    other.pushAll(this.start, this.end);
    this.clear();
  }

  keep(test: (vc: number) => boolean): void {
    const { start, end } = this;
    this.clear();
    for (let entry = start; entry < end; entry++)
      if (test(heap.words[entry])) this.push(heap.words[entry]);
  }

  sort(): void {
    heap.words.subarray(this.start, this.end).sort();
  }

  clear(): void {
    heap.words[this.start - 1] = this.start;
  }
}

/** Makes the members of a list wait out a stage that takes more than one step. */
export class StageDelay {
  private readonly list: VcList;
  private readonly wheel: Wheel;

  constructor({ arena, clock }: Fabric, { inputVcCount }: Region, list: VcList, delay: number) {
    this.list = list;
    this.wheel = new Wheel(arena, clock.stepsIn(delay), inputVcCount * clock.stepsIn(0));
  }

  /** Parks every member until `dueStep`, and puts in the list those that are due in `step`. */
  exchange(dueStep: number, step: number): void {
    heap.kernel.exchange(this.wheel.address, this.list.start, dueStep, step);
  }
}
