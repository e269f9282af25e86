import type { Choice } from '../../common/settings';
import type { RouterSettings } from '../../design/router-settings';
import type { Config } from './config';
import { FIXED_SHARING_KEYS, FIXED_SPECULATION_KEYS, type Key } from './keys';
import { ALLOCATORS, ARBITERS, BUFFER_POLICIES, PRIORITIES } from './names';
import { splitCall } from './syntax';

function importAllocator(config: Config, key: 'vc_allocator' | 'sw_allocator'): Choice {
  const { name, parameters } = splitCall(config.name(key));
  const allocator = { ...config.pick(key, ALLOCATORS, name) };
  if ('iterations' in allocator)
    allocator.iterations = config.integer(key, 1, parameters[0] ?? '1');
  if (name.startsWith('separable')) {
    const arbiter = splitCall(parameters[0] ?? 'round_robin').name;
    allocator.arbiter = config.pick(key, ARBITERS, arbiter, ' as an arbiter');
  }
  const topology = config.name('topology');
  const hasOtherOrder = name === 'max_size' && !['mesh', 'torus', 'fly'].includes(topology);
  const hasOtherCount =
    name === 'loa' && topology === 'cmesh' && config.name('routing_function') === 'dor';
  if (hasOtherOrder || hasOtherCount) {
    config.warnings.push(
      `${name} favours ports by their numbers, and BookSim numbers this topology's differently. Latency near saturation can differ by 10% or more.`,
    );
  }
  return allocator;
}

export function refuseUnlessDefault(
  config: Config,
  defaults: Partial<Record<Key, string | number>>,
): void {
  for (const [key, fallback] of Object.entries(defaults) as [Key, string | number][]) {
    if (!config.isDefault(key))
      config.refuse(key, `${config.text(key)} is not supported, only ${fallback}.`);
  }
}

function importSharing(
  config: Config,
  vcs: number,
  portFlits: number,
): { bufferFlits?: number; sharedFlits?: number } {
  if (config.pick('buffer_policy', BUFFER_POLICIES) === BUFFER_POLICIES.private) return {};
  refuseUnlessDefault(config, FIXED_SHARING_KEYS);
  const total = portFlits > 0 ? portFlits : vcs * config.integer('vc_buf_size', 1);
  const bufferFlits = config.integer('private_buf_size', 1);
  if (vcs * bufferFlits > total)
    config.refuse('private_buf_size', `${vcs} of these do not fit in ${total} flits.`);
  return { bufferFlits, sharedFlits: total - vcs * bufferFlits };
}

export function importRouter(config: Config): Partial<RouterSettings> {
  const vcs = config.integer('num_vcs', 1);
  const portFlits = config.integer('buf_size', -Infinity);
  const router = {
    vcs,
    bufferFlits: portFlits > 0 ? Math.floor(portFlits / vcs) : config.integer('vc_buf_size', 1),
    routingDelay: config.integer('routing_delay', 0),
    vcAllocationDelay: config.integer('vc_alloc_delay', 1),
    switchAllocationDelay: config.integer('sw_alloc_delay', 1),
    traversalDelay: config.integer('st_prepare_delay', 0) + config.integer('st_final_delay', 0),
    creditDelay: config.integer('credit_delay', 0),
    pipelinedStages: false,
    speculative: config.flag('speculative'),
    strictSpeculation: config.flag('speculative'),
    vcReuse: config.flag('wait_for_tail_credit') ? 'conservative' : 'aggressive',
    vcAllocator: importAllocator(config, 'vc_allocator'),
    switchAllocator: importAllocator(config, 'sw_allocator'),
    priority: config.pick('priority', PRIORITIES),
    inputSpeedup: config.integer('input_speedup', 1),
    outputSpeedup: config.integer('output_speedup', 1),
    internalSpeedup: config.number('internal_speedup'),
    holdSwitch: config.flag('hold_switch_for_packet'),
    skipFullVcs: config.flag('vc_busy_when_full'),
    preferEmptyVcs: config.flag('vc_prioritize_empty'),
    injectionVc: config.name('topology') === 'dragonflynew' ? 'random' : 'round-robin',
    ...(config.integer('subnets', 1) > 1 && { subnetworks: config.integer('subnets', 1) }),
    ...importSharing(config, vcs, portFlits),
  } satisfies Partial<RouterSettings>;

  if (router.bufferFlits < 1)
    config.refuse('buf_size', `It leaves no flit for each of the ${vcs} VCs.`);
  if (router.speculative) {
    refuseUnlessDefault(config, FIXED_SPECULATION_KEYS);
    if (router.vcAllocationDelay > 1) {
      config.refuse(
        'vc_alloc_delay',
        "With speculative = 1 it must be 1: BookSim's speculation cannot succeed otherwise.",
      );
    }
  }
  // With neither speedup nor a slow crossbar nothing ever waits in an output buffer, and credits bound it in any case.
  const outputFlits = config.integer('output_buffer_size', -1);
  const hasQueues = router.outputSpeedup * router.internalSpeedup > 1 || router.traversalDelay > 1;
  const canFill = hasQueues ? outputFlits < vcs * router.bufferFlits : outputFlits === 0;
  if (outputFlits !== -1 && canFill) {
    config.refuse('output_buffer_size', 'An output buffer that can fill is not supported. Use -1.');
  }
  return router;
}
