/** The plots that set series side by side. */
import { InputError } from '../../common/input-error';
import { sum } from '../../common/numbers';
import { hasPlainTiming } from '../../design/mechanisms';
import { routerDelay } from '../../design/pipeline';
import type { PointResult } from '../../engine/contract/result';
import { fieldAt, seriesField } from '../../study/fields';
import { label } from '../../study/names';
import type { Context } from '../context';
import { DEFINITIONS, read, titleOf } from '../metrics';
import type { Datum, Trace } from '../model';
import type { MetricName } from '../../study/figure-settings';
import { NEUTRAL, styleOf } from '../styles';
import { hardwareIn, type SeriesData } from '../subject';
import type { ChartMaker, ChartPlot } from './chart-plot';
import { curveOf } from './curves';
import { againstOf, groupsOf } from './groups';

const GROUP_WIDTH = 0.8;

function againstLoad(metric: MetricName, context: Context): ChartPlot {
  if (!('ofPoint' in DEFINITIONS[metric]))
    throw new InputError('This metric is of a whole series. Plot it against a setting.', {
      field: 'figure.y',
    });
  return {
    xLabel: `Offered load (${context.loadUnitName})`,
    yLabel: titleOf(metric, context),
    traces: (members) =>
      members.flatMap((series): Trace[] => {
        const dressed = context.dress(context.nameOf(series));
        return dressed
          ? [{ ...dressed, kind: 'line', data: curveOf(metric, series, context) }]
          : [];
      }),
  };
}

/** Lines along a setting that is a number, and otherwise groups of bars. With no setting, a bar for each series. */
function againstSetting(
  metric: MetricName,
  key: string | undefined,
  context: Context,
  prefersBars: boolean,
): ChartPlot {
  const valueOf = (series: SeriesData): unknown =>
    key === undefined ? context.nameOf(series) : context.settingOf(series, key, 'against');
  const isNumeric =
    !prefersBars && context.all.every((series) => typeof valueOf(series) === 'number');
  const names = [...new Set(context.all.map((series) => label(valueOf(series))))];
  const field =
    key === undefined ? undefined : fieldAt(seriesField, context.all[0].settings, key.split('.'));
  return {
    xLabel: field?.title
      ? `${field.title}${field.unit && isNumeric ? ` (${field.unit})` : ''}`
      : (key ?? ''),
    yLabel: titleOf(metric, context),
    names: isNumeric ? undefined : names,
    traces(members) {
      const groups = groupsOf(members, key, context).flatMap((group) => {
        const dressed = context.dress(group.name);
        return dressed ? [{ ...group, dressed }] : [];
      });
      const barWidth = GROUP_WIDTH / (key === undefined ? 1.3 : groups.length);
      return groups.map(({ dressed, members: own }, index): Trace => {
        const shift = key === undefined ? 0 : (index - (groups.length - 1) / 2) * barWidth;
        const data = own.flatMap((series): Datum[] => {
          const reading = read(metric, series, context);
          if (!reading) context.notes.add(`${series.name} has no value here.`);
          const x = isNumeric
            ? (valueOf(series) as number)
            : names.indexOf(label(valueOf(series))) + shift;
          return reading ? [{ x, ...reading }] : [];
        });
        return {
          ...dressed,
          kind: isNumeric ? 'line' : 'bars',
          barWidth,
          data: data.sort((left, right) => left.x - right.x),
        };
      });
    },
  };
}

export const metric: ChartMaker = (context) => {
  const { y } = context.settings;
  const key = againstOf(context);
  const isAgainstLoad =
    key === 'load' || (key === undefined && 'ofPoint' in DEFINITIONS[y ?? 'latency']);
  return isAgainstLoad
    ? againstLoad(y ?? 'latency', context)
    : againstSetting(y ?? 'saturation', key, context, false);
};

export const saturation: ChartMaker = (context) => {
  const { against, facet } = context.settings;
  const isByPattern =
    against === undefined &&
    facet !== 'traffic.pattern' &&
    'traffic.pattern' in context.all[0].varied;
  return againstSetting(
    'saturation',
    isByPattern ? 'traffic.pattern' : againstOf(context),
    context,
    true,
  );
};

export const pareto: ChartMaker = (context) => {
  const { x: across, y: up = 'saturation' } = context.settings;
  const [xSign, ySign] = [across, up].map((name) => (DEFINITIONS[name].isGain ? 1 : -1));
  return {
    xLabel: titleOf(across, context),
    yLabel: titleOf(up, context),
    isZoomed: true,
    traces(members) {
      const traces = members.flatMap((series): Trace[] => {
        const dressed = context.dress(context.nameOf(series));
        const [x, y] = [across, up].map((name) => read(name, series, context));
        if (!x || !y) context.notes.add(`${series.name} has no value here.`);
        return dressed && x && y
          ? [
              {
                ...dressed,
                kind: 'points',
                data: [{ ...y, x: x.y, isApproximate: x.isApproximate || y.isApproximate }],
              },
            ]
          : [];
      });
      const all = traces.map(({ data: [{ x, y }] }) => ({ x, y }));
      const beats = (one: Datum, other: Datum): boolean =>
        xSign * (one.x - other.x) >= 0 &&
        ySign * (one.y - other.y) >= 0 &&
        (one.x !== other.x || one.y !== other.y);
      const front = all
        .filter((point) => !all.some((other) => beats(other, point)))
        .sort((left, right) => left.x - right.x);
      const style = styleOf(0, { colour: NEUTRAL, marker: 'none', dash: 'dashed' });
      return [
        {
          name: '',
          role: 'Pareto front',
          kind: 'guide',
          style,
          data: front.length > 1 ? front : [],
        },
        ...traces,
      ];
    },
  };
};

/** In cycles. They add up to the mean latency, and contention is what the others leave. */
function partsOfLatency(point: PointResult, series: SeriesData): Record<string, number> {
  const { router } = series.settings;
  if (router.internalSpeedup !== 1 || !hasPlainTiming(series.settings))
    throw new InputError(
      "With internal speedup, or this flow control, the wormhole router's idle latency does not hold, so latency cannot be split.",
      { field: 'figure.plot' },
    );
  const { wires, terminals } = hardwareIn(series);
  const weighted = (loads: number[], parts: { latency: number }[]): number =>
    sum(loads.map((flits, index) => flits * parts[index].latency)) / sum(loads) || 0;
  const [total, inNetwork, hops] = [point.latency.mean!, point.networkLatency.mean!, point.hops!];
  const ends = router.injectionDelay + 2 * weighted(point.injectionLoads, terminals);
  const idle = {
    Hops: ends + (hops + 1) * routerDelay(router) + hops * weighted(point.channelLoads, wires),
    Serialisation: (series.staticMetrics!.meanPacketFlits - 1) * router.switchAllocationDelay,
  };
  return {
    ...idle,
    Contention: inNetwork - idle.Hops - idle.Serialisation,
    'Source queue': total - inNetwork,
  };
}

export const breakdown: ChartMaker = (context) => {
  const names = [...new Set(context.all.map((series) => context.nameOf(series)))];
  return {
    xLabel: '',
    yLabel: titleOf('latency', context),
    names,
    traces(members) {
      const bars = members.flatMap((series) => {
        const point = context.pointOf(series);
        if (point?.latency.mean === null)
          context.notes.add(`${series.name} has no steady latency at this load.`);
        if (!point || point.latency.mean === null) return [];
        const x = names.indexOf(context.nameOf(series));
        let top = 0;
        return Object.entries(partsOfLatency(point, series)).map(([part, cycles]) => ({
          part,
          datum: { x, base: top, y: (top += cycles * context.timeScale(series)) },
        }));
      });
      return [...Map.groupBy(bars, ({ part }) => part)].flatMap(([part, own]): Trace[] => {
        const dressed = context.dress(part);
        return dressed
          ? [{ ...dressed, kind: 'bars', barWidth: 0.6, data: own.map(({ datum }) => datum) }]
          : [];
      });
    },
  };
};
