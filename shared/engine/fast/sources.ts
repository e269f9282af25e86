import { NEVER } from '../../common/limits';
import { Purpose, Random } from '../../common/random';
import { terminalVcsOf } from '../../design/classes';
import { STATE_SLOTS } from '../../routing/hop';
import type { Relation } from '../../routing/relation';
import type { VcRange } from '../../routing/vc-classes';
import { Alarms } from '../terminals/alarms';
import type { Message } from '../terminals/message';
import type { NetworkInterfaces } from '../terminals/network-interfaces';
import type { Fabric } from './fabric';
import { heap } from './heap';
import { InjectionVc, OutputVc, Packet, Sender, Sending } from './layout';

const VC_RULES = {
  'round-robin': InjectionVc.RoundRobin,
  random: InjectionVc.Random,
  destination: InjectionVc.Destination,
};

/** Turns the terminals' messages into packets, which the kernel sends. */
export class Sources {
  private readonly fabric: Fabric;
  private readonly interfaces: NetworkInterfaces;
  private readonly alarms: Alarms;
  private readonly lineCount: number;
  private readonly width: number;
  private readonly channelCount: number;
  /** For each traffic class: its VCs on an injection channel, and its first VC class. */
  private readonly vcs: VcRange[];
  private readonly firstVcClasses: number[];
  private readonly senders: number;
  /** For each sender, the class of its packet. */
  private readonly sendingClasses: Uint8Array;
  /** A list of the first Sender of each channel that has a packet, and room for the Senders that finish in a cycle. */
  private readonly busy: number;
  private readonly finished: number;

  constructor(fabric: Fabric, interfaces: NetworkInterfaces, relation: Relation) {
    const { arena, settings, design } = fabric;
    const { terminals } = fabric.topology;
    const { subnetworks, vcs } = design.channels;
    const channelCount = terminals.length * settings.injectionWidth;
    const senderCount = channelCount * interfaces.linesPerTerminal;
    const vcDraws = new Random(design.seed, Purpose.Injection, channelCount);
    this.fabric = fabric;
    this.interfaces = interfaces;
    this.alarms = new Alarms(terminals.length);
    this.lineCount = interfaces.linesPerTerminal;
    this.width = settings.injectionWidth;
    this.channelCount = channelCount;
    this.vcs = design.classes.map((own) => terminalVcsOf(own, vcs.ofTerminal));
    this.firstVcClasses = design.classes.map((_, index) => relation.classesOf(index).first);
    this.senders = arena.allocate(senderCount * Sender.Size);
    this.sendingClasses = new Uint8Array(senderCount);
    this.busy = arena.allocate(channelCount + 2) + 1;
    this.finished = arena.allocate(senderCount + 1);
    arena.calls.drawVc = (count, channel) => vcDraws.below(count, channel);
    interfaces.onWake = (terminal) => this.alarms.set(terminal, 0);

    const setup: [number, number][] = [
      [this.busy - 1, this.busy],
      [Sending.LineCount, this.lineCount],
      [Sending.Subnetworks, subnetworks],
      [Sending.LastLines, arena.allocate(channelCount * subnetworks)],
      [Sending.VcRule, VC_RULES[settings.injectionVc]],
      [Sending.HoldsChannel, Number(settings.holdSwitch)],
      [Sending.AgesFromInjection, Number(settings.priority === 'network-age')],
    ];
    for (const [address, value] of setup) heap.words[address] = value;
    for (let sender = 0; sender < senderCount; sender++)
      heap.words[this.senders + sender * Sender.Size + Sender.Channel] = Math.floor(
        sender / this.lineCount,
      );
  }

  /** It can grow the heap. */
  step(cycle: number): void {
    const { alarms, interfaces } = this;
    alarms.advanceTo(cycle);
    interfaces.step(cycle);
    const count = alarms.ring();
    for (let index = 0; index < count; index++) this.beginPackets(alarms.due[index], cycle);
    const end = heap.kernel.inject(this.busy, this.finished, cycle);
    const memory = heap.words;
    for (let entry = this.finished; entry < end; entry++) {
      const sender = ((memory[entry] - this.senders) / Sender.Size) | 0;
      const channel = memory[memory[entry] + Sender.Channel];
      const terminal = this.width === 1 ? channel : (channel / this.width) | 0;
      interfaces.onSent(terminal, this.sendingClasses[sender]);
      alarms.set(terminal, interfaces.dueAt(terminal, sender - channel * this.lineCount));
    }
  }

  /** Gives each of a terminal's idle senders its next packet, or sets an alarm for that. */
  private beginPackets(terminal: number, cycle: number): void {
    const { interfaces, lineCount, width } = this;
    let nextDue = NEVER;
    for (let channel = terminal * width; channel < (terminal + 1) * width; channel++) {
      const first = this.senders + channel * lineCount * Sender.Size;
      let wasBusy = false;
      let hasBegun = false;
      for (let line = 0; line < lineCount; line++) {
        if (heap.words[first + line * Sender.Size + Sender.Packet] !== 0) {
          wasBusy = true;
          continue;
        }
        const message = interfaces.take(terminal, line, cycle);
        if (message === null) nextDue = Math.min(nextDue, interfaces.dueAt(terminal, line));
        else this.begin(channel, line, message);
        hasBegun ||= message !== null;
      }
      if (hasBegun && !wasBusy) heap.words[heap.words[this.busy - 1]++] = first;
    }
    this.alarms.set(terminal, nextDue);
  }

  private begin(channel: number, line: number, message: Message): void {
    const { fabric } = this;
    const { headers } = this.interfaces;
    const { trafficClass } = message;
    const packet = fabric.packets.allocate();
    const memory = heap.words;
    memory[packet + Packet.Source] = message.source;
    memory[packet + Packet.Destination] = message.destination;
    memory[packet + Packet.TrafficClass] = trafficClass;
    memory[packet + Packet.Flits] = message.flits;
    memory[packet + Packet.CreatedAt] = message.createdAt;
    memory[packet + Packet.RequestedAt] = message.requestedAt;
    // Each router adds one, and there is one router more than there are hops.
    memory[packet + Packet.Hops] = -1;
    memory[packet + Packet.Priority] = headers.priorityOf(message);
    memory[packet + Packet.VcClass] = this.firstVcClasses[trafficClass];
    memory[packet + Packet.RandomState] = headers.drawRandomState(message);
    for (let slot = 0; slot < STATE_SLOTS; slot++) memory[packet + Packet.State + slot] = 0;

    const subnetwork = headers.drawSubnetwork(message);
    const port = fabric.outputs.count + subnetwork * this.channelCount + channel;
    const { first, count } = this.vcs[trafficClass];
    const firstVc = fabric.outputVc(port * fabric.vcStride + first);
    const sender = this.senders + (channel * this.lineCount + line) * Sender.Size;
    this.sendingClasses[channel * this.lineCount + line] = trafficClass;
    memory[sender + Sender.Packet] = packet;
    memory[sender + Sender.FlitsLeft] = message.flits;
    memory[sender + Sender.Vc] = 0;
    memory[sender + Sender.FirstVc] = firstVc;
    memory[sender + Sender.EndVc] = firstVc + count * OutputVc.Size;
    memory[sender + Sender.Subnetwork] = subnetwork;
  }
}
