import { grown } from '../../../common/numbers';
import type { Requests } from '../../allocators/allocator';
import { KEY_MASK } from '../../allocators/arbiters';
import type { Fabric } from '../fabric';
import { heap } from '../heap';
import {
  frontPacket,
  InputVc,
  NON_SPECULATIVE,
  OutputVc,
  isUsable,
  Packet,
  Route,
  switchOutputFor,
  SwitchPort,
  VcState,
} from '../layout';
import type { VcList } from '../vc-list';
import { isPathHeld } from './switch-holds';

/** Turns bidding VCs into requests for any allocator. A request's label is the VC behind it. */
export class SwitchRequests {
  private readonly fabric: Fabric;
  private readonly requests: Requests;
  /** Each switch input's latest request in this step, or −1, and each request's previous one. */
  private readonly latestRequests: Int32Array;
  private previousRequests: Int32Array = new Int32Array(0);
  /** Under strict speculation, the last step in which each VC had a route that was no use. */
  private readonly spoiledAt: Int32Array | null;

  constructor(fabric: Fabric, requests: Requests) {
    this.fabric = fabric;
    this.requests = requests;
    this.spoiledAt = fabric.settings.strictSpeculation
      ? new Int32Array(fabric.inputVcCount).fill(-1)
      : null;
    this.latestRequests = new Int32Array(requests.inputs.count).fill(-1);
  }

  collect({ start, end }: VcList, waitingRoutes: number): void {
    const memory = heap.words;
    const { requests, latestRequests } = this;
    const hasPriorities = this.fabric.settings.priority !== 'none';
    const most = end - start + waitingRoutes;
    requests.reserve(most);
    if (most > this.previousRequests.length)
      this.previousRequests = grown(this.previousRequests, most);
    requests.count = 0;
    for (let entry = start; entry < end; entry++) {
      const vc = memory[entry];
      const priority = hasPriorities ? memory[frontPacket(memory, vc) + Packet.Priority] : 0;
      if (memory[vc + InputVc.State] !== VcState.Active) {
        this.speculate(vc, priority);
      } else if (memory[memory[vc + InputVc.OutputVc] + OutputVc.Credits] > 0) {
        this.submit(vc, memory[vc + InputVc.SwitchOutput], priority | NON_SPECULATIVE);
      }
    }
    const inputIds = requests.inputs.ids;
    for (let request = 0; request < requests.count; request++)
      latestRequests[inputIds[request]] = -1;
  }

  /** Whether a grant to this VC in this step is to be wasted. */
  isSpoiled(vc: number): boolean {
    return this.spoiledAt?.[heap.words[vc + InputVc.Id]] === this.fabric.clock.step;
  }

  /** A head speculates only on ports where it could get a VC with a credit. */
  private speculate(vc: number, priority: number): void {
    const memory = heap.words;
    for (let route = memory[vc + InputVc.Routes]; route !== 0; route = memory[route + Route.Next]) {
      const end = memory[route + Route.EndVc];
      let outputVc = memory[route + Route.FirstVc];
      while (outputVc < end && !isUsable(memory, outputVc)) outputVc += OutputVc.Size;
      if (outputVc < end)
        this.submit(vc, switchOutputFor(memory, vc, memory[route + Route.Port]), priority);
      else if (this.spoiledAt) this.spoiledAt[memory[vc + InputVc.Id]] = this.fabric.clock.step;
    }
  }

  /** The allocator sees one request for each input and output, whichever VCs are behind it. */
  private submit(vc: number, switchOutput: number, priority: number): void {
    const memory = heap.words;
    const { fabric, requests, latestRequests, previousRequests } = this;
    const { inputs, outputs, labels } = requests;
    const switchInput = memory[vc + InputVc.SwitchInput];
    if (isPathHeld(memory, switchInput, switchOutput)) return;
    const inputId = (switchInput - fabric.switchInputs) >> SwitchPort.SizeBits;
    const outputId = (switchOutput - fabric.switchOutputs) >> SwitchPort.SizeBits;
    const latest = latestRequests[inputId];
    let request = latest;
    while (request >= 0 && outputs.ids[request] !== outputId) request = previousRequests[request];
    if (request < 0) {
      request = requests.count;
      previousRequests[request] = latest;
      latestRequests[inputId] = request;
      requests.add(inputId, outputId, vc);
    } else if (inputs.isRanked && priority !== inputs.priorities[request]) {
      if (priority < inputs.priorities[request]) return;
      labels[request] = vc;
    } else {
      const pointer = memory[switchInput + SwitchPort.VcPointer];
      if (((vc - pointer) & KEY_MASK) < ((labels[request] - pointer) & KEY_MASK))
        labels[request] = vc;
    }
    if (inputs.isRanked) inputs.priorities[request] = outputs.priorities[request] = priority;
  }
}
