import { InputError, type Place } from '../../common/input-error';
import { NUMBER, REMARKS, rowsOf, type TableRow } from '../../common/files/table';
import type { AttributedGraph, Edge } from './attributed-graph';

const COLUMNS = ['from', 'to', 'latency', 'width', 'type'];
const SYNONYMS = new Map([
  ['source', 'from'],
  ['src', 'from'],
  ['target', 'to'],
  ['destination', 'to'],
  ['dst', 'to'],
  ['delay', 'latency'],
]);
/** Whether each type is one-way. The second pair is Gephi's. */
const TYPES = new Map([
  ['two-way', false],
  ['one-way', true],
  ['undirected', false],
  ['directed', true],
]);
const TERMINAL = /^t\d+$/;

function columnOf(cell: string): string {
  return SYNONYMS.get(cell.toLowerCase()) ?? cell.toLowerCase();
}

/** A spreadsheet may write router 2 as 2.0 or 2.00E+00. */
function routerName(cell: string): string {
  const isWhole = NUMBER.test(cell) && /[.,]0{1,2}$|e/i.test(cell);
  const value = Number(cell.replace(',', '.'));
  return isWhole && Number.isSafeInteger(value) ? String(value) : cell;
}

/** Without a header, only numbered routers can be told from a title. */
function findHeader(rows: TableRow[], file: string): { columns: string[]; body: TableRow[] } {
  const position = rows.findIndex(({ cells }) =>
    ['from', 'to'].every((name) => cells.map(columnOf).includes(name)),
  );
  if (position >= 0) {
    const columns = rows[position].cells.map(columnOf);
    const stray = columns.find(
      (name, index) =>
        name !== '' &&
        !REMARKS.test(name) &&
        (!COLUMNS.includes(name) || columns.indexOf(name) < index),
    );
    if (stray === undefined) return { columns, body: rows.slice(position + 1) };
    throw new InputError(
      `"${stray}" is not a column, or stands twice. The columns are: ${COLUMNS.join(', ')}.`,
      { file, line: rows[position].line },
    );
  }
  const body = rows.slice(
    Math.max(
      0,
      rows.findIndex(({ cells }) => cells.length > 1),
    ),
  );
  const odd = body.find(({ cells }) => !cells.slice(0, 2).every((cell) => /^\d+$/.test(cell)));
  if (!odd && body.length > 0) return { columns: COLUMNS, body };
  throw new InputError(
    'Expected DOT, GraphML, anynet, or a list of links. A list has two router numbers in each row, or starts with the header "from,to".',
    { file, line: odd?.line },
  );
}

function readEdge(cells: string[], columns: string[], place: Place): Edge {
  if (cells.some((cell, position) => cell !== '' && !columns[position]))
    throw new InputError('This row has more values than there are columns.', place);
  const attributes = new Map(columns.map((name, position) => [name, cells[position] ?? '']));
  const [from, to] = ['from', 'to'].map((end) => routerName(attributes.get(end)!));
  if (from === '' || to === '') throw new InputError('A link needs two ends.', place);
  const isDirected = TYPES.get(attributes.get('type')?.toLowerCase() || 'two-way');
  if (isDirected === undefined)
    throw new InputError('The type must be "two-way" or "one-way".', place);
  return { from, to, isDirected, attributes, line: place.line };
}

export function readLinkList(text: string, file: string): AttributedGraph {
  const rows = rowsOf(text).filter(({ isComment }) => !isComment);
  const { columns, body } = findHeader(rows, file);
  const edges = body.map(({ cells, line }) => readEdge(cells, columns, { file, line }));
  const untyped = new Map<string, Edge>();
  for (const edge of edges.filter(({ attributes }) => !attributes.get('type'))) {
    const { from, to, line } = edge;
    if (untyped.has(JSON.stringify([from, to]))) {
      throw new InputError(
        `The link from ${from} to ${to} is listed twice. For parallel channels, give it a width.`,
        { file, line },
      );
    }
    untyped.set(JSON.stringify([from, to]), edge);
    // A link that is listed from both ends is still one link.
    const reverse = untyped.get(JSON.stringify([to, from]));
    if (reverse) edge.isDirected = reverse.isDirected = true;
  }
  const names = [...new Set(edges.flatMap(({ from, to }) => [from, to]))];
  const hasTerminals = names.some((name) => /^\d+$/.test(name));
  const attributesOf = (name: string): Map<string, string> =>
    new Map(hasTerminals && TERMINAL.test(name.toLowerCase()) ? [['kind', 'terminal']] : []);
  return { nodes: new Map(names.map((name) => [name, attributesOf(name)])), edges };
}

export function writeLinkList({ nodes, edges }: AttributedGraph): string {
  const mentioned = new Set(edges.flatMap(({ from, to }) => [from, to]));
  const lone = [...nodes.keys()].find((name) => !mentioned.has(name));
  if (lone !== undefined)
    throw new InputError(`A list of links cannot hold router ${lone}, which has none.`);
  const rows = edges.map(({ from, to, isDirected, attributes }) => [
    from,
    to,
    attributes.get('latency'),
    attributes.get('width') ?? 1,
    isDirected ? 'one-way' : 'two-way',
  ]);
  return `${[COLUMNS, ...rows].join('\n')}\n`;
}
