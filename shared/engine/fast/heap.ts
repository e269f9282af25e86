import { InputError } from '../../common/input-error';
import type * as Calls from './kernel/calls';
import type * as Kernel from './kernel/index';
import { kernelBinary } from './kernel-binary';
import { Root, SwitchAllocation } from './layout';

/** Untouched pages cost nothing, so most runs never grow the heap. */
const FIRST_WORDS = 2 ** 24;
/** All that WebAssembly can address. */
const MAX_WORDS = 2 ** 30;
const WORDS_PER_PAGE = 2 ** 14;

// TypeScript describes WebAssembly only together with the DOM.
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: typeof Kernel };
};

/**
 * All of a running simulator's hot state is in this one array, which is also the kernel's memory.
 * A record's address is its index. The compiler treats both members as constants, which removes
 * half the instructions of each access. The price is one live simulator for each thread.
 *
 * Only `makeRoom` replaces them, so read them anew after any call that reaches it.
 */
export const heap = {} as { readonly words: Int32Array; readonly kernel: typeof Kernel };

let compiled: object | null = null;
let owner: Arena | null = null;

const calls: typeof Calls = {
  drawVc: (count, channel) => owner!.calls.drawVc!(count, channel),
  bookCrossing: (vc) => owner!.calls.bookCrossing!(vc),
};

function reserve(words: number): { buffer: ArrayBuffer } {
  try {
    return new WebAssembly.Memory({ initial: Math.ceil(words / WORDS_PER_PAGE) });
  } catch (error) {
    throw new Error(
      'The simulator was refused its memory. If "ulimit -v" is set, lift it, or set NODE_OPTIONS=--disable-wasm-trap-handler.',
      { cause: error },
    );
  }
}

/** A property that is assigned twice stops being a constant; one on a new prototype does not. */
function install(length: number): void {
  const memory = reserve(length);
  compiled ??= new WebAssembly.Module(kernelBinary());
  const { exports: kernel } = new WebAssembly.Instance(compiled, { env: { memory }, calls });
  Object.setPrototypeOf(heap, { words: new Int32Array(memory.buffer), kernel });
}

/** One simulator's claim on the heap. Making another ends it. */
export class Arena {
  /** Words that `makeRoom` keeps free besides, for what one cycle may allocate in its hot loops. */
  headroom = 0;
  /** What the kernel may call. None of it may make room. */
  readonly calls: Partial<typeof Calls> = {};

  constructor() {
    if (owner) heap.words.fill(0, 0, heap.words[Root.HeapEnd]);
    else install(FIRST_WORDS);
    heap.words[Root.HeapEnd] = SwitchAllocation.End;
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- the newest arena owns the heap
    owner = this;
  }

  get isOwner(): boolean {
    return owner === this;
  }

  checkOwnership(): void {
    if (!this.isOwner) throw new Error('Another simulator has taken over the heap.');
  }

  makeRoom(words: number): void {
    const needed = heap.words[Root.HeapEnd] + words + this.headroom;
    if (needed > heap.words.length) this.grow(needed);
  }

  /** For setting up: makes room and takes it. `alignment` is a power of two. */
  allocate(words: number, alignment = 16): number {
    this.makeRoom(words + alignment);
    return heap.kernel.take(words, alignment);
  }

  /** Growing in place would detach the old buffer, which slows every typed array in the thread. */
  private grow(needed: number): void {
    if (needed > MAX_WORDS) {
      throw new InputError(
        'The network needs over 4 GB. Use fewer routers, or fewer or shallower VCs.',
        { field: 'router' },
      );
    }
    const used = heap.words.subarray(0, heap.words[Root.HeapEnd]);
    install(Math.min(MAX_WORDS, 2 * needed));
    heap.words.set(used);
  }
}
