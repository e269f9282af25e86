import { InputError } from '../../common/input-error';
import { MAX_CYCLES, MAX_PACKET_FLITS } from '../../common/limits';
import { readRecords, type Column } from '../../common/files/records';
import { parseTable, readNumber } from '../../common/files/table';

export type Flow = [source: number, destination: number, rate: number];

export interface TracePacket {
  cycle: number;
  source: number;
  destination: number;
  /** All of them, for a multicast. */
  destinations?: readonly number[];
  /** 0 where the trace leaves the size to the study. */
  flits: number;
}

export function endpointColumns(terminalCount: number): Column[] {
  const limits = { least: 0, most: terminalCount - 1, isWhole: true };
  return [
    { names: ['source', 'src', 'from'], ...limits },
    { names: ['destination', 'dst', 'dest', 'to'], ...limits },
  ];
}

export function parseFlows(text: string, file: string, terminalCount: number): Flow[] {
  const records = readRecords([text], file, [
    ...endpointColumns(terminalCount),
    { names: ['rate', 'weight'], least: 0, most: Infinity, isWhole: false, fallback: 1 },
  ]);
  return Array.from(records, ({ values }) => values as Flow);
}

export function parseMatrix(text: string, file: string, terminalCount: number): number[][] {
  const { rows } = parseTable(text, file);
  if (rows.length !== terminalCount) {
    throw new InputError(`It has ${rows.length} rows, and there are ${terminalCount} terminals.`, {
      file,
    });
  }
  return rows.map(({ line, cells }) => {
    const values = cells.map((cell, column) => readNumber(cell, column, false, { file, line }));
    if (
      values.length === terminalCount &&
      values.every((value) => value >= 0 && value < Infinity)
    ) {
      return values;
    }
    throw new InputError(`A row needs ${terminalCount} numbers, none negative.`, { file, line });
  });
}

export function* readTrace(
  pieces: Iterable<string>,
  file: string,
  terminalCount: number,
): Generator<TracePacket> {
  const records = readRecords(pieces, file, [
    { names: ['cycle', 'time'], least: 0, most: MAX_CYCLES, isWhole: true },
    ...endpointColumns(terminalCount).map((column, place) => ({
      ...column,
      takesList: place === 1,
    })),
    {
      names: ['flits', 'size', 'length'],
      least: 1,
      most: MAX_PACKET_FLITS,
      isWhole: true,
      fallback: 0,
    },
  ]);
  for (const { values } of records) {
    const [cycle, source, destination, flits] = values;
    const destinations = values.length > 4 ? [destination, ...values.slice(4)] : undefined;
    yield { cycle, source, destination, flits, destinations };
  }
}
