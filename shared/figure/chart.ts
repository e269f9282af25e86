/** A chart as ECharts options, for the screen and for files alike. */
import type {
  CustomSeriesOption,
  CustomSeriesRenderItemReturn,
  EChartsOption,
  LineSeriesOption,
} from 'echarts';
import {
  arrange,
  LEGEND,
  SLANT_DEGREES,
  type Arrangement,
  type Rectangle,
  type Sheet,
} from './arrange';
import { shareOf } from './axis';
import type { Axis, Chart, Datum, Trace } from './model';
import type { FigureSettings } from '../study/figure-settings';
import { hatchLines, MARKER_OUTLINES, type Point } from './shapes';
import { DASH_PATTERNS } from './styles';

export interface Look extends Sheet {
  fontFamily: string;
  colours: { text: string; grid: string; background: string };
  /** A dark screen needs some colours lighter. */
  recolour?(colour: string): string;
}

type Shape = Record<string, unknown>;

/** In text sizes. */
const LINE_WIDTHS: Record<Trace['kind'], number> = {
  line: 0.125,
  curve: 0.11,
  points: 0,
  bars: 0.06,
  rule: 0.075,
  guide: 0.1,
};
const MARKER_RADIUS = 0.27;
const HAIRLINE = 0.055;

/** Draws the parts that a trace and its key in the legend have in common. */
class Brush {
  private readonly look: Look;
  private readonly trace: Trace;
  private readonly colour: string;

  constructor(look: Look, trace: Trace) {
    this.look = look;
    this.trace = trace;
    this.colour = look.recolour?.(trace.style.colour) ?? trace.style.colour;
  }

  get lineStyle(): { color: string; width: number; type: number[] | 'solid'; opacity: number } {
    const { kind, style, role } = this.trace;
    const width = LINE_WIDTHS[kind] * this.look.textSize;
    const dashes = DASH_PATTERNS[style.dash].map(
      (length) => length * LINE_WIDTHS.line * this.look.textSize,
    );
    return {
      color: this.colour,
      width,
      type: dashes.length > 0 ? dashes : 'solid',
      opacity: role === 'bound' ? 0.55 : 1,
    };
  }

  line(points: Point[]): Shape {
    const { color: stroke, width: lineWidth, type: lineDash, opacity } = this.lineStyle;
    return {
      type: 'polyline',
      shape: { points },
      style: { stroke, lineWidth, lineDash, opacity, fill: 'none' },
    };
  }

  hairline(points: Point[], stroke = this.colour): Shape {
    return {
      type: 'polyline',
      shape: { points },
      style: { stroke, lineWidth: HAIRLINE * this.look.textSize, fill: 'none' },
    };
  }

  marker([x, y]: Point, isApproximate = false): Shape[] {
    const radius = MARKER_RADIUS * this.look.textSize * (this.trace.kind === 'points' ? 1.4 : 1);
    const points = MARKER_OUTLINES[this.trace.style.marker].map(([across, down]) => [
      x + radius * across,
      y + radius * down,
    ]);
    const fill = isApproximate ? this.look.colours.background : this.colour;
    return points.length > 0
      ? [
          {
            type: 'polygon',
            shape: { points },
            style: { fill, stroke: this.colour, lineWidth: 0.07 * this.look.textSize },
          },
        ]
      : [];
  }

  bar(shape: Rectangle, isApproximate = false): Shape[] {
    const { textSize, colours } = this.look;
    const fill = isApproximate ? colours.background : this.colour;
    const hatching = hatchLines(shape, this.trace.style.hatch, 0.38 * textSize);
    return [
      { type: 'rect', shape: { ...shape }, style: { fill } },
      ...hatching.map((points) =>
        this.hairline(points, isApproximate ? this.colour : colours.background),
      ),
      {
        type: 'rect',
        shape: { ...shape },
        style: {
          fill: 'none',
          stroke: isApproximate ? this.colour : colours.text,
          lineWidth: HAIRLINE * textSize,
        },
      },
    ];
  }
}

function label(
  look: Look,
  text: string,
  [x, y]: Point,
  align = 'center',
  rotation = 0,
  isBold = false,
): Shape {
  const font = {
    fontSize: look.textSize,
    fontFamily: look.fontFamily,
    fontWeight: isBold ? 'bold' : 'normal',
  };
  return {
    type: 'text',
    x,
    y,
    rotation,
    silent: true,
    z: 10,
    style: { text, fill: look.colours.text, align, verticalAlign: 'middle', ...font },
  };
}

function legendShapes({ x, y, rows }: Arrangement['legend'], look: Look): Shape[] {
  const { textSize, measure } = look;
  return rows.flatMap((row, line) => {
    let left = x;
    const middle = y + (line + 0.5) * LEGEND.row * textSize;
    return row.flatMap((trace) => {
      const [brush, start, end] = [new Brush(look, trace), left, left + LEGEND.key * textSize];
      const centre: Point = [(start + end) / 2, middle];
      left = end + (LEGEND.keyGap + LEGEND.itemGap) * textSize + measure(trace.name);
      const key = {
        bars: brush.bar({
          x: start + 0.4 * textSize,
          y: middle - 0.4 * textSize,
          width: end - start - 0.8 * textSize,
          height: 0.8 * textSize,
        }),
        points: brush.marker(centre),
        line: [
          brush.line([
            [start, middle],
            [end, middle],
          ]),
          ...brush.marker(centre),
        ],
      }[trace.kind as string] ?? [
        brush.line([
          [start, middle],
          [end, middle],
        ]),
      ];
      return [
        ...key.map((shape) => ({ ...shape, z: 10, silent: true })),
        label(look, trace.name, [end + LEGEND.keyGap * textSize, middle], 'left'),
      ];
    });
  });
}

/** The axes run from 0 to 1, so that their scales and ticks are ours, as in every other format. */
function seriesOf(
  trace: Trace,
  chart: Chart,
  panel: Rectangle,
  index: number,
  look: Look,
): (LineSeriesOption | CustomSeriesOption)[] {
  const { kind, data, name, barWidth = 0 } = trace;
  const brush = new Brush(look, trace);
  const onPanel = { name, xAxisIndex: index, yAxisIndex: index };
  const shares = ({ x, y }: Datum): Point => [shareOf(chart.x, x), shareOf(chart.y, y)];
  const across = (x: number): number => panel.x + panel.width * shareOf(chart.x, x);
  const down = (y: number): number =>
    panel.y + panel.height * (1 - Math.min(1, shareOf(chart.y, Math.max(chart.y.least, y))));

  function shapesAt({ x, y, error, base = 0, isApproximate }: Datum): Shape[] {
    const [middle, cap] = [across(x), 0.22 * look.textSize];
    if (kind === 'rule')
      return [
        brush.line([
          [middle, panel.y + panel.height],
          [middle, panel.y],
        ]),
      ];
    const whisker = (end: number): Point[] => [
      [middle, down(end)],
      [middle - cap, down(end)],
      [middle + cap, down(end)],
      [middle, down(end)],
    ];
    const interval = error
      ? [
          brush.hairline(
            [...whisker(y + error), ...whisker(y - error)],
            kind === 'bars' ? look.colours.text : undefined,
          ),
        ]
      : [];
    if (kind !== 'bars') return [...interval, ...brush.marker([middle, down(y)], isApproximate)];
    const [left, top] = [across(x - barWidth / 2), Math.min(down(y), down(base))];
    return [
      ...brush.bar(
        { x: left, y: top, width: 2 * (middle - left), height: Math.abs(down(base) - down(y)) },
        isApproximate,
      ),
      ...interval,
    ];
  }

  const isInside = (datum: Datum): boolean =>
    shares(datum)
      .slice(0, kind === 'rule' || kind === 'bars' ? 1 : 2)
      .every((share) => share > -1e-9 && share < 1 + 1e-9);
  const marked = kind === 'curve' || kind === 'guide' ? [] : data.filter(isInside);
  const line: LineSeriesOption = {
    ...onPanel,
    type: 'line',
    silent: true,
    symbol: 'none',
    lineStyle: brush.lineStyle,
    data: data.map(shares),
  };
  const marks: CustomSeriesOption = {
    ...onPanel,
    type: 'custom',
    z: kind === 'rule' ? 2 : 4,
    silent: kind === 'rule',
    data: marked.map((datum) => ({ value: [shares(datum)[0], 0], datum })),
    renderItem: ({ dataIndex }) =>
      ({
        type: 'group',
        children: shapesAt(marked[dataIndex]),
      }) as unknown as CustomSeriesRenderItemReturn,
  };
  return ['line', 'curve', 'guide'].includes(kind) ? [line, marks] : [marks];
}

export function chartOption(
  chart: Chart & { title: string },
  look: Look,
  legendPlace: FigureSettings['legend'],
): EChartsOption {
  const { textSize, colours, fontFamily } = look;
  const { panels, columns, yLabel, isSlanted, legend } = arrange(chart, look, legendPlace);
  const [first] = panels;
  const stroke = { color: colours.text, width: HAIRLINE * textSize };
  const axisOf = (axis: Axis, gridIndex: number, hasLabels: boolean, rotate = 0): object => {
    const customValues = axis.ticks.map(({ value }) =>
      Math.max(0, Math.min(1, shareOf(axis, value))),
    );
    return {
      type: 'value',
      gridIndex,
      min: 0,
      max: 1,
      axisLine: { show: true, onZero: false, lineStyle: stroke },
      axisTick: { show: true, customValues, length: 0.3 * textSize, lineStyle: stroke },
      splitLine: { show: !axis.isNominal, lineStyle: { ...stroke, color: colours.grid } },
      axisLabel: {
        show: hasLabels,
        customValues,
        formatter: (share: number) => axis.ticks[customValues.indexOf(share)]?.label ?? '',
        rotate,
        margin: 0.55 * textSize,
        hideOverlap: !axis.isNominal,
        showMinLabel: true,
        showMaxLabel: true,
        color: colours.text,
        fontSize: textSize,
        fontFamily,
      },
    };
  };
  const right = panels[columns - 1].x + first.width;
  return {
    animation: false,
    grid: panels.map(({ x, y, width, height }) => ({
      left: x,
      top: y,
      width,
      height,
      outerBoundsMode: 'none',
    })),
    xAxis: panels.map((_, index) => axisOf(chart.x, index, true, isSlanted ? SLANT_DEGREES : 0)),
    yAxis: panels.map((_, index) => axisOf(chart.y, index, index % columns === 0)),
    series: chart.panels.flatMap(({ traces }, index) =>
      traces.flatMap((trace) => seriesOf(trace, chart, panels[index], index, look)),
    ),
    graphic: [
      label(look, chart.title, [look.width / 2, 0.8 * textSize], 'center', 0, true),
      label(look, chart.x.label, [(first.x + right) / 2, look.height - 0.8 * textSize]),
      label(look, chart.y.label, [yLabel.x, yLabel.y], 'center', Math.PI / 2),
      ...panels.map(({ x, y, width }, index) =>
        label(look, chart.panels[index].title, [x + width / 2, y - 0.8 * textSize]),
      ),
      ...(legend.place === 'above' || legend.place === 'none'
        ? []
        : [
            {
              type: 'rect',
              z: 9,
              silent: true,
              shape: { ...legend, rows: undefined },
              style: { fill: colours.background },
            },
          ]),
      ...legendShapes(legend, look),
    ],
  };
}
