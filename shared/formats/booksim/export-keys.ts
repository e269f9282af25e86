import { sum } from '../../common/numbers';
import type { Choice } from '../../common/settings';
import type { RouterSettings } from '../../design/router-settings';
import type { TrafficSettings } from '../../design/traffic-settings';
import type { Names } from '../names';
import type { Key } from './keys';
import { ALLOCATORS, ARBITERS, INJECTIONS, PATTERNS, PRIORITIES } from './names';

export type Keys = Partial<Record<Key, string | number>>;

export function nameFor(table: Names<string>, kind: unknown): string | undefined {
  return Object.keys(table).find((name) => table[name] === kind);
}

/** The name whose choice has this kind and most of these settings. */
export function nearestName(table: Names<Choice>, wanted: Choice): string | undefined {
  const likeness = (name: string): number =>
    sum(Object.entries(table[name]!).map(([key, value]) => (wanted[key] === value ? 1 : -1)));
  return Object.keys(table)
    .filter((name) => table[name]?.kind === wanted.kind)
    .sort((left, right) => likeness(right) - likeness(left))[0];
}

const list = (items: unknown[]): string => (items.length === 1 ? `${items}` : `{${items}}`);

/** The keys that give a topology of this kind its size, or null if BookSim cannot make that. */
export function topologyKeys(topology: Choice): Keys | null {
  const { kind, radix, stages, levels, concentration = 1, channelLatency } = topology;
  if (kind === 'butterfly' || kind === 'fat-tree')
    return { k: Number(radix), n: Number(stages ?? levels) };
  if (kind === 'dragonfly') {
    const { routersPerGroup, globalChannels } = topology;
    const isBalanced = routersPerGroup === 2 * Number(concentration);
    return isBalanced && globalChannels === concentration
      ? { k: Number(concentration), n: 1 }
      : null;
  }
  const size = topology.size as number[] | undefined;
  if (!size?.every((side) => side === size[0])) return null;
  const cube = { k: size[0], n: size.length };
  const wires = { use_noc_latency: Number(channelLatency !== 1) };
  if (kind === 'mesh' || kind === 'torus')
    return concentration === 1 ? { ...cube, ...(kind === 'torus' && wires) } : null;
  const terminals = [concentration as number].flat().reduce((left, right) => left * right);
  const side = Math.sqrt(terminals);
  if (!Number.isInteger(side) || (kind === 'concentrated-mesh' && size.length !== 2)) return null;
  return { ...cube, ...wires, c: terminals, xr: side, yr: side, x: size[0], y: size[0] };
}

function allocatorName(allocator: Choice): string {
  const wanted =
    allocator.kind === 'pim' ? { ...ALLOCATORS.pim, iterations: allocator.iterations } : allocator;
  const name = nearestName(ALLOCATORS, { ...wanted, iterations: 1 }) ?? 'islip';
  if (name.startsWith('separable') && wanted.arbiter === ARBITERS.matrix) return `${name}(matrix)`;
  const isIterated = 'iterations' in ALLOCATORS[name] && Number(wanted.iterations) > 1;
  return isIterated ? `${name}(${wanted.iterations})` : name;
}

export function routerKeys(router: RouterSettings): Keys {
  const vcs = Math.max(...[router.vcs].flat());
  return {
    num_vcs: vcs,
    vc_buf_size: router.bufferFlits,
    ...(router.sharedFlits > 0 && {
      buffer_policy: 'shared',
      private_buf_size: router.bufferFlits,
      buf_size: vcs * router.bufferFlits + router.sharedFlits,
    }),
    routing_delay: router.routingDelay,
    vc_alloc_delay: router.speculative ? 1 : Math.max(1, router.vcAllocationDelay),
    sw_alloc_delay: router.switchAllocationDelay,
    st_final_delay: router.traversalDelay,
    credit_delay: router.creditDelay,
    speculative: Number(router.speculative),
    wait_for_tail_credit: Number(router.vcReuse === 'conservative'),
    vc_allocator: allocatorName(router.vcAllocator),
    sw_allocator: allocatorName(router.switchAllocator),
    priority: nameFor(PRIORITIES, router.priority) ?? 'none',
    input_speedup: router.inputSpeedup,
    output_speedup: router.outputSpeedup,
    // BookSim refuses a whole number for this key.
    internal_speedup: router.internalSpeedup.toFixed(6).replace(/(?<=\.\d+?)0+$/, ''),
    hold_switch_for_packet: Number(router.holdSwitch),
    vc_busy_when_full: Number(router.skipFullVcs),
    vc_prioritize_empty: Number(router.preferEmptyVcs),
    subnets: router.subnetworks,
  };
}

function patternName({ kind, except, terminals, weights, seed }: Choice): string {
  const name = kind === 'flows' ? 'uniform' : (nameFor(PATTERNS, kind) ?? 'uniform');
  if (Array.isArray(except) && except.length > 0) return `background({{${except}}})`;
  if (name === 'randperm') return `randperm(${seed})`;
  if (name !== 'hotspot' || !Array.isArray(terminals)) return name;
  return `hotspot({{${terminals}},{${weights ?? 1}}})`;
}

function injectionName({ kind, alpha, beta, onRate }: Choice): string {
  const name = nameFor(INJECTIONS, kind) ?? 'bernoulli';
  if (name === 'bernoulli') return name;
  return onRate === undefined
    ? `${name}({${alpha ?? 0.005},${beta ?? 0.01},-1})`
    : `${name}({${alpha ?? -1},${beta ?? -1},${onRate}})`;
}

/** `load` is in flits. */
export function trafficKeys(traffic: TrafficSettings, load: number): Keys {
  const classes = (traffic.classes ?? [{ share: 1, priority: 0 }]).map((own) => ({
    ...traffic,
    ...own,
  }));
  const mixes = classes.map(({ packetFlits }) =>
    typeof packetFlits === 'number' ? [{ flits: packetFlits, weight: 1 }] : packetFlits,
  );
  const perClass = (field: 'flits' | 'weight'): string => {
    const scale = mixes.flat().every((size) => Number.isInteger(size[field])) ? 1 : 1000;
    const items = mixes.map((mix) => list(mix.map((size) => Math.ceil(size[field] * scale))));
    return items.some((item) => item.startsWith('{')) ? `{${items}}` : list(items);
  };
  const total = sum(classes.map(({ share }) => share));
  const rates = classes.map(({ share }) =>
    ((load * share) / total).toFixed(9).replace(/(?<=\.\d+?)0+$/, ''),
  );
  return {
    classes: classes.length,
    class_priority: list(classes.map(({ priority }) => priority)),
    traffic: list(classes.map(({ pattern }) => patternName(pattern!))),
    injection_process: list(classes.map(({ injection }) => injectionName(injection!))),
    packet_size: perClass('flits'),
    packet_size_rate: perClass('weight'),
    injection_rate_uses_flits: 1,
    injection_rate: list(rates),
  };
}
