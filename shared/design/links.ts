/** What the links' mechanisms need of the topology. */
import { InputError } from '../common/input-error';
import { maximum } from '../common/numbers';
import type { Topology } from '../topology/model';
import type { Channels } from './channels';
import type { RouterSettings } from './router-settings';

/** Flits that can still arrive after the receiver has said to stop. */
export function roundTripFlits(roundTripCycles: number, flitCycles: number): number {
  return Math.ceil(roundTripCycles / flitCycles) - 1;
}

function isTwoWay({ channels, routerCount }: Topology): boolean {
  const unpaired = new Map<number, number>();
  for (const { from, to } of channels) {
    const ends = Math.min(from, to) * routerCount + Math.max(from, to);
    const count = unpaired.get(ends) ?? 0;
    unpaired.set(ends, from === to ? 1 - count : count + Math.sign(to - from));
  }
  return [...unpaired.values()].every((count) => count === 0);
}

export function checkLinks(
  topology: Topology,
  router: RouterSettings,
  { flitCycles }: Channels,
): void {
  const { halfDuplex, flowControl, traversalDelay, creditDelay } = router;
  const lacksExits = halfDuplex === 'all' && router.injectionWidth > router.ejectionWidth;
  if (lacksExits || (halfDuplex !== 'none' && !isTwoWay(topology)))
    throw new InputError('It needs a channel each way wherever there is one.', {
      field: 'router.halfDuplex',
    });
  if (flowControl.kind !== 'on-off') return;
  const trips = topology.channels.map(({ latency }, index) =>
    roundTripFlits(
      traversalDelay + flitCycles[index] + 2 * latency + 1 + creditDelay,
      flitCycles[index],
    ),
  );
  const least = Math.max(0, maximum(trips)) + (flowControl.hysteresis as number);
  if (router.bufferFlits < least)
    throw new InputError(
      `On/off needs room for a round trip of flits and the hysteresis. Give at least ${least}.`,
      { field: 'router.bufferFlits' },
    );
}
