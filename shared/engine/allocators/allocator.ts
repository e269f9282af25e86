import { groupOfEach, grown } from '../../common/numbers';
import type { Random } from '../../common/random';

/** One side of every router's allocator. Ids run through the network, router after router. */
export class Side {
  /** Router r has the ids start[r] … start[r + 1] − 1. */
  readonly start: Int32Array;
  readonly count: number;
  readonly idsPerPort: number;
  /** For each request, its id on this side. */
  ids: Int32Array = new Int32Array(0);
  /** For each request, how much this side's arbiter favours it. Read only if `isRanked`. */
  priorities: Int32Array = new Int32Array(0);
  isRanked = false;
  private routerTable: Int32Array | null = null;

  constructor(portStart: Int32Array, idsPerPort: number) {
    this.idsPerPort = idsPerPort;
    this.start = portStart.map((port) => port * idsPerPort);
    this.count = this.start[portStart.length - 1];
  }

  get routers(): Int32Array {
    return (this.routerTable ??= groupOfEach(this.start));
  }

  size(router: number): number {
    return this.start[router + 1] - this.start[router];
  }
}

/**
 * One step's requests, from all routers at once. No request spans two routers, so one pass over
 * the list does what each router's allocator would do alone, at any radix.
 */
export class Requests {
  readonly inputs: Side;
  readonly outputs: Side;
  count = 0;
  /** The caller's own note on each request. */
  labels: Int32Array = new Int32Array(0);
  /** Where an allocator lists the requests that it grants. */
  granted: Int32Array = new Int32Array(0);
  /** The numbers 0, 1, 2 …: the list of every request. */
  all: Int32Array = new Int32Array(0);
  /** Scratch space for allocators. */
  keys: Int32Array = new Int32Array(0);
  shortlist: Int32Array = new Int32Array(0);
  open: Int32Array = new Int32Array(0);

  constructor(inputs: Side, outputs: Side) {
    this.inputs = inputs;
    this.outputs = outputs;
  }

  /** Makes room for `count` requests and one spare. It may replace every array. */
  reserve(count: number): void {
    if (count >= this.labels.length) this.grow(count + 1);
  }

  /** Room must have been reserved. */
  add(input: number, output: number, label: number): void {
    const request = this.count++;
    this.inputs.ids[request] = input;
    this.outputs.ids[request] = output;
    this.labels[request] = label;
  }

  private grow(least: number): void {
    this.labels = grown(this.labels, least);
    const length = this.labels.length;
    for (const side of [this.inputs, this.outputs]) {
      side.ids = grown(side.ids, length);
      side.priorities = grown(side.priorities, length);
    }
    this.all = new Int32Array(length).map((_, index) => index);
    this.granted = new Int32Array(length);
    this.keys = new Int32Array(length);
    this.shortlist = new Int32Array(length);
    this.open = new Int32Array(length);
  }
}

export interface Allocator {
  /** Grants at most one request of each input and output. Returns how many `granted` now lists. */
  allocate(): number;
}

export interface AllocatorContext {
  requests: Requests;
  random: Random;
}

/** Which inputs and outputs are matched so far, for allocators that work in rounds. */
export class Matching {
  private readonly requests: Requests;
  private readonly isInputMatched: Uint8Array;
  private readonly isOutputMatched: Uint8Array;

  constructor(requests: Requests) {
    this.requests = requests;
    this.isInputMatched = new Uint8Array(requests.inputs.count);
    this.isOutputMatched = new Uint8Array(requests.outputs.count);
  }

  /** Copies to `open` the listed requests that conflict with none of granted[from … to − 1]. */
  keepOpen(list: Int32Array, count: number, from: number, to: number): number {
    const { inputs, outputs, open } = this.requests;
    this.mark(from, to, 1);
    let kept = 0;
    for (let index = 0; index < count; index++) {
      const request = list[index];
      open[kept] = request;
      kept +=
        1 - (this.isInputMatched[inputs.ids[request]] | this.isOutputMatched[outputs.ids[request]]);
    }
    this.mark(from, to, 0);
    return kept;
  }

  private mark(from: number, to: number, value: number): void {
    const { inputs, outputs, granted } = this.requests;
    for (let index = from; index < to; index++) {
      this.isInputMatched[inputs.ids[granted[index]]] = value;
      this.isOutputMatched[outputs.ids[granted[index]]] = value;
    }
  }
}
