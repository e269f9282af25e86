import { maximum, sum } from '../common/numbers';
import { routerDelay } from '../design/pipeline';
import { lostOf, type Activity, type Events, type PointResult } from '../engine/contract/result';
import { billFor, priceOf } from '../models/cost';
import { designFigures, isDirect, signallingShare } from '../models/design';
import { powerOf } from '../models/energy';
import { saturationBracket } from '../study/saturation-bracket';
import type { Context } from './context';
import type { Datum } from './model';
import { METRICS, type MetricName } from '../study/figure-settings';
import { channelBitsOf, cycleTimeOf, gigahertzOf, hardwareIn, type SeriesData } from './subject';

export type Reading = Omit<Datum, 'x'>;
type Value = Reading | number | null;

/** A metric is of a point, or of a whole series. Loads and times are given in flits and cycles. */
type Metric = {
  unit: 'load' | 'time' | `(${string})` | '';
  needs?: 'drawing' | 'metrics' | 'analysis';
  isGain?: true;
} & (
  | { ofPoint(point: PointResult, series: SeriesData): Value }
  | { ofSeries(series: SeriesData): Value }
);

function milliwatts(activity: Activity | null, series: SeriesData): number | null {
  if (!activity?.injectionLoads.length) return null;
  const { meanPacketFlits: packetFlits, bufferFlits } = series.staticMetrics!;
  const operation = { gigahertz: gigahertzOf(series), packetFlits, bufferFlits };
  return sum(
    Object.values(
      powerOf(activity, hardwareIn(series), series.settings.energy, operation),
    ) as number[],
  );
}

/** An adaptive function has only bounds, and is given the middle of them. */
function throughput({ analysis }: SeriesData, key: 'ideal' | 'worstCase'): Value {
  const { capacity, [key]: exact, [`${key}Bounds` as const]: bounds } = analysis!.throughput;
  if (exact !== null) return exact * capacity!;
  return (
    bounds && {
      y: (capacity! * (bounds[0] + bounds[1])) / 2,
      error: (capacity! * (bounds[1] - bounds[0])) / 2,
      isApproximate: true,
    }
  );
}

function design(
  series: SeriesData,
): { throughput: number; latency: number; isApproximate: boolean } | null {
  const { meanDistance, capacity } = series.metrics!;
  if (meanDistance === null || capacity === null) return null;
  const { router, packaging } = series.settings;
  const { wires, terminals, ports } = hardwareIn(series);
  const longest = maximum(wires.map(({ horizontal, vertical }) => horizontal + vertical));
  const { meanPacketBits, meanPacketFlits } = series.staticMetrics!;
  const figures = designFigures({
    bitsPerCycle: channelBitsOf(series) * signallingShare(longest, packaging.criticalMillimetres),
    channelLoad: 1 / capacity[1],
    hops: meanDistance + (isDirect(ports.length, terminals) ? 0 : 2),
    cyclesPerHop: routerDelay(router) + sum(wires.map(({ latency }) => latency)) / wires.length,
    packetBits: meanPacketBits ?? meanPacketFlits * channelBitsOf(series),
  });
  return { ...figures, isApproximate: capacity[1] > capacity[0] * (1 + 1e-6) };
}

function perPacket(name: keyof Events): Metric {
  return {
    unit: '',
    ofPoint: ({ events }) =>
      events === null ? 0 : events.delivered > 0 ? events[name] / events.delivered : null,
  };
}

export const DEFINITIONS: Record<MetricName, Metric> = {
  latency: {
    unit: 'time',
    ofPoint: ({ latency: { mean, ci95 } }) =>
      mean === null ? null : { y: mean, error: ci95 ?? undefined },
  },
  networkLatency: { unit: 'time', ofPoint: ({ networkLatency }) => networkLatency.mean },
  p50: { unit: 'time', ofPoint: ({ latency }) => latency.p50 },
  p99: { unit: 'time', ofPoint: ({ latency }) => latency.p99 },
  accepted: { unit: 'load', isGain: true, ofPoint: ({ acceptedLoad }) => acceptedLoad },
  minimumFlow: { unit: 'load', isGain: true, ofPoint: ({ minimumFlowLoad }) => minimumFlowLoad },
  hops: { unit: '', ofPoint: ({ hops }) => hops },
  busiestChannel: { unit: '(flits/cycle)', ofPoint: ({ maxChannelLoad }) => maxChannelLoad },
  energy: {
    unit: '(pJ)',
    needs: 'drawing',
    ofPoint(point, series) {
      const { terminals, meanPacketFlits } = series.staticMetrics!;
      const packetsPerNanosecond =
        (((point.acceptedLoad ?? 0) * terminals) / meanPacketFlits) * gigahertzOf(series);
      return packetsPerNanosecond > 0 ? milliwatts(point, series)! / packetsPerNanosecond : null;
    },
  },
  power: { unit: '(mW)', needs: 'drawing', ofPoint: milliwatts },
  peakPower: {
    unit: '(mW)',
    needs: 'drawing',
    ofPoint: ({ peak }, series) => milliwatts(peak, series),
  },
  lost: {
    unit: '(%)',
    ofPoint: ({ events }) =>
      events === null ? 0 : (100 * lostOf(events)) / Math.max(1, lostOf(events) + events.delivered),
  },
  bufferings: perPacket('bufferings'),
  presumedDeadlocks: perPacket('presumedDeadlocks'),
  trueDeadlocks: perPacket('trueDeadlocks'),
  roundTrip: {
    unit: 'time',
    ofPoint: ({ events, latency }) =>
      events?.roundTrips && latency.mean !== null
        ? events.roundTripCycles / events.roundTrips
        : null,
  },
  completion: {
    unit: 'time',
    ofPoint: ({ status, cycles }, { staticMetrics, settings }) =>
      status === 'ok' && staticMetrics!.recordedLoad !== null
        ? cycles / settings.replications
        : null,
  },
  destinationLatency: {
    unit: 'time',
    ofPoint: ({ events, latency }) =>
      events?.copies && latency.mean !== null ? events.copyCycles / events.copies : null,
  },
  linkUse: {
    unit: '(flits/cycle)',
    ofPoint: ({ channelLoads }) => (channelLoads.length > 0 ? sum(channelLoads) : null),
  },
  saturation: {
    unit: 'load',
    isGain: true,
    ofSeries({ points }) {
      const { carried, failed } = saturationBracket(points);
      if (carried === null) return null;
      return failed === null
        ? { y: carried, isApproximate: true }
        : { y: (carried + failed) / 2, error: (failed - carried) / 2 };
    },
  },
  ideal: {
    unit: 'load',
    isGain: true,
    needs: 'analysis',
    ofSeries: (series) => throughput(series, 'ideal'),
  },
  worstCase: {
    unit: 'load',
    isGain: true,
    needs: 'analysis',
    ofSeries: (series) => throughput(series, 'worstCase'),
  },
  averageCase: {
    unit: 'load',
    isGain: true,
    needs: 'analysis',
    ofSeries: ({ analysis }) =>
      analysis!.throughput.average &&
      analysis!.throughput.average.harmonic * analysis!.throughput.capacity!,
  },
  idleLatency: { unit: 'time', needs: 'metrics', ofSeries: ({ metrics }) => metrics!.idleLatency },
  designThroughput: {
    unit: '(Gb/s)',
    isGain: true,
    needs: 'metrics',
    ofSeries(series) {
      const figures = design(series);
      return (
        figures && {
          y: figures.throughput * gigahertzOf(series),
          isApproximate: figures.isApproximate,
        }
      );
    },
  },
  designLatency: {
    unit: 'time',
    needs: 'metrics',
    ofSeries: (series) => design(series)?.latency ?? null,
  },
  clock: { unit: '(FO4)', needs: 'analysis', ofSeries: cycleTimeOf },
  wireLength: {
    unit: '(mm)',
    needs: 'drawing',
    ofSeries: (series) =>
      sum(hardwareIn(series).wires.map(({ horizontal, vertical }) => horizontal + vertical)),
  },
  cost: {
    unit: '($)',
    needs: 'drawing',
    ofSeries(series) {
      const { cost, packaging } = series.settings;
      return priceOf(billFor(hardwareIn(series), cost, packaging.sharedWires), cost);
    },
  },
};

const OF_A_CLASS: MetricName[] = [
  'latency',
  'networkLatency',
  'p50',
  'p99',
  'accepted',
  'minimumFlow',
  'hops',
];

export function titleOf(name: MetricName, context: Context): string {
  const { unit } = DEFINITIONS[name];
  const shown =
    unit === 'load'
      ? `(${context.loadUnitName})`
      : unit === 'time'
        ? `(${context.latencyUnitName})`
        : unit;
  return `${METRICS[name]} ${shown}`.trim();
}

/** In the figure's units. A metric of a point is read at the figure's load, unless a point is given. */
export function read(
  name: MetricName,
  series: SeriesData,
  context: Context,
  given?: PointResult,
): Reading | null {
  const metric = DEFINITIONS[name];
  const whole = 'ofPoint' in metric ? (given ?? context.pointOf(series)) : null;
  const point =
    whole && OF_A_CLASS.includes(name) ? { ...whole, ...context.classOf(whole, series) } : whole;
  const value =
    'ofPoint' in metric ? point && metric.ofPoint(point, series) : metric.ofSeries(series);
  if (value === null) return null;
  const {
    y,
    error,
    isApproximate = point?.status === 'unconverged',
  } = typeof value === 'number' ? ({ y: value } as Reading) : value;
  const scale =
    metric.unit === 'load'
      ? context.load(series, 1)
      : metric.unit === 'time'
        ? context.timeScale(series)
        : 1;
  return { y: y * scale, error: error && error * scale, isApproximate };
}
