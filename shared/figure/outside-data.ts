import { InputError } from '../common/input-error';
import type { PointSummary } from '../engine/contract/result';
import { parseTable, readNumber } from '../common/files/table';

/** Loads in each unit, and then what was measured. `load` is in whichever unit the figure has. */
const COLUMNS = [
  'load',
  'flits',
  'packets',
  'bits',
  'capacity',
  'latency',
  'ci95',
  'accepted',
] as const;
type Column = (typeof COLUMNS)[number];
const WITHOUT_HEADER: Column[] = ['load', 'latency', 'ci95'];

export type OutsideRow = Partial<Record<Column, number>>;

/** Only what a row has is set, so an empty cell is no point. */
export function parseOutsideData(text: string, file: string): OutsideRow[] {
  const { headings, rows } = parseTable(text, file);
  const header = headings.findLast(
    ({ cells, isComment }) =>
      cells.length > 1 && (!isComment || cells.every((cell) => COLUMNS.includes(cell as Column))),
  );
  const names = header?.cells ?? WITHOUT_HEADER;
  const stray = names.find(
    (name, index) => !COLUMNS.includes(name as Column) || names.indexOf(name) < index,
  );
  if (stray !== undefined)
    throw new InputError(
      `"${stray}" is not a column, or stands twice. The columns are: ${COLUMNS.join(', ')}.`,
      { file, line: header?.line },
    );
  return rows.map(({ cells, line }) => {
    if (cells.length > names.length)
      throw new InputError('This row has more values than there are columns.', { file, line });
    const values = cells.map(
      (cell, column) => [names[column], readNumber(cell, column, false, { file, line })] as const,
    );
    return Object.fromEntries(values.filter(([, value]) => !Number.isNaN(value)));
  });
}

/** A stored curve as such a file. `scales` has the flits in one of each unit that is known. */
export function writeOutsideData(
  points: readonly PointSummary[],
  scales: Partial<Record<Column, number>>,
): string {
  const units = Object.entries(scales);
  const rows = points.map(({ offeredLoad, latency, acceptedLoad }) => [
    ...units.map(([, flits]) => offeredLoad / flits),
    latency.mean,
    latency.ci95,
    acceptedLoad,
  ]);
  return `${[[...units.map(([unit]) => unit), 'latency', 'ci95', 'accepted'], ...rows].join('\n')}\n`;
}
