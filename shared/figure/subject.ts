import type { Analysis, ThroughputReport } from '../analysis/analyse';
import type { Routes } from '../analysis/probe';
import type { TopologyReport } from '../analysis/topology/metrics';
import { InputError } from '../common/input-error';
import { maximum } from '../common/numbers';
import type { Drawing } from '../topology/sketch';
import type { StaticMetrics } from '../engine/runs/static-metrics';
import type { PointResult } from '../engine/contract/result';
import { cycleTime } from '../models/clock';
import { hardwareOf, type Hardware } from '../models/hardware';
import type { Naming } from '../study/names';
import type { FigureSettings } from '../study/figure-settings';

/** All that is known of one series. What a figure does not need is null. */
export interface SeriesData extends Naming {
  name: string;
  staticMetrics: StaticMetrics | null;
  /** In order of load. */
  points: PointResult[];
  drawing: Drawing | null;
  metrics: TopologyReport | null;
  analysis: Analysis | null;
  /** For the traffic alone. */
  bound: ThroughputReport | null;
  routes: Routes | null;
}

export type LoadUnit = Exclude<FigureSettings['loadUnit'], 'auto'>;

export const LOAD_UNITS: Record<LoadUnit, string> = {
  flits: 'flits/terminal/cycle',
  packets: 'packets/terminal/cycle',
  bits: 'bits/terminal/cycle',
  capacity: 'fraction of capacity',
};
export const LATENCY_UNITS = { cycles: 'cycles', fo4: 'FO4', ns: 'ns' };

type Measured = Pick<SeriesData, 'staticMetrics' | 'settings'>;

export function channelBitsOf({ staticMetrics, settings }: Measured): number {
  return staticMetrics?.channelBits ?? settings.packaging.channelBits;
}

export function loadUnitOf({ loadUnit }: FigureSettings, all: readonly Measured[]): LoadUnit {
  if (loadUnit !== 'auto') return loadUnit;
  return new Set(all.map(channelBitsOf)).size > 1 ? 'bits' : 'flits';
}

/** Flits per terminal per cycle in one of the unit. Bits are those of the packets, without the padding of their last flits. */
export function flitsPerUnit(unit: LoadUnit, series: Measured): number {
  const { meanPacketFlits, capacity, meanPacketBits } = series.staticMetrics!;
  if (unit === 'flits') return 1;
  if (unit === 'packets') return meanPacketFlits;
  if (unit === 'bits')
    return meanPacketBits === null ? 1 / channelBitsOf(series) : meanPacketFlits / meanPacketBits;
  if (capacity !== null) return capacity;
  throw new InputError("A topology's capacity has no closed form. Choose another unit.", {
    field: 'figure.loadUnit',
  });
}

export function hardwareIn(series: SeriesData): Hardware {
  const { packaging, router } = series.settings;
  return hardwareOf(series.drawing!, packaging, router, channelBitsOf(series));
}

/** In FO4. Null if the routing function is too large to explore. */
export function cycleTimeOf(series: SeriesData): number | null {
  const { routing } = series.analysis!;
  if (!routing) return null;
  const vcs = maximum([series.settings.router.vcs].flat());
  return cycleTime({
    ports: maximum(hardwareIn(series).ports),
    vcs,
    vcsPerAllocator: routing.keepsClass ? Math.ceil(vcs / routing.vcsNeeded) : vcs,
    isAdaptive:
      routing.adaptivity === 'partially-adaptive' || routing.adaptivity === 'fully-adaptive',
  });
}

function requireCycleTime(series: SeriesData): number {
  const time = cycleTimeOf(series);
  if (time !== null) return time;
  throw new InputError(
    `The routing of "${series.name}" is too large to explore, so its cycle time is not known.`,
    { field: 'figure.latencyUnit' },
  );
}

export function gigahertzOf(series: SeriesData): number {
  const { gigahertz, fo4Picoseconds } = series.settings.packaging;
  return fo4Picoseconds === undefined
    ? gigahertz
    : 1000 / (fo4Picoseconds * requireCycleTime(series));
}

/** How many of the unit a cycle lasts. */
export function unitsPerCycle(unit: FigureSettings['latencyUnit'], series: SeriesData): number {
  if (unit === 'cycles') return 1;
  return unit === 'fo4' ? requireCycleTime(series) : 1 / gigahertzOf(series);
}
