import { InputError } from '../../common/input-error';
import { scramble, type Random } from '../../common/random';
import type { ArbiterKind } from '../../design/allocator-settings';
import type { Requests, Side } from './allocator';

/** Keys lie in 0 … KEY_MASK, and the lowest wins. */
export const KEY_MASK = 0x3fffffff;
const NO_KEY = 0x7fffffff;
const MAX_MATRIX_ENTRIES = 2 ** 28;

/** The minimum, without a branch: which of two keys is lower cannot be predicted. */
function lowerTo(lowest: Int32Array, arbiter: number, key: number): void {
  const current = lowest[arbiter];
  const difference = (key - current) | 0;
  lowest[arbiter] = current + (difference & (difference >> 31));
}

/** An arbiter for each id on one side of an allocator, choosing among ids on the other. */
export abstract class Arbiters {
  protected readonly requests: Requests;
  protected readonly own: Side;
  protected readonly other: Side;
  protected readonly random: Random;
  /** Each arbiter's lowest key during a pass, and NO_KEY between passes. */
  protected readonly lowest: Int32Array;

  constructor(requests: Requests, own: Side, random: Random) {
    this.requests = requests;
    this.own = own;
    this.other = own === requests.inputs ? requests.outputs : requests.inputs;
    this.random = random;
    this.lowest = new Int32Array(own.count).fill(NO_KEY);
  }

  /** Lists each arbiter's winner in `winners` from `offset` on, and returns where that list ends. */
  select(list: Int32Array, count: number, winners: Int32Array, offset: number): number {
    this.score(list, count);
    const { lowest } = this;
    const { keys } = this.requests;
    const arbiters = this.own.ids;
    let end = offset;
    for (let index = 0; index < count; index++) {
      const request = list[index];
      const arbiter = arbiters[request];
      const best = lowest[arbiter];
      const wins = ((best ^ keys[index]) - 1) >>> 31;
      winners[end] = request;
      end += wins;
      lowest[arbiter] = best | (-wins & NO_KEY);
    }
    return end;
  }

  /** Copies to `kept` the requests that have the highest of `priorities` at their arbiter. */
  keepHighest(priorities: Int32Array, list: Int32Array, count: number, kept: Int32Array): number {
    const { lowest } = this;
    const arbiters = this.own.ids;
    for (let index = 0; index < count; index++) {
      const request = list[index];
      lowest[arbiters[request]] = Math.min(lowest[arbiters[request]], ~priorities[request]);
    }
    let end = 0;
    for (let index = 0; index < count; index++) {
      const request = list[index];
      kept[end] = request;
      end += Number(lowest[arbiters[request]] === ~priorities[request]);
    }
    for (let index = 0; index < end; index++) lowest[arbiters[kept[index]]] = NO_KEY;
    return end;
  }

  /** Tells the arbiters which of their choices became grants. */
  abstract update(granted: Int32Array, count: number): void;

  /** Sets `keys[index]` for each listed request, and lowers its arbiter's `lowest` to that. */
  protected abstract score(list: Int32Array, count: number): void;
}

/** The first contender at or after a pointer wins. Ids wrap round as a router's own would. */
class RoundRobinArbiters extends Arbiters {
  protected readonly pointers: Int32Array = new Int32Array(this.own.count);

  update(granted: Int32Array, count: number): void {
    const { pointers } = this;
    const arbiters = this.own.ids;
    const contenders = this.other.ids;
    for (let index = 0; index < count; index++) {
      const request = granted[index];
      pointers[arbiters[request]] = contenders[request] + 1;
    }
  }

  protected score(list: Int32Array, count: number): void {
    const { pointers, lowest } = this;
    const { keys } = this.requests;
    const arbiters = this.own.ids;
    const contenders = this.other.ids;
    for (let index = 0; index < count; index++) {
      const request = list[index];
      const arbiter = arbiters[request];
      const key = (contenders[request] - pointers[arbiter]) & KEY_MASK;
      keys[index] = key;
      lowerTo(lowest, arbiter, key);
    }
  }
}

/** The pointer moves on by one at each grant, whoever won. */
class RotatingArbiters extends RoundRobinArbiters {
  override update(granted: Int32Array, count: number): void {
    const { own, other, pointers } = this;
    for (let index = 0; index < count; index++) {
      const arbiter = own.ids[granted[index]];
      const router = own.routers[arbiter];
      const first = other.start[router];
      pointers[arbiter] =
        first + ((Math.max(pointers[arbiter] - first, 0) + 1) % other.size(router));
    }
  }
}

/** The pointer lands anywhere, so a contender that follows idle ones is favoured. */
class RandomStartArbiters extends RoundRobinArbiters {
  protected override score(list: Int32Array, count: number): void {
    const { own, other, pointers } = this;
    const { routers } = own;
    const salt = this.random.bits();
    for (let index = 0; index < count; index++) {
      const arbiter = own.ids[list[index]];
      const router = routers[arbiter];
      const draw = scramble(salt ^ scramble(arbiter)) >>> 1;
      pointers[arbiter] = other.start[router] + (draw % other.size(router));
    }
    super.score(list, count);
  }
}

class RandomArbiters extends Arbiters {
  update(): void {
    // A random arbiter has no memory.
  }

  protected score(list: Int32Array, count: number): void {
    const { keys } = this.requests;
    // A hash of the request, not a draw for it, so that the order of the list does not matter.
    const salt = this.random.bits();
    for (let index = 0; index < count; index++) {
      const arbiter = this.own.ids[list[index]];
      keys[index] =
        scramble(scramble(salt ^ arbiter) + scramble(this.other.ids[list[index]])) & KEY_MASK;
      lowerTo(this.lowest, arbiter, keys[index]);
    }
  }
}

/** Least recently served wins. A time of last service stands for the matrix's total order. */
class MatrixArbiters extends Arbiters {
  /** Arbiter a keeps contender c's time at rows[a] + c. */
  private readonly rows: Int32Array = new Int32Array(this.own.count);
  private readonly grantCounts: Int32Array = new Int32Array(this.own.count);
  private readonly servedAt: Int32Array;

  constructor(requests: Requests, own: Side, random: Random) {
    super(requests, own, random);
    let entries = 0;
    for (const [arbiter, router] of own.routers.entries()) {
      this.rows[arbiter] = entries - this.other.start[router];
      entries += this.other.size(router);
    }
    if (entries > MAX_MATRIX_ENTRIES) {
      throw new InputError('Matrix arbiters need too much memory at this size. Use round-robin.', {
        field: 'router',
      });
    }
    this.servedAt = new Int32Array(entries);
    for (const [arbiter, router] of own.routers.entries()) {
      for (let id = this.other.start[router]; id < this.other.start[router + 1]; id++) {
        this.servedAt[this.rows[arbiter] + id] = this.grantCounts[arbiter]++;
      }
    }
  }

  update(granted: Int32Array, count: number): void {
    for (let index = 0; index < count; index++) {
      const arbiter = this.own.ids[granted[index]];
      this.servedAt[this.rows[arbiter] + this.other.ids[granted[index]]] = this.grantCounts[
        arbiter
      ]++;
    }
  }

  protected score(list: Int32Array, count: number): void {
    const { keys } = this.requests;
    for (let index = 0; index < count; index++) {
      const arbiter = this.own.ids[list[index]];
      keys[index] = this.servedAt[this.rows[arbiter] + this.other.ids[list[index]]];
      lowerTo(this.lowest, arbiter, keys[index]);
    }
  }
}

export const arbiterKinds = {
  'round-robin': RoundRobinArbiters,
  matrix: MatrixArbiters,
  random: RandomArbiters,
  rotating: RotatingArbiters,
  'random-start': RandomStartArbiters,
} satisfies Record<ArbiterKind, new (requests: Requests, own: Side, random: Random) => Arbiters>;
