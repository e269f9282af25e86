import { NEVER } from '../common/limits';
import type { Random } from '../common/random';
import type { TracePacket } from './files/tables';
import type { Distribution } from './distribution';
import type { Clock } from './injection';

/**
 * The packets of one run. A stream is one class at one terminal: terminal × classes + class. Only
 * a stream's next packet exists, so a source that falls behind has a late clock and not a queue.
 */
export abstract class PacketFeed {
  /** When each stream's next packet is created, or NEVER. */
  readonly nextCycle: Int32Array;
  /** The packet that `take` has just drawn. */
  destination = 0;
  /** All of them, for a multicast. */
  destinations: readonly number[] | null = null;
  flits = 0;

  constructor(streamCount: number) {
    this.nextCycle = new Int32Array(streamCount).fill(NEVER);
  }

  /** Draws a stream's next packet, and moves its clock on. */
  abstract take(stream: number): void;
}

export interface SyntheticStream {
  clock: Clock;
  destinations: Distribution;
  /** A destination to draw again, or −1. */
  avoided: number;
  sizes: Distribution;
  drawSet: (() => readonly number[]) | null;
}

/** Each stream's settings are in arrays, as objects would miss the cache on a large network. */
export class SyntheticFeed extends PacketFeed {
  private readonly streams: (SyntheticStream | null)[];
  private readonly random: Random;
  private readonly destinationsOf: Distribution[];
  private readonly sizesOf: Distribution[];
  private readonly avoided: Int32Array;
  /** For a Bernoulli stream of unicasts, the logarithm of the probability of no packet in a cycle. Otherwise 0. */
  private readonly idleLogarithms: Float64Array;

  constructor(streams: (SyntheticStream | null)[], random: Random) {
    super(streams.length);
    this.streams = streams;
    this.random = random;
    this.destinationsOf = streams.map((stream) => stream?.destinations as Distribution);
    this.sizesOf = streams.map((stream) => stream?.sizes as Distribution);
    this.avoided = Int32Array.from(streams, (stream) => stream?.avoided ?? -1);
    this.idleLogarithms = Float64Array.from(streams, (stream) => {
      const rate = stream?.drawSet === null ? (stream.clock.bernoulliRate ?? 0) : 0;
      return rate < 1 ? Math.log1p(-rate) : 0;
    });
    for (const [index, stream] of streams.entries()) {
      if (stream) this.nextCycle[index] = Math.min(stream.clock(-1), NEVER);
    }
  }

  take(stream: number): void {
    const { random, nextCycle } = this;
    const idleLogarithm = this.idleLogarithms[stream];
    do this.destination = this.destinationsOf[stream].draw(random, stream);
    while (this.destination === this.avoided[stream]);
    if (idleLogarithm === 0) return this.takeWithClock(stream);
    this.destinations = null;
    this.flits = this.sizesOf[stream].draw(random, stream);
    const idleCycles = Math.floor(Math.log(random.fraction(stream)) / idleLogarithm);
    nextCycle[stream] = Math.min(nextCycle[stream] + 1 + idleCycles, NEVER);
  }

  private takeWithClock(stream: number): void {
    const { clock, sizes, drawSet } = this.streams[stream]!;
    this.destinations = drawSet && drawSet();
    this.flits = sizes.draw(this.random, stream);
    this.nextCycle[stream] = Math.min(clock(this.nextCycle[stream]), NEVER);
  }
}

export class TraceFeed extends PacketFeed {
  /** Each stream's packets, the next one last. */
  private readonly stacks: TracePacket[][];

  constructor(streams: TracePacket[][]) {
    super(streams.length);
    this.stacks = streams.map((packets) =>
      packets.toSorted((left, right) => left.cycle - right.cycle).reverse(),
    );
    for (const [stream, stack] of this.stacks.entries()) {
      this.nextCycle[stream] = stack.at(-1)?.cycle ?? NEVER;
    }
  }

  take(stream: number): void {
    const stack = this.stacks[stream];
    ({
      destination: this.destination,
      destinations: this.destinations = null,
      flits: this.flits,
    } = stack.pop()!);
    this.nextCycle[stream] = stack.at(-1)?.cycle ?? NEVER;
  }
}

/** Ends a terminal's streams once it has created so many packets. */
export class BatchFeed extends PacketFeed {
  private readonly feed: PacketFeed;
  private readonly classCount: number;
  private readonly packetsLeft: Int32Array;

  constructor(feed: PacketFeed, classCount: number, packets: number) {
    super(feed.nextCycle.length);
    this.feed = feed;
    this.classCount = classCount;
    this.packetsLeft = new Int32Array(feed.nextCycle.length / classCount).fill(packets);
    this.nextCycle.set(feed.nextCycle);
  }

  take(stream: number): void {
    const { feed, classCount, nextCycle } = this;
    const terminal = Math.floor(stream / classCount);
    // A closed loop may have held the clock.
    feed.nextCycle[stream] = nextCycle[stream];
    feed.take(stream);
    ({ destination: this.destination, destinations: this.destinations, flits: this.flits } = feed);
    nextCycle[stream] = feed.nextCycle[stream];
    if (--this.packetsLeft[terminal] === 0)
      nextCycle.fill(NEVER, terminal * classCount, (terminal + 1) * classCount);
  }
}
