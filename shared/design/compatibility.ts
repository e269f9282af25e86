/** Settles which router a run needs, and refuses the settings that do not go together. */
import { InputError } from '../common/input-error';
import { hasFaults } from '../topology/faults';
import { mechanismSettings } from './mechanism-settings';
import { exposedRoutingDelay } from './pipeline';
import type { Experiment } from './experiment';
import { routerSchema, type RouterSettings } from './router-settings';
import { switchings, WORMHOLE, type Policy } from './switching';

export type Design = Pick<Experiment, 'router' | 'traffic' | 'faults' | 'multicast'>;

const USUAL = routerSchema.parse({});
const CLASS_KEYS = ['vcs', 'regulator', 'replyTo', 'subnetwork', 'switching'] as const;

function isSet(router: RouterSettings, key: keyof RouterSettings): boolean {
  return JSON.stringify(router[key]) !== JSON.stringify(USUAL[key]);
}

/** The dotted keys of the settings that the tuned router does not have. */
export function mechanismsOf({ router, traffic, faults, multicast }: Design): string[] {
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
export function policiesOf({ router, traffic }: Pick<Design, 'router' | 'traffic'>): Policy[] {
  return (traffic.classes ?? [undefined]).map((own) => {
    const choice = own?.switching ?? router.switching;
    return { ...WORMHOLE, ...switchings.get(choice.kind).create(choice, undefined) };
  });
}

function refuse(field: string, reason: string): never {
  throw new InputError(reason, { field });
}

/** What every analysis and run needs of the buffers. `longest` has each class's longest packet. */
export function checkBuffers(design: Design, longest: readonly number[]): void {
  const { bufferFlits, outputBufferFlits } = design.router;
  for (const [index, { needsRoom, bufferFlits: depth }] of policiesOf(design).entries()) {
    if (needsRoom && bufferFlits < longest[index])
      refuse(
        'router.bufferFlits',
        `With this switching a buffer must hold a packet. Give at least ${longest[index]}, or set the switching's nodeMemory.`,
      );
    if (needsRoom && outputBufferFlits > 0 && outputBufferFlits < longest[index])
      refuse(
        'router.outputBufferFlits',
        `With this switching a buffer must hold a packet. Give at least ${longest[index]}.`,
      );
    if (depth !== null && depth < bufferFlits)
      refuse(
        'router.switching',
        `Buffered wormhole needs more than the usual ${bufferFlits} flits.`,
      );
  }
}

const TUNED_ONLY = ['speculative', 'outputSpeedup', 'holdSwitch', 'switchAllocationDelay'] as const;
/** The mechanisms that do not mind a router taking several steps in a cycle. */
const WITH_SPEEDUP =
  /^(router\.(subnetworks|sharedFlits)|traffic\.(outstanding|oneQueue|classes\.(vcs|replyTo|subnetwork)))$/;
const ALLOCATION = [
  'selection',
  'vcAllocator',
  'switchAllocator',
  'inputSpeedup',
  'skipFullVcs',
  'preferEmptyVcs',
] as const;
const LINKS = [
  'flowControl',
  'outputBufferFlits',
  'bitErrorRate',
  'halfDuplex',
  'flitCycles',
  'narrowChannels',
  'sharedFlits',
] as const;

export function checkMechanisms(design: Design, cause: string): void {
  const { router, traffic, faults } = design;
  const policies = policiesOf(design);
  const some = (test: (policy: Policy) => unknown): boolean => policies.some(test);
  const without = (keys: readonly (keyof RouterSettings)[], partner: string): void => {
    const key = keys.find((each) => isSet(router, each));
    if (key) refuse(`router.${key}`, `This does not go with ${partner}. Remove one of them.`);
  };
  without(TUNED_ONLY, cause);
  const other = mechanismsOf(design).find((key) => !WITH_SPEEDUP.test(key));
  if (other) without(['internalSpeedup'], other);
  if (exposedRoutingDelay(router) > 1)
    without(['internalSpeedup'], `a routing delay above 1 and ${cause}`);
  if (router.vcAllocationDelay > 1) without(['vcAllocationDelay'], cause);
  if (Math.max(router.routingDelay, router.traversalDelay) > 1)
    without(['pipelinedStages'], `a stage of several cycles and ${cause}`);

  const isAlone = some(({ loser, reservation }) => loser ?? reservation);
  if (isAlone && new Set(policies.map((policy) => JSON.stringify(policy))).size > 1)
    refuse(
      'traffic.classes',
      'Bufferless switching and flit reservation must be the same for every class.',
    );
  if (isAlone)
    without(
      [...LINKS, 'architecture', 'crossbar', 'recovery', 'service', 'routingEngines'],
      'this switching',
    );
  const stores =
    some(({ stallHops, asksRouting }) => stallHops < Infinity || asksRouting) ||
    router.recovery.kind === 'absorb' ||
    router.architecture.kind !== 'input-queued';
  if ((isAlone || stores) && faults.tailAcknowledgment)
    refuse(
      'faults.tailAcknowledgment',
      'This holds a whole path, which these routers are built not to do.',
    );
  if (some(({ loser }) => loser))
    without(
      ['bufferFlits', 'terminalVcs', 'vcReuse', 'vcPerDestination', 'injectionLanes'],
      'routers that have no buffers',
    );
  if (some(({ loser }) => loser === 'deflected'))
    without([...ALLOCATION, 'priority'], 'deflection, which serves the oldest first');
  if (some(({ probe }) => probe))
    without(['recovery', 'routingEngines', 'injectionLimit'], 'a head that reserves its path');
  if (policies.every(({ probe }) => probe))
    without(['selection', 'vcAllocator'], 'a head that reserves its path, which picks at random');
  if (some(({ needsRoom, bufferFlits }) => needsRoom || bufferFlits))
    without(['flowControl', 'sharedFlits'], 'this switching, which counts credits');
  if (router.flowControl.kind !== 'credits')
    without(['sharedFlits'], 'any backpressure but credits');
  if (router.flowControl.kind === 'on-off') without(['bitErrorRate'], 'on/off');
  if (router.crossbar.kind !== 'allocated')
    without(['switchAllocator', 'inputSpeedup'], 'this switch, which has no allocator');
  if (router.halfDuplex === 'none') without(['turnaround'], 'links that are not half-duplex');

  if (router.architecture.kind !== 'input-queued') {
    without(
      [...ALLOCATION, 'crossbar', 'outputBufferFlits', 'recovery', 'routingEngines', 'vcReuse'],
      'this architecture',
    );
    if (some(({ needsRoom, checkCycles }) => !needsRoom || checkCycles !== null))
      refuse('router.switching', 'This architecture needs "cut-through", without node memory.');
  } else if (router.outputBufferFlits === 0) {
    if (
      router.crossbar.kind === 'full' ||
      router.flowControl.kind === 'ack-nack' ||
      router.bitErrorRate > 0
    )
      refuse(
        'router.outputBufferFlits',
        "A crossbar of VCs, ack/nack and bit errors need an output buffer. A round trip's worth of flits gives the full rate.",
      );
  }

  if (design.multicast.kind === 'unicasts')
    without(['replication', 'branchAllocation'], 'a multicast that is sent as unicasts');
  else {
    const partner = 'multicast inside the network';
    without(
      [
        'recovery',
        'architecture',
        'outputBufferFlits',
        'flowControl',
        'sharedFlits',
        'halfDuplex',
        'vcPerDestination',
        'injectionLimit',
      ],
      partner,
    );
    if (
      isAlone ||
      some(
        ({ probe, asksRouting, checkCycles }) =>
          probe !== null || asksRouting || checkCycles !== null,
      )
    )
      refuse(
        'router.switching',
        `Only wormhole, cut-through and hybrid switching go with ${partner}.`,
      );
    if (hasFaults(faults) || faults.tailAcknowledgment)
      refuse('faults', `This does not go with ${partner}. Use multicast: unicasts.`);
  }
  if (router.injectionPort === 'by-route' && traffic.oneQueue)
    refuse('traffic.oneQueue', 'This does not go with a queue for each injection channel.');

  const slots = router.service.slots as number[] | undefined;
  const stray = slots?.find((owner) => owner >= policies.length);
  if (stray !== undefined) refuse('router.service.slots', `There is no class ${stray}.`);
  const starved = router.service.strict
    ? [...policies.keys()].find((index) => !slots!.includes(index))
    : undefined;
  if (starved !== undefined)
    refuse('router.service.slots', `Class ${starved} has no slot, so it could never send.`);
  for (const [index, { subnetwork = 0 }] of traffic.classes?.entries() ?? []) {
    if (subnetwork >= router.subnetworks)
      refuse(
        `traffic.classes.${index}.subnetwork`,
        `It must be below router.subnetworks, which is ${router.subnetworks}.`,
      );
  }
}

/** The settings that the general router is built from, where the given ones imply others. */
export function effectiveSettings(
  { router }: Design,
  [{ loser }]: readonly Policy[],
  stageCycles: number,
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
  const pipeline = { routingDelay: 0, vcAllocationDelay: 0, traversalDelay: stageCycles - 1 };
  return { ...router, ...pipeline, vcs: 1, vcReuse: 'aggressive' };
}

/** Flits per cycle that a link carries each way, under traffic that is alike both ways. Null if links differ. */
export function bandwidthOf({
  subnetworks,
  flitCycles,
  halfDuplex,
  narrowChannels,
}: RouterSettings): number | null {
  return narrowChannels.length > 0
    ? null
    : subnetworks / flitCycles / (halfDuplex === 'none' ? 1 : 2);
}

/** Whether the wormhole router's formula gives the idle latency. */
export function hasPlainTiming(design: Pick<Design, 'router' | 'traffic'>): boolean {
  const slow = ['flitCycles', 'narrowChannels', 'turnaround', 'crossbar', 'service'] as const;
  return (
    !slow.some((key) => isSet(design.router, key)) &&
    policiesOf(design).every(
      ({ checkCycles, probe, reservation }) => checkCycles === null && !probe && !reservation,
    )
  );
}
