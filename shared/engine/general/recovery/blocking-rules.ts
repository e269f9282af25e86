import type { BlockedAction } from '../../../routing/definition';
import type { Leg, Route } from '../core/network';
import type { Routes } from '../routing/routes';
import type { Recovery } from './recovery';

/** What becomes of a blocked leg by its switching, when it has waited so long. */
export function actionFor(routes: Routes, leg: Leg, cycles: number): BlockedAction {
  const { policy } = leg.packet;
  if (policy.loser !== null) return 'drop';
  if (leg.routes![0].link.to === null || leg.isRecovering) return 'wait';
  // A branch that waited at the source would stall its siblings in the network.
  if (leg.hopsSinceMemory === 0)
    return policy.stallHops === 0 && leg.parent!.children.length > 1 && !leg.parent!.isInMemory
      ? 'buffer'
      : 'wait';
  if (policy.asksRouting) return routes.whenBlocked(leg.parent!, cycles);
  return leg.hopsSinceMemory > policy.stallHops ? 'buffer' : 'wait';
}

/**
 * A head that holds no channel yet, or has arrived, cannot be in a deadlock. A branch of a multicast
 * can, since it holds up its siblings.
 */
export function mayTimeOut({
  targets,
  parent,
  hopsSinceMemory,
  isRecovering,
  routes,
}: Leg): boolean {
  if (targets === null) return hopsSinceMemory > 0 && !isRecovering && routes![0].link.to !== null;
  return !parent!.isInMemory && (hopsSinceMemory > 0 || parent!.children.length > 1);
}

/** What a waiting leg will be offered besides its own routes, or null if it will get out whatever the others do. */
export function exitsOf(
  routes: Routes,
  recovery: Recovery | null,
  leg: Leg,
): readonly Route[] | null {
  if (leg.packet.probe === null && actionFor(routes, leg, 2 ** 30) !== 'wait') return null;
  return recovery !== null && mayTimeOut(leg) ? recovery.exitsOf(leg) : [];
}
