import { InputError } from '../../common/input-error';
import { MAX_CYCLES, MAX_PACKET_FLITS } from '../../common/limits';
import { readRecords, RecordReader, type Column } from '../../common/files/records';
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

/** Goes through a trace from its start. It is itself the packet in hand, so that a row makes no object. */
export interface TraceReader extends TracePacket {
  /** Moves to the next packet, or returns false at the end. */
  next(): boolean;
}

export function* packetsOf(reader: TraceReader): Generator<TracePacket> {
  while (reader.next()) {
    const { cycle, source, destination, destinations, flits } = reader;
    yield { cycle, source, destination, destinations, flits };
  }
}

export function endpointColumns(terminalCount: number): Column[] {
  const limits = { least: 0, most: terminalCount - 1, isWhole: true };
  return [
    { names: ['source', 'src', 'from'], ...limits },
    { names: ['destination', 'dst', 'dest', 'to'], ...limits },
  ];
}

export function parseFlows(text: string, file: string, terminalCount: number): Flow[] {
  const records = readRecords(text, file, [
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

export class TraceFileReader implements TraceReader {
  cycle = 0;
  source = 0;
  destination = 0;
  destinations: readonly number[] | undefined = undefined;
  flits = 0;

  private readonly records: RecordReader;

  constructor(pieces: Iterable<string>, file: string, terminalCount: number) {
    const [source, destination] = endpointColumns(terminalCount);
    this.records = new RecordReader(pieces, file, [
      { names: ['cycle', 'time'], least: 0, most: MAX_CYCLES, isWhole: true },
      source,
      { ...destination, takesList: true },
      {
        names: ['flits', 'size', 'length'],
        least: 1,
        most: MAX_PACKET_FLITS,
        isWhole: true,
        fallback: 0,
      },
    ]);
  }

  next(): boolean {
    if (!this.records.next()) return false;
    const { values } = this.records;
    this.cycle = values[0];
    this.source = values[1];
    this.destination = values[2];
    this.flits = values[3];
    this.destinations = values.length > 4 ? [values[2], ...values.slice(4)] : undefined;
    return true;
  }
}
