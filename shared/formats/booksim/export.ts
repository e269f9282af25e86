import { InputError } from '../../common/input-error';
import { roundToDigits, sum } from '../../common/numbers';
import type { Choice } from '../../common/settings';
import { exposedRoutingDelay } from '../../design/pipeline';
import { isSettings } from '../../study/fields';
import { openStudy } from '../open';
import type { SeriesSettings } from '../../study/schema';
import {
  nameFor,
  nearestName,
  routerKeys,
  topologyKeys,
  trafficKeys,
  type Keys,
} from './export-keys';
import { DEFAULTS, type Key } from './keys';
import { ROUTINGS, SAFE_ANYNET_ROUTING, TOPOLOGIES, type TopologyKind } from './names';

export interface ExportedConfig {
  text: string;
  /** Each setting that the config does not keep. */
  losses: string[];
}

const ALWAYS_WRITTEN: Key[] = [
  'topology',
  'k',
  'n',
  'num_vcs',
  'vc_buf_size',
  'traffic',
  'injection_rate',
];

/** Left out, these have the values that a config spells out. */
const DERIVED = ['shape', 'floorplan', 'alpha', 'beta', 'weights'];

/** Whether BookSim can have the topology only as a list of links. */
export function needsAnynet({ topology }: SeriesSettings): boolean {
  return nameFor(TOPOLOGIES, topology.kind) === undefined || topologyKeys(topology) === null;
}

function networkKeys(settings: SeriesSettings, anynetFile: string): Keys {
  const { topology, routing } = settings;
  const kind = (needsAnynet(settings) ? 'anynet' : topology.kind) as TopologyKind;
  const [first] = Object.keys(ROUTINGS[kind]);
  const name = nearestName(ROUTINGS[kind], routing) ?? first;
  const hasNoExpress = kind === 'concentrated-mesh' && name === 'dor' && !topology.express;
  return {
    topology: nameFor(TOPOLOGIES, kind),
    ...(kind === 'anynet' ? { network_file: anynetFile } : topologyKeys(topology)),
    routing_function: name === SAFE_ANYNET_ROUTING ? first : hasNoExpress ? 'dor_no_express' : name,
  };
}

/** Writes one way the settings that differ in name alone. */
function essence(settings: SeriesSettings): Omit<SeriesSettings, 'traffic'> & { traffic: object } {
  const { router, routing, traffic } = settings;
  const routingDelay = exposedRoutingDelay(router);
  const { vcAllocationDelay, switchAllocationDelay, traversalDelay } = router;
  const hasSlowStage =
    Math.max(routingDelay, vcAllocationDelay, switchAllocationDelay, traversalDelay) > 1;
  const isEscaping = routing.kind === 'duato';
  const hasPriorities = router.priority !== 'none' || router.speculative || isEscaping;
  const allocator = (own: Choice): Choice => (hasPriorities ? own : { ...own, priorities: false });
  const total = sum(traffic.classes?.map(({ share }) => share) ?? []);
  const { classes, ...common } = traffic;
  return {
    ...settings,
    router: {
      ...router,
      routingDelay,
      lookahead: false,
      pipelinedStages: router.pipelinedStages && hasSlowStage,
      vcReuse:
        router.vcReuse !== 'auto' ? router.vcReuse : isEscaping ? 'conservative' : 'aggressive',
      vcAllocator: allocator(router.vcAllocator),
      switchAllocator: allocator(router.switchAllocator),
    },
    traffic: classes
      ? {
          classes: classes.map((own) => ({
            ...common,
            ...own,
            name: undefined,
            share: roundToDigits(own.share / total, 5),
          })),
        }
      : traffic,
  };
}

function differences(field: string, ours: unknown, theirs: unknown): string[] {
  const shown = (value: unknown): string =>
    (isSettings(value) ? String(value.kind) : (JSON.stringify(value) ?? 'none'))
      .replaceAll('"', '')
      .slice(0, 60);
  if (JSON.stringify(ours) === JSON.stringify(theirs)) return [];
  const areGroups = isSettings(ours) && isSettings(theirs) && ours.kind === theirs.kind;
  if (!areGroups && !(field.endsWith('classes') && Array.isArray(ours) && Array.isArray(theirs)))
    return [`${field}: ${shown(ours)} has no counterpart. The config has ${shown(theirs)}.`];
  const [left, right] = [ours, theirs] as Record<string, unknown>[];
  return Object.keys({ ...left, ...right })
    .filter((key) => !DERIVED.includes(key) || left[key] !== undefined)
    .flatMap((key) => differences(`${field}.${key}`, left[key], right[key]));
}

/**
 * The nearest BookSim config to a series, at the first of its `loads` in flits. The config is read back and
 * compared with the series, so that no loss can go unnamed.
 */
export function exportBookSim(
  settings: SeriesSettings,
  loads: readonly number[] | null,
  anynet: { name: string; text: string } | null,
): ExportedConfig {
  if (anynet && !/^[A-Za-z_][\w.-]*$/.test(anynet.name))
    throw new InputError('BookSim cannot read this name. Use letters, digits, "-" and "_".');
  const load = loads?.[0] ?? DEFAULTS.injection_rate;
  const ours = essence(settings);
  const keys = {
    ...networkKeys(settings, anynet?.name ?? ''),
    ...routerKeys(ours.router),
    ...trafficKeys(settings.traffic, load),
    latency_thres: (settings.measure.latencyLimit ?? -1).toFixed(1),
    seed: settings.seed,
  };
  const body = (Object.entries(keys) as [Key, string | number][])
    .filter(
      ([key, value]) =>
        ALWAYS_WRITTEN.includes(key) ||
        DEFAULTS[key] !== (isNaN(Number(value)) ? value : Number(value)),
    )
    .map(([key, value]) => `${key} = ${value};\n`)
    .join('');
  const [series] = openStudy(body, 'The exported config', [], () => anynet!.text).series;
  const theirs = essence(series.settings);
  const parts = [
    'topology',
    'routing',
    'multicast',
    'router',
    'traffic',
    'faults',
    'budget',
  ] as const;
  const losses = parts
    .filter((part) => part !== 'topology' || anynet === null)
    .flatMap((part) => differences(part, ours[part], theirs[part]));
  if (anynet && /node \d+ \d/.test(anynet.text))
    losses.push("topology: stock BookSim misreads the latencies of an anynet's nodes.");
  if (loads?.length !== 1) losses.push(`load: a config has only one, and this has ${load}.`);
  const comments = losses.map((loss) => `// ${loss.replace(/\s/g, ' ')}\n`).join('');
  return { text: `${comments}${body}`, losses };
}
