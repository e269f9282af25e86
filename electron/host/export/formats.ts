import { basename, extname } from 'node:path';
import { InputError } from '../../../shared/common/input-error';
import { FIGURE_FORMATS, formatsFor, type FigureFormat } from '../../../shared/figure/model';
import type { PlotKind } from '../../../shared/study/figure-settings';

export function formatOf(path: string): FigureFormat {
  const format = FIGURE_FORMATS.find((name) => `.${name}` === extname(path).toLowerCase());
  if (format) return format;
  throw new InputError(`The name must end in one of: .${FIGURE_FORMATS.join(', .')}.`, {
    file: basename(path),
  });
}

export function requireFormat(format: FigureFormat, plot: PlotKind): void {
  if (formatsFor(plot).includes(format)) return;
  throw new InputError(
    `The plot "${plot}" is exported as ${formatsFor(plot).join(', ')}, not as ${format}.`,
  );
}
