import { NEVER } from '../../common/limits';
import type { Choice } from '../../common/settings';
import type { PacketFeed } from '../../traffic/feed';
import type { TrafficSettings } from '../../traffic/settings';
import type { TrafficClass } from '../../traffic/workload';
import type { Policy } from '../../design/switching';
import type { Core } from './core';
import type { Packer } from './packer';
import { Message, type Leg, type Packet } from './network';

export interface Demand {
  feed: PacketFeed;
  traffic: TrafficSettings;
  multicast: Choice;
  classes: readonly Pick<TrafficClass, 'priority' | 'sizes' | 'longest' | 'isMulticast'>[];
  policies: readonly Policy[];
  seed: number;
}

/** Makes the terminals' packets, and holds back or refuses those that a limit does not let in. */
export class Admission {
  /** Created, and neither delivered nor given up. */
  readonly messages = new Set<Message>();
  readonly classCount: number;
  readonly hasOneQueue: boolean;
  /** For each terminal, its requests that await a reply, or its packets that await delivery. */
  readonly outstanding: Int32Array;
  isStopped = false;

  private readonly core: Core;
  private readonly demand: Demand;
  /** For each stream, the packets that exist and have not begun. Most streams keep a late clock instead. */
  private readonly queues: Packet[][];
  /** For each stream, its messages that have not left the terminal. */
  private readonly held: Set<Message>[];
  /** For each stream, the cycle by which its token bucket will be full again. */
  private readonly bucketsFullAt: Float64Array;
  private readonly packer: Packer;
  /** The queues of each stream: one, or one for each injection channel. */
  private readonly ports: number;
  private readonly isEager: boolean;

  constructor(core: Core, packer: Packer, demand: Demand) {
    const streamCount = demand.feed.nextCycle.length;
    const { outstanding, sourceQueue } = demand.traffic;
    this.core = core;
    this.demand = demand;
    this.classCount = demand.classes.length;
    this.hasOneQueue = demand.traffic.oneQueue;
    this.outstanding = new Int32Array(core.topology.terminals.length);
    this.ports = core.settings.injectionPort === 'by-route' ? core.settings.injectionWidth : 1;
    this.queues = Array.from({ length: streamCount * this.ports }, () => []);
    this.held = Array.from({ length: streamCount }, () => new Set());
    this.bucketsFullAt = new Float64Array(streamCount);
    this.packer = packer;
    this.isEager =
      Boolean(outstanding ?? sourceQueue) || core.settings.injectionLimit > 0 || this.ports > 1;
  }

  streamOf({ source, trafficClass }: Message): number {
    return source * this.classCount + trafficClass;
  }

  /** Limits act when a packet is created, so with one every packet is made on time. */
  step(): void {
    if (!this.isEager || this.isStopped) return;
    const { cycle } = this.core;
    const { nextCycle } = this.demand.feed;
    const { outstanding = Infinity } = this.demand.traffic;
    for (let turn = 0; turn < nextCycle.length; turn++) {
      // The classes take turns at a terminal's last free place.
      const stream = turn - (turn % this.classCount) + ((turn + cycle) % this.classCount);
      while (nextCycle[stream] <= cycle) {
        if (this.outstanding[Math.floor(stream / this.classCount)] >= outstanding)
          nextCycle[stream] = cycle + 1;
        else this.create(stream, cycle);
      }
    }
  }

  /** Of a terminal's streams, the one whose turn it is in a queue that they share. */
  firstInLine(terminal: number): number {
    const { feed, traffic } = this.demand;
    let [best, bestKey] = [0, Infinity];
    for (
      let stream = terminal * this.classCount;
      stream < (terminal + 1) * this.classCount;
      stream++
    ) {
      const message = this.queues[stream][0]?.message;
      const isReply = message && traffic.classes?.[message.trafficClass].replyTo !== undefined;
      const key = (message?.createdAt ?? feed.nextCycle[stream]) - (isReply ? NEVER : 0);
      if (key < bestKey) [best, bestKey] = [stream, key];
    }
    return best;
  }

  /** The packet that a stream may begin now. */
  next(stream: number, channel: number): Packet | null {
    const { cycle } = this.core;
    const { nextCycle } = this.demand.feed;
    const queue = this.queues[stream * this.ports + (channel % this.ports)];
    while (queue.length === 0 && nextCycle[stream] <= cycle && !this.isStopped)
      this.create(stream, nextCycle[stream]);
    if (queue.length === 0) return null;
    const regulator = this.demand.traffic.classes?.[stream % this.classCount].regulator;
    if (regulator) {
      const [rate, burstFlits] = regulator;
      const fullAt = Math.max(cycle, this.bucketsFullAt[stream]) + queue[0].flits / rate;
      if ((fullAt - cycle) * rate > burstFlits + 1e-9) return null;
      this.bucketsFullAt[stream] = fullAt;
    }
    return queue.shift()!;
  }

  /** A message's last flit has left its terminal. */
  onSent({ message }: Packet): void {
    this.held[this.streamOf(message)].delete(message);
  }

  /** It goes before the stream's other packets. */
  resend(old: Packet): void {
    const packet = this.packer.again(old);
    this.queueOf(packet).unshift(packet);
  }

  /** Returns whether the request has a reply. */
  replyTo(request: Message): boolean {
    const { traffic, classes } = this.demand;
    const trafficClass =
      traffic.classes?.findIndex(({ replyTo }) => replyTo === request.trafficClass) ?? -1;
    if (trafficClass < 0) return false;
    const flits = classes[trafficClass].sizes.draw(this.core.random, 0);
    const reply = new Message(
      request.destination,
      request.source,
      trafficClass,
      flits,
      this.core.cycle,
    );
    reply.requestedAt = request.createdAt;
    this.enqueue(reply, this.packer.packetsOf(reply));
    return true;
  }

  close(message: Message): void {
    this.messages.delete(message);
    this.held[this.streamOf(message)].delete(message);
  }

  oldestUndelivered(): Int32Array {
    const oldest = this.demand.feed.nextCycle.slice();
    for (const message of this.messages)
      oldest[this.streamOf(message)] = Math.min(oldest[this.streamOf(message)], message.createdAt);
    return oldest;
  }

  isAlive(terminal: number): boolean {
    const { injections, ejections } = this.core.wiring;
    return !injections[0][terminal][0].isFailed && !ejections[0][terminal][0].isFailed;
  }

  private create(stream: number, createdAt: number): void {
    const { feed, traffic } = this.demand;
    const { events, settings } = this.core;
    const source = Math.floor(stream / this.classCount);
    feed.take(stream);
    const destinations = feed.destinations?.filter((terminal) => this.isAlive(terminal)) ?? null;
    if (
      !this.isAlive(source) ||
      (destinations ? destinations.length === 0 : !this.isAlive(feed.destination))
    )
      return void events.unsent++;
    const message = new Message(
      source,
      feed.destination,
      stream % this.classCount,
      feed.flits,
      createdAt,
    );
    message.destinations = destinations;
    if (this.held[stream].size >= (traffic.sourceQueue ?? Infinity)) return void events.refused++;
    const packets = this.packer.packetsOf(message);
    if (settings.injectionLimit > 0 && this.rivalsOf(packets[0]) >= settings.injectionLimit)
      return void events.refused++;
    this.outstanding[source]++;
    this.enqueue(message, packets);
  }

  private enqueue(message: Message, packets: readonly Packet[]): void {
    this.messages.add(message);
    if (this.isEager) this.held[this.streamOf(message)].add(message);
    for (const packet of packets) this.queueOf(packet).push(packet);
  }

  private queueOf(packet: Packet): Packet[] {
    const port = this.ports > 1 ? (this.packer.firstRoute(packet)?.link.fromPort ?? 0) : 0;
    return this.queues[this.streamOf(packet.message) * this.ports + (port % this.ports)];
  }

  /** The packets at its node that want the VC class in which it would start. */
  private rivalsOf(packet: Packet): number {
    const { message } = packet;
    const node = this.core.wiring.injections[packet.subnetwork][message.source][0].to!;
    message.entryClass = this.packer.firstRoute(packet)?.vcClass ?? -1;
    const classOf = ({ children: [next] }: Leg): number | undefined =>
      (next?.routes?.[0] ?? next?.route)?.vcClass;
    const passing = node.inputs.flatMap(({ from, lanes }) =>
      from ? lanes.flatMap(({ legs }) => legs.map(classOf)) : [],
    );
    const own = [...this.held[this.streamOf(message)]].map(({ entryClass }) => entryClass);
    return [...passing, ...own].filter((vcClass) => vcClass === message.entryClass).length;
  }
}
