import { InputError } from '../common/input-error';
import { roundToDigits } from '../common/numbers';
import type { Files } from '../common/settings';
import type { StaticMetrics } from '../engine/runs/static-metrics';
import type { Experiment } from '../design/experiment';
import { isSettings, type Path } from './fields';
import type { SeriesSettings } from './schema';

/** Gives the text of a file that a study names. For a long trace, that is a stand-in. */
export type FileReader = (name: string, isTrace?: boolean) => string;

export interface NamedFile {
  name: string;
  field: string;
  isTrace: boolean;
}

export function filesOf(value: unknown, path: Path = []): NamedFile[] {
  if (isSettings(value) && 'kind' in value) {
    const { kind, file: name } = value;
    const field = [...path, 'file'].join('.');
    return typeof name === 'string' ? [{ name, field, isTrace: kind === 'trace' }] : [];
  }
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, child]) => filesOf(child, [...path, key]));
}

function readNamed({ name, field, isTrace }: NamedFile, read: FileReader): [string, string] {
  try {
    return [name, read(name, isTrace)];
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, { field }) : error;
  }
}

export function toExperiment(
  {
    topology,
    routing,
    multicast,
    router,
    traffic,
    faults,
    measure,
    seed,
    budget,
    packaging,
  }: SeriesSettings,
  read: FileReader,
): Experiment {
  const settings = {
    topology,
    routing,
    multicast,
    router,
    traffic,
    faults,
    measure,
    seed,
    ...(budget && { budget }),
    ...(router.bitErrorRate > 0 && { flitBits: packaging.channelBits }),
  };
  const files = filesOf(settings).map((file) => readNamed(file, read));
  return { ...settings, files: Object.fromEntries(files) satisfies Files };
}

/** The loads to simulate, in flits per terminal per cycle; null if they are to be searched for. */
export function fixedLoads(
  { load, loadUnit }: SeriesSettings,
  staticMetrics: Omit<StaticMetrics, 'channels'>,
): number[] | null {
  if (load === 'auto')
    return staticMetrics.recordedLoad === null ? null : [staticMetrics.recordedLoad];
  const scale = {
    flits: 1,
    packets: staticMetrics.meanPacketFlits,
    capacity: staticMetrics.capacity,
  }[loadUnit];
  if (scale === null) {
    throw new InputError(
      "This topology's capacity is not known. Give the load in flits or packets.",
      { field: 'loadUnit' },
    );
  }
  // Rounding lets 0.1 packets of 3 flits find the stored point of 0.3 flits.
  const loads = [...new Set([load].flat().map((value) => roundToDigits(value * scale, 12)))];
  const limit = staticMetrics.maxLoad ?? Infinity;
  const excessive = loads.find((value) => value > limit * (1 + 1e-9));
  if (excessive === undefined) return loads;
  throw new InputError(
    `${roundToDigits(excessive / scale, 6)} is more than the sources can create, at one packet a cycle at most. The limit is ${roundToDigits(limit / scale, 4)}.`,
    { field: 'load' },
  );
}
