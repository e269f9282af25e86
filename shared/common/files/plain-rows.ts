import { maximum } from '../numbers';
import type { RowReader } from './table';

const enum Character {
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Zero = 48,
  Nine = 57,
  CapitalA = 65,
  Tilde = 126,
}

/** What a cell holds, where it is not a column's value. */
const enum Role {
  Nothing = -1,
  Remark = -2,
}

interface Limits {
  least: number;
  most: number;
  fallback?: number;
}

/** Up to here, adding digit after digit gives exactly what Number does. */
const LARGEST_VALUE = 2 ** 53 / 16;

/** Node and browsers both have it, and this folder has the types of neither. */
declare const TextEncoder: new () => {
  encodeInto(text: string, bytes: Uint8Array): { read: number; written: number };
};

/** A byte for each character, at most 255, and then a line feed. Bytes are quicker to read than a string. */
function copyCodes(text: string, codes: Uint8Array): void {
  const { read, written } = new TextEncoder().encodeInto(text, codes);
  if (read < text.length || written > read) {
    for (let offset = 0; offset < text.length; offset++)
      codes[offset] = Math.min(255, text.charCodeAt(offset));
  }
  codes[text.length] = Character.LineFeed;
}

/**
 * Reads the rows of a long table that have only digits in their columns, without making a string
 * or a list. It gives no verdict on any other row, so all errors come from the general reader.
 */
export class PlainRowScanner {
  /** Those of the last row that was scanned. */
  readonly values: number[];

  private readonly rows: RowReader;
  private readonly delimiter: number;
  /** For each cell of a row, its column or its Role. */
  private readonly roles: Int32Array;
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  private readonly valueCount: number;
  private codes = new Uint8Array(0);
  private copiedPiece = -1;

  /** `positions` has each column's cell or −1, and then the cells of remarks. */
  constructor(rows: RowReader, columns: readonly Limits[], positions: readonly number[]) {
    this.rows = rows;
    this.delimiter = rows.delimiter?.charCodeAt(0) ?? Character.Space;
    this.values = columns.map(({ fallback = 0 }) => fallback);
    this.least = Float64Array.from(columns, ({ least }) => least);
    this.most = Float64Array.from(columns, ({ most }) => Math.min(most, LARGEST_VALUE));
    this.roles = new Int32Array(maximum(positions) + 1).fill(Role.Nothing);
    for (const [index, position] of positions.entries())
      if (position >= 0) this.roles[position] = index < columns.length ? index : Role.Remark;
    this.valueCount = this.roles.filter((role) => role >= 0).length;
  }

  /** Takes the reader's next line if it is such a row, and returns whether it was. */
  scan(): boolean {
    const { rows, delimiter, roles, values } = this;
    if (rows.offset >= rows.text.length) return false;
    if (this.copiedPiece !== rows.piece) this.copyPiece();
    const { codes } = this;
    const isSpaced = delimiter === Character.Space;
    let { offset } = rows;
    let found = 0;
    let code = codes[offset];
    while (isSpaced && code === Character.Space) code = codes[++offset];
    for (let cell = 0; ; cell++) {
      const role = cell < roles.length ? roles[cell] : Role.Nothing;
      if (role >= 0) {
        const isQuoted = code === Character.Quote && !isSpaced;
        if (isQuoted) code = codes[++offset];
        while (code === Character.Space) code = codes[++offset];
        const start = offset;
        let value = 0;
        for (; code >= Character.Zero && code <= Character.Nine; code = codes[++offset])
          value = 10 * value + (code - Character.Zero);
        if (offset === start || value < this.least[role] || value > this.most[role]) return false;
        values[role] = value;
        found++;
        if (isQuoted) {
          if (code !== Character.Quote) return false;
          code = codes[++offset];
        } else if (!isSpaced) {
          while (code === Character.Space) code = codes[++offset];
        }
      } else if (role === Role.Remark) {
        // The marks that begin a comment all come before the letters.
        if (cell === 0 && (code < Character.CapitalA || code > Character.Tilde)) return false;
        offset = this.endOfRemark(offset);
        code = codes[offset];
      } else if (cell === 0) {
        return false;
      }
      if (code !== delimiter) break;
      do code = codes[++offset];
      while (isSpaced && code === Character.Space);
    }
    if (found < this.valueCount || (code !== Character.LineFeed && code !== Character.Return))
      return false;
    if (code === Character.Return && codes[offset + 1] === Character.LineFeed) offset++;
    rows.offset = offset + 1;
    rows.line++;
    return true;
  }

  private copyPiece(): void {
    const { text, piece } = this.rows;
    if (this.codes.length < text.length + 1) this.codes = new Uint8Array(text.length + 1);
    copyCodes(text, this.codes);
    this.copiedPiece = piece;
  }

  /** It stops early at what may change how the row is split: a quote, or unusual white space. */
  private endOfRemark(start: number): number {
    const { codes } = this;
    const highest = this.delimiter === Character.Space ? Character.Tilde : Infinity;
    for (let offset = start; ; offset++) {
      const code = codes[offset];
      if (
        code === this.delimiter ||
        code === Character.Quote ||
        code < Character.Space ||
        code > highest
      )
        return offset;
    }
  }
}
