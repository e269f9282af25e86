import { InputError, type Place, type Problem } from '../../common/input-error';
import { range, roundToDigits } from '../../common/numbers';
import type { Choice } from '../../common/settings';
import { parseStudyDocument, type StudyDocument } from '../../study/document';
import type { FileReader } from '../../study/experiment';
import type { Settings } from '../../study/fields';
import { COMMAND_LINE, overrideValue, type Override } from '../../study/overrides';
import { STUDY_FORMAT } from '../../study/schema';
import { findBeside, type Imported } from '../imported';
import { lookUp, type Names } from '../names';
import {
  NOXIM_PATTERNS,
  NOXIM_PERMUTATIONS,
  NOXIM_ROUTINGS,
  NOXIM_SELECTIONS,
  NOXIM_TOPOLOGIES,
} from './names';

const OTHER_ROUTER =
  "Noxim's router is not modelled, so its delays will differ. Its links take two cycles for a flit (router.flitCycles=2), and it times a packet to its head.";

/** The first pattern that matches a study key names its origin. */
const ORIGINS: [RegExp, string][] = [
  [/^topology/, 'mesh_dim_x'],
  [/^routing/, 'routing_algorithm'],
  [/^router\.vcs/, 'n_virtual_channels'],
  [/^router\.bufferFlits/, 'buffer_depth'],
  [/^traffic\.pattern\.file/, 'traffic_table_filename'],
  [/^traffic\.pattern/, 'traffic_distribution'],
  [/^(load|traffic\.injection)/, 'packet_injection_rate'],
];

export function looksLikeNoxim(text: string): boolean {
  return /^["']?(mesh_dim_x|routing_algorithm)["']?\s*:/im.test(text);
}

/** A config's values. It notes which keys are read, so none is lost unsaid. */
class Config {
  readonly warnings: string[] = [OTHER_ROUTER];
  readonly unread: Set<string>;
  private readonly values: Map<string, unknown>;
  private readonly document: StudyDocument;
  private readonly file: string;
  private readonly overrides: readonly Override[];

  constructor(text: string, file: string, overrides: readonly Override[]) {
    this.document = parseStudyDocument(text, file);
    this.file = file;
    this.overrides = overrides;
    const given = overrides.map((override) => [override.key, overrideValue(override)] as const);
    const entries = [...Object.entries(this.document.content), ...given];
    this.values = new Map(entries.map(([key, value]) => [key.toLowerCase(), value]));
    this.unread = new Set(this.values.keys());
  }

  placeOf(field: string): Place {
    if (this.overrides.some(({ key }) => key === field)) return { file: COMMAND_LINE, field };
    return { file: this.file, line: this.document.find([field]).line, field };
  }

  text(key: string, fallback?: string | number): string {
    this.unread.delete(key);
    const value = this.values.get(key) ?? fallback;
    if (value === undefined) throw new InputError('This is needed.', this.placeOf(key));
    return String(value);
  }

  number(key: string, [least, most]: [number, number], fallback?: number): number {
    const text = this.text(key, fallback);
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= least && value <= most && (most === 1 || Number.isInteger(value))) return value;
    const kind = most === 1 ? 'a number' : 'a whole number';
    throw new InputError(
      `It must be ${kind} from ${least} to ${most}, not ${text}.`,
      this.placeOf(key),
    );
  }

  pick<Value>(key: string, table: Names<Value>, fallback?: string): Value {
    return lookUp(table, this.text(key, fallback), { program: 'Noxim', place: this.placeOf(key) });
  }
}

function importPattern(config: Config, kind: string, [width, height]: number[]): Choice {
  if (kind === 'uniform') return { kind, includeSelf: false };
  const name = config.text('traffic_distribution').toLowerCase();
  if (kind !== 'flows') return { kind };
  const fitsBits = name !== 'traffic_butterfly' || (width & (width - 1)) === 0;
  if (width !== height || !fitsBits) {
    throw new InputError(
      `It needs a square mesh${fitsBits ? '' : ' whose side is a power of two'}.`,
      config.placeOf('traffic_distribution'),
    );
  }
  return { kind, flows: NOXIM_PERMUTATIONS[name](width).map((to, from) => [from, to]) };
}

function importTraffic(config: Config, size: number[], read: FileReader): Settings {
  const least = config.number('min_packet_size', [1, 4096]);
  const most = config.number('max_packet_size', [least, 4096]);
  const packetFlits =
    least === most ? least : range(most - least + 1).map((extra) => ({ flits: least + extra }));
  const rate = config.number('packet_injection_rate', [0, 1]);
  const cycles = config.number('simulation_time', [1, 2e8], 10_000);
  const kind = config.pick('traffic_distribution', NOXIM_PATTERNS);
  if (kind === 'noxim-table') {
    const key = 'traffic_table_filename';
    const file = findBeside(config.text(key), config.placeOf(key), read, config.warnings);
    const firstCycle = config.number('reset_time', [0, 2e8], 1000);
    return { traffic: { pattern: { kind, file, cycles, firstCycle, rate }, packetFlits } };
  }
  // A source that has just made a packet makes the next with this probability, which is an on/off process.
  const repeatRate = config.number('probability_of_retransmission', [0, 1], rate);
  const injection = { kind: 'on-off', onRate: 1, beta: roundToDigits(1 - repeatRate, 12) };
  const minWarmupCycles = config.number('stats_warm_up_time', [0, cycles], 0);
  return {
    traffic: {
      pattern: importPattern(config, kind, size),
      packetFlits,
      ...(repeatRate !== rate && { injection }),
    },
    measure: { minWarmupCycles, minCycles: cycles - minWarmupCycles },
    load: roundToDigits((rate / (1 + rate - repeatRate)) * ((least + most) / 2), 12),
  };
}

/** Overrides are Noxim's keys. */
export function importNoxim(
  text: string,
  file: string,
  overrides: readonly Override[],
  read: FileReader,
): Imported {
  const config = new Config(text, file, overrides);
  const kind = config.pick('topology', NOXIM_TOPOLOGIES, 'mesh');
  if (!/^(false|0|no|off)$/i.test(config.text('use_winoc', 'false')))
    throw new InputError(
      'Wireless hubs are not supported. Set it to false.',
      config.placeOf('use_winoc'),
    );
  if (config.number('max_volume_to_be_drained', [0, 2 ** 31], 0) > 0)
    throw new InputError('Only 0 is supported.', config.placeOf('max_volume_to_be_drained'));
  const size = ['mesh_dim_x', 'mesh_dim_y'].map((key) => config.number(key, [1, 512]));
  const base = {
    topology: { kind, size },
    routing: config.pick('routing_algorithm', NOXIM_ROUTINGS),
    router: {
      vcs: config.number('n_virtual_channels', [1, 1024], 1),
      bufferFlits: config.number('buffer_depth', [1, 65_536]),
      selection: config.pick('selection_strategy', NOXIM_SELECTIONS, 'random'),
    },
  };
  const { load = 'auto', ...traffic } = importTraffic(config, size, read);
  const name = config.text('routing_algorithm');
  const locate = (problem: Problem): Problem => {
    if (problem.file !== undefined && problem.file !== file) return problem;
    const origin = ORIGINS.find(([pattern]) => pattern.test(problem.field ?? ''));
    return origin ? { reason: problem.reason, ...config.placeOf(origin[1]) } : { ...problem, file };
  };
  const unused = config.unread.size > 0 ? [`Not used: ${[...config.unread].join(', ')}.`] : [];
  return {
    content: { flitwork: STUDY_FORMAT, base: { ...base, ...traffic }, series: [{ name }], load },
    warnings: [...config.warnings, ...unused],
    locate,
  };
}
