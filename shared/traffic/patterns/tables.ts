import * as z from 'zod';
import { InputError } from '../../common/input-error';
import { fileSetting } from '../../common/settings';
import { piecesOf, streamedFileOf } from '../../common/files/streamed-file';
import { parseFlows, parseMatrix, TraceFileReader, type Flow } from '../files/tables';
import { checkTerminals, definePattern, fromFlows, terminalId } from '../pattern';

const rate = z.number().min(0);

function checkOneOf(file: unknown, inline: unknown, name: string): void {
  if ((file === undefined) === (inline === undefined)) {
    throw new InputError(`Give either file or ${name}.`);
  }
}

export const matrix = definePattern({
  kind: 'matrix',
  title: 'Matrix',
  description: 'Relative rates, a row for each source and a column for each destination.',
  settings: {
    file: fileSetting('A CSV file of N rows and N columns.').optional(),
    rows: z
      .array(z.array(rate))
      .optional()
      .meta({ title: 'Rows', description: 'The matrix itself, instead of a file.' }),
  },
  create({ file, rows }, { topology, files }) {
    checkOneOf(file, rows, 'rows');
    const count = topology.terminals.length;
    const rates = rows ?? parseMatrix(files[file!], file!, count);
    if (rates.length !== count || rates.some((row) => row.length !== count)) {
      throw new InputError(`It must be ${count} by ${count}, one for each terminal.`, {
        field: 'rows',
      });
    }
    return fromFlows(
      topology,
      rates.flatMap((row, source) =>
        row.map((value, destination): Flow => [source, destination, value]),
      ),
    );
  },
});

export const flows = definePattern({
  kind: 'flows',
  title: 'Flow table',
  description: 'Source and destination pairs with relative rates.',
  settings: {
    file: fileSetting('A CSV file with the columns source, destination and rate.').optional(),
    flows: z
      .array(z.tuple([terminalId, terminalId, rate.optional()]))
      .optional()
      .meta({
        title: 'Flows',
        description: 'Each [source, destination, rate], instead of a file.',
      }),
  },
  create({ file, flows: listed }, { topology, files }) {
    checkOneOf(file, listed, 'flows');
    const table =
      listed?.map(([source, destination, value = 1]): Flow => [source, destination, value]) ??
      parseFlows(files[file!], file!, topology.terminals.length);
    const endpoints = table.flatMap(([source, destination]) => [source, destination]);
    checkTerminals(endpoints, topology, 'flows');
    return fromFlows(topology, table);
  },
});

export const trace = definePattern({
  kind: 'trace',
  title: 'Trace',
  description:
    'Recorded packets, each simulated once. An automatic load plays it as recorded; a number stretches its time to that load.',
  settings: {
    file: fileSetting(
      'A CSV file with the columns cycle, source, destination and flits. A multicast lists its destinations as 3|5|9.',
    ),
  },
  create({ file }, { topology, files }) {
    const open = (): TraceFileReader =>
      new TraceFileReader(piecesOf(files, file), file, topology.terminals.length);
    return { trace: Object.assign(open, { hash: streamedFileOf(files[file])?.hash }) };
  },
});
