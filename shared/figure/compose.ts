import { labelOfSetting } from '../study/names';
import { makeAxis } from './axis';
import { Context } from './context';
import type { Chart, Figure, Trace } from './model';
import { isRead } from './needs';
import type { ChartMaker } from './plots/chart-plot';
import { table } from './plots/comparison-table';
import { breakdown, metric, pareto, saturation } from './plots/comparisons';
import { latency, throughput } from './plots/curves';
import { averageCase, cdf, histogram, spread } from './plots/distributions';
import { channels, nodes, topology } from './plots/networks';
import { oneLine } from './print/text';
import { figureSchema, type FigureSettings } from '../study/figure-settings';
import type { SeriesData } from './subject';

/** All that a figure is made from. */
export interface FigureInputs {
  settings: FigureSettings;
  series: SeriesData[];
  /** The text of each outside file. */
  files: Record<string, string>;
}

const CHARTS = {
  latency,
  throughput,
  histogram,
  cdf,
  breakdown,
  saturation,
  metric,
  pareto,
  spread,
  'average-case': averageCase,
};
const OTHERS = { nodes, channels, topology, table };
const DEFAULTS = figureSchema.parse({});

function makeChart(maker: ChartMaker, context: Context): Chart {
  const { settings, all } = context;
  const { facet, xLog, yLog } = settings;
  const plot = maker(context);
  const facets = Map.groupBy(all, (series) =>
    facet === undefined ? '' : labelOfSetting(facet, context.settingOf(series, facet, 'facet')),
  );
  const fit = (trace: Trace): Trace => ({
    ...trace,
    data: trace.data
      .filter(({ x, y }) => (!xLog || x > 0) && (!yLog || y > 0 || trace.kind === 'rule'))
      .map((datum) => (settings.confidence ? datum : { ...datum, error: undefined })),
  });
  const panels = [...facets].map(([title, members]) => ({
    title: oneLine(title),
    traces: plot
      .traces(members)
      .map(fit)
      .filter(({ data }) => data.length > 0),
  }));
  const traces = panels.flatMap((panel) => panel.traces);
  const data = traces.filter(({ kind }) => kind !== 'rule').flatMap((trace) => trace.data);
  const reach = (values: number[], top: number | undefined): number[] =>
    top === undefined || !Number.isFinite(top)
      ? values
      : [...values.filter((value) => value <= top), top];
  const hasMarkers = traces.some(({ kind }) => kind === 'points');
  const xs = data.map(({ x }) => x);
  const ys = data.flatMap(({ y, error = 0 }) => [y, y + error]);
  const x = makeAxis(
    {
      label: plot.xLabel,
      names: plot.names,
      values: reach(hasMarkers ? xs.flatMap((x) => [0.98 * x, 1.02 * x]) : xs, plot.xTop?.(traces)),
      stops: [...new Set(xs)],
      startsAtZero: !plot.isZoomed,
      isShort: panels.length > 1,
    },
    'x',
    { label: settings.xLabel, range: settings.xRange, isLog: xLog },
  );
  const y = makeAxis(
    { label: plot.yLabel, values: reach(ys, plot.yTop?.(traces)), isShort: panels.length > 2 },
    'y',
    { label: settings.yLabel, range: settings.yRange, isLog: yLog },
  );
  for (const panel of panels)
    panel.traces = panel.traces.filter(
      ({ kind, data: [first] }) => kind !== 'rule' || (first.x >= x.least && first.x <= x.most),
    );
  if (data.some(({ isApproximate }) => isApproximate))
    context.notes.add('A hollow mark had not converged, or is only a bound.');
  return { kind: 'chart', x, y, panels };
}

/** Also gives the names that styles can be set for. */
export function compose({ settings, series, files }: FigureInputs): Figure & { names: string[] } {
  const context = new Context(settings, series, files);
  const { plot } = settings;
  const body =
    plot in OTHERS
      ? OTHERS[plot as keyof typeof OTHERS](context)
      : makeChart(CHARTS[plot as keyof typeof CHARTS], context);
  const { notes, loadsUsed, names } = context;
  const loads = new Set(loadsUsed.values());
  if (loads.size === 1 && plot !== 'table')
    notes.add(`At load ${[...loads][0]} ${context.loadUnitName}.`);
  if (loads.size > 1 && plot !== 'table')
    notes.add(
      `The loads differ: ${[...loadsUsed].map(([name, load]) => `${name} at ${load}`).join(', ')}. Set the figure's load to compare at one.`,
    );
  const keys = Object.keys(settings) as (keyof FigureSettings)[];
  const unread = keys.filter((key) => !isRead(key, plot) && settings[key] !== DEFAULTS[key]);
  if (settings.outside.length > 0 && plot !== 'latency' && plot !== 'throughput')
    unread.push('outside');
  if (unread.length > 0) notes.add(`This plot does not use: ${unread.join(', ')}.`);
  const unknown = Object.keys(settings.styles).filter((name) => !names.includes(name));
  if (unknown.length > 0)
    notes.add(`Nothing in this plot has the style of: ${unknown.join(', ')}.`);
  return { ...body, title: oneLine(settings.title ?? ''), notes: [...notes], names };
}
