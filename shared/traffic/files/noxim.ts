import { InputError } from '../../common/input-error';
import { NEVER } from '../../common/limits';
import { readRecords, type Column } from '../../common/files/records';
import { endpointColumns } from './tables';

/** A row of a Noxim traffic table. It is active while on < cycle mod period < off. */
export interface Communication {
  source: number;
  destination: number;
  /** The probability of a packet in a cycle, and that in the cycle after its source has made one. */
  rate: number;
  repeatRate: number;
  on: number;
  off: number;
  period: number;
}

const ABSENT = -1;

function optional(name: string, most: number, fallback: number): Column {
  return { names: [name], least: 0, most, isWhole: most > 1, fallback, mayEndEarly: true };
}

export function looksLikeNoximTable(text: string): boolean {
  return /^\s*%.*\bsrc\b.*\bdst\b/im.test(text.slice(0, 20_000));
}

/** `defaultRate` is for rows that have no pir. */
export function parseNoximTable(
  text: string,
  file: string,
  terminalCount: number,
  defaultRate: number,
): Communication[] {
  // Noxim goes by position alone, so a comment must not be taken for a header.
  const records = readRecords(text.replace(/^[ \t]*%.*/gm, ''), file, [
    ...endpointColumns(terminalCount),
    optional('pir', 1, defaultRate),
    optional('por', 1, ABSENT),
    optional('t_on', NEVER, 0),
    optional('t_off', NEVER, NEVER),
    optional('t_period', NEVER, NEVER + 1),
  ]);
  return Array.from(records, ({ line, values }) => {
    const [source, destination, rate, repeatRate, on, off, period] = values;
    if (on >= off || off >= period)
      throw new InputError('It needs t_on < t_off < t_period.', { file, line });
    const repeat = repeatRate === ABSENT ? rate : repeatRate;
    return { source, destination, rate, repeatRate: repeat, on, off, period };
  });
}
