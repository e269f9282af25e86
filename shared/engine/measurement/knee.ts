import { maximum, range, sum } from '../../common/numbers';
import { WIDEST_STEADY_INTERVAL, type Knee } from '../contract/result';
import { bandwidthsOf, type Bandwidths } from './bandwidths';
import { Tally } from './recorder';
import type { Schedule } from './schedule';
import { arrivedBetween, type Snapshot } from './snapshot';
import { SourceWatch, type WatchedRun } from './source-watch';
import { isLevel, TREND_BATCHES, type Batch } from './statistics';

/** Half the 95% interval along the load axis, in standard deviations of the load drawn: 2√2 for a queue near its limit. */
const INTERVAL_DEVIATIONS = 2.8;
/** Whatever the precision, a point must be placed this well to tell on which side of saturation it lies. */
const WIDEST_LOAD_ERROR = 0.025;
/** A run that is precise within this many of its shortest windows is left to finish. */
const LEAST_WINDOWS = 3;
/** A run that cannot be shown steady goes on for this many times as long, as it may yet prove saturated. */
const PATIENCE = 3;
/** Channels this nearly as busy as the busiest belong to the bottleneck. */
const BOTTLENECK_SHARE = 0.9;

/** What a window of tagged packets has shown. */
export interface Evidence {
  start: Snapshot;
  end: Snapshot;
  /** Whether they were all delivered, and no source was falling behind. */
  hasLatency: boolean;
  mean: number;
  ci95: number | null;
  batches: readonly Batch[];
}

/**
 * Near saturation a run's latency is uncertain because the load that it happened to draw is, and
 * the curve is steep. The error along the load axis shrinks with the packets that have passed the
 * bottleneck, however close the limit. Once it is small, more cycles only slide the point along
 * the curve.
 */
export class KneeJudge {
  private readonly bandwidths: Bandwidths;
  private readonly tolerance: number;
  private readonly leastCycles: number;
  /** The relative variance of all the flits offered in one cycle. */
  private readonly offerVariance: number;
  /** Such sources stay steady even when a channel is never idle. */
  private readonly hasBoundedBacklog: boolean;

  private readonly sources: SourceWatch;

  constructor(run: WatchedRun, schedule: Schedule, precision: number) {
    const { design, offer } = run;
    this.sources = new SourceWatch(run, schedule.usualWindow);
    const { streamLoads, backlogVariance, packetsPerCycle } = offer;
    const { outstanding, sourceQueue } = design.sources;
    const variance = sum(streamLoads.map((load, stream) => load ** 2 * backlogVariance[stream]));
    this.bandwidths = bandwidthsOf(design);
    this.tolerance = Math.min(precision, WIDEST_LOAD_ERROR);
    this.leastCycles = LEAST_WINDOWS * schedule.usualWindow;
    // Regular sources still choose their paths at random.
    this.offerVariance = Math.max(variance / sum(streamLoads) ** 2, 1 / packetsPerCycle);
    this.hasBoundedBacklog = Boolean(outstanding ?? sourceQueue ?? design.router.injectionLimit);
  }

  /** Call this often. It returns true when the network is plainly overloaded. */
  observe(): boolean {
    return !this.hasBoundedBacklog && this.sources.observe();
  }

  /** Whether the span between two snapshots is enough to place a point. */
  isLongEnough(start: Snapshot, end: Snapshot): boolean {
    return this.weigh(start, end).progress >= 1;
  }

  /** Null if the run should go on. */
  judge({ start, end, hasLatency, mean, ci95, batches }: Evidence): Knee | null {
    const { progress, hasSpareBandwidth } = this.weigh(start, end);
    if (progress < 1) return null;
    const merging = batches.length / TREND_BATCHES;
    const longBatches = range(TREND_BATCHES).map((index) => {
      const merged = batches.slice(index * merging, (index + 1) * merging);
      return {
        count: sum(merged.map(({ count }) => count)),
        total: sum(merged.map(({ total }) => total)),
      };
    });
    // Overload may starve a few sources long before it shows in the mean.
    const keepsUp =
      hasSpareBandwidth && this.sources.haveAllCaughtUpSince((start.cycle + end.cycle) / 2);
    const isSteady =
      hasLatency &&
      (keepsUp || this.hasBoundedBacklog) &&
      ci95 !== null &&
      ci95 <= WIDEST_STEADY_INTERVAL * mean &&
      isLevel(longBatches, this.tolerance);
    if (isSteady) return 'steady';
    return progress >= PATIENCE ? 'undecided' : null;
  }

  /** `progress` is the span's length over the length that places a point. */
  private weigh(start: Snapshot, end: Snapshot): { progress: number; hasSpareBandwidth: boolean } {
    const { bandwidths } = this;
    const cycles = end.cycle - start.cycle;
    const classes = range(end.deliveredFlits.length);
    const arrived = (field: Tally): number =>
      arrivedBetween(start.delivered, end.delivered, field, classes);
    const use = (
      key: 'channelFlits' | 'injectedFlits' | 'ejectedFlits',
      bandwidthOf: (index: number) => number,
    ): { flits: number; busyShare: number }[] =>
      Array.from(end[key], (total, index) => {
        const flits = total - start[key][index];
        return { flits, busyShare: flits / cycles / bandwidthOf(index) };
      });
    const groups = [
      use('channelFlits', (channel) => bandwidths.channels[channel]),
      use('injectedFlits', () => bandwidths.injection),
      use('ejectedFlits', () => bandwidths.ejection),
    ];
    const busiest = groups
      .flat()
      .reduce((most, own) => (own.busyShare > most.busyShare ? own : most));
    const [inNetwork, ...atTerminals] = groups.map((group) =>
      sum(
        group.map(({ flits, busyShare }) =>
          busyShare >= BOTTLENECK_SHARE * busiest.busyShare ? flits : 0,
        ),
      ),
    );
    // A packet may pass the bottleneck at every hop, and is one sample all the same.
    const hops = Math.max(1, arrived(Tally.Hops) / arrived(Tally.Packets));
    const bottleneckFlits = maximum([busiest.flits, inNetwork / hops, ...atTerminals]);
    const allFlits = sum(end.deliveredFlits) - sum(start.deliveredFlits);
    const deviationOf = (flits: number): number =>
      Math.sqrt((this.offerVariance / cycles) * Math.max(1, allFlits / flits));
    const loadError = INTERVAL_DEVIATIONS * deviationOf(bottleneckFlits);
    return {
      progress: Math.min((this.tolerance / loadError) ** 2, cycles / this.leastCycles) || 0,
      hasSpareBandwidth: 1 - busiest.busyShare > 2 * deviationOf(busiest.flits),
    };
  }
}
