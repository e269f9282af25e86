import { maximum } from '../../common/numbers';
import type { Topology } from '../../topology/model';
import { Arena, heap } from './heap';
import type { Observer } from './viewer/observer';
import {
  Flit,
  InputPort,
  InputVc,
  OutputPort,
  OutputVc,
  OWN_RING_FLITS,
  Owner,
  Packet,
  Root,
  SwitchPort,
} from './layout';
import { Clock } from '../../design/pipeline';
import { numberPorts, type PortNumbering, type VcCounts } from '../../design/ports';
import { RecordPool } from './record-pool';
import type { RouterSettings } from '../../design/router-settings';
import { Wheel } from './wheel';

/** Fewer VCs than this stay in the cache in any order. */
const LARGE_VCS = 8192;

/** The state that every stage shares: ports, buffers, credits, wires and packets. */
export class Fabric {
  readonly arena: Arena = new Arena();
  readonly topology: Topology;
  readonly settings: RouterSettings;
  readonly clock: Clock;
  readonly inputs: PortNumbering;
  readonly outputs: PortNumbering;
  /** VC ids that each port spans, used or not. */
  readonly vcStride: number;
  readonly inputVcCount: number;
  /** What an output VC's owner becomes when its tail is sent. */
  readonly ownerAfterTail: Owner;
  /** Whether flits can leave the switch faster than their channel takes them. */
  readonly hasOutputQueues: boolean;
  readonly packets: RecordPool;
  /** Pairs of OutputVc.Target and flit. */
  readonly flitsInFlight: Wheel;
  /** The output VCs that credits return to. */
  readonly creditsInFlight: Wheel;
  /** Room for a list of VCs, for use within one stage. */
  readonly scratch: number;
  observer: Observer | null = null;

  /** The addresses of the tables of records. The terminals' sending ports follow the routers' outputs. */
  readonly inputVcs: number;
  readonly outputVcs: number;
  readonly switchInputs: number;
  readonly switchOutputs: number;
  private readonly inputPorts: number;
  private readonly outputPorts: number;

  constructor(
    topology: Topology,
    settings: RouterSettings,
    vcCounts: VcCounts,
    waitsForTailCredit: boolean,
  ) {
    const { arena } = this;
    const { channels, terminals } = topology;
    const inputs = numberPorts(topology, 'inputs', settings.injectionWidth);
    const outputs = numberPorts(topology, 'outputs', settings.ejectionWidth);
    const senderCount = outputs.count + terminals.length * settings.injectionWidth;
    const isDeep = settings.bufferFlits > OWN_RING_FLITS;
    const ringSize = isDeep ? 1 << (32 - Math.clz32(settings.bufferFlits - 1)) : 1;
    this.topology = topology;
    this.settings = settings;
    this.clock = new Clock(settings.internalSpeedup);
    this.inputs = inputs;
    this.outputs = outputs;
    this.vcStride = vcCounts.most;
    this.inputVcCount = inputs.count * this.vcStride;
    this.ownerAfterTail = waitsForTailCredit ? Owner.Draining : Owner.Free;
    this.hasOutputQueues =
      settings.outputSpeedup * settings.internalSpeedup > 1 ||
      (settings.traversalDelay > 1 && !settings.pipelinedStages);
    this.packets = new RecordPool(arena, Packet.Size);

    // Asking for the large tables together refuses a network that is too big before any is made.
    arena.makeRoom(
      this.inputVcCount * (ringSize + InputVc.Size) + senderCount * this.vcStride * OutputVc.Size,
    );
    this.inputVcs = arena.allocate(this.inputVcCount * InputVc.Size, InputVc.Size);
    this.outputVcs = arena.allocate(senderCount * this.vcStride * OutputVc.Size);
    this.switchInputs = arena.allocate(inputs.count * settings.inputSpeedup * SwitchPort.Size);
    this.switchOutputs = arena.allocate(outputs.count * settings.outputSpeedup * SwitchPort.Size);
    this.inputPorts = arena.allocate(inputs.count * InputPort.Size);
    this.outputPorts = arena.allocate(senderCount * OutputPort.Size);
    const deepRings = arena.allocate(this.inputVcCount * ringSize, ringSize);
    heap.words[Root.DeepRings] = deepRings;
    heap.words[Root.DeepRingMask] = ringSize - 1;

    // As many flits or credits as a port has buffer slots can queue for its wire.
    const longestDelay =
      maximum([...channels, ...terminals].map(({ latency }) => latency)) +
      Math.max(2 * settings.traversalDelay, settings.injectionDelay, settings.creditDelay) +
      (this.hasOutputQueues ? this.vcStride * settings.bufferFlits : 0) +
      2;
    const mostSends = senderCount * settings.outputSpeedup * this.clock.stepsIn(0) + outputs.count;
    this.flitsInFlight = new Wheel(arena, longestDelay, mostSends);
    this.creditsInFlight = new Wheel(arena, longestDelay, mostSends);
    this.scratch = arena.allocate(this.inputVcCount + 1);
    this.describeToKernel();
    this.wire(vcCounts);
  }

  get isLarge(): boolean {
    return this.inputVcCount >= LARGE_VCS;
  }

  inputPort(number: number): number {
    return this.inputPorts + number * InputPort.Size;
  }

  outputPort(number: number): number {
    return this.outputPorts + number * OutputPort.Size;
  }

  /** By a router's own numbering of its ports. */
  outputPortOf(router: number, port: number): number {
    return this.outputPort(this.outputs.start[router] + port);
  }

  /** Injection channels are numbered terminal × injection width + lane. */
  injectionPort(channel: number): number {
    return this.outputPort(this.outputs.count + channel);
  }

  inputVc(id: number): number {
    return this.inputVcs + id * InputVc.Size;
  }

  outputVc(id: number): number {
    return this.outputVcs + id * OutputVc.Size;
  }

  outputVcId(outputVc: number): number {
    return ((outputVc - this.outputVcs) / OutputVc.Size) | 0;
  }

  isTailAtFront(vc: number): boolean {
    return (heap.words[heap.words[vc + InputVc.Front]] & Flit.Tail) !== 0;
  }

  /** Flits sent so far on each router-to-router channel. */
  channelFlits(): Float64Array {
    return this.sentByEach(this.outputs.ofChannel, 1);
  }

  /** Flits sent so far by each terminal. */
  injectedFlits(): Float64Array {
    const { injectionWidth } = this.settings;
    const flits = new Float64Array(this.topology.terminals.length);
    for (let terminal = 0; terminal < flits.length; terminal++)
      flits[terminal] = this.sentBy(this.outputs.count + terminal * injectionWidth, injectionWidth);
    return flits;
  }

  ejectedFlits(): Float64Array {
    return this.sentByEach(this.outputs.ofTerminal, this.settings.ejectionWidth);
  }

  private sentByEach(firstPorts: Int32Array, portCount: number): Float64Array {
    const flits = new Float64Array(firstPorts.length);
    for (let index = 0; index < flits.length; index++)
      flits[index] = this.sentBy(firstPorts[index], portCount);
    return flits;
  }

  private sentBy(firstPort: number, portCount: number): number {
    const memory = heap.words;
    const end = this.outputVc((firstPort + portCount) * this.vcStride);
    let flits = 0;
    for (let vc = this.outputVc(firstPort * this.vcStride); vc < end; vc += OutputVc.Size)
      flits += memory[vc + OutputVc.Sent];
    return flits;
  }

  private describeToKernel(): void {
    const memory = heap.words;
    memory[Root.InputVcs] = this.inputVcs;
    memory[Root.FlitWheel] = this.flitsInFlight.address;
    memory[Root.CreditWheel] = this.creditsInFlight.address;
    memory[Root.BufferFlits] = this.settings.bufferFlits;
    memory[Root.CreditDelay] = this.settings.creditDelay;
    memory[Root.OwnerAfterTail] = this.ownerAfterTail;
    memory[Root.HasOutputQueues] = Number(this.hasOutputQueues);
    memory[Root.IsLarge] = Number(this.isLarge);
    memory[Root.LeastCredits] = Number(this.settings.skipFullVcs);
  }

  private wire(vcCounts: VcCounts): void {
    const { inputs, outputs, topology, settings } = this;
    // A flit or credit that is sent in one cycle is on the wire from the next.
    for (const [index, { latency, fromPort, toPort }] of topology.channels.entries()) {
      const [from, to] = [outputs.ofChannel[index], inputs.ofChannel[index]];
      this.setUpOutput(from, vcCounts.ofChannel[index], latency + 1);
      this.setUpInput(to, from, latency + 1 + settings.creditDelay, toPort, fromPort);
    }
    for (const [terminal, { latency }] of topology.terminals.entries()) {
      for (let lane = 0; lane < settings.injectionWidth; lane++) {
        const from = outputs.count + terminal * settings.injectionWidth + lane;
        this.setUpOutput(from, vcCounts.ofTerminal, latency + settings.injectionDelay);
        this.setUpInput(inputs.ofTerminal[terminal] + lane, from, latency + 1, -1, -1);
      }
      for (let lane = 0; lane < settings.ejectionWidth; lane++) {
        this.setUpOutput(outputs.ofTerminal[terminal] + lane, vcCounts.ofTerminal, latency + 1);
      }
    }
  }

  /** The port leads to a terminal unless `setUpInput` then joins it to a router. */
  private setUpOutput(number: number, vcs: number, delay: number): void {
    const memory = heap.words;
    const port = this.outputPort(number);
    const firstId = number * this.vcStride;
    memory[port + OutputPort.FirstVc] = this.outputVc(firstId);
    memory[port + OutputPort.VcCount] = vcs;
    memory[port + OutputPort.FirstSwitchOutput] =
      this.switchOutputs + number * this.settings.outputSpeedup * SwitchPort.Size;
    for (let id = firstId; id < firstId + vcs; id++) {
      const vc = this.outputVc(id);
      memory[vc + OutputVc.Credits] = this.settings.bufferFlits;
      memory[vc + OutputVc.Target] = -vc;
      memory[vc + OutputVc.Delay] = delay;
      memory[vc + OutputVc.Port] = port;
    }
  }

  private setUpInput(
    number: number,
    from: number,
    creditDelay: number,
    localNumber: number,
    heading: number,
  ): void {
    const memory = heap.words;
    const { inputs, vcStride } = this;
    const { inputSpeedup, outputSpeedup } = this.settings;
    const router = inputs.router[number];
    const port = this.inputPort(number);
    memory[port + InputPort.Router] = router;
    memory[port + InputPort.LocalNumber] = localNumber;
    memory[port + InputPort.Heading] = heading;
    memory[port + InputPort.FirstOutput] = this.outputs.start[router];
    memory[port + InputPort.OutputLane] =
      ((number - inputs.start[router]) % outputSpeedup) * SwitchPort.Size;
    memory[port + InputPort.CreditsLeaveAt] = -1;
    memory[port + InputPort.CreditStep] = -1;
    for (let index = 0; index < memory[this.outputPort(from) + OutputPort.VcCount]; index++) {
      const id = number * vcStride + index;
      const vc = this.inputVc(id);
      const upstream = this.outputVc(from * vcStride + index);
      const switchInput =
        this.switchInputs + (number * inputSpeedup + (index % inputSpeedup)) * SwitchPort.Size;
      memory[upstream + OutputVc.Target] = vc;
      memory[switchInput + SwitchPort.VcPointer] = this.inputVc(number * vcStride);
      memory[vc + InputVc.Front] = vc + InputVc.OwnRing;
      memory[vc + InputVc.SwitchInput] = switchInput;
      memory[vc + InputVc.Upstream] = upstream;
      memory[vc + InputVc.CreditDelay] = creditDelay;
      memory[vc + InputVc.Port] = port;
      memory[vc + InputVc.Id] = id;
    }
  }
}
