import { InputError } from '../common/input-error';
import type { SeriesSettings } from '../study/schema';
import { DEFINITIONS } from './metrics';
import type { FigureSettings, MetricName } from '../study/figure-settings';

/** What must be known of a series for a figure. */
export interface Needs {
  points: boolean;
  drawing: boolean;
  metrics: boolean;
  /** The bound needs only the traffic's own pairs, and a figure can do without it. */
  analysis: 'none' | 'bound' | 'full';
  routes: boolean;
}

/** The settings that only some plots read. A change of plot in the app removes the others. */
export const PLOT_SETTINGS: Partial<Record<keyof FigureSettings, FigureSettings['plot'][]>> = {
  y: ['metric', 'spread', 'pareto'],
  x: ['pareto'],
  against: ['metric', 'saturation', 'spread'],
  trafficClass: ['latency', 'throughput', 'metric', 'spread', 'pareto'],
  nodes: ['nodes'],
  overlay: ['topology'],
  pair: ['topology'],
  saturation: ['latency'],
  bound: ['latency'],
};
export const AXIS_SETTINGS = [
  'xLabel',
  'yLabel',
  'xRange',
  'yRange',
  'xLog',
  'yLog',
  'facet',
  'legend',
  'confidence',
] as const;
const WITHOUT_AXES = ['nodes', 'channels', 'topology', 'table'];

export function isRead(key: keyof FigureSettings, plot: FigureSettings['plot']): boolean {
  if (AXIS_SETTINGS.some((name) => name === key)) return !WITHOUT_AXES.includes(plot);
  return PLOT_SETTINGS[key]?.includes(plot) ?? true;
}

function metricsIn({ plot, x, y }: FigureSettings): MetricName[] {
  if (plot === 'pareto') return [x, y ?? 'saturation'];
  return plot === 'metric' || plot === 'spread' ? [y ?? 'saturation'] : [];
}

export function needsOf(figure: FigureSettings, { packaging }: SeriesSettings): Needs {
  const { plot, overlay, latencyUnit } = figure;
  const names = metricsIn(figure);
  const wanted = names.map((name) => DEFINITIONS[name].needs);
  const isDrawn = plot === 'topology';
  if (isDrawn && overlay === 'routes' && !figure.pair)
    throw new InputError('The routes overlay needs a pair, as [0, 5].', { field: 'figure.pair' });
  const usesClock =
    latencyUnit === 'fo4' ||
    (packaging.fo4Picoseconds !== undefined && (latencyUnit === 'ns' || wanted.some(Boolean)));
  const isFull =
    wanted.includes('analysis') ||
    plot === 'table' ||
    plot === 'average-case' ||
    (isDrawn ? ['computed', 'bisection', 'trouble', 'worst'].includes(overlay) : usesClock);
  const isAnalytic =
    names.length > 0 &&
    names.every((name) => name !== 'saturation' && 'ofSeries' in DEFINITIONS[name]);
  return {
    points: isDrawn ? overlay === 'simulated' : plot !== 'average-case' && !isAnalytic,
    metrics: wanted.includes('metrics'),
    drawing: isFull || wanted.some(Boolean) || ['breakdown', ...WITHOUT_AXES].includes(plot),
    analysis: isFull ? 'full' : plot === 'latency' && figure.bound ? 'bound' : 'none',
    routes: isDrawn && overlay === 'routes',
  };
}
