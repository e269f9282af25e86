import * as z from 'zod';
import { fileSetting, integer, type Label } from '../common/settings';

export const PLOTS = {
  latency: 'Latency against load',
  throughput: 'Accepted against offered load',
  histogram: 'Latency histogram',
  cdf: 'Latency CDF',
  breakdown: 'Parts of latency',
  saturation: 'Saturation bars',
  metric: 'A metric against a setting',
  pareto: 'Pareto scatter',
  spread: 'Spread of a metric',
  'average-case': 'Average-case histogram',
  nodes: 'Heat map of nodes',
  channels: 'Heat map of channels',
  topology: 'Topology',
  table: 'Comparison table',
};
export type PlotKind = keyof typeof PLOTS;

export const METRICS = {
  latency: 'Mean latency',
  networkLatency: 'Network latency',
  p50: 'Median latency',
  p99: '99th percentile of latency',
  accepted: 'Accepted load',
  minimumFlow: 'Minimum flow',
  hops: 'Mean hops',
  busiestChannel: 'Load on the busiest channel',
  energy: 'Energy per packet',
  power: 'Mean power',
  peakPower: 'Peak power',
  lost: 'Packets lost',
  bufferings: 'Bufferings per packet',
  presumedDeadlocks: 'Presumed deadlocks per packet',
  trueDeadlocks: 'True deadlocks per packet',
  roundTrip: 'Mean round trip',
  completion: 'Completion time',
  destinationLatency: 'Multicast latency per destination',
  linkUse: 'Link use',
  saturation: 'Saturation',
  ideal: 'Ideal throughput',
  worstCase: 'Worst-case throughput',
  averageCase: 'Average-case throughput',
  idleLatency: 'Idle latency',
  designThroughput: 'Design throughput',
  designLatency: 'Design latency',
  clock: 'Cycle time',
  wireLength: 'Wire length',
  cost: 'Cost',
};
export type MetricName = keyof typeof METRICS;

/** Widths and heights in inches, and text in points. */
export const PRESETS = {
  'ieee-column': { width: 3.48, height: 2.4, text: 8 },
  'ieee-page': { width: 7.13, height: 2.6, text: 8 },
  'acm-column': { width: 3.33, height: 2.4, text: 9 },
  'acm-page': { width: 7, height: 2.6, text: 9 },
  slide: { width: 10, height: 5.625, text: 18 },
};

export const MARKERS = [
  'circle',
  'square',
  'triangle',
  'diamond',
  'down',
  'plus',
  'star',
  'none',
] as const;
export const DASHES = [
  'solid',
  'dashed',
  'dotted',
  'dash-dot',
  'long',
  'dash-dot-dot',
  'sparse',
] as const;

const keysOf = <Key extends string>(table: Record<Key, unknown>): Key[] =>
  Object.keys(table) as Key[];
const text = (label: Label): z.ZodOptional<z.ZodString> =>
  z
    .string()
    .max(300)
    .optional()
    .meta({ ...label });
const flag = (fallback: boolean, label: Label): z.ZodDefault<z.ZodBoolean> =>
  z
    .boolean()
    .default(fallback)
    .meta({ ...label });
const span = (title: string): z.ZodOptional<z.ZodTuple<[z.ZodNumber, z.ZodNumber], null>> =>
  z
    .tuple([z.number(), z.number()])
    .optional()
    .meta({ title, description: 'As [least, most]. By default it fits the data.' });
const inches = (title: string): z.ZodOptional<z.ZodNumber> =>
  z
    .number()
    .min(1)
    .max(30)
    .optional()
    .meta({ title, unit: 'inches', description: "In place of the preset's." });

const styleSchema = z.strictObject({
  label: text({ title: 'Label', description: 'In place of its name.' }),
  colour: z
    .string()
    .regex(/^#[0-9a-f]{6}$/i, 'Write it like "#0072b2".')
    .optional()
    .meta({ title: 'Colour', description: 'As "#0072b2".' }),
  marker: z.enum(MARKERS).optional().meta({ title: 'Marker', description: 'Its symbol.' }),
  dash: z.enum(DASHES).optional().meta({ title: 'Dash', description: 'Its line.' }),
  hidden: z
    .boolean()
    .optional()
    .meta({ title: 'Hidden', description: 'Leave it out of the figure.' }),
});

export const figureSchema = z
  .strictObject({
    plot: z
      .enum(keysOf(PLOTS))
      .default('latency')
      .meta({ title: 'Plot', description: 'What the figure shows.' }),
    y: z.enum(keysOf(METRICS)).optional().meta({
      title: 'Metric',
      labels: METRICS,
      description: 'For metric, spread and pareto. By default saturation, or latency against load.',
    }),
    x: z.enum(keysOf(METRICS)).default('cost').meta({
      title: 'Across',
      labels: METRICS,
      description: 'For pareto: the metric on the x axis.',
    }),
    against: text({
      title: 'Against',
      description:
        'For metric, saturation and spread: a dotted setting, or "load". By default the first that is varied.',
    }),
    facet: text({
      title: 'Panels by',
      description: 'A dotted setting. Each of its values gets a panel.',
    }),
    load: z.number().positive().optional().meta({
      title: 'At load',
      description:
        'In the load unit. For plots of one point, and simulated for every series. By default, a point near half of the lowest saturation.',
    }),
    trafficClass: integer(0, 63).optional().meta({
      title: 'Class',
      description:
        'Take latencies, rates and hops from this traffic class alone, by number. The load is still that of all.',
    }),
    nodes: z.enum(['routers', 'latency', 'injection']).default('routers').meta({
      title: 'Node value',
      description: "For nodes: the flits through each router, or its sources' latency or flits.",
    }),
    overlay: z
      .enum(['none', 'computed', 'simulated', 'bisection', 'trouble', 'worst', 'routes'])
      .default('none')
      .meta({
        title: 'Overlay',
        description: 'For topology. Trouble is the deadlock cycle or the stranded pairs.',
      }),
    pair: z
      .tuple([integer(0, 262_143), integer(0, 262_143)])
      .optional()
      .meta({ title: 'Pair', description: 'For the routes overlay: [source, destination].' }),
    loadUnit: z.enum(['auto', 'flits', 'packets', 'bits', 'capacity']).default('auto').meta({
      title: 'Load in',
      description: 'Auto is flits, or bits where channel widths differ.',
    }),
    latencyUnit: z
      .enum(['cycles', 'fo4', 'ns'])
      .default('cycles')
      .meta({ title: 'Latency in', description: "FO4 uses each router's own cycle time." }),
    confidence: flag(true, { title: 'Confidence bars', description: 'The 95% intervals.' }),
    saturation: flag(true, {
      title: 'Mark saturation',
      description: 'A dotted line at the lowest load that failed.',
    }),
    bound: flag(true, {
      title: 'Analytic bound',
      description:
        "A thin line at the ideal throughput, or Moadeli's model of a Quarc's multicast, for networks of up to 512 terminals.",
    }),
    preset: z
      .enum(keysOf(PRESETS))
      .default('ieee-column')
      .meta({ title: 'Preset', description: 'The size of the figure and of its text.' }),
    width: inches('Width'),
    height: inches('Height'),
    dpi: integer(30, 1200)
      .default(300)
      .meta({ title: 'PNG resolution', unit: 'dpi', description: 'Pixels in an inch.' }),
    title: text({ title: 'Title', description: 'None by default, since a paper has a caption.' }),
    xLabel: text({ title: 'x label', description: "In place of the plot's." }),
    yLabel: text({ title: 'y label', description: "In place of the plot's." }),
    xRange: span('x range'),
    yRange: span('y range'),
    xLog: flag(false, { title: 'Logarithmic x', description: 'Values of 0 are left out.' }),
    yLog: flag(false, { title: 'Logarithmic y', description: 'Values of 0 are left out.' }),
    legend: z
      .enum(['auto', 'above', 'top-left', 'top-right', 'bottom-left', 'bottom-right', 'none'])
      .default('auto')
      .meta({
        title: 'Legend',
        description: 'It goes above the plot wherever it would cover data.',
      }),
    styles: z
      .record(z.string(), styleSchema)
      .default({})
      .meta({ title: 'Styles', description: 'By the name in the legend.' }),
    outside: z
      .array(z.strictObject({ name: z.string(), file: fileSetting('A CSV file.') }))
      .default([])
      .meta({
        title: 'Outside data',
        description: 'Each {name, file}, drawn on the latency and throughput plots.',
      }),
  })
  .meta({ title: 'Figure', description: 'How results are shown and exported.' });

export type FigureSettings = z.output<typeof figureSchema>;
export type SeriesStyle = z.output<typeof styleSchema>;
