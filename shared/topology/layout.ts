import * as z from 'zod';
import { maximum, range, toDigits } from '../common/numbers';
import { integer } from '../common/settings';
import type { Lattice, Position, Topology } from './model';
import { leastCostPaths } from './paths';
import { tabulatePorts } from './ports';

export const LAYOUT_STYLES = [
  'auto',
  'grid',
  'folded',
  'stacked',
  'stages',
  'circle',
  'force',
] as const;
export type LayoutStyle = (typeof LAYOUT_STYLES)[number];

export const layoutSchema = z
  .strictObject({
    style: z.enum(LAYOUT_STYLES).default('auto').meta({
      title: 'Style',
      description:
        'Folded needs a grid, and stacked one of three or more dimensions. Elsewhere they are drawn as grid.',
    }),
    positions: z
      .array(z.tuple([integer(0, 262_143), z.number(), z.number()]))
      .default([])
      .meta({
        title: 'Positions',
        description: 'Routers that were placed by hand, each [router, x, y]. y points up.',
      }),
  })
  .meta({
    title: 'Layout',
    description:
      'How the topology is drawn. It gives the lengths of wires, for energy and cost, and changes no simulation.',
  });

export type LayoutSettings = z.output<typeof layoutSchema>;

const MOST_ON_A_CIRCLE = 24;
const MOST_FOR_AUTOMATIC_FORCES = 300;

function onCircle(count: number): Position[] {
  const radius = count > 1 ? 1 / (2 * Math.sin(Math.PI / count)) : 0;
  return range(count).map((router) => {
    const angle = (2 * Math.PI * router) / count;
    return { x: radius * (1 + Math.sin(angle)), y: radius * (1 + Math.cos(angle)) };
  });
}

/** Interleaves a ring's two halves, so that no link spans more than two places. */
function folded(position: number, radix: number): number {
  return 2 * position < radix ? 2 * position : 2 * (radix - position) - 1;
}

/** Dimensions take x and y in turn. Those after the first two repeat the whole block, with a gap. */
function onGrid(size: readonly number[], count: number, folds: boolean): Position[] {
  const strides: number[] = [];
  for (const dimension of size.keys()) {
    strides.push(dimension < 2 ? 1 : strides[dimension - 2] * size[dimension - 2] + 1);
  }
  return range(count).map((router) => {
    const place = [0, 0];
    for (const [dimension, position] of toDigits(router, size).entries()) {
      place[dimension % 2] +=
        strides[dimension] * (folds ? folded(position, size[dimension]) : position);
    }
    return { x: place[0], y: place[1] };
  });
}

/** Each plane of x and y is a slanted layer, so that no vertical link passes over a router. */
function inLayers({ size: [width, depth] }: Lattice, count: number): Position[] {
  return range(count).map((router) => {
    const [x, y, layer] = toDigits(router, [width, depth, count]);
    return { x: 0.7 * (x * Math.max(depth, 2) + y), y: 0.75 * (y + layer * (depth + 0.5)) };
  });
}

/** A row for each level, spread over the width of the widest. */
function inRows(sizes: readonly number[]): Position[] {
  const width = maximum(sizes);
  const pitch = Math.max(1.5, width / (2 * sizes.length));
  return sizes.flatMap((size, level) =>
    range(size).map((index) => ({ x: ((index + 0.5) * width) / size - 0.5, y: level * pitch })),
  );
}

function inColumns(sizes: readonly number[]): Position[] {
  return inRows(sizes).map(({ x, y }) => ({ x: 1.5 * y, y: x }));
}

/** The topology's own stages, or else a column for each distance from router 0. */
function inStages(topology: Topology): Position[] {
  const { structure, routerCount } = topology;
  const equalParts = (count: number): number[] => range(count).map(() => routerCount / count);
  if (structure.kind === 'butterfly') return inColumns(equalParts(structure.stages));
  if (structure.kind === 'multistage') return inColumns(structure.stageSizes);
  if (structure.kind === 'fat-tree') return inRows(equalParts(structure.levels));
  if (structure.kind === 'tree') return inRows(structure.levelSizes);
  const { cost } = leastCostPaths(topology, tabulatePorts(topology, 'outputs'), 0, () => 1);
  const order = range(routerCount).sort((left, right) => cost[left] - cost[right] || left - right);
  const stages = [...Map.groupBy(order, (router) => cost[router]).values()];
  const places = inColumns(stages.map(({ length }) => length));
  const positions: Position[] = [];
  for (const [index, router] of order.entries()) positions[router] = places[index];
  return positions;
}

export function automaticStyle({ structure, routerCount, channels }: Topology): LayoutStyle {
  switch (structure.kind) {
    case 'lattice':
      // In one straight row, the links of a ring or a complete graph would hide each other.
      if (structure.size.length === 1 && structure.rows !== 'line') return 'circle';
      if (structure.size.length === 3 && routerCount <= 128) return 'stacked';
      return 'grid';
    case 'dragonfly':
    case 'spidergon':
      return 'circle';
    case 'graph': {
      const onRing = channels.filter(({ from, to }) => to === (from + 1) % routerCount);
      if (routerCount <= MOST_ON_A_CIRCLE || onRing.length >= routerCount) return 'circle';
      return routerCount <= MOST_FOR_AUTOMATIC_FORCES ? 'force' : 'grid';
    }
    default:
      return 'stages';
  }
}

/** A place for each router. No coordinate is negative, no two routers are nearer than 1, and y points up. */
export function layOut(
  topology: Topology,
  style: Exclude<LayoutStyle, 'auto' | 'force'>,
): Position[] {
  const { structure, routerCount } = topology;
  if (routerCount === 0) return [];
  if (style === 'circle') return onCircle(routerCount);
  if (style === 'stages') return inStages(topology);
  if (structure.kind !== 'lattice')
    return onGrid([Math.ceil(Math.sqrt(routerCount)), routerCount], routerCount, false);
  if (style === 'stacked' && structure.size.length > 2) return inLayers(structure, routerCount);
  return onGrid(structure.size, routerCount, style === 'folded');
}
