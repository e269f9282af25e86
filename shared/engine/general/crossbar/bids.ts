import type { Random } from '../../../common/random';
import { Requests, Side, type Allocator } from '../../allocators/allocator';
import { KEY_MASK } from '../../allocators/arbiters';
import { createAllocator } from '../../allocators/registry';
import type { Core } from '../core/core';
import type { Leg } from '../core/network';

/** One step's bids for the switch. The allocator sees one request for each input and output, whichever VCs are behind it. */
export class Bids {
  private readonly requests: Requests;
  private readonly allocator: Allocator;
  /** For each switch input: the VC that goes first, and its latest request in this step, or −1. */
  private readonly pointers: Int32Array;
  private readonly latestRequests: Int32Array;
  /** For each request: the one before it at its input, and the VC of the bid behind it. */
  private readonly previousRequests: number[] = [];
  private readonly vcs: number[] = [];

  constructor({ settings, wiring, channels }: Core, random: Random) {
    const requests = new Requests(
      new Side(wiring.inputStarts, settings.inputSpeedup),
      new Side(wiring.outputStarts, settings.outputSpeedup),
    );
    requests.inputs.isRanked = requests.outputs.isRanked =
      settings.priority !== 'none' || settings.speculative || channels.service !== null;
    this.requests = requests;
    this.allocator = createAllocator(settings.switchAllocator, { requests, random });
    this.pointers = new Int32Array(requests.inputs.count);
    this.latestRequests = new Int32Array(requests.inputs.count).fill(-1);
  }

  begin(mostBids: number): void {
    this.requests.reserve(mostBids);
    this.requests.count = 0;
  }

  submit(leg: Leg, output: number, rank: number, label: number): void {
    const { requests, latestRequests, previousRequests, vcs } = this;
    const { inputs, outputs } = requests;
    const { inputVc: index, switchInput: input } = leg;
    let request = latestRequests[input];
    while (request >= 0 && outputs.ids[request] !== output) request = previousRequests[request];
    if (request < 0) {
      request = requests.count;
      previousRequests[request] = latestRequests[input];
      latestRequests[input] = request;
      requests.add(input, output, label);
    } else if (rank === inputs.priorities[request]) {
      const pointer = this.pointers[input];
      if (((index - pointer) & KEY_MASK) > ((vcs[request] - pointer) & KEY_MASK)) return;
    } else if (rank < inputs.priorities[request]) return;
    requests.labels[request] = label;
    vcs[request] = index;
    inputs.priorities[request] = outputs.priorities[request] = rank;
  }

  /** Returns how many are granted. */
  allocate(): number {
    const { requests, latestRequests } = this;
    const { count } = requests;
    const { ids } = requests.inputs;
    for (let request = 0; request < count; request++) latestRequests[ids[request]] = -1;
    return count === 0 ? 0 : this.allocator.allocate();
  }

  labelOf(grant: number): number {
    return this.requests.labels[this.requests.granted[grant]];
  }

  /** Puts the granted VC last in turn at its input. */
  accept(grant: number): void {
    const request = this.requests.granted[grant];
    this.pointers[this.requests.inputs.ids[request]] = this.vcs[request] + 1;
  }
}
