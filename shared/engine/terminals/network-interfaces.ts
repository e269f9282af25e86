import { NEVER } from '../../common/limits';
import { Purpose, Random } from '../../common/random';
import type { ClassDesign } from '../../design/classes';
import type { Design } from '../../design/design';
import type { PacketFeed } from '../../traffic/feed';
import type { Delivery, DeliveryListener } from '../contract/model';
import { countEach, type Events } from '../contract/result';
import { blankMessage, type Message } from './message';
import { PacketHeaders } from './packet-headers';
import { Regulators } from './regulators';
import { SourceQueue } from './source-queue';

/**
 * The terminals, whichever router joins them. A router takes their messages, and tells them what
 * becomes of each. A stream is one class at one terminal. A terminal offers a line for each stream,
 * or one for all of them.
 */
export class NetworkInterfaces {
  readonly events: Events = countEach(() => 0);
  readonly headers: PacketHeaders;
  readonly regulators: Regulators;
  readonly listener: DeliveryListener;
  readonly linesPerTerminal: number;
  /** Whether a router must call `onSent`. */
  readonly limitsQueues: boolean;
  /** For each terminal, its requests that await a reply, or its messages that await delivery. */
  readonly outstanding: Int32Array;
  /** A 1 for each terminal that neither sends nor receives. */
  readonly isFailed: Uint8Array;
  /** Tells a router that a message is due sooner than `dueAt` last said: it was waiting for another. */
  onWake: (terminal: number) => void = () => undefined;

  private readonly design: Design;
  private readonly classes: readonly ClassDesign[];
  private readonly feed: PacketFeed;
  /** Most streams keep a late clock instead, and have none. */
  private readonly queues: (SourceQueue | null)[];
  /** For each stream, its messages that have not left the terminal. */
  private readonly held: Int32Array;
  private readonly replySizes: Random;
  private readonly scratch: Message = blankMessage();
  /** Limits act when a message is created, so with one every message is made on time. */
  private isEager: boolean;
  private admits: ((message: Message) => boolean) | null = null;
  private hasFailures = false;
  private isStopped = false;

  constructor(design: Design, feed: PacketFeed, listener: DeliveryListener) {
    const { classes, sources, topology, seed } = design;
    const streamCount = feed.nextCycle.length;
    const hasReplies = classes.some(({ depth }) => depth > 0);
    this.design = design;
    this.classes = classes;
    this.feed = feed;
    this.listener = listener;
    this.headers = new PacketHeaders(design, streamCount);
    this.regulators = new Regulators(classes, streamCount);
    this.linesPerTerminal = sources.oneQueue ? 1 : classes.length;
    this.limitsQueues = sources.sourceQueue !== undefined;
    this.isEager = this.limitsQueues || sources.outstanding !== undefined;
    this.outstanding = new Int32Array(topology.terminals.length);
    this.isFailed = new Uint8Array(topology.terminals.length);
    this.queues = Array.from({ length: streamCount }, (_, stream) => {
      const { depth, regulator } = classes[stream % classes.length];
      return this.isEager || depth > 0 || regulator ? new SourceQueue() : null;
    });
    this.held = new Int32Array(streamCount);
    this.replySizes = new Random(seed, Purpose.Replies, hasReplies ? streamCount : 0);
    if (design.faults.atCycle === 0) this.failTerminals();
  }

  /** Messages that exist, and that no router has taken. */
  get queued(): number {
    return this.queues.reduce((total, queue) => total + (queue?.length ?? 0), 0);
  }

  /** For a limit of the router's own. Each new message is made on time, and refused unless `admits` agrees. */
  screenWith(admits: (message: Message) => boolean): void {
    this.admits = admits;
    this.isEager = true;
    for (const stream of this.queues.keys()) this.queues[stream] ??= new SourceQueue();
  }

  /** Turns off the terminals of the routers that fail. */
  failTerminals(): void {
    const { failures, topology } = this.design;
    if (failures === null) return;
    for (const [terminal, { injectionRouter, ejectionRouter }] of topology.terminals.entries())
      this.isFailed[terminal] =
        failures.routers[injectionRouter] | failures.routers[ejectionRouter];
    this.hasFailures = this.isFailed.includes(1);
  }

  /** From now on only replies are created. */
  stop(): void {
    this.isStopped = true;
  }

  /** Call this in every cycle, before any `take`. */
  step(cycle: number): void {
    if (!this.isEager || this.isStopped) return;
    const { nextCycle } = this.feed;
    const { outstanding: most = NEVER } = this.design.sources;
    const classCount = this.classes.length;
    // The classes take turns at a terminal's last free place.
    const firstClass = cycle % classCount;
    for (let terminal = 0; terminal < this.outstanding.length; terminal++) {
      for (let turn = firstClass; turn < firstClass + classCount; turn++) {
        const trafficClass = turn < classCount ? turn : turn - classCount;
        const stream = terminal * classCount + trafficClass;
        while (nextCycle[stream] <= cycle) {
          if (this.outstanding[terminal] >= most) nextCycle[stream] = cycle + 1;
          else if (this.enqueue(terminal, trafficClass, cycle)) this.onWake(terminal);
        }
      }
    }
  }

  /** The first cycle in which `take` may give a message, unless `onWake` is called. */
  dueAt(terminal: number, line: number): number {
    const first = terminal * this.classes.length;
    if (this.linesPerTerminal === this.classes.length) return this.dueAtStream(first + line);
    let due = NEVER;
    for (let stream = first; stream < first + this.classes.length; stream++)
      due = Math.min(due, this.dueAtStream(stream));
    return due;
  }

  /** The first cycle in which any terminal has something to do. */
  nextWork(): number {
    return this.oldestWaiting().reduce((first, cycle) => Math.min(first, cycle), NEVER);
  }

  /** The message that a line may begin now. The object may be reused. */
  take(terminal: number, line: number, cycle: number): Message | null {
    const isShared = this.linesPerTerminal < this.classes.length;
    for (;;) {
      const trafficClass = isShared ? this.firstInLine(terminal) : line;
      const stream = terminal * this.classes.length + trafficClass;
      const queue = this.queues[stream];
      if (queue !== null && queue.length > 0) return this.dequeue(queue, stream, cycle);
      const createdAt = this.feed.nextCycle[stream];
      if (createdAt > cycle || this.isStopped) return null;
      if (queue !== null) this.enqueue(terminal, trafficClass, createdAt);
      else if (this.create(this.scratch, terminal, trafficClass, createdAt)) return this.scratch;
    }
  }

  /** A message has left its terminal. */
  onSent(terminal: number, trafficClass: number): void {
    if (this.limitsQueues) this.held[terminal * this.classes.length + trafficClass]--;
  }

  /** A message has reached all its destinations. */
  onDelivery(message: Message & Delivery, cycle: number): void {
    const { replyClass, depth } = this.classes[message.trafficClass];
    this.events.delivered++;
    this.listener.onDelivery(message, cycle);
    if (replyClass !== null) {
      if (message.destinations === null) this.answer(message, message.destination, cycle);
      return;
    }
    if (depth > 0) {
      this.events.roundTrips++;
      this.events.roundTripCycles += cycle - message.requestedAt;
    }
    this.endChains(message, 1);
  }

  /** A multicast has reached one destination, which answers at once. */
  onCopy(message: Message, terminal: number, cycle: number): void {
    if (this.classes[message.trafficClass].replyClass !== null)
      this.answer(message, terminal, cycle);
  }

  /** A message is given up. `copies` of its destinations will never have it. */
  onLoss(message: Message, fate: 'dropped' | 'undeliverable', copies = 1): void {
    this.events[fate]++;
    this.endChains(message, copies);
  }

  /** For each stream, when its oldest message that no router has taken was, or will be, created. */
  oldestWaiting(): Int32Array {
    const oldest = this.feed.nextCycle.slice();
    for (let stream = 0; stream < oldest.length; stream++) {
      const queue = this.queues[stream];
      if (queue !== null && queue.length > 0) oldest[stream] = queue.first.createdAt;
    }
    return oldest;
  }

  private dueAtStream(stream: number): number {
    const queue = this.queues[stream];
    if (queue !== null && queue.length > 0) return queue.first.createdAt;
    return this.isEager || this.isStopped ? NEVER : this.feed.nextCycle[stream];
  }

  /** The class whose turn it is in a line that all share: replies first, then the oldest. */
  private firstInLine(terminal: number): number {
    let best = 0;
    let bestKey = NEVER;
    for (let trafficClass = 0; trafficClass < this.classes.length; trafficClass++) {
      const due = this.dueAtStream(terminal * this.classes.length + trafficClass);
      const key = due < NEVER && this.classes[trafficClass].depth > 0 ? due - NEVER : due;
      if (key >= bestKey) continue;
      best = trafficClass;
      bestKey = key;
    }
    return best;
  }

  private dequeue(queue: SourceQueue, stream: number, cycle: number): Message | null {
    const message = queue.first;
    // A reply's size is drawn once its place in the queue is settled.
    message.flits ||= this.classes[message.trafficClass].sizes.draw(this.replySizes, stream);
    if (!this.regulators.admit(stream, message.flits, cycle)) return null;
    queue.removeFirst();
    return message;
  }

  private enqueue(terminal: number, trafficClass: number, createdAt: number): boolean {
    const message = blankMessage();
    if (!this.create(message, terminal, trafficClass, createdAt)) return false;
    this.queues[terminal * this.classes.length + trafficClass]!.add(message);
    return true;
  }

  /** Draws a stream's next message. Returns false if a failure or a limit turns it away. */
  private create(
    message: Message,
    terminal: number,
    trafficClass: number,
    createdAt: number,
  ): boolean {
    const { feed } = this;
    const stream = terminal * this.classes.length + trafficClass;
    feed.take(stream);
    message.source = terminal;
    message.destination = feed.destination;
    message.destinations = feed.destinations;
    message.trafficClass = trafficClass;
    message.flits = feed.flits;
    message.createdAt = message.requestedAt = createdAt;
    if (this.hasFailures && !this.keepLiveDestinations(message)) {
      this.events.unsent++;
      return false;
    }
    const isAnsweredByMany =
      message.destinations !== null && this.classes[trafficClass].replyClass !== null;
    message.open = isAnsweredByMany ? { copies: message.destinations!.length } : null;
    if (this.isEager) {
      const { sourceQueue = NEVER } = this.design.sources;
      if (this.held[stream] >= sourceQueue || this.admits?.(message) === false) {
        this.events.refused++;
        return false;
      }
      if (this.limitsQueues) this.held[stream]++;
    }
    this.outstanding[terminal]++;
    return true;
  }

  /** Returns whether there is anything left to send. */
  private keepLiveDestinations(message: Message): boolean {
    const { isFailed } = this;
    if (isFailed[message.source] === 1) return false;
    if (message.destinations === null) return isFailed[message.destination] === 0;
    message.destinations = message.destinations.filter((terminal) => isFailed[terminal] === 0);
    return message.destinations.length > 0;
  }

  private answer(request: Message, terminal: number, cycle: number): void {
    const reply = blankMessage();
    reply.source = terminal;
    reply.destination = request.source;
    reply.trafficClass = this.classes[request.trafficClass].replyClass!;
    reply.createdAt = cycle;
    reply.requestedAt = request.requestedAt;
    reply.open = request.open;
    const stream = terminal * this.classes.length + reply.trafficClass;
    if (this.limitsQueues) this.held[stream]++;
    this.queues[stream]!.addReply(reply);
    this.onWake(terminal);
  }

  /** A request is no longer outstanding once nothing more can follow from it. */
  private endChains({ open, trafficClass, source, destination }: Message, copies: number): void {
    if (open !== null && (copies === 0 || (open.copies -= copies) > 0)) return;
    this.outstanding[this.classes[trafficClass].depth % 2 === 0 ? source : destination]--;
  }
}
