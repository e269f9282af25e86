/** Which mechanisms a series uses, and what they imply. */
import { hasFaults } from '../topology/faults';
import type { Experiment } from './experiment';
import { mechanismSettings } from './mechanism-settings';
import { routerDelay } from './pipeline';
import { routerSchema, type RouterSettings } from './router-settings';
import { switchings, WORMHOLE, type Policy } from './switching';

export type NetworkSettings = Pick<Experiment, 'router' | 'traffic' | 'faults' | 'multicast'>;

const USUAL = routerSchema.parse({});
const CLASS_KEYS = ['vcs', 'regulator', 'replyTo', 'subnetwork', 'switching'] as const;

export function isSet(router: RouterSettings, key: keyof RouterSettings): boolean {
  return JSON.stringify(router[key]) !== JSON.stringify(USUAL[key]);
}

/** The dotted keys of the settings that go beyond a wormhole router under open-loop traffic. */
export function mechanismsOf({ router, traffic, faults, multicast }: NetworkSettings): string[] {
  const keys = Object.keys(mechanismSettings) as (keyof RouterSettings)[];
  return [
    ...keys.filter((key) => isSet(router, key)).map((key) => `router.${key}`),
    ...(multicast.kind === 'unicasts' ? [] : ['multicast']),
    ...(router.selection.kind === 'congestion-flag' ? ['router.selection'] : []),
    ...(router.priority === 'escape' ? ['router.priority'] : []),
    ...CLASS_KEYS.filter((key) => traffic.classes?.some((own) => own[key] !== undefined)).map(
      (key) => `traffic.classes.${key}`,
    ),
    ...(['outstanding', 'sourceQueue', 'oneQueue'] as const)
      .filter((key) => traffic[key])
      .map((key) => `traffic.${key}`),
    ...(hasFaults(faults) || faults.tailAcknowledgment ? ['faults'] : []),
  ];
}

/** One for each traffic class. */
export function policiesOf({ router, traffic }: Pick<Experiment, 'router' | 'traffic'>): Policy[] {
  return (traffic.classes ?? [undefined]).map((own) => {
    const choice = own?.switching ?? router.switching;
    return { ...WORMHOLE, ...switchings.get(choice.kind).create(choice, undefined) };
  });
}

/** What the terminals do never decides which router runs. */
const MAINSTREAM = /^(traffic\..*|router\.(subnetworks|sharedFlits|flitCycles|narrowChannels))$/;

/** Wormhole, and cut-through or store-and-forward in the input buffers. */
function staysInBuffers(policy: Policy): boolean {
  return (
    JSON.stringify({ ...policy, needsRoom: false, checkCycles: null }) === JSON.stringify(WORMHOLE)
  );
}

/** The first setting that only the general router has, if any. */
export function findUnusualMechanism(settings: NetworkSettings): string | null {
  const { faults } = settings;
  const isMainstream = (key: string): boolean => {
    if (key === 'faults') return faults.atCycle === 0 && !faults.tailAcknowledgment;
    if (key.endsWith('.switching')) return policiesOf(settings).every(staysInBuffers);
    return MAINSTREAM.test(key);
  };
  return mechanismsOf(settings).find((key) => !isMainstream(key)) ?? null;
}

/** The router that is built, where the given settings imply others. */
export function effectiveRouter(
  router: RouterSettings,
  [{ loser }]: readonly Policy[],
): RouterSettings {
  if (router.architecture.kind !== 'input-queued')
    return {
      ...router,
      outputBufferFlits: router.bufferFlits,
      crossbar: { kind: 'full' },
      vcReuse: 'aggressive',
    };
  if (loser === null) return router;
  // With no buffer to wait in, a router is a pipeline whose one decision is made as a head enters.
  const pipeline = {
    routingDelay: 0,
    vcAllocationDelay: 0,
    traversalDelay: routerDelay(router) - 1,
  };
  return { ...router, ...pipeline, vcs: 1, vcReuse: 'aggressive' };
}

/** Whether the wormhole router's formula gives the idle latency. */
export function hasPlainTiming(settings: Pick<Experiment, 'router' | 'traffic'>): boolean {
  const slow = ['flitCycles', 'narrowChannels', 'turnaround', 'crossbar', 'service'] as const;
  return (
    !slow.some((key) => isSet(settings.router, key)) &&
    policiesOf(settings).every(
      ({ checkCycles, probe, reservation }) => checkCycles === null && !probe && !reservation,
    )
  );
}
