import * as z from 'zod';
import { InputError } from '../common/input-error';
import { fromDigits, product, range, sum, toDigits } from '../common/numbers';
import { integer, type SettingsOf } from '../common/settings';
import { checkSize, MAX_LATENCY, terminalLatency } from './generator';
import type { Addressing, Channel, Lattice, Terminal, Topology } from './model';

export function concentrationSetting(
  fallback: number | number[],
): z.ZodDefault<z.ZodType<number | number[]>> {
  return z
    .union([integer(1, 4096), z.array(integer(1, 4096)).min(1)])
    .default(fallback)
    .meta({
      title: 'Concentration',
      unit: 'terminals per router',
      description:
        'A number gives each router consecutive terminal ids. A list such as [2, 2] gives each router a block of one large grid of terminals.',
    });
}

export function sizeSetting(fallback: number[]): z.ZodDefault<z.ZodArray<z.ZodNumber>> {
  return z
    .array(integer(1, 65_536))
    .min(1)
    .max(18)
    .default(fallback)
    .meta({ title: 'Size', unit: 'routers', description: 'Routers in each dimension, x first.' });
}

export const expressLatencySetting = integer(0, MAX_LATENCY).optional().meta({
  title: 'Express latency',
  unit: 'cycles',
  description: 'By default, the sum of the latencies of the channels that are skipped.',
  advanced: true,
});

export const latticeSettings = {
  size: sizeSetting([8, 8]),
  concentration: concentrationSetting(1),
  channelLatency: z
    .union([integer(0, MAX_LATENCY), z.array(integer(0, MAX_LATENCY)).min(1)])
    .default(1)
    .meta({
      title: 'Channel latency',
      unit: 'cycles',
      description: 'Time on the wire between two routers: one number, or one for each dimension.',
    }),
  terminalLatency,
};

type LatticeSettings = SettingsOf<typeof latticeSettings>;

export function perDimension(value: number | number[], count: number, field: string): number[] {
  if (typeof value === 'number') return range(count).map(() => value);
  if (value.length === count) return value;
  throw new InputError(`Give one number, or one for each of the ${count} dimensions.`, { field });
}

/** Terminals for routers that stand row-major on `floorplan`. */
function placeTerminals(
  floorplan: readonly number[],
  concentration: number | number[],
  latencyAt: (placeInBlock: number[]) => number,
): { terminals: Terminal[]; addressing: Addressing } {
  const innerCount = typeof concentration === 'number' ? concentration : 1;
  const block = perDimension(
    typeof concentration === 'number' ? 1 : concentration,
    floorplan.length,
    'concentration',
  );
  const size = floorplan.map((routers, dimension) => routers * block[dimension]);
  const terminals = range(product(size) * innerCount).map((terminal) => {
    const place = toDigits(Math.floor(terminal / innerCount), size);
    const tile = place.map((position, dimension) => Math.floor(position / block[dimension]));
    const router = fromDigits(tile, floorplan);
    const latency = latencyAt(place.map((position, dimension) => position % block[dimension]));
    return { injectionRouter: router, ejectionRouter: router, latency };
  });
  return { terminals, addressing: { size, innerCount } };
}

/**
 * Lines and rings use port 2d to go up dimension d and 2d + 1 to go down. Complete rows have a
 * port for each other router of the row, in order. An input has the number of the output beside it.
 */
function rowLinks(
  { size, rows }: Lattice,
  dimension: number,
  position: number,
): { target: number; fromPort: number; toPort: number }[] {
  const radix = size[dimension];
  if (rows === 'complete') {
    const firstPort = sum(size.slice(0, dimension)) - dimension;
    return range(radix)
      .filter((target) => target !== position)
      .map((target) => ({
        target,
        fromPort: firstPort + target - Number(target > position),
        toPort: firstPort + position - Number(position > target),
      }));
  }
  const links = [
    { target: position + 1, fromPort: 2 * dimension, toPort: 2 * dimension + 1 },
    { target: position - 1, fromPort: 2 * dimension + 1, toPort: 2 * dimension },
  ];
  if (rows === 'one-way-ring') links.pop();
  return rows !== 'line' && radix > 1
    ? links.map((link) => ({ ...link, target: (link.target + radix) % radix }))
    : links.filter(({ target }) => target >= 0 && target < radix);
}

/** The load on a row's busiest channel when each router injects one flit of uniform traffic. */
function uniformLoad(radix: number, rows: Lattice['rows']): number {
  if (rows === 'complete') return radix > 1 ? 1 / radix : 0;
  if (rows === 'one-way-ring') return (radix - 1) / 2;
  const lineLoad = (Math.floor(radix / 2) * Math.ceil(radix / 2)) / radix;
  return rows === 'ring' ? lineLoad / 2 : lineLoad;
}

/** `widths` holds the number of parallel channels in each dimension. */
export function latticeCapacity(
  { size, rows }: Lattice,
  terminalsPerRouter: number,
  widths: readonly number[] = size.map(() => 1),
): number | null {
  const loads = size.map((radix, dimension) => uniformLoad(radix, rows) / widths[dimension]);
  const load = terminalsPerRouter * Math.max(...loads);
  return load > 0 ? 1 / load : null;
}

export function buildLattice(
  rows: Lattice['rows'],
  settings: LatticeSettings,
  floorplan: readonly number[] = settings.size,
  terminalLatencyAt: (placeInBlock: number[]) => number = () => settings.terminalLatency,
): Topology {
  const { size, concentration } = settings;
  const structure: Lattice = { kind: 'lattice', size, rows };
  const routerCount = product(size);
  const terminalsPerRouter = product([concentration].flat());
  const degree = rows === 'complete' ? sum(size) - size.length : 2 * size.length;
  checkSize({
    routers: routerCount,
    terminals: routerCount * terminalsPerRouter,
    channels: routerCount * degree,
  });
  const latencies = perDimension(settings.channelLatency, size.length, 'channelLatency');
  const channels: Channel[] = [];
  for (let from = 0; from < routerCount; from++) {
    let stride = 1;
    for (const [dimension, position] of toDigits(from, size).entries()) {
      for (const { target, fromPort, toPort } of rowLinks(structure, dimension, position)) {
        const to = from + (target - position) * stride;
        channels.push({ from, fromPort, to, toPort, latency: latencies[dimension], dimension });
      }
      stride *= size[dimension];
    }
  }
  return {
    routerCount,
    channels,
    structure,
    capacity: latticeCapacity(structure, terminalsPerRouter),
    ...placeTerminals(floorplan, concentration, terminalLatencyAt),
  };
}
