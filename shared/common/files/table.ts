import Papa from 'papaparse';
import { InputError, type Place } from '../input-error';

export interface TableRow {
  line: number;
  cells: string[];
}

export interface Table {
  /** The rows of words above the numbers, comments among them. */
  headings: (TableRow & { isComment: boolean })[];
  rows: TableRow[];
}

/** A table's delimiter and columns are told from so many of its first rows. */
export const SAMPLE_ROWS = 2000;
/** Columns that are for people. Any other unknown one may be a mistyped name. */
export const REMARKS = /^(remark|note|comment|description)s?$/i;
export const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
/** A spreadsheet's error, such as #DIV/0! or #N/A, is a broken row and not a comment. */
const COMMENT = /^\s*(#(?![A-Z/0]+[!?]|N\/A|#+[,;\t])|%|\/\/)/;

function delimiterOf(lines: string[]): string | undefined {
  const rows = lines.filter((line) => /\w.*[\s;,]/.test(line.trim()) && !COMMENT.test(line));
  const sample = rows.findLast((line) => /\d/.test(line)) ?? rows.at(-1) ?? '';
  const unquoted = sample.replace(/"[^"]*"/g, '');
  return ['\t', ';', ','].find((mark) => unquoted.includes(mark));
}

function split(line: string, delimiter: string | undefined): string[] {
  if (delimiter === undefined) return line.match(/\S+/g) ?? [];
  const cells = line.includes('"')
    ? (Papa.parse<string[]>(line.trim(), { delimiter }).data[0] ?? [])
    : line.split(delimiter);
  return cells.map((cell) => cell.trim());
}

/** The first items, leaving the rest to come. */
export function takeSome<Item>(next: () => Item | null, most: number): Item[] {
  const taken: Item[] = [];
  for (let item; taken.length < most && (item = next()) !== null;) taken.push(item);
  return taken;
}

const LINE = /([^\r\n]*)\r?\n?/y;

/** Reads the rows that are not empty, whichever delimiter they have. */
export class RowReader {
  /** Undefined where white space parts the cells. */
  readonly delimiter: string | undefined;
  /** The piece in hand, and where its next line begins. Past the sample, a caller may take lines itself. */
  text = '';
  offset = 0;
  /** The pieces and the lines taken so far. */
  piece = 0;
  line = 0;

  private readonly pieces: Iterator<string>;
  private readonly sample: string[];

  /** Each piece ends where a line does. */
  constructor(pieces: Iterable<string>) {
    this.pieces = pieces[Symbol.iterator]();
    this.sample = takeSome(() => this.readLine(), SAMPLE_ROWS);
    this.delimiter = delimiterOf(this.sample);
  }

  /** Null at the end. */
  next(): Table['headings'][number] | null {
    for (let written; (written = this.sample.at(this.line) ?? this.readLine()) !== null;) {
      const isComment = COMMENT.test(written);
      const cells = split(isComment ? written.replace(COMMENT, '') : written, this.delimiter);
      while (cells.at(-1) === '') cells.pop();
      this.line++;
      if (cells.length > 0) return { line: this.line, cells, isComment };
    }
    return null;
  }

  private readLine(): string | null {
    while (this.offset >= this.text.length) {
      const piece = this.pieces.next();
      if (piece.done) return null;
      this.text = piece.value;
      this.offset = 0;
      this.piece++;
    }
    LINE.lastIndex = this.offset;
    const [whole, written] = LINE.exec(this.text)!;
    this.offset += whole.length;
    return written;
  }
}

export function rowsOf(text: string): Table['headings'] {
  const reader = new RowReader([text]);
  return takeSome(() => reader.next(), Infinity);
}

/** Tells the title and header rows from the numbers below them. */
export function toTable(rows: Iterable<Table['headings'][number]>, file: string): Table {
  const table: Table = { headings: [], rows: [] };
  for (const { line, cells, isComment } of rows) {
    const isAbove = table.rows.length === 0;
    if (isAbove && (isComment || !cells.some((cell) => NUMBER.test(cell)))) {
      table.headings.push({
        line,
        cells: cells.map((cell) => cell.toLowerCase()),
        isComment,
      });
    } else if (!isComment) {
      table.rows.push({ line, cells });
    }
  }
  if (table.rows.length === 0) throw new InputError('It has no rows of numbers.', { file });
  return table;
}

/** Splits a table of numbers as spreadsheets and scripts write it. */
export function parseTable(text: string, file: string): Table {
  return toTable(rowsOf(text), file);
}

/** An empty cell is NaN. */
export function readNumber(cell: string, column: number, isWhole: boolean, place: Place): number {
  if (cell === '') return NaN;
  // 1,000 is a thousand or one, according to the country. So is 1.000, where a count is expected.
  const isAmbiguous = /^[1-9]\d{0,2}[.,]\d{3}$/.test(cell) && (isWhole || cell.includes(','));
  if (NUMBER.test(cell) && !isAmbiguous) return Number(cell.replace(',', '.'));
  throw new InputError(
    `"${cell}" in column ${column + 1} is not a plain number. Write it like 1200 or 0.25.`,
    place,
  );
}
