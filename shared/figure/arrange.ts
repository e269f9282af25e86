/** Where a chart's panels and legend go. Lengths are in points on paper and in pixels on a screen. */
import { maximum, range, sum } from '../common/numbers';
import type { Position } from '../topology/model';
import { shareOf } from './axis';
import type { Chart, Trace } from './model';
import type { FigureSettings } from '../study/figure-settings';
import { NEUTRAL } from './styles';

export interface Sheet {
  width: number;
  height: number;
  textSize: number;
  /** The width of some text at `textSize`. */
  measure(text: string): number;
}

export interface Rectangle extends Position {
  width: number;
  height: number;
}

export interface Arrangement {
  panels: Rectangle[];
  columns: number;
  /** The middle of the y axis' label. */
  yLabel: Position;
  /** Whether the names along x are slanted to fit. */
  isSlanted: boolean;
  legend: Rectangle & { place: FigureSettings['legend']; rows: Trace[][] };
}

/** In text sizes. */
export const LEGEND = { key: 2.4, keyGap: 0.6, itemGap: 1, row: 1.3, inset: 0.45 };
export const SLANT_DEGREES = 30;
const CORNERS = ['top-left', 'bottom-right', 'top-right', 'bottom-left'] as const;
/** TeX sets the legend in the paper's own font, which may be wider. */
const SLACK = 1.12;

/** One for each name, and then a neutral one for each role. */
function legendEntries({ panels, x }: Chart): Trace[] {
  const traces = panels.flatMap((panel) => panel.traces);
  const firsts = (list: Trace[]): Trace[] =>
    [...Map.groupBy(list, ({ name }) => name).values()].map(([first]) => first);
  const onAxis = new Set(x.isNominal ? x.ticks.map(({ label }) => label) : []);
  const roles = traces.flatMap((trace) =>
    trace.role ? [{ ...trace, name: trace.role, style: { ...trace.style, colour: NEUTRAL } }] : [],
  );
  return [
    ...firsts(traces.filter(({ role, name }) => !role && !onAxis.has(name))),
    ...firsts(roles),
  ];
}

/** The boxes round a trace's marks, and round short pieces of its line. */
function inkOf(
  trace: Trace,
  { x: xAxis, y: yAxis }: Chart,
  panel: Rectangle,
  reach: number,
): Rectangle[] {
  const across = (x: number): number => panel.x + panel.width * shareOf(xAxis, x);
  const down = (y: number): number =>
    panel.y + panel.height * (1 - shareOf(yAxis, Math.max(y, yAxis.least)));
  const box = (left: number, right: number, top: number, bottom: number): Rectangle => ({
    x: left - reach,
    y: top - reach,
    width: right - left + 2 * reach,
    height: bottom - top + 2 * reach,
  });
  const { kind, data, barWidth = 0 } = trace;
  return data.flatMap(({ x, y, error = 0, base = 0 }, index) => {
    if (kind === 'rule') return [box(across(x), across(x), panel.y, panel.y + panel.height)];
    if (kind === 'bars')
      return [box(across(x - barWidth / 2), across(x + barWidth / 2), down(y + error), down(base))];
    const mark = box(across(x), across(x), down(y + error), down(y - error));
    const next = kind === 'points' ? undefined : data.at(index + 1);
    if (!next) return [mark];
    const [run, drop] = [across(next.x) - across(x), down(next.y) - down(y)];
    const pieces = Math.min(2000, Math.ceil(Math.hypot(run, drop) / reach));
    return [
      mark,
      ...range(pieces).map((piece) => {
        const [left, top] = [across(x) + (run * piece) / pieces, down(y) + (drop * piece) / pieces];
        return box(left, left, top, top);
      }),
    ];
  });
}

function overlap(one: Rectangle, other: Rectangle): boolean {
  return (
    one.x < other.x + other.width &&
    other.x < one.x + one.width &&
    one.y < other.y + other.height &&
    other.y < one.y + one.height
  );
}

function placePanels(chart: Chart, sheet: Sheet, top: number): Omit<Arrangement, 'legend'> {
  const { width, height, textSize, measure } = sheet;
  const count = chart.panels.length;
  const columns = Math.min(
    count,
    Math.max(1, Math.round(Math.sqrt((1.3 * count * width) / height))),
  );
  const rows = Math.ceil(count / columns);
  const widest = (axis: 'x' | 'y'): number =>
    maximum([0, ...chart[axis].ticks.map(({ label }) => measure(label))]);
  const right = chart.x.isNominal
    ? 0.3 * textSize
    : measure(chart.x.ticks.at(-1)?.label ?? '') / 2 + 0.3 * textSize;
  const gap = 2 * right + 0.9 * textSize;
  const yMargin = widest('y') + 2.2 * textSize;
  const slot = ((width - yMargin - right + gap) / columns - gap) / chart.x.ticks.length;
  const isSlanted = chart.x.isNominal && widest('x') + 0.3 * textSize > slot;
  const angle = (SLANT_DEGREES * Math.PI) / 180;
  const overhang = maximum(
    chart.x.ticks.map(
      ({ label }, index) => measure(label) * Math.cos(angle) - (index + 0.5) * slot,
    ),
  );
  const left = isSlanted ? Math.min(0.4 * width, Math.max(yMargin, overhang + textSize)) : yMargin;
  const under = 1.7 * textSize + (isSlanted ? widest('x') * Math.sin(angle) : 0);
  const over = (chart.panels[0].title ? 1.6 : 0.6) * textSize;
  const cell = (height - top - (chart.x.label ? 1.4 * textSize : 0)) / rows;
  const panelWidth = (width - left - right + gap) / columns - gap;
  const panels = range(count).map((index) => ({
    x: left + (index % columns) * (panelWidth + gap),
    y: top + Math.floor(index / columns) * cell + over,
    width: panelWidth,
    height: cell - over - under,
  }));
  const yLabel = {
    x: left - yMargin + 0.7 * textSize,
    y: (panels[0].y + panels[count - 1].y + panels[0].height) / 2,
  };
  return { panels, columns, yLabel, isSlanted };
}

export function arrange(
  chart: Chart & { title: string },
  sheet: Sheet,
  wanted: FigureSettings['legend'],
): Arrangement {
  const { textSize, measure } = sheet;
  const entries = wanted === 'none' ? [] : legendEntries(chart);
  const widthOf = ({ name }: Trace): number =>
    measure(name) + (LEGEND.key + LEGEND.keyGap) * textSize;
  const top = chart.title ? 1.7 * textSize : 0;

  const open = placePanels(chart, sheet, top);
  const [panel] = open.panels;
  const size = {
    width: maximum([0, ...entries.map(widthOf)]),
    height: entries.length * LEGEND.row * textSize,
  };
  const inset = LEGEND.inset * textSize;
  const ink = chart.panels[0].traces.flatMap((trace) => inkOf(trace, chart, panel, 0.4 * textSize));
  const boxAt = (place: string, scale: number): Rectangle => {
    const [width, height] = [scale * size.width, scale * size.height];
    return {
      x: place.endsWith('left') ? panel.x + inset : panel.x + panel.width - inset - width,
      y: place.startsWith('top') ? panel.y + inset : panel.y + panel.height - inset - height,
      width,
      height,
    };
  };
  const fits =
    SLACK * size.width + 2 * inset < panel.width && SLACK * size.height + 2 * inset < panel.height;
  const place = CORNERS.find(
    (corner) =>
      fits &&
      (wanted === 'auto' || wanted === corner) &&
      !ink.some((box) => overlap(box, boxAt(corner, SLACK))),
  );
  if (place || entries.length === 0)
    return {
      ...open,
      legend: {
        ...boxAt(place ?? '', 1),
        place: entries.length > 0 ? place! : 'none',
        rows: entries.map((entry) => [entry]),
      },
    };

  const rows: Trace[][] = [];
  const rowWidth = (row: Trace[]): number =>
    sum(row.map(widthOf)) + (row.length - 1) * LEGEND.itemGap * textSize;
  for (const entry of entries) {
    const last = rows.at(-1);
    if (last && rowWidth([...last, entry]) < sheet.width - 2 * inset) last.push(entry);
    else rows.push([entry]);
  }
  const [width, height] = [maximum(rows.map(rowWidth)), rows.length * LEGEND.row * textSize];
  const legend = {
    place: 'above' as const,
    rows,
    x: Math.max(0, (sheet.width - width) / 2),
    y: top + 0.2 * textSize,
    width,
    height,
  };
  return { ...placePanels(chart, sheet, legend.y + height), legend };
}
