import type { Random } from '../../../common/random';
import type { Network } from '../../../routing/network';
import { Requests, Side, type Allocator, type RoundRobinForm } from '../../allocators/allocator';
import { allocators } from '../../allocators/registry';
import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { frontPacket, InputVc, OutputVc, Owner, Packet, Root, Route } from '../layout';
import { fabricLevels } from './fabric-levels';
import { EMPTY_VC_BONUS, Ranker, RANKS } from '../../selection/ranker';
import { StageDelay, VcList } from '../vc-list';
import type { RouteStage } from './route-stage';
import { StageGate } from './stage-gate';

/** Gives output VCs to routed heads. A request's label is the route behind it. */
export class VcStage {
  readonly waiting: VcList;
  /** Heads that won a VC in this step. */
  readonly winners: VcList;

  private readonly fabric: Fabric;
  private readonly routeStage: RouteStage;
  private readonly requests: Requests;
  private readonly allocator: Allocator;
  /** Set where the kernel can stand in for the requests and the allocator. */
  private readonly roundRobin: RoundRobinForm | null;
  private readonly ranker: Ranker | null;
  private readonly delay: number;
  private readonly gate: StageGate | null;
  private readonly inProgress: StageDelay;

  constructor(fabric: Fabric, routeStage: RouteStage, network: Network, random: Random) {
    const { inputs, outputs, vcStride, settings } = fabric;
    const requests = new Requests(
      new Side(inputs.start, vcStride),
      new Side(outputs.start, vcStride),
    );
    requests.outputs.isRanked = settings.priority !== 'none';
    this.fabric = fabric;
    this.routeStage = routeStage;
    this.waiting = new VcList(fabric);
    this.winners = new VcList(fabric);
    this.requests = requests;
    this.allocator = allocators
      .get(settings.vcAllocator.kind)
      .create(settings.vcAllocator, { requests, random });
    this.ranker = Ranker.for(settings, { levels: fabricLevels(fabric), network, random });
    const tellsVcsApart = settings.preferEmptyVcs || this.ranker !== null;
    this.roundRobin = tellsVcsApart ? null : (this.allocator.roundRobin ?? null);
    heap.words[Root.RanksRoutes] = Number(this.roundRobin?.priorities ?? false);
    heap.words[Root.RanksPackets] =
      heap.words[Root.RanksRoutes] & Number(requests.outputs.isRanked);
    this.delay = settings.vcAllocationDelay;
    this.gate = StageGate.for(fabric, this.delay);
    this.inProgress = new StageDelay(fabric, this.waiting, this.delay);
  }

  /** Whether a step may be taken for some routers at a time. */
  get isDivisible(): boolean {
    return this.roundRobin !== null && this.delay <= 1;
  }

  step(): void {
    const { roundRobin, waiting } = this;
    const { clock, scratch } = this.fabric;
    this.gate?.admit(waiting);
    if (roundRobin) {
      const isInputFirst = roundRobin.first === 'inputs';
      heap.kernel.allocateVcs(waiting.start, scratch, isInputFirst, roundRobin.iterations);
    } else if (this.request()) {
      this.refine();
      this.allocate();
    }
    if (this.delay > 1) this.inProgress.exchange(clock.lastStepOfStage(this.delay), clock.step);
    heap.kernel.settleVcs(waiting.start, this.winners.start);
  }

  /** Each head asks for every free VC of every one of its routes. Returns whether any did. */
  private request(): boolean {
    const memory = heap.words;
    const { requests } = this;
    const { start, end } = this.waiting;
    requests.reserve(this.routeStage.waitingRoutes * this.fabric.vcStride);
    requests.count = 0;
    for (let entry = start; entry < end; entry++) {
      const vc = memory[entry];
      for (let route = memory[vc + InputVc.Routes]; route !== 0; route = memory[route + Route.Next])
        this.requestAll(memory[vc + InputVc.Id], route);
    }
    return requests.count > 0;
  }

  private requestAll(id: number, route: number): void {
    const memory = heap.words;
    const end = memory[route + Route.EndVc];
    for (let outputVc = memory[route + Route.FirstVc]; outputVc < end; outputVc += OutputVc.Size) {
      if (memory[outputVc + OutputVc.Owner] === Owner.Free)
        this.requests.add(id, this.fabric.outputVcId(outputVc), route);
    }
  }

  /** Applies the optional rules in a pass of their own, so that they cost nothing when off. */
  private refine(): void {
    const memory = heap.words;
    const { fabric, requests, ranker } = this;
    const { inputs, outputs, labels, count } = requests;
    const { skipFullVcs, preferEmptyVcs, bufferFlits } = fabric.settings;
    inputs.isRanked = preferEmptyVcs || this.routeStage.hasSeenPriorities || ranker !== null;
    if (!skipFullVcs && !inputs.isRanked && !outputs.isRanked) return;
    const spacing = ranker === null ? 1 : RANKS;
    requests.count = 0;
    for (let request = 0; request < count; request++) {
      const credits = memory[fabric.outputVc(outputs.ids[request]) + OutputVc.Credits];
      if (skipFullVcs && credits === 0) continue;
      const bonus = preferEmptyVcs && credits === bufferFlits ? EMPTY_VC_BONUS : 0;
      inputs.priorities[requests.count] =
        memory[labels[request] + Route.Priority] * spacing + bonus;
      outputs.priorities[requests.count] =
        memory[frontPacket(memory, fabric.inputVc(inputs.ids[request])) + Packet.Priority];
      requests.add(inputs.ids[request], outputs.ids[request], labels[request]);
    }
    ranker?.rank(requests);
  }

  private allocate(): void {
    const memory = heap.words;
    const { fabric } = this;
    const { inputs, outputs, labels, granted } = this.requests;
    const grantCount = this.allocator.allocate();
    for (let index = 0; index < grantCount; index++) {
      const request = granted[index];
      const vc = fabric.inputVc(inputs.ids[request]);
      memory[vc + InputVc.OutputVc] = fabric.outputVc(outputs.ids[request]);
      memory[vc + InputVc.GrantedRoute] = labels[request];
    }
  }
}
