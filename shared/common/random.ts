/** Each use of random numbers has its own streams, so changing the routing leaves the traffic as it was. */
export const enum Purpose {
  Traffic = 1,
  Pattern,
  Routing,
  Allocation,
  Injection,
  Faults,
  Mechanisms,
  Replies,
  Subnetworks,
}

/** A bijection on 32-bit words in which every input bit affects every output bit. */
export function scramble(word: number): number {
  let mixed = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/** 2³² over the golden ratio. Counting by it visits every word, with no short-range pattern. */
export const GOLDEN_STEP = 0x9e3779b9 | 0;

const WORDS_PER_STREAM = 4;

/** A bank of independent xoshiro128** generators (Blackman and Vigna) in one array. */
export class Random {
  readonly #state: Int32Array;
  /** The latest probability that `geometric` had, and the logarithm of its complement. */
  readonly #latest = new Float64Array(2);

  constructor(seed: number, purpose: Purpose, streams = 1) {
    this.#state = new Int32Array(streams * WORDS_PER_STREAM);
    const key = scramble(scramble(seed | 0) + Math.imul(purpose, GOLDEN_STEP));
    for (let word = 0; word < this.#state.length; word++) {
      this.#state[word] = scramble(key ^ scramble(word + 1));
    }
  }

  /** 32 random bits, as a signed integer. */
  bits(stream = 0): number {
    const state = this.#state;
    const base = stream * WORDS_PER_STREAM;
    const first = state[base];
    const second = state[base + 1];
    const third = state[base + 2] ^ first;
    const fourth = state[base + 3] ^ second;
    state[base] = first ^ fourth;
    state[base + 1] = second ^ third;
    state[base + 2] = third ^ (second << 9);
    state[base + 3] = (fourth << 11) | (fourth >>> 21);
    const scaled = Math.imul(second, 5);
    return Math.imul((scaled << 7) | (scaled >>> 25), 9);
  }

  /** Uniform between 0 and 1, both excluded. */
  fraction(stream = 0): number {
    return ((this.bits(stream) >>> 0) + 0.5) / 4294967296;
  }

  /** Uniform on 0 … count − 1. */
  below(count: number, stream = 0): number {
    return (this.fraction(stream) * count) | 0;
  }

  /** The number of failures before the first success. */
  geometric(probability: number, stream = 0): number {
    if (probability >= 1) return 0;
    if (probability <= 0) return Infinity;
    const latest = this.#latest;
    if (latest[0] !== probability) {
      latest[0] = probability;
      latest[1] = Math.log1p(-probability);
    }
    return Math.floor(Math.log(this.fraction(stream)) / latest[1]);
  }

  /** A uniformly random order of 0 … count − 1. */
  permutation(count: number): number[] {
    const order: number[] = [];
    for (let next = 0; next < count; next++) {
      const position = this.below(next + 1);
      order[next] = order[position];
      order[position] = next;
    }
    return order;
  }
}
