import { maximum, sum } from '../../common/numbers';
import {
  countEach,
  type Activity,
  type Metrics,
  type PointResult,
  type Status,
} from '../contract/result';
import { percentile } from './histogram';

export const MAX_REPLICATIONS = 30;

/** Two-sided 95% points of Student's t, from one degree of freedom up. */
const STUDENT_T = [
  12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228, 2.201, 2.179, 2.16, 2.145,
  2.131, 2.12, 2.11, 2.101, 2.093, 2.086, 2.08, 2.074, 2.069, 2.064, 2.06, 2.056, 2.052, 2.048,
  2.045,
];
const WORST_FIRST: Status[] = ['deadlock', 'saturated', 'unconverged', 'ok'];

type Bins = [number, number][];

/** Null unless every run has the value. */
function meanOf(values: readonly (number | null)[]): number | null {
  return values.includes(null) ? null : sum(values as number[]) / values.length;
}

function meanLists<Value extends number | null>(lists: readonly Value[][]): Value[] {
  if (lists.some(({ length }) => length === 0)) return [];
  return lists[0].map((_, index) => meanOf(lists.map((list) => list[index])) as Value);
}

function mergeBins(all: readonly Bins[]): Bins {
  if (all.some(({ length }) => length === 0)) return [];
  return [...Map.groupBy(all.flat(), ([latency]) => latency)]
    .map(([latency, bins]): Bins[number] => [latency, sum(bins.map(([, count]) => count))])
    .sort(([left], [right]) => left - right);
}

function mergeMetrics(runs: readonly Metrics[], bins: Bins): Metrics {
  const means = runs.map(({ latency }) => latency.mean);
  const mean = meanOf(means);
  const has = mean !== null && bins.length > 0;
  const variance = sum(means.map((own) => (own! - mean!) ** 2)) / (runs.length - 1);
  const [p50, p90, p99] = [50, 90, 99].map((percent) => (has ? percentile(bins, percent) : null));
  const average = (valueOf: (run: Metrics) => number | null): number | null =>
    meanOf(runs.map(valueOf));
  return {
    offeredLoad: runs[0].offeredLoad,
    acceptedLoad: average((run) => run.acceptedLoad),
    minimumFlowLoad: average((run) => run.minimumFlowLoad),
    latency: {
      mean,
      ci95: has ? STUDENT_T[runs.length - 2] * Math.sqrt(variance / runs.length) : null,
      min: has ? Math.min(...runs.map(({ latency }) => latency.min!)) : null,
      p50,
      p90,
      p99,
      max: has ? maximum(runs.map(({ latency }) => latency.max!)) : null,
    },
    networkLatency: { mean: average((run) => run.networkLatency.mean) },
    hops: average((run) => run.hops),
    packets: sum(runs.map(({ packets }) => packets)),
  };
}

/** One point from runs that differ in their seed. It ends as the worst of them did. */
export function combineReplications(runs: readonly PointResult[]): PointResult {
  if (runs.length === 1) return runs[0];
  const status = WORST_FIRST.find((ending) => runs.some((run) => run.status === ending))!;
  const ended = runs.filter((run) => run.status === status);
  const histogram = mergeBins(runs.map((run) => run.histogram));
  const classHistograms = runs[0].classHistograms.map((_, index) =>
    mergeBins(runs.map((run) => run.classHistograms[index])),
  );
  const channelLoads = meanLists(runs.map((run) => run.channelLoads));
  const total = (key: 'cycles' | 'warmupCycles' | 'measuredCycles'): number =>
    sum(runs.map((run) => run[key]));
  const busyness = (peak: Activity | null): number =>
    peak ? sum(peak.channelLoads) + sum(peak.injectionLoads) : Infinity;
  // Steady only if every run was. One that merely met its limit of cycles leaves the question open.
  const knees = ended.map((run) => run.knee);
  const knee = knees.includes('undecided') ? 'undecided' : knees.every(Boolean) && 'steady';
  return {
    ...ended[0],
    knee: knee || undefined,
    ...mergeMetrics(runs, histogram),
    reason: ended[0].reason && `In ${ended.length} of ${runs.length} runs: ${ended[0].reason}`,
    cycles: total('cycles'),
    warmupCycles: total('warmupCycles'),
    measuredCycles: total('measuredCycles'),
    classes: runs[0].classes.map(({ name }, index) => ({
      name,
      ...mergeMetrics(
        runs.map((run) => run.classes[index]),
        classHistograms[index] ?? histogram,
      ),
    })),
    events: runs[0].events && countEach((name) => sum(runs.map(({ events }) => events![name]))),
    histogram,
    classHistograms,
    channelLoads,
    injectionLoads: meanLists(runs.map((run) => run.injectionLoads)),
    ejectionLoads: meanLists(runs.map((run) => run.ejectionLoads)),
    sourceLatencies: meanLists(runs.map((run) => run.sourceLatencies)),
    peak: runs
      .map(({ peak }) => peak)
      .reduce((most, peak) => (busyness(peak) > busyness(most) ? peak : most)),
    maxChannelLoad: channelLoads.length > 0 ? maximum(channelLoads) : null,
  };
}
