/** A figure as plain data, which each format draws in its own way. */
import type { Drawing } from '../topology/sketch';
import type { Overlay } from '../drawing/overlays';
import type { DASHES, MARKERS, PlotKind } from '../study/figure-settings';

export type Marker = (typeof MARKERS)[number];
export type Dash = (typeof DASHES)[number];

export interface Style {
  colour: string;
  marker: Marker;
  dash: Dash;
  /** Tells bars apart without colour. 0 is plain. */
  hatch: number;
}

export interface Datum {
  x: number;
  y: number;
  /** Half of an interval round y. */
  error?: number;
  /** Drawn hollow: it had not converged, or is only a bound. */
  isApproximate?: boolean;
  /** Where a bar starts. */
  base?: number;
}

export interface Trace {
  /** Traces of one name share an entry in the legend. */
  name: string;
  /** What it shows of its series, if that is not the main thing. Each role is explained once in the legend. */
  role?: string;
  /** A rule is a vertical line at each x. A guide is a thin line. */
  kind: 'line' | 'points' | 'curve' | 'bars' | 'rule' | 'guide';
  style: Style;
  data: Datum[];
  barWidth?: number;
}

export interface Axis {
  label: string;
  least: number;
  most: number;
  isLog: boolean;
  ticks: { value: number; label: string }[];
  /** Whether the ticks name things, at 0, 1, 2 … */
  isNominal: boolean;
}

export interface Chart {
  kind: 'chart';
  x: Axis;
  y: Axis;
  panels: { title: string; traces: Trace[] }[];
}

export interface NetworkPicture {
  kind: 'network';
  /** The first panel's overlay has the legend of all. */
  panels: { title: string; drawing: Drawing; overlay: Overlay; values?: (number | null)[] }[];
}

export interface Table {
  kind: 'table';
  columns: { heading: string; help: string; isText: boolean; isSetting: boolean }[];
  rows: string[][];
}

export type Figure = (Chart | NetworkPicture | Table) & {
  title: string;
  /** What a reader should be told, such as what was left out. */
  notes: string[];
};

export const FIGURE_FORMATS = ['svg', 'pdf', 'png', 'tex', 'csv', 'md'] as const;
export type FigureFormat = (typeof FIGURE_FORMATS)[number];

export function formatsFor(plot: PlotKind): FigureFormat[] {
  return plot === 'table' ? ['csv', 'tex', 'md'] : ['svg', 'pdf', 'png', 'tex', 'csv'];
}
