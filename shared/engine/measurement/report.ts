import { maximum, range, roundToDigits, sum } from '../../common/numbers';
import type { Offer, Workload } from '../../traffic/workload';
import type { Deadlock } from '../contract/deadlock';
import type { Model } from '../contract/model';
import {
  countEach,
  lostOf,
  type Events,
  type Knee,
  type Latency,
  type Metrics,
  type PointResult,
  type Status,
} from '../contract/result';
import { Histogram, percentile } from './histogram';
import { PEAK_CYCLES, type Counts, type PeakWatch } from './peak';
import { Tally, type Recorder } from './recorder';
import { arrivedBetween, type Snapshot } from './snapshot';
import { confidenceHalfWidth, type Batch } from './statistics';

/** How a run ended. */
export interface Ending {
  status: Status;
  reason: string | null;
  cycles: number;
  /** The span over which rates were measured; null after a deadlock. */
  window: { start: Snapshot; end: Snapshot } | null;
  /** Whether the tagged packets were all delivered, from a network that was keeping up. */
  hasLatency: boolean;
  deadlock?: Deadlock;
  knee?: Knee;
}

export interface Run {
  simulator: Model;
  load: number;
  workload: Workload;
  offer: Offer;
  recorder: Recorder;
  peaks: PeakWatch;
}

const NO_LATENCY: Latency = {
  mean: null,
  ci95: null,
  min: null,
  p50: null,
  p90: null,
  p99: null,
  max: null,
};

/** The mean latency of the tagged packets of some classes. It is NaN if there are none. */
export function taggedLatency(
  recorder: Recorder,
  classes: readonly number[],
): { mean: number; ci95: number | null; batches: Batch[] } {
  const counts = recorder.batchSums(Tally.Packets, classes);
  const totals = recorder.batchSums(Tally.Latency, classes);
  const batches = counts.map((count, batch) => ({ count, total: totals[batch] }));
  return { mean: sum(totals) / sum(counts), ci95: confidenceHalfWidth(batches), batches };
}

function histogramOf(recorder: Recorder, classes: readonly number[]): Histogram {
  const merged = new Histogram();
  for (const index of classes) merged.absorb(recorder.histograms[index]);
  return merged;
}

function latencyOf({ recorder, workload }: Run, classes: readonly number[]): Latency {
  const histogram = histogramOf(recorder, classes);
  const bins = histogram.bins();
  if (bins.length === 0) return NO_LATENCY;
  const { mean, ci95 } = taggedLatency(recorder, classes);
  const [p50, p90, p99] = [50, 90, 99].map((percent) => percentile(bins, percent));
  // A trace is counted whole, so there is nothing to estimate.
  return {
    mean,
    ci95: workload.recordedLoad === null ? ci95 : null,
    min: histogram.min,
    p50,
    p90,
    p99,
    max: histogram.max,
  };
}

/** A stream whose lag grows by more than this share of the time has had a backlog throughout. */
const BACKLOGGED_GROWTH = 0.1;

/**
 * A stream's flows share one queue, so each is served in the same proportion. A backlogged stream's
 * is what it delivers over what it offers. For one that keeps up, that ratio is mostly the noise of
 * its arrivals, and the growth of its lag tells the shortfall instead.
 */
function leastServedShare(
  { streamLoads }: Offer,
  start: Snapshot,
  end: Snapshot,
  classes: readonly number[],
): number {
  const cycles = end.cycle - start.cycle;
  let least = 1;
  for (let first = 0; first < end.lags.length; first += end.deliveredFlits.length) {
    for (const index of classes) {
      const stream = first + index;
      const growth = (end.lags[stream] - start.lags[stream]) / cycles;
      const delivered = (end.streamFlits[stream] - start.streamFlits[stream]) / cycles;
      least = Math.min(
        least,
        growth > BACKLOGGED_GROWTH ? delivered / streamLoads[stream] : 1 - growth,
      );
    }
  }
  return least;
}

function eventsIn({ start, end }: NonNullable<Ending['window']>): Events | null {
  return end.events && countEach((name) => end.events![name] - start.events![name]);
}

function metricsOf(
  run: Run,
  { window, hasLatency }: Ending,
  classes: readonly number[],
  offeredLoad: number,
): Metrics {
  if (!window) {
    const unknown = {
      acceptedLoad: null,
      minimumFlowLoad: null,
      networkLatency: { mean: null },
      hops: null,
    };
    return { offeredLoad, ...unknown, latency: NO_LATENCY, packets: 0 };
  }
  const { start, end } = window;
  const terminalCount = end.lags.length / end.deliveredFlits.length;
  const flits = sum(
    classes.map((index) => end.deliveredFlits[index] - start.deliveredFlits[index]),
  );
  const acceptedLoad = flits / terminalCount / (end.cycle - start.cycle);
  // Past saturation, tagged packets may never arrive, but those that do arrive can be described.
  const total = (field: Tally): number =>
    hasLatency
      ? sum(run.recorder.batchSums(field, classes))
      : arrivedBetween(start.delivered, end.delivered, field, classes);
  // A source that loses packets, or waits for replies, does not fall behind, so its lag tells nothing.
  const events = eventsIn(window);
  const isAllOffered =
    !run.workload.isClosedLoop && (!events || lostOf(events) + events.unsent === 0);
  const packets = total(Tally.Packets);
  const meanOf = (field: Tally): number | null => (packets > 0 ? total(field) / packets : null);
  return {
    offeredLoad,
    acceptedLoad,
    minimumFlowLoad:
      run.workload.recordedLoad === null && isAllOffered
        ? Math.min(acceptedLoad, offeredLoad * leastServedShare(run.offer, start, end, classes))
        : null,
    latency: hasLatency ? latencyOf(run, classes) : NO_LATENCY,
    networkLatency: { mean: meanOf(Tally.NetworkLatency) },
    hops: meanOf(Tally.Hops),
    packets,
  };
}

function sourceLatencies({ start, end }: NonNullable<Ending['window']>): (number | null)[] {
  const gained = (index: number): number => end.sourceTallies[index] - start.sourceTallies[index];
  return range(end.injectedFlits.length).map((source) =>
    gained(2 * source) > 0 ? roundToDigits(gained(2 * source + 1) / gained(2 * source), 5) : null,
  );
}

export function report(run: Run, ending: Ending): PointResult {
  const { status, reason, knee, cycles, window, hasLatency, deadlock = null } = ending;
  const allClasses = range(run.workload.classes.length);
  const measuredCycles = window ? window.end.cycle - window.start.cycle : 0;
  const ratesOf = (key: keyof Counts): number[] =>
    Array.from(window?.end[key] ?? [], (flits, index) =>
      roundToDigits((flits - window!.start[key][index]) / measuredCycles, 5),
    );
  const channelLoads = ratesOf('channelFlits');
  const peak = window && run.peaks.since(window.start.cycle);
  const perCycle = (counts: Float64Array): number[] =>
    Array.from(counts, (flits) => flits / PEAK_CYCLES);
  const binsOf = (classes: number[]): [number, number][] =>
    hasLatency ? histogramOf(run.recorder, classes).bins() : [];
  return {
    status,
    reason,
    ...(knee && { knee }),
    ...metricsOf(run, ending, allClasses, run.load),
    cycles,
    warmupCycles: window?.start.cycle ?? cycles,
    measuredCycles,
    classes: run.workload.classes.map(({ name }, index) => ({
      name,
      ...metricsOf(run, ending, [index], run.offer.classLoads[index]),
    })),
    histogram: binsOf(allClasses),
    classHistograms: allClasses.length > 1 ? allClasses.map((index) => binsOf([index])) : [],
    channelLoads,
    injectionLoads: ratesOf('injectedFlits'),
    ejectionLoads: ratesOf('ejectedFlits'),
    sourceLatencies: hasLatency ? sourceLatencies(window!) : [],
    peak: peak && {
      channelLoads: perCycle(peak.channelFlits),
      injectionLoads: perCycle(peak.injectedFlits),
      ejectionLoads: perCycle(peak.ejectedFlits),
    },
    maxChannelLoad: channelLoads.length > 0 ? maximum(channelLoads) : null,
    deadlock,
    events: window ? eventsIn(window) : run.simulator.events(),
  };
}
