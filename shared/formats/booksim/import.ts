import type { Problem } from '../../common/input-error';
import type { MeasureSettings } from '../../design/measure-settings';
import { locating } from '../../study/expand';
import { toExperiment, type FileReader } from '../../study/experiment';
import { seriesField } from '../../study/fields';
import { COMMAND_LINE, overrideValue, type Override } from '../../study/overrides';
import { seriesSchema, STUDY_FORMAT } from '../../study/schema';
import { validate } from '../../study/validate';
import { buildTopology } from '../../topology/registry';
import type { Imported } from '../imported';
import { Config } from './config';
import { ALLOCATOR_KEYS, FIXED_KEYS, STOPPING_KEYS, type Key } from './keys';
import { SIMULATIONS } from './names';
import { importNetwork } from './network';
import { importRouter, refuseUnlessDefault } from './router';
import { parseAssignments, splitList } from './syntax';
import { importTraffic } from './traffic';
import { importBatch } from './transactions';

/** The first pattern that matches a study key names its origin. */
const ORIGINS: [RegExp, Key][] = [
  [/^topology\.file/, 'network_file'],
  [/^topology/, 'topology'],
  [/^routing/, 'routing_function'],
  [/^router\.vcs/, 'num_vcs'],
  [/^router\.bufferFlits/, 'vc_buf_size'],
  [/^router\.internalSpeedup/, 'internal_speedup'],
  [/^router\.speculative/, 'speculative'],
  [/^router\.outputSpeedup/, 'output_speedup'],
  [/^router\.holdSwitch/, 'hold_switch_for_packet'],
  [/^traffic.*\.subnetwork/, 'subnets'],
  [/^traffic.*\.pattern/, 'traffic'],
  [/^traffic.*\.injection/, 'injection_process'],
  [/^traffic.*\.packetFlits/, 'packet_size'],
  [/^(load|traffic\.classes)/, 'injection_rate'],
  [/^measure/, 'sample_period'],
  [/^seed/, 'seed'],
];

/** BookSim ends a run after three sample periods in a row agree, so it never takes fewer. */
const LEAST_SAMPLE_PERIODS = 3;

function importMeasure(config: Config): Partial<MeasureSettings> {
  const simulation = config.pick('sim_type', SIMULATIONS);
  if (simulation === SIMULATIONS.batch) return {};
  const measuresLatency = simulation === SIMULATIONS.latency;
  const period = config.integer('sample_period', 1);
  const limits = measuresLatency
    ? splitList(config.text('latency_thres')).map((text) => config.number('latency_thres', text))
    : [];
  const hasLimit = limits.length > 0 && limits.every((limit) => limit > 0);
  return {
    minWarmupCycles: config.integer('warmup_periods', 0) * period,
    minCycles: LEAST_SAMPLE_PERIODS * period * config.integer('sim_count', 1),
    ...(hasLimit && { latencyLimit: Math.max(...limits) }),
  };
}

function importSeed(config: Config): number {
  if (config.text('seed') !== 'time') return config.integer('seed', -Infinity);
  const seed = Math.floor(Date.now() / 1000) % 2 ** 31;
  config.warnings.push(`seed = time gave the seed ${seed}.`);
  return seed;
}

function listUnusedKeys(config: Config): string[] {
  const unread = config.unreadKeys();
  const groups: [string[], string][] = [
    [config.unknownKeys(), 'Not keys of BookSim 2, and not used'],
    [
      unread.filter((key) => key in STOPPING_KEYS),
      'Not used, as a run ends when its confidence interval is narrow enough',
    ],
    [
      unread.filter((key) => key in ALLOCATOR_KEYS),
      'Not used here or by BookSim, which reads them only from brackets, as in islip(2) or separable_input_first(matrix)',
    ],
    [
      unread.filter((key) => !(key in STOPPING_KEYS) && !(key in ALLOCATOR_KEYS)),
      "No effect on this config's results",
    ],
  ];
  return groups
    .filter(([keys]) => keys.length > 0)
    .map(([keys, verdict]) => `${verdict}: ${keys.join(', ')}.`);
}

/** Overrides are BookSim's keys, or `load` for a list of loads or `auto`. */
export function importBookSim(
  text: string,
  file: string,
  overrides: readonly Override[],
  read: FileReader,
): Imported {
  const loadOverride = overrides.findLast(({ key }) => key === 'load');
  const assignments = overrides
    .filter(({ key }) => key !== 'load')
    .map(({ key, text: value }) => ({
      key: key.toLowerCase(),
      value: value.replace(/;$/, '').replace(/\s*([{},()])\s*/g, '$1'),
      place: { file: COMMAND_LINE },
    }));
  const config = new Config([...parseAssignments(text, file), ...assignments], file);
  const locate = (problem: Problem): Problem => {
    if (problem.file !== undefined && (problem.file !== file || problem.line !== undefined))
      return problem;
    if (loadOverride && problem.field?.startsWith('load'))
      return { ...problem, file: COMMAND_LINE };
    const origin = ORIGINS.find(([pattern]) => pattern.test(problem.field ?? ''));
    return origin ? { reason: problem.reason, ...config.placeOf(origin[1]) } : { ...problem, file };
  };

  const network = importNetwork(config, read);
  const measure = importMeasure(config);
  refuseUnlessDefault(config, FIXED_KEYS);
  let terminalCount: number | undefined;
  const countTerminals = (): number =>
    (terminalCount ??= locating(locate, () => {
      const { topology, files } = toExperiment(validate(seriesSchema, seriesField, network), read);
      return buildTopology(topology, files).terminals.length;
    }));
  const isBatch = config.name('sim_type') === 'batch';
  const imported = importTraffic(config, countTerminals, isBatch);
  const { traffic, load } = isBatch
    ? { traffic: { ...imported.traffic, ...importBatch(config) }, load: 'auto' }
    : imported;
  const content = {
    flitwork: STUDY_FORMAT,
    base: { ...network, router: importRouter(config), traffic, measure, seed: importSeed(config) },
    series: [{ name: `${config.name('topology')} ${config.name('routing_function')}` }],
    load: loadOverride ? overrideValue(loadOverride) : load,
  };
  return { content, warnings: [...new Set(config.warnings), ...listUnusedKeys(config)], locate };
}
