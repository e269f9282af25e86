import { InputError, type Place } from '../input-error';
import { PlainRowScanner } from './plain-rows';
import {
  readNumber,
  REMARKS,
  RowReader,
  SAMPLE_ROWS,
  takeSome,
  toTable,
  type Table,
  type TableRow,
} from './table';

const DIGITS = /^\d+$/;

export interface Column {
  /** The name, and then others that a header may use for it. */
  names: string[];
  least: number;
  most: number;
  isWhole: boolean;
  /** Stands in when the table lacks the column. */
  fallback?: number;
  /** Whether it also stands in for one row that stops short of the column. */
  mayEndEarly?: boolean;
  /** Whether a cell may have several values, as 3|5|9. Those after the first follow the row's. */
  takesList?: boolean;
}

/** Where each column stands, or −1 if the table lacks it. The positions of any remarks follow. */
function positionsOf({ headings, rows }: Table, columns: Column[], file: string): number[] {
  const known = columns.flatMap(({ names }) => names);
  // A lone cell is a title, and a comment is a header only if it has nothing but names of columns.
  const header = headings.findLast(
    ({ cells, isComment }) =>
      cells.every((cell) => known.includes(cell)) || (!isComment && cells.length > 1),
  );
  if (!header) {
    const hasColumn = (position: number): boolean =>
      rows.some(({ cells }) => position < cells.length);
    return columns.map(({ fallback }, position) =>
      fallback === undefined || hasColumn(position) ? position : -1,
    );
  }
  const place = { file, line: header.line };
  const stray = header.cells.find(
    (name) => name !== '' && !known.includes(name) && !REMARKS.test(name),
  );
  if (stray !== undefined) {
    const expected = columns.map(({ names }) => names[0]).join(', ');
    throw new InputError(`"${stray}" is not a column. The columns are: ${expected}.`, place);
  }
  const remarks = header.cells.flatMap((name, position) => (REMARKS.test(name) ? [position] : []));
  const positions = columns.map(({ names, fallback }) => {
    const position = header.cells.findIndex((name) => names.includes(name));
    if (position !== header.cells.findLastIndex((name) => names.includes(name))) {
      throw new InputError(`The column "${names[0]}" stands twice.`, place);
    }
    if (position < 0 && fallback === undefined)
      throw new InputError(`The column "${names[0]}" is missing.`, place);
    return position;
  });
  return [...positions, ...remarks];
}

function readValue(cell: string, column: Column, position: number, place: Place): number {
  const { names, least, most, isWhole } = column;
  const value = DIGITS.test(cell) ? Number(cell) : readNumber(cell, position, isWhole, place);
  if (value >= least && value <= most && (!isWhole || Number.isInteger(value))) return value;
  const kind = isWhole ? 'a whole number' : 'a number';
  const limits = most === Infinity ? `of ${least} or more` : `from ${least} to ${most}`;
  throw new InputError(`The ${names[0]} must be ${kind} ${limits}, in every row.`, place);
}

function readRow(cells: string[], columns: Column[], positions: number[], place: Place): number[] {
  if (cells.some((cell, position) => cell !== '' && !positions.includes(position)))
    throw new InputError('This row has more values than there are columns.', place);
  let others: number[] = [];
  const values = columns.map((column, index) => {
    const position = positions[index];
    if (position < 0 || (column.mayEndEarly && position >= cells.length)) return column.fallback!;
    const cell = cells[position] ?? '';
    if (!column.takesList || !cell.includes('|')) return readValue(cell, column, position, place);
    const list = cell.split('|').map((item) => readValue(item.trim(), column, position, place));
    if (new Set(list).size < list.length)
      throw new InputError(`A ${column.names[0]} stands twice in this row.`, place);
    others = list.slice(1);
    return list[0];
  });
  return others.length > 0 ? [...values, ...others] : values;
}

/** Reads each row's values in the order of `columns`, which a header may rearrange. */
export class RecordReader {
  /** Those of the row in hand. The next row overwrites them. */
  values: number[] = [];
  line = 0;

  private readonly file: string;
  private readonly columns: Column[];
  private readonly positions: number[];
  private readonly rows: RowReader;
  private readonly scanner: PlainRowScanner;
  /** The rows that were read to find the header and are still to be given, the next one last. */
  private readonly head: TableRow[];

  constructor(pieces: Iterable<string>, file: string, columns: Column[]) {
    this.file = file;
    this.columns = columns;
    this.rows = new RowReader(pieces);
    const head = toTable(
      takeSome(() => this.rows.next(), SAMPLE_ROWS),
      file,
    );
    this.positions = positionsOf(head, columns, file);
    this.head = head.rows.reverse();
    this.scanner = new PlainRowScanner(this.rows, columns, this.positions);
  }

  /** Returns false at the end. */
  next(): boolean {
    if (this.head.length > 0 || !this.scanner.scan()) return this.readAnyRow();
    this.values = this.scanner.values;
    this.line = this.rows.line;
    return true;
  }

  private readAnyRow(): boolean {
    const row = this.head.pop() ?? this.skipComments();
    if (!row) return false;
    this.line = row.line;
    this.values = readRow(row.cells, this.columns, this.positions, {
      file: this.file,
      line: row.line,
    });
    return true;
  }

  private skipComments(): TableRow | null {
    let row = this.rows.next();
    while (row?.isComment) row = this.rows.next();
    return row;
  }
}

export function* readRecords(
  text: string,
  file: string,
  columns: Column[],
): Generator<{ line: number; values: number[] }> {
  const reader = new RecordReader([text], file, columns);
  while (reader.next()) yield { line: reader.line, values: [...reader.values] };
}
