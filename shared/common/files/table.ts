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

function splitter(lines: string[]): (line: string) => string[] {
  const rows = lines.filter((line) => /\w.*[\s;,]/.test(line.trim()) && !COMMENT.test(line));
  const sample = rows.findLast((line) => /\d/.test(line)) ?? rows.at(-1) ?? '';
  const unquoted = sample.replace(/"[^"]*"/g, '');
  const delimiter = ['\t', ';', ','].find((mark) => unquoted.includes(mark));
  return (line) => {
    if (delimiter === undefined) return line.match(/\S+/g) ?? [];
    const cells = line.includes('"')
      ? (Papa.parse<string[]>(line.trim(), { delimiter }).data[0] ?? [])
      : line.split(delimiter);
    return cells.map((cell) => cell.trim());
  };
}

function* linesOf(pieces: Iterable<string>): Generator<string> {
  for (const piece of pieces) {
    const lines = piece.split(/\r\n?|\n/);
    if (lines.at(-1) === '') lines.pop();
    yield* lines;
  }
}

/** The rows that are not empty, whichever delimiter they have. Each piece ends where a line does. */
export function* rowsOf(pieces: Iterable<string>): Generator<TableRow & { isComment: boolean }> {
  const lines = linesOf(pieces);
  const sample = takeSome(lines, SAMPLE_ROWS);
  const split = splitter(sample);
  let line = 0;
  for (const source of [sample, lines]) {
    for (const written of source) {
      const isComment = COMMENT.test(written);
      const cells = split(isComment ? written.replace(COMMENT, '') : written);
      while (cells.at(-1) === '') cells.pop();
      line++;
      if (cells.length > 0) yield { line, cells, isComment };
    }
  }
}

/** The first items, leaving the rest to come. */
export function takeSome<Item>(items: Iterator<Item>, most: number): Item[] {
  const taken: Item[] = [];
  for (let next; taken.length < most && !(next = items.next()).done;) taken.push(next.value);
  return taken;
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
  return toTable(rowsOf([text]), file);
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
