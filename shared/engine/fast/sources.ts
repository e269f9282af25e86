import { NEVER } from '../../common/limits';
import { Purpose, Random } from '../../common/random';
import { STATE_SLOTS } from '../../routing/hop';
import type { PacketFeed } from '../../traffic/feed';
import type { Fabric } from './fabric';
import { heap } from './heap';
import { Alarm, ALARM_SLOTS, InjectionVc, Packet, Sender, Sending } from './layout';

const VC_RULES = {
  'round-robin': InjectionVc.RoundRobin,
  random: InjectionVc.Random,
  destination: InjectionVc.Destination,
};

/** The sending half of the terminals. This makes their packets, and the kernel sends them. */
export class Sources {
  private readonly fabric: Fabric;
  private readonly feed: PacketFeed;
  /** One generator for each stream. */
  private readonly packetSeeds: Random;
  private readonly classPriorities: readonly number[];
  private readonly destinationRouters: Int32Array;
  private readonly dueTimes: number;
  /** A list of terminals, as VcList is of VCs. */
  private readonly awake: number;

  constructor(fabric: Fabric, feed: PacketFeed, classPriorities: readonly number[], seed: number) {
    const { arena, settings } = fabric;
    const { terminals } = fabric.topology;
    const channelCount = terminals.length * settings.injectionWidth;
    const classCount = classPriorities.length;
    const vcDraws = new Random(seed, Purpose.Injection, channelCount);
    this.fabric = fabric;
    this.feed = feed;
    this.packetSeeds = new Random(seed, Purpose.Routing, feed.nextCycle.length);
    this.classPriorities = classPriorities;
    this.destinationRouters = Int32Array.from(terminals, ({ ejectionRouter }) => ejectionRouter);
    this.dueTimes = arena.allocate(feed.nextCycle.length);
    this.awake = arena.allocate(terminals.length + 1) + 1;
    arena.headroom += fabric.packets.roomFor(channelCount * classCount);
    arena.calls.drawVc = (count, channel) => vcDraws.below(count, channel);
    arena.calls.beginPacket = (sender, terminal, trafficClass) =>
      this.begin(sender, terminal, trafficClass);
    const setup: [Sending, number][] = [
      [Sending.Senders, arena.allocate(channelCount * classCount * Sender.Size)],
      [Sending.LastClasses, arena.allocate(channelCount)],
      [Sending.Alarms, arena.allocate(terminals.length * Alarm.Size)],
      [Sending.AlarmSlots, arena.allocate(ALARM_SLOTS)],
      [Sending.Marks, arena.allocate(Math.ceil(terminals.length / 32))],
      [Sending.DueTimes, this.dueTimes],
      [Sending.Ports, fabric.injectionPort(0)],
      [Sending.Width, settings.injectionWidth],
      [Sending.ClassCount, classCount],
      [Sending.VcRule, VC_RULES[settings.injectionVc]],
      [Sending.HoldsChannel, Number(settings.holdSwitch)],
      [Sending.AgesFromInjection, Number(settings.priority === 'network-age')],
    ];
    for (const [address, value] of setup) heap.words[address] = value;
    heap.words.set(feed.nextCycle, this.dueTimes);
    heap.words.set([...terminals.keys()], this.awake);
    heap.words[this.awake - 1] = this.awake + terminals.length;
  }

  /** No new packet is begun from now on, so the network drains. */
  stop(): void {
    heap.words[Sending.IsStopped] = 1;
  }

  /** The first cycle in which a packet is due. */
  nextDue(): number {
    return this.feed.nextCycle.reduce((first, cycle) => Math.min(first, cycle), NEVER);
  }

  step(): void {
    heap.kernel.stepSources(this.awake, this.fabric.clock.cycle);
  }

  private begin(sender: number, terminal: number, trafficClass: number): void {
    const memory = heap.words;
    const { fabric, feed, dueTimes } = this;
    const { priority } = fabric.settings;
    const classCount = this.classPriorities.length;
    const stream = terminal * classCount + trafficClass;
    const createdAt = feed.nextCycle[stream];
    const packet = fabric.packets.allocate();
    feed.take(stream);
    // The end of a batch stops all of a terminal's streams.
    for (let own = terminal * classCount; own < (terminal + 1) * classCount; own++)
      memory[dueTimes + own] = feed.nextCycle[own];
    memory[packet + Packet.Source] = terminal;
    memory[packet + Packet.Destination] = feed.destination;
    memory[packet + Packet.DestinationRouter] = this.destinationRouters[feed.destination];
    memory[packet + Packet.TrafficClass] = trafficClass;
    memory[packet + Packet.Flits] = feed.flits;
    memory[packet + Packet.CreatedAt] = createdAt;
    // Each router adds one, and there is one router more than there are hops.
    memory[packet + Packet.Hops] = -1;
    memory[packet + Packet.Priority] =
      priority === 'age'
        ? NEVER - createdAt
        : priority === 'class'
          ? this.classPriorities[trafficClass]
          : 0;
    memory[packet + Packet.VcClass] = -1;
    memory[packet + Packet.Chance] = this.packetSeeds.bits(stream);
    for (let slot = 0; slot < STATE_SLOTS; slot++) memory[packet + Packet.State + slot] = 0;
    memory[sender + Sender.Packet] = packet;
    memory[sender + Sender.FlitsLeft] = feed.flits;
    memory[sender + Sender.Vc] = 0;
  }
}
