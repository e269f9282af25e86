/** Refuses the settings that do not go together. */
import { InputError } from '../common/input-error';
import { hasFaults } from '../topology/faults';
import { isSet, policiesOf, type NetworkSettings } from './mechanisms';
import { exposedRoutingDelay, hasOutputQueues } from './pipeline';
import type { RouterSettings } from './router-settings';
import type { Policy } from './switching';

function refuse(field: string, reason: string): never {
  throw new InputError(reason, { field });
}

/** What every analysis and run needs of the buffers. `longest` has each class's longest packet. */
export function checkBuffers(settings: NetworkSettings, longest: readonly number[]): void {
  const { bufferFlits, outputBufferFlits } = settings.router;
  for (const [index, { needsRoom, bufferFlits: depth }] of policiesOf(settings).entries()) {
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

/** What only a switch allocator has. */
const SWITCH_ALLOCATION = [
  'switchAllocator',
  'inputSpeedup',
  'outputSpeedup',
  'speculative',
  'holdSwitch',
] as const;
const ALLOCATION = [
  'selection',
  'vcAllocator',
  ...SWITCH_ALLOCATION,
  'skipFullVcs',
  'preferEmptyVcs',
] as const;
/** These make sense only where a flit can wait. */
const WAITING = [
  'switchAllocationDelay',
  'speculative',
  'holdSwitch',
  'outputSpeedup',
  'internalSpeedup',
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

function hasSlowStage(router: RouterSettings): boolean {
  const { vcAllocationDelay, switchAllocationDelay, traversalDelay } = router;
  return (
    Math.max(
      exposedRoutingDelay(router),
      vcAllocationDelay,
      switchAllocationDelay,
      traversalDelay,
    ) > 1
  );
}

export function checkMechanisms(settings: NetworkSettings): void {
  const { router, traffic, faults } = settings;
  const policies = policiesOf(settings);
  const some = (test: (policy: Policy) => unknown): boolean => policies.some(test);
  const without = (keys: readonly (keyof RouterSettings)[], partner: string): void => {
    const key = keys.find((each) => isSet(router, each));
    if (key) refuse(`router.${key}`, `This does not go with ${partner}. Remove one of them.`);
  };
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
      ['bufferFlits', 'terminalVcs', 'vcReuse', 'vcPerDestination', 'injectionLanes', ...WAITING],
      'routers that have no buffers',
    );
  if (some(({ loser }) => loser) && hasSlowStage(router))
    without(['pipelinedStages'], 'routers that have no buffers');
  if (some(({ loser }) => loser === 'deflected'))
    without([...ALLOCATION, 'priority'], 'deflection, which serves the oldest first');
  if (some(({ probe }) => probe))
    without(['recovery', 'routingEngines', 'injectionLimit'], 'a head that reserves its path');
  if (policies.every(({ probe }) => probe))
    without(['selection', 'vcAllocator'], 'a head that reserves its path, which picks at random');
  if (policies.every(({ probe }) => probe))
    without(['speculative'], 'a head that reserves its path, which does not bid for the switch');
  if (some(({ needsRoom, bufferFlits }) => needsRoom || bufferFlits))
    without(['flowControl'], 'this switching, which counts credits');
  if (some(({ bufferFlits }) => bufferFlits))
    without(['sharedFlits'], 'buffered wormhole, which has its own depth');
  if (
    some(({ needsRoom }) => needsRoom) &&
    (router.outputBufferFlits > 0 || router.architecture.kind !== 'input-queued')
  )
    without(['sharedFlits'], 'whole packets in output buffers');
  if (router.flowControl.kind !== 'credits')
    without(['sharedFlits'], 'any backpressure but credits');
  if (router.flowControl.kind === 'on-off') without(['bitErrorRate'], 'on/off');
  if (router.crossbar.kind !== 'allocated')
    without(SWITCH_ALLOCATION, 'this switch, which has no allocator');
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
    if (router.flowControl.kind === 'on-off' && hasOutputQueues(router))
      refuse(
        'router.outputBufferFlits',
        'Flits queue for a channel after speedup, or a traversal that is not pipelined. On/off has no credits to bound that queue, so it needs an output buffer.',
      );
  }

  if (settings.multicast.kind === 'unicasts')
    without(['replication', 'branchAllocation'], 'a multicast that is sent as unicasts');
  else {
    const partner = 'multicast inside the network';
    without(
      ['architecture', 'flowControl', 'halfDuplex', 'vcPerDestination', 'injectionLimit'],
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
    if ((hasFaults(faults) && faults.atCycle > 0) || faults.tailAcknowledgment)
      refuse(
        faults.tailAcknowledgment ? 'faults.tailAcknowledgment' : 'faults.atCycle',
        `Only faults that are there from the start go with ${partner}. Remove this, or use multicast: unicasts.`,
      );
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
}
