/** The plots against offered load. */
import { InputError } from '../../common/input-error';
import { maximum } from '../../common/numbers';
import { lostOf } from '../../engine/contract/result';
import { offeredBracket } from '../../study/saturation-bracket';
import type { Context } from '../context';
import { read, titleOf } from '../metrics';
import type { Datum, Style, Trace } from '../model';
import { parseOutsideData } from '../outside-data';
import type { MetricName } from '../../study/figure-settings';
import type { SeriesData } from '../subject';
import type { ChartMaker } from './chart-plot';

/** Latency grows without bound near saturation, so the axis stops at this multiple of the idle one. */
const LATENCY_HEADROOM = 4;
/** A bound further past the last load than this would squeeze the curves. */
const FARTHEST_BOUND = 1.6;

export function curveOf(name: MetricName, series: SeriesData, context: Context): Datum[] {
  return series.points.flatMap((point) => {
    const reading = read(name, series, context, point);
    return reading ? [{ x: context.load(series, point.offeredLoad), ...reading }] : [];
  });
}

function outsideTraces(context: Context, column: 'latency' | 'accepted'): Trace[] {
  const { settings, loadUnit, files } = context;
  return settings.outside.flatMap(({ name, file }): Trace[] => {
    const rows = parseOutsideData(files[file], file);
    const dressed = context.dress(name);
    if (!rows.some((row) => row[column] !== undefined))
      context.notes.add(`${name} has no column "${column}".`);
    const data = rows.flatMap((row): Datum[] => {
      const [x, y] = [row[loadUnit] ?? row.load, row[column]];
      if (x === undefined)
        throw new InputError(`A row has no value under "load" or "${loadUnit}".`, { file });
      // Beside a column of flits, the other columns are in flits and cycles.
      const isInFlits = row.flits !== undefined;
      if (isInFlits && column === 'latency' && settings.latencyUnit !== 'cycles')
        throw new InputError('Its latencies are in cycles, and its clock is not known.', { file });
      if (y === undefined) return [];
      return [
        column === 'latency'
          ? { x, y, error: row.ci95 }
          : { x, y: isInFlits ? (y * x) / row.flits! : y },
      ];
    });
    return dressed && data.length > 0
      ? [{ ...dressed, kind: 'line', data: data.sort((left, right) => left.x - right.x) }]
      : [];
  });
}

function marksOf(
  series: SeriesData,
  context: Context,
  { name, style }: { name: string; style: Style },
): Trace[] {
  const { failed } = offeredBracket(series.points);
  const isDeadlock = series.points.some(
    ({ offeredLoad, status }) => offeredLoad === failed && status === 'deadlock',
  );
  const { ideal = null, idealBounds, capacity } = series.analysis?.throughput ?? series.bound ?? {};
  const bound = ideal ?? idealBounds?.[1] ?? null;
  const rule = (role: string, dash: Style['dash'], flits: number): Trace => ({
    name,
    role,
    kind: 'rule',
    style: { ...style, dash },
    data: [{ x: context.load(series, flits), y: 0 }],
  });
  return [
    ...(failed !== null && context.settings.saturation
      ? [isDeadlock ? rule('deadlock', 'dash-dot', failed) : rule('saturation', 'dotted', failed)]
      : []),
    ...(bound !== null && context.settings.bound && series.points.length > 0
      ? [rule('bound', 'solid', bound * capacity!)]
      : []),
  ];
}

/** Moadeli's model, for the figure's class or the only one. */
function modelOf(
  series: SeriesData,
  context: Context,
  dressed: { name: string; style: Style },
): Trace[] {
  const estimate = (series.analysis?.throughput ?? series.bound)?.multicastEstimate;
  const { bound, trafficClass = estimate?.[0].latencies.length === 1 ? 0 : undefined } =
    context.settings;
  if (!estimate || !bound) return [];
  if (trafficClass === undefined) {
    context.notes.add(
      "Moadeli's model is drawn for one class. Choose it with figure.trafficClass.",
    );
    return [];
  }
  const data = estimate.map(({ load, latencies }) => ({
    x: context.load(series, load),
    y: latencies[trafficClass] * context.timeScale(series),
  }));
  return [
    { ...dressed, role: 'model', kind: 'guide', style: { ...dressed.style, dash: 'sparse' }, data },
  ];
}

export const latency: ChartMaker = (context) => ({
  xLabel: `Offered load (${context.loadUnitName})`,
  yLabel: titleOf('latency', context),
  traces: (members) => [
    ...members.flatMap((series): Trace[] => {
      const dressed = context.dress(context.nameOf(series));
      if (!dressed) return [];
      if (series.points.some(({ events }) => events && lostOf(events) > 0))
        context.notes.add(
          `${series.name} loses packets. Its latency is that of those which arrive.`,
        );
      return [
        { ...dressed, kind: 'line', data: curveOf('latency', series, context) },
        ...marksOf(series, context, dressed),
        ...modelOf(series, context, dressed),
      ];
    }),
    ...outsideTraces(context, 'latency'),
  ],
  xTop(traces) {
    const loadsOf = (bounds: boolean): number[] =>
      traces
        .filter(({ role }) => (role === 'bound') === bounds)
        .flatMap(({ data }) => data.map(({ x }) => x));
    const last = maximum(loadsOf(false));
    return 1.01 * maximum([last, ...loadsOf(true).filter((x) => x <= FARTHEST_BOUND * last)]);
  },
  yTop(traces) {
    const curves = traces.filter(({ kind, data }) => kind === 'line' && data.length > 0);
    const headroom = context.settings.yLog ? Infinity : LATENCY_HEADROOM;
    return maximum(
      curves.map(({ data }) =>
        Math.min(1.05 * maximum(data.map(({ y, error = 0 }) => y + error)), headroom * data[0].y),
      ),
    );
  },
});

export const throughput: ChartMaker = (context) => ({
  xLabel: `Offered load (${context.loadUnitName})`,
  yLabel: `Accepted (${context.loadUnitName})`,
  traces: (members) => [
    ...members.flatMap((series): Trace[] => {
      const dressed = context.dress(context.nameOf(series));
      if (!dressed) return [];
      // A rate is good whether or not latency has converged.
      const rates = (name: MetricName): Datum[] =>
        curveOf(name, series, context).map(({ x, y }) => ({ x, y }));
      return [
        { ...dressed, kind: 'line', data: rates('accepted') },
        {
          ...dressed,
          role: 'minimum flow',
          kind: 'guide',
          style: { ...dressed.style, dash: 'dotted' },
          data: rates('minimumFlow'),
        },
      ];
    }),
    ...outsideTraces(context, 'accepted'),
  ],
});
