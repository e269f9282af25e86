import { range } from '../../common/numbers';
import type { Delivery, DeliveryListener } from '../contract/model';
import { Histogram } from './histogram';
import { BATCHES } from './statistics';

/** Sums over some packets of one class. */
export const enum Tally {
  Packets,
  Latency,
  NetworkLatency,
  Hops,
  Size,
}

/** A batch is from this many slices to twice as many, so a window can grow by small steps. */
const LEAST_SLICES = 4;
/** Packets made after the window go to its next extension, which ends within this many slices. */
const SLICE_COUNT = BATCHES * 2 * LEAST_SLICES;

function addPacket(
  tallies: Float64Array,
  tally: number,
  latency: number,
  networkLatency: number,
  hops: number,
): void {
  tallies[tally + Tally.Packets]++;
  tallies[tally + Tally.Latency] += latency;
  tallies[tally + Tally.NetworkLatency] += networkLatency;
  tallies[tally + Tally.Hops] += hops;
}

/** Sums up deliveries: all of them as they arrive, and the tagged ones by when they were created. */
export class Recorder implements DeliveryListener {
  /** A tally for each class, of every packet delivered so far. */
  readonly delivered: Float64Array;
  /** For each class, the latencies of packets created within the window. */
  readonly histograms: Histogram[];
  /** The flits of each stream's delivered packets. */
  readonly streamFlits: Float64Array;
  /** For each source, its delivered packets and then the sum of their latencies. */
  readonly sourceTallies: Float64Array;
  lastDeliveryCycle = 0;

  private readonly classCount: number;
  private laterHistograms: Histogram[];
  /** A tally for each slice of creation time and each class. */
  private readonly slices: Float64Array;
  private windowStart = Infinity;
  private sliceCycles = 1;
  private slicesPerBatch = LEAST_SLICES;

  constructor(classCount: number, terminalCount: number) {
    this.streamFlits = new Float64Array(classCount * terminalCount);
    this.sourceTallies = new Float64Array(2 * terminalCount);
    this.classCount = classCount;
    this.delivered = new Float64Array(classCount * Tally.Size);
    this.slices = new Float64Array(SLICE_COUNT * classCount * Tally.Size);
    this.histograms = this.emptyHistograms();
    this.laterHistograms = this.emptyHistograms();
  }

  get windowEnd(): number {
    return this.endWith(this.slicesPerBatch);
  }

  /** Where the window would end after `extend`. */
  get extendedEnd(): number {
    return this.endWith(this.slicesPerBatch + 1);
  }

  get batchCycles(): number {
    return this.slicesPerBatch * this.sliceCycles;
  }

  /** Tags the packets created from `start` on, which must not be in the past. */
  openWindow(start: number, cycles: number): void {
    this.windowStart = start;
    this.sliceCycles = cycles / (BATCHES * LEAST_SLICES);
  }

  /** Lengthens the window by an eighth to a quarter. Call it no later than `extendedEnd`. */
  extend(): void {
    for (const [index, later] of this.laterHistograms.entries())
      this.histograms[index].absorb(later);
    this.laterHistograms = this.emptyHistograms();
    if (++this.slicesPerBatch < 2 * LEAST_SLICES) return;
    const { slices } = this;
    const width = this.classCount * Tally.Size;
    for (let word = 0; word < slices.length / 2; word++) {
      const from = word + width * Math.floor(word / width);
      slices[word] = slices[from] + slices[from + width];
    }
    slices.fill(0, slices.length / 2);
    this.slicesPerBatch = LEAST_SLICES;
    this.sliceCycles *= 2;
  }

  /** One field of the tallies, summed over the given classes, for each batch of the window. */
  batchSums(field: Tally, classes: readonly number[]): number[] {
    return range(BATCHES).map((batch) => {
      let total = 0;
      for (
        let slice = batch * this.slicesPerBatch;
        slice < (batch + 1) * this.slicesPerBatch;
        slice++
      ) {
        for (const trafficClass of classes) {
          total += this.slices[(slice * this.classCount + trafficClass) * Tally.Size + field];
        }
      }
      return total;
    });
  }

  onDelivery(
    { source, trafficClass, flits, createdAt, injectedAt, hops }: Delivery,
    cycle: number,
  ): void {
    const latency = cycle - createdAt;
    const networkLatency = cycle - injectedAt;
    this.lastDeliveryCycle = cycle;
    this.streamFlits[source * this.classCount + trafficClass] += flits;
    this.sourceTallies[2 * source]++;
    this.sourceTallies[2 * source + 1] += latency;
    addPacket(this.delivered, trafficClass * Tally.Size, latency, networkLatency, hops);
    if (createdAt < this.windowStart) return;
    const slice = Math.floor((createdAt - this.windowStart) / this.sliceCycles);
    if (slice >= SLICE_COUNT) return;
    addPacket(
      this.slices,
      (slice * this.classCount + trafficClass) * Tally.Size,
      latency,
      networkLatency,
      hops,
    );
    const isInWindow = slice < BATCHES * this.slicesPerBatch;
    (isInWindow ? this.histograms : this.laterHistograms)[trafficClass].add(latency);
  }

  private endWith(slicesPerBatch: number): number {
    // The subtraction keeps a rounding error from adding a cycle.
    return this.windowStart + Math.ceil(BATCHES * slicesPerBatch * this.sliceCycles - 1e-6);
  }

  private emptyHistograms(): Histogram[] {
    return range(this.classCount).map(() => new Histogram());
  }
}
