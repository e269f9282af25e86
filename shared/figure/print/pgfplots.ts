import { roundToDigits } from '../../common/numbers';
import { arrange, SLANT_DEGREES, type Sheet } from '../arrange';
import type { Axis, Chart, Datum, Figure, Marker, Trace } from '../model';
import type { FigureSettings } from '../../study/figure-settings';
import { DASH_PATTERNS } from '../styles';
import { toTex } from './text';

const MARKS: Record<Marker, string> = {
  circle: '*',
  square: 'square*',
  triangle: 'triangle*',
  diamond: 'diamond*',
  down: 'triangle*',
  plus: '+',
  star: 'star',
  none: 'none',
};
const PATTERNS = [
  '',
  'north east lines',
  'horizontal lines',
  'north west lines',
  'crosshatch',
  'vertical lines',
];
const CORNERS: Record<string, string> = {
  'top-left': 'north west',
  'top-right': 'north east',
  'bottom-left': 'south west',
  'bottom-right': 'south east',
};
/** TeX's lengths overflow for points far outside the axes. */
const FARTHEST_SPANS = 20;

/** Texts with and without descenders then stand on one line. */
export const BASELINE = 'inner sep=0pt, text height=1.5ex, text depth=0.2ex';

const number = (value: number): number => roundToDigits(value, 7);
export const points = (value: number): string => `${value.toFixed(2)}bp`;

export function texColour(colour: string): string {
  const [red, green, blue] = [1, 3, 5].map((start) => parseInt(colour.slice(start, start + 2), 16));
  return `{rgb,255:red,${red};green,${green};blue,${blue}}`;
}

export function texFont(size: number): string {
  return `font=\\fontsize{${size}}{${number(1.2 * size)}}\\selectfont`;
}

function styleOf({ kind, role, style }: Trace, unit: number, isApproximate = false): string {
  const colour = texColour(style.colour);
  if (kind === 'bars') {
    const hatch =
      style.hatch > 0
        ? `, postaction={pattern=${PATTERNS[style.hatch]}, pattern color=${isApproximate ? colour : 'white'}}`
        : '';
    return `draw=${isApproximate ? colour : 'black'}, line width=${points(0.45 * unit)}, fill=${isApproximate ? 'white' : colour}${hatch}, area legend`;
  }
  const dashes = DASH_PATTERNS[style.dash].map(
    (length, index) => `${index % 2 ? 'off' : 'on'} ${points(length * unit)}`,
  );
  const hasMarks = kind === 'line' || kind === 'points';
  const turn = style.marker === 'down' ? ', rotate=180' : '';
  return [
    `color=${colour}`,
    `line width=${points((kind === 'rule' ? 0.6 : 0.9) * unit)}`,
    dashes.length > 0 ? `dash pattern=${dashes.join(' ')}` : 'solid',
    hasMarks
      ? `mark=${MARKS[style.marker]}, mark size=${points((style.marker === 'square' ? 1.6 : 2) * unit)}, mark options={solid${isApproximate ? ', fill=white' : ''}${turn}}`
      : 'no marks',
    ...(kind === 'points' ? ['only marks'] : []),
    ...(role === 'bound' ? ['opacity=0.55'] : []),
  ].join(', ');
}

function plotsOf(trace: Trace, { x: xAxis, y: yAxis }: Chart, unit: number): string[] {
  const { kind, data, barWidth = 0 } = trace;
  const near = ({ least, most }: Axis, value: number): number =>
    Math.min(value, most + FARTHEST_SPANS * (most - least));
  const at = (x: number, y: number): string =>
    `(${number(near(xAxis, x))},${number(near(yAxis, y))})`;
  const plot = (style: string, list: string[], end = ''): string[] =>
    list.length > 0
      ? [`\\addplot[${style}, forget plot] coordinates {${list.join(' ')}}${end};`]
      : [];
  const places = (list: Datum[]): string[] => list.map(({ x, y }) => at(x, y));
  if (kind === 'rule')
    return data.flatMap(({ x }) =>
      plot(styleOf(trace, unit), [at(x, yAxis.least), at(x, yAxis.most)]),
    );
  const intervals = plot(
    `color=${kind === 'bars' ? 'black' : texColour(trace.style.colour)}, only marks, mark size=0pt, error bars/y dir=both, error bars/y explicit, error bars/error mark options={rotate=90, mark size=${points(1.8 * unit)}}`,
    data
      .filter(({ error, y }) => error && y <= yAxis.most)
      .map(({ x, y, error }) => `${at(x, y)} +- (0,${number(error!)})`),
  );
  if (kind !== 'bars') {
    const hollow = plot(
      `${styleOf(trace, unit, true)}, only marks`,
      places(data.filter(({ isApproximate }) => isApproximate)),
    );
    return [...intervals, ...plot(styleOf(trace, unit), places(data)), ...hollow];
  }
  const bars = data.flatMap(({ x, y, base = 0, isApproximate }) => {
    const [left, right, floor] = [x - barWidth / 2, x + barWidth / 2, Math.max(base, yAxis.least)];
    return plot(
      styleOf(trace, unit, isApproximate),
      [at(left, floor), at(left, y), at(right, y), at(right, floor)],
      ' -- cycle',
    );
  });
  return [...bars, ...intervals];
}

function axisOptions(axis: Axis, name: 'x' | 'y', hasLabels: boolean): string {
  return [
    `${name}min=${number(axis.least)}, ${name}max=${number(axis.most)}`,
    ...(axis.isLog ? [`${name}mode=log`] : []),
    `${name}tick={${axis.ticks.map(({ value }) => number(value))}}`,
    `${name}ticklabels={${axis.ticks.map(({ label }) => `{${hasLabels ? toTex(label) : ''}}`)}}`,
    ...(axis.isNominal ? [] : [`${name}majorgrids`]),
  ].join(', ');
}

/** The panels stand where they do in the other formats, and the text is in the paper's own font. */
export function chartToTex(
  chart: Chart & Figure,
  sheet: Sheet,
  legendPlace: FigureSettings['legend'],
): string[] {
  const { width, height, textSize } = sheet;
  const { panels, columns, yLabel, isSlanted, legend } = arrange(chart, sheet, legendPlace);
  const unit = textSize / 8;
  const place = (x: number, y: number): string => `(${points(x)},${points(height - y)})`;
  const node = (text: string, x: number, y: number, options = ''): string[] =>
    text ? [`\\node[${BASELINE}${options}] at ${place(x, y)} {${toTex(text)}};`] : [];
  const [first] = panels;
  const entries = legend.rows.flat();
  const widest = Math.max(...entries.map(({ name }) => sheet.measure(name))) + 3.9 * textSize;
  const legendColumns = Math.max(
    Math.ceil(entries.length / legend.rows.length),
    Math.min(entries.length, Math.floor(width / widest)),
  );
  const legendOptions =
    legend.place === 'above'
      ? `legend columns=${legendColumns}, legend style={at={(${points(width / 2 - first.x)},${points(first.y + first.height - legend.y - legend.height)})}, anchor=south}`
      : `legend pos=${CORNERS[legend.place] ?? 'north west'}`;
  return [
    `\\begin{tikzpicture}[${texFont(textSize)}]`,
    `\\useasboundingbox (0,0) rectangle (${points(width)},${points(height)});`,
    ...panels.flatMap((panel, index) => [
      `\\begin{axis}[at={${place(panel.x, panel.y + panel.height)}}, scale only axis, width=${points(panel.width)}, height=${points(panel.height)},`,
      `  ${axisOptions(chart.x, 'x', true)},`,
      `  ${axisOptions(chart.y, 'y', index % columns === 0)},`,
      ...(isSlanted
        ? [`  x tick label style={rotate=${SLANT_DEGREES}, anchor=north east, inner sep=1pt},`]
        : []),
      `  axis lines*=left, scaled ticks=false, tick align=outside, tickwidth=${points(2.4 * unit)}, grid style={black!12}, ${legendOptions},`,
      '  legend cell align=left, legend style={draw=none, inner sep=0pt, row sep=0pt, nodes={inner xsep=3pt, inner ysep=1.5pt, text height=1.5ex, text depth=0.2ex}}]',
      ...chart.panels[index].traces.flatMap((trace) => plotsOf(trace, chart, unit)),
      ...(index > 0 ? [] : entries).map(
        (trace) =>
          `\\addlegendimage{${styleOf(trace, unit)}}\\addlegendentry{${toTex(trace.name)}}`,
      ),
      '\\end{axis}',
      ...node(chart.panels[index].title, panel.x + panel.width / 2, panel.y - 0.8 * textSize),
    ]),
    ...node(chart.title, width / 2, 0.8 * textSize, ', node font=\\bfseries'),
    ...node(
      chart.x.label,
      (first.x + panels[columns - 1].x + first.width) / 2,
      height - 0.7 * textSize,
    ),
    ...node(chart.y.label, yLabel.x, yLabel.y, ', rotate=90'),
    '\\end{tikzpicture}%',
  ];
}

/** The file compiles alone, and can be taken into a paper by \input. */
export function texFile(
  body: readonly string[],
  packages: string,
  comments: readonly string[],
): string {
  return [
    `% For \\input, the preamble needs: ${packages}`,
    ...comments.map((comment) => `% ${comment}`),
    '\\expandafter\\ifx\\csname @nodocument\\endcsname\\relax\\long\\def\\flitworkalone#1{}\\else\\long\\def\\flitworkalone#1{#1}\\fi',
    `\\flitworkalone{\\documentclass{article}\\usepackage[landscape,margin=1cm]{geometry}${packages}\\pagestyle{empty}\\begin{document}\\noindent}%`,
    ...body,
    '\\flitworkalone{\\end{document}}%\n',
  ].join('\n');
}
