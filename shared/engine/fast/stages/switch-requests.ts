import { grown } from '../../../common/numbers';
import type { Random } from '../../../common/random';
import { Requests, Side, type Allocator } from '../../allocators/allocator';
import { KEY_MASK } from '../../allocators/arbiters';
import { createAllocator } from '../../allocators/registry';
import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { Bid, Request, SwitchPort } from '../layout';
import type { VcList } from '../vc-list';

/** Takes bids to an allocator that the kernel does not have. A request's label is the bid behind it. */
export class SwitchRequests {
  private readonly fabric: Fabric;
  private readonly requests: Requests;
  private readonly allocator: Allocator;
  /** Each switch input's latest request in this step, or −1, and each request's previous one. */
  private readonly latestRequests: Int32Array;
  private previousRequests: Int32Array = new Int32Array(0);

  constructor(fabric: Fabric, random: Random) {
    const { inputSpeedup, outputSpeedup, speculative, priority, switchAllocator } = fabric.settings;
    const inputs = new Side(fabric.inputs.start, inputSpeedup);
    const outputs = new Side(fabric.outputs.start, outputSpeedup);
    inputs.isRanked = outputs.isRanked = speculative || priority !== 'none';
    this.fabric = fabric;
    this.requests = new Requests(inputs, outputs);
    this.allocator = createAllocator(switchAllocator, { requests: this.requests, random });
    this.latestRequests = new Int32Array(inputs.count).fill(-1);
  }

  /** Lists in `grants` those of the bids that win. */
  allocate(start: number, end: number, grants: VcList): void {
    const { requests, latestRequests } = this;
    const most = (end - start) / Request.Size;
    requests.reserve(most);
    if (most > this.previousRequests.length)
      this.previousRequests = grown(this.previousRequests, most);
    requests.count = 0;
    for (let bid = start; bid < end; bid += Request.Size) this.submit(bid);
    for (let request = 0; request < requests.count; request++)
      latestRequests[requests.inputs.ids[request]] = -1;
    const grantCount = requests.count > 0 ? this.allocator.allocate() : 0;
    grants.clear();
    for (let index = 0; index < grantCount; index++)
      grants.push(requests.labels[requests.granted[index]]);
  }

  /** The allocator sees one request for each input and output, whichever VCs are behind it. */
  private submit(bid: number): void {
    const memory = heap.words;
    const { fabric, requests, latestRequests, previousRequests } = this;
    const { inputs, outputs, labels } = requests;
    const switchInput = memory[bid + Request.Input];
    const priority = memory[bid + Request.Label] & Bid.PriorityMask;
    const inputId = (switchInput - fabric.switchInputs) >> SwitchPort.SizeBits;
    const outputId = (memory[bid + Request.Output] - fabric.switchOutputs) >> SwitchPort.SizeBits;
    const latest = latestRequests[inputId];
    let request = latest;
    while (request >= 0 && outputs.ids[request] !== outputId) request = previousRequests[request];
    if (request < 0) {
      request = requests.count;
      previousRequests[request] = latest;
      latestRequests[inputId] = request;
      requests.add(inputId, outputId, bid);
    } else if (priority !== inputs.priorities[request]) {
      if (priority < inputs.priorities[request]) return;
      labels[request] = bid;
    } else {
      const pointer = memory[switchInput + SwitchPort.VcPointer];
      const distance = (memory[bid + Request.Vc] - pointer) & KEY_MASK;
      if (distance < ((memory[labels[request] + Request.Vc] - pointer) & KEY_MASK))
        labels[request] = bid;
    }
    inputs.priorities[request] = outputs.priorities[request] = priority;
  }
}
