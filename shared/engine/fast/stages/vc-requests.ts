import type { Random } from '../../../common/random';
import { Requests, Side, type Allocator } from '../../allocators/allocator';
import { createAllocator } from '../../allocators/registry';
import { EMPTY_VC_BONUS, RANKS, type Ranker } from '../../selection/ranker';
import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { frontPacket, InputVc, OutputVc, Packet, Request, Route } from '../layout';

/** Takes heads' requests to an allocator that the kernel does not have. A request's label is its route. */
export class VcRequests {
  private readonly fabric: Fabric;
  private readonly requests: Requests;
  private readonly allocator: Allocator;
  private readonly ranker: Ranker | null;

  constructor(fabric: Fabric, ranker: Ranker | null, random: Random) {
    const { inputs, outputs, vcStride, settings } = fabric;
    const requests = new Requests(
      new Side(inputs.start, vcStride),
      new Side(outputs.start, vcStride),
    );
    requests.inputs.isRanked = settings.preferEmptyVcs || ranker !== null;
    requests.outputs.isRanked = settings.priority !== 'none';
    this.fabric = fabric;
    this.requests = requests;
    this.allocator = createAllocator(settings.vcAllocator, { requests, random });
    this.ranker = ranker;
  }

  /** Sets the OutputVc and GrantedRoute of each head that wins. */
  allocate(start: number, end: number): void {
    const memory = heap.words;
    const { fabric, requests } = this;
    requests.reserve((end - start) / Request.Size);
    requests.count = 0;
    for (let request = start; request < end; request += Request.Size) this.submit(request);
    if (requests.count === 0) return;
    this.ranker?.rank(requests);
    const grantCount = this.allocator.allocate();
    for (let index = 0; index < grantCount; index++) {
      const request = requests.granted[index];
      const vc = fabric.inputVc(requests.inputs.ids[request]);
      memory[vc + InputVc.OutputVc] = fabric.outputVc(requests.outputs.ids[request]);
      memory[vc + InputVc.GrantedRoute] = requests.labels[request];
    }
  }

  private submit(request: number): void {
    const memory = heap.words;
    const { fabric, requests } = this;
    const { inputs, outputs, count } = requests;
    const { preferEmptyVcs, bufferFlits } = fabric.settings;
    const vc = memory[request + Request.Vc];
    const outputVc = memory[request + Request.Output] - OutputVc.Pointer;
    const route = memory[request + Request.Label];
    const priority = memory[route + Route.Priority];
    const bonus =
      preferEmptyVcs && heap.kernel.ownCredits(outputVc) === bufferFlits ? EMPTY_VC_BONUS : 0;
    inputs.isRanked ||= priority !== 0;
    inputs.priorities[count] = priority * (this.ranker === null ? 1 : RANKS) + bonus;
    if (outputs.isRanked)
      outputs.priorities[count] = memory[frontPacket(memory, vc) + Packet.Priority];
    requests.add(fabric.inputVcId(vc), fabric.outputVcId(outputVc), route);
  }
}
