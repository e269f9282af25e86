import { NEVER } from '../../common/limits';
import { hasOutputQueues } from '../../design/pipeline';
import { maximum, range } from '../../common/numbers';
import type { Design } from '../../design/design';
import { numberPorts, repeatPorts, type PortNumbering } from '../../design/ports';
import type { RouterSettings } from '../../design/router-settings';
import type { Topology } from '../../topology/model';
import { Clock } from '../contract/clock';
import { Arena, heap } from './heap';
import {
  Flit,
  InputPort,
  InputVc,
  OutputPort,
  OutputVc,
  OWN_RING_FLITS,
  Owner,
  Root,
  SwitchPort,
  TrafficClass,
  WheelHead,
} from './layout';
import { PacketPool } from './packet-pool';
import type { Observer } from './viewer/observer';
import { divideIntoRegions, type Region } from './regions';
import { LanedWheel } from './wheel';

/** Fewer VCs than this stay in the cache in any order. */
const LARGE_VCS = 8192;

/**
 * The state that every stage shares: ports, buffers, credits, wires and packets. Subnetworks make
 * one larger graph, in which their routers, channels and terminals follow one another.
 */
export class Fabric {
  readonly arena: Arena = new Arena();
  readonly design: Design;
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
  readonly packets: PacketPool;
  /** A TrafficClass for each. */
  readonly classes: number;
  readonly regions: Region[];
  /** The wheels' lane for what reaches a terminal, or comes back from one. */
  readonly terminalLane: number;
  /** No flit or credit is on its way for more cycles. */
  readonly longestDelay: number;
  /** Pairs of OutputVc.Target and flit. */
  readonly flitsInFlight: LanedWheel;
  /** The output VCs that credits return to. */
  readonly creditsInFlight: LanedWheel;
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
  private readonly laneBits: number;
  /** Each router's lane. */
  private readonly lanes: Uint8Array;
  /** The first of each terminal's. */
  readonly injectionPorts: Int32Array;

  constructor(design: Design, waitsForTailCredit: boolean, isDivisible: boolean) {
    const { arena } = this;
    const { topology, router: settings, classes } = design;
    const { channels, terminals } = topology;
    const { subnetworks, vcs, flitCycles } = design.channels;
    const inputs = repeatPorts(
      numberPorts(topology, 'inputs', settings.injectionWidth),
      subnetworks,
    );
    const outputs = repeatPorts(
      numberPorts(topology, 'outputs', settings.ejectionWidth),
      subnetworks,
    );
    const senderCount = outputs.count + subnetworks * terminals.length * settings.injectionWidth;
    const deepest = settings.bufferFlits + settings.sharedFlits;
    const ringSize = deepest > OWN_RING_FLITS ? 1 << (32 - Math.clz32(deepest - 1)) : 1;
    this.design = design;
    this.topology = topology;
    this.settings = settings;
    this.clock = new Clock(settings.internalSpeedup);
    this.inputs = inputs;
    this.outputs = outputs;
    this.injectionPorts = inputs.ofTerminal.map(
      (_, index) => outputs.count + index * settings.injectionWidth,
    );
    this.vcStride = vcs.most;
    this.inputVcCount = inputs.count * this.vcStride;
    this.ownerAfterTail = waitsForTailCredit ? Owner.Draining : Owner.Free;
    this.hasOutputQueues = hasOutputQueues(settings);
    this.packets = new PacketPool(arena);

    // Asking for the large tables together refuses a network that is too big before any is made.
    const outputVcWords = senderCount * this.vcStride * OutputVc.Size;
    arena.makeRoom(this.inputVcCount * (ringSize + InputVc.Size) + outputVcWords);
    this.inputVcs = arena.allocate(this.inputVcCount * InputVc.Size, InputVc.Size);
    this.outputVcs = arena.allocate(outputVcWords);
    const toBorrowed =
      settings.sharedFlits > 0 ? arena.allocate(outputVcWords) - this.outputVcs : 0;
    this.switchInputs = arena.allocate(inputs.count * settings.inputSpeedup * SwitchPort.Size);
    this.switchOutputs = arena.allocate(outputs.count * settings.outputSpeedup * SwitchPort.Size);
    this.inputPorts = arena.allocate(inputs.count * InputPort.Size);
    this.outputPorts = arena.allocate(senderCount * OutputPort.Size);
    this.classes = arena.allocate(classes.length * TrafficClass.Size);
    const deepRings = arena.allocate(this.inputVcCount * ringSize, ringSize);

    // As many flits or credits as a port has buffer slots can queue for its wire.
    const queueFlits = this.hasOutputQueues
      ? this.vcStride * settings.bufferFlits + settings.sharedFlits
      : 0;
    const slowest = Math.max(1, maximum(flitCycles));
    const longestDelay =
      maximum([...channels, ...terminals].map(({ latency }) => latency)) +
      Math.max(2 * settings.traversalDelay, settings.injectionDelay, settings.creditDelay) +
      (queueFlits + 1) * slowest +
      1;
    const mostSends = senderCount * settings.outputSpeedup * this.clock.stepsIn(0) + outputs.count;
    this.longestDelay = longestDelay;
    this.regions = divideIntoRegions(
      inputs,
      this.vcStride,
      isDivisible && this.isLarge ? Infinity : 1,
      longestDelay,
    );
    this.terminalLane = this.regions.length;
    this.laneBits = 32 - Math.clz32(this.terminalLane);
    this.lanes = new Uint8Array(this.routerCount);
    for (const { lane, firstRouter, endRouter } of this.regions)
      this.lanes.fill(lane, firstRouter, endRouter);
    this.flitsInFlight = new LanedWheel(arena, longestDelay, this.laneBits, mostSends);
    this.creditsInFlight = new LanedWheel(arena, longestDelay, this.laneBits, mostSends);
    this.scratch = arena.allocate(this.inputVcCount + 2);
    heap.words[Root.DeepRings] = deepRings;
    heap.words[Root.DeepRingMask] = ringSize - 1;
    heap.words[Root.ToBorrowed] = toBorrowed;
    heap.words[Root.WaitsForChannels] = Number(slowest > 1 && !this.hasOutputQueues);
    this.describeToKernel();
    for (let number = 0; number < outputs.count; number++)
      heap.words[this.outputPort(number) + OutputPort.FirstSwitchOutput] =
        this.switchOutputs + number * settings.outputSpeedup * SwitchPort.Size;
    for (const subnetwork of range(subnetworks)) this.wire(subnetwork);
  }

  /** The routers of all subnetworks. */
  get routerCount(): number {
    return this.inputs.start.length - 1;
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

  inputVc(id: number): number {
    return this.inputVcs + id * InputVc.Size;
  }

  outputVc(id: number): number {
    return this.outputVcs + id * OutputVc.Size;
  }

  inputVcId(vc: number): number {
    return (vc - this.inputVcs) >> InputVc.SizeBits;
  }

  laneOf(router: number): number {
    return this.lanes[router];
  }

  /** Cycles from a flit's leaving to its arriving. */
  delayOf(outputVc: number): number {
    return heap.words[outputVc + OutputVc.Delay] >> this.laneBits;
  }

  outputVcId(outputVc: number): number {
    return ((outputVc - this.outputVcs) / OutputVc.Size) | 0;
  }

  isTailAtFront(vc: number): boolean {
    return (heap.words[heap.words[vc + InputVc.Front]] & Flit.Tail) !== 0;
  }

  private describeToKernel(): void {
    const memory = heap.words;
    memory[Root.InputVcs] = this.inputVcs;
    memory[Root.OutputVcs] = this.outputVcs;
    memory[Root.OutputPorts] = this.outputPorts;
    memory[Root.RouterCount] = this.topology.routerCount;
    memory[Root.Classes] = this.classes;
    const [flits, credits] = [this.flitsInFlight.wheel, this.creditsInFlight.wheel];
    memory[Root.FlitWheel] = flits.address;
    memory[Root.CreditWheel] = credits.address;
    memory[Root.FlitSlots] = flits.address + WheelHead.Size;
    memory[Root.CreditSlots] = credits.address + WheelHead.Size;
    memory[Root.WheelMask] = flits.slotCount - 1;
    memory[Root.LaneBits] = this.laneBits;
    memory[Root.BufferFlits] = this.settings.bufferFlits;
    memory[Root.CreditDelay] = this.settings.creditDelay;
    memory[Root.OwnerAfterTail] = this.ownerAfterTail;
    memory[Root.HasOutputQueues] = Number(this.hasOutputQueues);
    memory[Root.IsLarge] = Number(this.isLarge);
    memory[Root.LeastCredits] = Number(this.settings.skipFullVcs);
    for (const [index, { policy }] of this.design.classes.entries()) {
      memory[this.classes + index * TrafficClass.Size + TrafficClass.NeedsRoom] = Number(
        policy.needsRoom,
      );
      memory[Root.HasCutThrough] |= Number(policy.needsRoom);
    }
    // Only a packet that reserves its room borrows while it still has credits.
    memory[Root.MostCreditsInDebt] =
      this.settings.sharedFlits === 0 ? -1 : memory[Root.HasCutThrough] * NEVER;
  }

  private wire(subnetwork: number): void {
    const { inputs, outputs, settings } = this;
    const { channels, terminals } = this.topology;
    const { vcs, flitCycles } = this.design.channels;
    // A flit or credit that is sent in one cycle is on the wire from the next.
    for (const [index, { latency, fromPort, toPort }] of channels.entries()) {
      const from = outputs.ofChannel[subnetwork * channels.length + index];
      const to = inputs.ofChannel[subnetwork * channels.length + index];
      this.setUpOutput(from, vcs.ofChannel[index], latency + flitCycles[index], flitCycles[index]);
      this.setUpInput(to, from, latency + 1 + settings.creditDelay, toPort, fromPort);
    }
    for (const [index, { latency }] of terminals.entries()) {
      const terminal = subnetwork * terminals.length + index;
      for (let lane = 0; lane < settings.injectionWidth; lane++) {
        const from = this.injectionPorts[terminal] + lane;
        this.setUpOutput(from, vcs.ofTerminal, latency + settings.injectionDelay);
        this.setUpInput(inputs.ofTerminal[terminal] + lane, from, latency + 1, -1, -1);
      }
      for (let lane = 0; lane < settings.ejectionWidth; lane++)
        this.setUpOutput(outputs.ofTerminal[terminal] + lane, vcs.ofTerminal, latency + 1);
    }
  }

  /** The port leads to a terminal unless `setUpInput` then joins it to a router. */
  private setUpOutput(number: number, vcs: number, delay: number, flitCycles = 1): void {
    const memory = heap.words;
    const port = this.outputPort(number);
    const firstId = number * this.vcStride;
    memory[port + OutputPort.FirstVc] = this.outputVc(firstId);
    memory[port + OutputPort.VcCount] = vcs;
    memory[port + OutputPort.FlitCycles] = flitCycles;
    memory[port + OutputPort.SharedCredits] = this.settings.sharedFlits;

    for (let id = firstId; id < firstId + vcs; id++) {
      const vc = this.outputVc(id);
      memory[vc + OutputVc.Credits] = this.settings.bufferFlits;
      memory[vc + OutputVc.Target] = -vc;
      memory[vc + OutputVc.Delay] = (delay << this.laneBits) + this.terminalLane;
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
    const senderLane =
      from < this.outputs.count ? this.lanes[this.outputs.router[from]] : this.terminalLane;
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
      memory[upstream + OutputVc.Delay] += this.lanes[router] - this.terminalLane;
      memory[switchInput + SwitchPort.VcPointer] = this.inputVc(number * vcStride);
      memory[vc + InputVc.Front] = vc + InputVc.OwnRing;
      memory[vc + InputVc.SwitchInput] = switchInput;
      memory[vc + InputVc.Upstream] = upstream;
      memory[vc + InputVc.CreditDelay] = (creditDelay << this.laneBits) + senderLane;
      memory[vc + InputVc.Port] = port;
    }
  }
}
