import type { Network } from './network';

/** An output of a router. */
export interface TableStep {
  port: number;
  vcClass: number;
}

/** One `from > to: body` of a routing table. What its body means is the algorithm's to say. */
export interface TableEntry {
  from: number;
  to: number;
  /** from × the count of routers + to. */
  pair: number;
  body: string;
  /** Reads a router's number. */
  parseRouter(digits: string): number;
  /** Reads `port` or `port/class`, as an output of `router`. */
  parseStep(router: number, word: string): TableStep;
  /** Refuses the table. `problem` ends a sentence whose subject is this entry. */
  fail(problem: string): never;
}

const COMPASS = 'EWNSUD';

function parseEntry(network: Network, text: string, form: string): TableEntry {
  function fail(problem: string): never {
    throw new Error(`The table entry "${text}" ${problem}.`);
  }

  function parseRouter(digits: string): number {
    const router = Number(digits);
    if (router < network.routerCount) return router;
    return fail(`names router ${digits}, and the last is ${network.routerCount - 1}`);
  }

  function parseStep(router: number, word: string): TableStep {
    const match = /^(\d+|[EWNSUD])(?:\/(\d{1,3}))?$/.exec(word);
    if (!match) fail(`has "${word}" where a port or port/class belongs`);
    const [, name, vcClass = '0'] = match;
    const hasCompass =
      network.structure.kind === 'lattice' && network.structure.rows !== 'complete';
    const port = hasCompass && COMPASS.includes(name) ? COMPASS.indexOf(name) : Number(name);
    if (network.neighbour(router, port) < 0)
      fail(`takes port ${name}, which router ${router} does not have`);
    return { port, vcClass: Number(vcClass) };
  }

  const match = /^(\d+)\s*>\s*(\d+)\s*:\s*(.+)$/.exec(text);
  if (!match) fail(`is not of the form "${form}"`);
  const [from, to] = [match[1], match[2]].map(parseRouter);
  if (from === to) fail('leads from a router to itself');
  const pair = from * network.routerCount + to;
  return { from, to, pair, body: match[3], parseRouter, parseStep, fail };
}

/**
 * The entries of a table, which has one to a line or between semicolons, and comments after `#`.
 * `form` shows the user what an entry should look like.
 */
export function* tableEntries(
  network: Network,
  table: string,
  form: string,
): Generator<TableEntry> {
  const pairs = new Set<number>();
  for (const line of table.replace(/#.*/g, '').split(/[;\n]/)) {
    const text = line.trim();
    if (text === '') continue;
    const entry = parseEntry(network, text, form);
    if (pairs.has(entry.pair)) entry.fail('is the second for its pair of routers');
    pairs.add(entry.pair);
    yield entry;
  }
}
