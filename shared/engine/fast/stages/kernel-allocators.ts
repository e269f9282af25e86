import { InputError } from '../../../common/input-error';
import { range } from '../../../common/numbers';
import type { Choice } from '../../../common/settings';
import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { Arbiter, Wavefront } from '../layout';
import type { VcList } from '../vc-list';

const MAX_MATRIX_ENTRIES = 2 ** 28;
/** The kernel's keys have room for so many inputs or outputs of one router. */
const MAX_SIDE = 2 ** 19;

/** The inputs or the outputs of all routers' allocators, as records in the heap. */
export class Contenders {
  readonly sizeBits: number;
  /** The field that is a record's arbiter. */
  readonly arbiter: number;
  private readonly first: number;
  private readonly portStart: Int32Array;
  private readonly perPort: number;

  constructor(
    first: number,
    sizeBits: number,
    arbiter: number,
    portStart: Int32Array,
    perPort: number,
  ) {
    this.first = first;
    this.sizeBits = sizeBits;
    this.arbiter = arbiter;
    this.portStart = portStart;
    this.perPort = perPort;
  }

  firstOf(router: number): number {
    return this.first + ((this.portStart[router] * this.perPort) << this.sizeBits);
  }

  countOf(router: number): number {
    return (this.portStart[router + 1] - this.portStart[router]) * this.perPort;
  }

  forEachArbiter(router: number, visit: (arbiter: number) => void): void {
    const end = this.firstOf(router + 1);
    for (let record = this.firstOf(router); record < end; record += 1 << this.sizeBits)
      visit(record + this.arbiter);
  }
}

export type Sides = readonly [inputs: Contenders, outputs: Contenders];

export type KernelForm = { honoursPriorities: boolean } & (
  | { kind: 'separable'; isInputFirst: boolean; iterations: number; isMatrix: boolean }
  | { kind: 'wavefront'; followsGrants: boolean }
);

export const kernelForms = {
  /** Null for an allocator that the kernel does not have. */
  of(fabric: Fabric, sides: Sides, choice: Choice): KernelForm | null {
    const { kind, arbiter = 'round-robin', iterations, advance } = choice;
    const honoursPriorities = choice.priorities as boolean;
    if (
      range(fabric.routerCount).some((router) =>
        sides.some((side) => side.countOf(router) > MAX_SIDE),
      )
    )
      return null;
    if (kind === 'wavefront')
      return { kind, honoursPriorities, followsGrants: advance === 'past-winner' };
    const isSeparable = kind === 'islip' || kind.startsWith('separable');
    if (!isSeparable || (arbiter !== 'round-robin' && arbiter !== 'matrix')) return null;
    return {
      kind: 'separable',
      honoursPriorities,
      isInputFirst: kind === 'separable-input-first',
      iterations: iterations as number,
      isMatrix: arbiter === 'matrix',
    };
  },
};

/** The kernel's wavefront allocators: a Wavefront for each router. */
export class Wavefronts {
  readonly first: number;
  /** Numbers the allocations, or stays 0 where a diagonal follows its router's first grant. */
  private allocation = 0;
  private readonly followsGrants: boolean;

  constructor(fabric: Fabric, [inputs, outputs]: Sides, followsGrants: boolean) {
    this.first = fabric.arena.allocate(fabric.routerCount * Wavefront.Size);
    this.followsGrants = followsGrants;
    for (let router = 0; router < fabric.routerCount; router++) {
      const record = this.first + router * Wavefront.Size;
      heap.words[record + Wavefront.Base] =
        (inputs.firstOf(router) >> inputs.sizeBits) + (outputs.firstOf(router) >> outputs.sizeBits);
      heap.words[record + Wavefront.Side] = Math.max(
        inputs.countOf(router),
        outputs.countOf(router),
      );
    }
  }

  /** Lists in `grants` those of the Requests that win. */
  allocate(start: number, end: number, grants: VcList): void {
    if (!this.followsGrants) this.allocation = (this.allocation + 1) | 0 || 1;
    heap.kernel.allocateByWavefront(start, end, grants.start, this.allocation);
  }
}

/** The kernel's matrix arbiters. Each has a row with the time of every contender's last grant. */
export class MatrixArbiters {
  private readonly rows: { start: number; count: number }[] = [];
  private readonly firstTime: number;
  private time: number;

  constructor(fabric: Fabric, sides: Sides) {
    const [inputs, outputs] = sides;
    const routers = range(fabric.routerCount);
    const entries = routers.reduce(
      (total, router) => total + inputs.countOf(router) * outputs.countOf(router),
      0,
    );
    if (entries > MAX_MATRIX_ENTRIES)
      throw new InputError('Matrix arbiters need too much memory at this size. Use round-robin.', {
        field: 'router',
      });
    let start = fabric.arena.allocate(2 * entries);
    this.firstTime = this.time = MAX_SIDE;
    for (const router of routers) {
      for (const [own, other] of [sides, sides.toReversed()]) {
        const count = other.countOf(router);
        const times = range(count);
        own.forEachArbiter(router, (arbiter) => {
          heap.words[arbiter] = start - (other.firstOf(router) >> other.sizeBits);
          heap.words.set(times, start);
          this.rows.push({ start, count });
          start += count;
        });
      }
    }
  }

  /** The time to note for the grants of one allocation. */
  nextTime(): number {
    if (this.time === Arbiter.OrderMask) this.renumber();
    return ++this.time;
  }

  /** Only their order matters, so the times can start again before they outgrow a key. */
  private renumber(): void {
    for (const { start, count } of this.rows) {
      const times = heap.words.subarray(start, start + count);
      const order = range(count).sort((left, right) => times[left] - times[right]);
      for (const [place, contender] of order.entries()) times[contender] = place;
    }
    this.time = this.firstTime;
  }
}

/** Room in the heap for a step's Requests. */
export class RequestBuffer {
  private readonly fabric: Fabric;
  private start = 0;
  private words = 0;

  constructor(fabric: Fabric) {
    this.fabric = fabric;
  }

  /** The address of at least so many words. It can grow the heap. */
  reserve(words: number): number {
    if (words > this.words) {
      this.words = 2 * words;
      this.start = this.fabric.arena.allocate(this.words);
    }
    return this.start;
  }
}
