import type { Failures } from '../../../topology/faults';
import type { Core } from '../core/core';
import type { Leg } from '../core/network';
import type { Teardown } from './teardown';

/** Fails routers and channels, and tears down the packets that this cuts. Gives each leg that was waiting for a VC, whose head must be routed anew. */
export function* breakLinks(
  core: Core,
  teardown: Teardown,
  failures: Failures,
  terminals: { readonly isFailed: Uint8Array },
): Generator<Leg> {
  for (const node of core.wiring.nodes) node.isFailed = failures.routers[node.router] === 1;
  for (const link of core.wiring.links)
    link.isFailed = link.joinsRouters
      ? failures.channels[link.index] === 1
      : (link.from ?? link.to)!.isFailed;
  const legs = core.legs();
  for (const leg of legs) {
    const { packet, lane, node, parent } = leg;
    const isCutOff = lane?.link.isFailed && leg.arrived < packet.flits;
    if (isCutOff || (node?.isFailed && leg.departed < packet.flits)) teardown.kill(leg, 'fault');
    if (isCutOff || (parent?.parent === null && terminals.isFailed[packet.message.source] === 1))
      teardown.kill(parent!, 'fault');
  }
  for (const leg of legs.filter(({ isWaiting }) => isWaiting)) {
    teardown.cut(leg);
    leg.parent!.dropChildren();
    yield leg;
  }
}
