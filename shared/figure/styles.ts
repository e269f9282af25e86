import type { Dash, Style } from './model';
import { DASHES, MARKERS, type SeriesStyle } from '../study/figure-settings';

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
export const SERIES_COLOURS = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#7f7f7f',
];
export const NEUTRAL = '#666666';
const HATCHES = 6;

/** Lengths on and off, in line widths. */
export const DASH_PATTERNS: Record<Dash, number[]> = {
  solid: [],
  dashed: [4, 2],
  dotted: [1, 1.5],
  'dash-dot': [5, 1.5, 1, 1.5],
  long: [8, 2],
  'dash-dot-dot': [5, 1.5, 1, 1.5, 1, 1.5],
  sparse: [2, 4],
};

/** Colour, marker and dash all change from one series to the next, and meet again only after 49. */
export function styleOf(index: number, { colour, marker, dash }: SeriesStyle = {}): Style {
  const count = SERIES_COLOURS.length;
  const shifted = (index + Math.floor(index / count)) % count;
  return {
    colour: colour ?? SERIES_COLOURS[index % count],
    marker: marker ?? MARKERS[shifted],
    dash: dash ?? DASHES[shifted],
    hatch: index % HATCHES,
  };
}
