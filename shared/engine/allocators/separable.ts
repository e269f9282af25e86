import {
  Matching,
  type Allocator,
  type AllocatorContext,
  type Requests,
  type Side,
} from './allocator';
import type { ArbiterKind } from '../../design/allocator-settings';
import { arbiterKinds, type Arbiters } from './arbiters';

export interface SeparableSettings {
  first: 'inputs' | 'outputs';
  arbiter: ArbiterKind;
  iterations: number;
  priorities: boolean;
}

/** Two ranks of arbiters: one side chooses, and the other chooses among what is left. */
export class SeparableAllocator implements Allocator {
  protected readonly requests: Requests;
  protected readonly firstArbiters: Arbiters;
  private readonly secondArbiters: Arbiters;
  private readonly firstSide: Side;
  private readonly secondSide: Side;
  private readonly iterations: number;
  private readonly honoursPriorities: boolean;
  private readonly matching: Matching;

  constructor(
    { first, arbiter, iterations, priorities }: SeparableSettings,
    { requests, random }: AllocatorContext,
  ) {
    this.requests = requests;
    this.firstSide = requests[first];
    this.secondSide = first === 'inputs' ? requests.outputs : requests.inputs;
    this.firstArbiters = new arbiterKinds[arbiter](requests, this.firstSide, random);
    this.secondArbiters = new arbiterKinds[arbiter](requests, this.secondSide, random);
    this.iterations = iterations;
    this.honoursPriorities = priorities;
    this.matching = new Matching(requests);
  }

  allocate(): number {
    return this.allocateAmong(this.requests.all, this.requests.count);
  }

  protected allocateAmong(admitted: Int32Array, admittedCount: number): number {
    const { requests, firstArbiters, secondArbiters, firstSide, secondSide } = this;
    const { shortlist, granted } = requests;
    let open = admitted;
    let openCount = admittedCount;
    let grantCount = 0;
    for (let iteration = 1; openCount > 0; iteration++) {
      let list = open;
      let count = openCount;
      if (this.honoursPriorities && firstSide.isRanked) {
        count = firstArbiters.keepHighest(firstSide.priorities, list, count, shortlist);
        list = shortlist;
      }
      count = this.chooseFirst(list, count, open, openCount);
      if (this.honoursPriorities && secondSide.isRanked) {
        count = secondArbiters.keepHighest(secondSide.priorities, shortlist, count, shortlist);
      }
      const earlierGrants = grantCount;
      grantCount = secondArbiters.select(shortlist, count, granted, grantCount);
      // Later iterations leave the arbiters alone, or a request could be passed over for ever.
      if (iteration === 1) {
        firstArbiters.update(granted, grantCount);
        secondArbiters.update(granted, grantCount);
      }
      if (iteration === this.iterations) break;
      openCount = this.matching.keepOpen(open, openCount, earlierGrants, grantCount);
      open = requests.open;
    }
    return grantCount;
  }

  /** Puts the first rank's choices among `list` in the shortlist. `list` is part of `open`. */
  protected chooseFirst(
    list: Int32Array,
    count: number,
    _open: Int32Array,
    _openCount: number,
  ): number {
    return this.firstArbiters.select(list, count, this.requests.shortlist, 0);
  }
}

/** Input-first, with each input choosing among its least-requested outputs. */
export class LonelyOutputAllocator extends SeparableAllocator {
  private readonly requestCounts: Int32Array = new Int32Array(this.requests.outputs.count);

  protected override chooseFirst(
    list: Int32Array,
    count: number,
    open: Int32Array,
    openCount: number,
  ): number {
    const { requestCounts, firstArbiters } = this;
    const { outputs, keys: loneliness, shortlist } = this.requests;
    for (let index = 0; index < openCount; index++) requestCounts[outputs.ids[open[index]]]++;
    for (let index = 0; index < count; index++) {
      loneliness[list[index]] = -requestCounts[outputs.ids[list[index]]];
    }
    for (let index = 0; index < openCount; index++) requestCounts[outputs.ids[open[index]]] = 0;
    const lonelyCount = firstArbiters.keepHighest(loneliness, list, count, shortlist);
    return firstArbiters.select(shortlist, lonelyCount, shortlist, 0);
  }
}
