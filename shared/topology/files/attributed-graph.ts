import { InputError, type Place } from '../../common/input-error';
import { pairUp } from '../links';
import type { Sketch } from '../sketch';
import { MAX_LATENCY, MAX_WIDTH } from '../generator';
import type { Graph } from '../graph';
import type { Position } from '../model';

/** By name in lower case. */
export type Attributes = Map<string, string>;

export interface Edge {
  from: string;
  to: string;
  isDirected: boolean;
  attributes: Attributes;
  line?: number;
}

/** What DOT, GraphML and lists of links have in common. */
export interface AttributedGraph {
  nodes: Map<string, Attributes>;
  edges: Edge[];
}

const MAX_TERMINALS_ON_A_ROUTER = 4096;

function wholeNumber(
  attributes: Attributes,
  name: string,
  [least, most]: [number, number],
  place: Place,
): number | undefined {
  const text = attributes.get(name)?.trim();
  if (text === undefined || text === '') return undefined;
  // 1.000 is a thousand or one, according to the country.
  const value = /^\d+([.,]0{1,2})?$/.test(text) ? parseInt(text) : NaN;
  if (value >= least && value <= most) return value;
  throw new InputError(
    `The ${name} "${text}" must be a whole number from ${least} to ${most}.`,
    place,
  );
}

/** Names that differ only in a final number go by that number, and any others as they came. */
function inOrder(names: string[]): string[] {
  const stems = new Set(names.map((name) => (/\d$/.test(name) ? name.replace(/\d+$/, '') : null)));
  if (stems.size !== 1 || stems.has(null)) return names;
  const numberOf = (name: string): number => Number(/\d+$/.exec(name)![0]);
  return names.toSorted((left, right) => numberOf(left) - numberOf(right));
}

/** Other tools measure in points or pixels, so a typical link is scaled to about one unit. */
function readPositions(nodes: Attributes[], channels: Graph['channels']): Position[] | undefined {
  const positions = nodes.map((attributes) => {
    const [x, y] = attributes.get('pos')?.split(',') ?? [attributes.get('x'), attributes.get('y')];
    return { x: parseFloat(x ?? ''), y: parseFloat(y ?? '') };
  });
  if (!positions.every(({ x, y }) => Number.isFinite(x + y))) return undefined;
  const lengths = channels
    .map(({ from, to }) =>
      Math.hypot(positions[from].x - positions[to].x, positions[from].y - positions[to].y),
    )
    .sort((left, right) => left - right);
  const typical = lengths[lengths.length >> 1] ?? 1;
  if (typical === 0) return undefined;
  const scale = typical < 0.5 || typical > 20 ? 1.5 / typical : 1;
  return positions.map(({ x, y }) => ({ x: x * scale, y: y * scale }));
}

/** docs/topologies.md describes the attributes. */
export function toGraph({ nodes, edges }: AttributedGraph, file: string): Graph {
  const isTerminal = (name: string): boolean =>
    nodes.get(name)!.get('kind')?.toLowerCase() === 'terminal';
  const routers = inOrder([...nodes.keys()].filter((name) => !isTerminal(name)));
  if (routers.length === 0) throw new InputError('It has no routers.', { file });
  const ids = new Map(routers.map((name, id) => [name, id]));
  const homes = new Map(
    inOrder([...nodes.keys()].filter(isTerminal)).map((name) => [
      name,
      { router: -1, ejectionRouter: -1, latency: 1 },
    ]),
  );
  const channels: Graph['channels'] = [];
  for (const { from: first, to: second, isDirected, attributes, line } of edges) {
    const place = { file, line };
    if (first === second) throw new InputError(`"${first}" is joined to itself.`, place);
    const latency = wholeNumber(attributes, 'latency', [0, MAX_LATENCY], place) ?? 1;
    const width = wholeNumber(attributes, 'width', [1, MAX_WIDTH], place) ?? 1;
    const ways = [[first, second], ...(isDirected ? [] : [[second, first]])];
    for (const [from, to] of ways) {
      if (ids.has(from) && ids.has(to)) {
        const channel = { from: ids.get(from)!, to: ids.get(to)!, latency };
        channels.push(width > 1 ? { ...channel, width } : channel);
        continue;
      }
      const [name, router, side] = homes.has(from)
        ? ([from, ids.get(to), 'router'] as const)
        : ([to, ids.get(from), 'ejectionRouter'] as const);
      const home = homes.get(name)!;
      if (router === undefined || home[side] >= 0 || width > 1)
        throw new InputError(`Terminal "${name}" must have one channel to one router.`, place);
      Object.assign(home, { [side]: router, latency });
    }
  }
  const listed = [...homes].map(([name, { router, ejectionRouter, latency }]) => {
    if (router < 0 && ejectionRouter < 0)
      throw new InputError(`Terminal "${name}" is joined to no router.`, { file });
    return {
      router: router < 0 ? ejectionRouter : router,
      ejectionRouter: ejectionRouter < 0 ? router : ejectionRouter,
      latency,
    };
  });
  const counted = routers.flatMap((name, router) => {
    const count = wholeNumber(nodes.get(name)!, 'terminals', [0, MAX_TERMINALS_ON_A_ROUTER], {
      file,
    });
    return Array.from({ length: count ?? Number(homes.size === 0) }, () => ({
      router,
      latency: 1,
    }));
  });
  return {
    routerCount: routers.length,
    channels,
    terminals: [...listed, ...counted],
    positions: readPositions(
      routers.map((name) => nodes.get(name)!),
      channels,
    ),
  };
}

/** Terminals are left out where each router has just the usual one. */
export function fromSketch({ routers, channels, terminals }: Sketch): AttributedGraph {
  const text = (values: object): Attributes =>
    new Map(Object.entries(values).map(([name, value]) => [name, String(value)]));
  const edge = (from: unknown, to: unknown, isDirected: boolean, values: object): Edge => ({
    from: String(from),
    to: String(to),
    isDirected,
    attributes: text(values),
  });
  const rounded = (value: number): number => Number(value.toFixed(3));
  const nodes = new Map(
    routers.map(({ x, y }, id) => [String(id), text({ x: rounded(x), y: rounded(y) })]),
  );
  const { links, oneWay } = pairUp(channels);
  const edges = [links, oneWay].flatMap((list) =>
    list.map(({ from, to, latency, width }) => edge(from, to, list === oneWay, { latency, width })),
  );
  const isUsual =
    terminals.length === routers.length &&
    terminals.every(
      ({ injectionRouter, ejectionRouter, latency }, id) =>
        injectionRouter === id && ejectionRouter === id && latency === 1,
    );
  for (const [id, { injectionRouter, ejectionRouter, latency }] of terminals.entries()) {
    if (isUsual) break;
    const isSplit = injectionRouter !== ejectionRouter;
    nodes.set(`t${id}`, text({ kind: 'terminal' }));
    edges.push(edge(`t${id}`, injectionRouter, isSplit, { latency }));
    if (isSplit) edges.push(edge(ejectionRouter, `t${id}`, true, { latency }));
  }
  return { nodes, edges };
}

/** For formats whose readers take no mixture of one-way and two-way edges. */
export function withOneKindOfEdge({ nodes, edges }: AttributedGraph): AttributedGraph {
  if (edges.every(({ isDirected }) => !isDirected)) return { nodes, edges };
  return {
    nodes,
    edges: edges.flatMap((edge) => [
      { ...edge, isDirected: true },
      ...(edge.isDirected ? [] : [{ ...edge, from: edge.to, to: edge.from, isDirected: true }]),
    ]),
  };
}
