import type { Outcome } from '../../../shared/api';
import { InputError } from '../../../shared/common/input-error';
import { roundToDigits } from '../../../shared/common/numbers';
import { arrange, type Sheet } from '../../../shared/figure/arrange';
import { compose, type FigureInputs } from '../../../shared/figure/compose';
import type { Figure, FigureFormat } from '../../../shared/figure/model';
import { marksToTex } from '../../../shared/figure/print/marks';
import { networkMarks } from '../../../shared/figure/print/network-marks';
import { chartToTex, texFile } from '../../../shared/figure/print/pgfplots';
import { figureToCsv, tableToMarkdown, tableToTex } from '../../../shared/figure/print/tables';
import { PRESETS, type FigureSettings } from '../../../shared/study/figure-settings';
import { stampOf, type Provenance } from '../files/provenance';
import { requireGlyphs, widthOf } from './fonts';
import { requireFormat } from './formats';
import { toSvg } from './svg';

export interface ExportRequest {
  inputs: FigureInputs;
  /** With no format, only the figure is composed. */
  format: FigureFormat | null;
  provenance: Provenance | null;
}

export interface ExportedFigure {
  figure: Figure & { names: string[] };
  contents: string | Uint8Array | null;
}

const POINTS_PER_INCH = 72;
const PGF_PACKAGES = '\\usepackage{pgfplots}\\pgfplotsset{compat=1.16}\\usetikzlibrary{patterns}';
/** In text sizes. */
const SMALLEST_PANEL = 3;

function sheetFor(settings: FigureSettings): Sheet {
  const preset = PRESETS[settings.preset];
  const [width, height] = (['width', 'height'] as const).map((side) =>
    roundToDigits(POINTS_PER_INCH * (settings[side] ?? preset[side]), 8),
  );
  return { width, height, textSize: preset.text, measure: (text) => widthOf(text, preset.text) };
}

/** Refuses a chart that has no room, and notes what had to give way. */
function checkRoom(figure: Figure, sheet: Sheet, settings: FigureSettings): void {
  if (figure.kind !== 'chart') return;
  const { panels, legend } = arrange(figure, sheet, settings.legend);
  const [{ width, height }] = panels;
  if (Math.min(width, height) < SMALLEST_PANEL * sheet.textSize || legend.width > sheet.width)
    throw new InputError(
      'The legend and the labels leave no room for the plot. Enlarge the figure, shorten names, or hide series.',
      { field: 'figure.height' },
    );
  if (!['auto', 'none', legend.place].includes(settings.legend) && legend.place !== 'none')
    figure.notes.push(
      `At ${settings.legend} the legend would cover data, so it is above the plot.`,
    );
  const overlong = [
    ...[figure.title, figure.x.label].filter((text) => sheet.measure(text) > sheet.width),
    ...[figure.y.label].filter((text) => sheet.measure(text) > sheet.height),
  ];
  for (const text of overlong) figure.notes.push(`"${text}" is too long for the figure.`);
}

async function print(
  figure: Figure,
  format: FigureFormat,
  settings: FigureSettings,
  stamp: string[],
): Promise<ExportedFigure['contents']> {
  requireFormat(format, settings.plot);
  if (format === 'csv') return figureToCsv(figure);
  if (figure.kind === 'table')
    return format === 'md'
      ? tableToMarkdown(figure)
      : texFile(tableToTex(figure), '\\usepackage{booktabs}', stamp);
  const sheet = sheetFor(settings);
  checkRoom(figure, sheet, settings);
  if (format === 'tex') {
    const body =
      figure.kind === 'chart'
        ? chartToTex(figure, sheet, settings.legend)
        : marksToTex(networkMarks(figure, sheet), sheet);
    return texFile(body, PGF_PACKAGES, stamp);
  }
  const svg = toSvg(figure, sheet, settings, stamp);
  if (format === 'svg') return svg;
  requireGlyphs(svg);
  return format === 'pdf'
    ? (await import('./pdf')).toPdf(svg, sheet, stamp)
    : (await import('./png')).toPng(svg, sheet, settings.dpi, stamp);
}

export default async function perform({
  inputs,
  format,
  provenance,
}: ExportRequest): Promise<Outcome<ExportedFigure>> {
  try {
    const figure = compose(inputs);
    const stamp = provenance ? stampOf(provenance) : [];
    return {
      value: {
        figure,
        contents: format && (await print(figure, format, inputs.settings, stamp)),
      },
    };
  } catch (error) {
    if (error instanceof InputError) return { problem: error.problem };
    throw error;
  }
}
