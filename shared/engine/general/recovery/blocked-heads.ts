import type { ClassDesign } from '../../../design/classes';
import { isOffered } from '../allocation/allocation';
import type { Leg } from '../core/network';
import { actionFor, mayTimeOut } from './blocking-rules';
import type { Recovery, RecoveryContext } from './recovery';
import type { Waits } from './waits';

/** Sees to a head that is ready and has no VC: by its switching, and then by the recovery. Null if neither ever acts. */
export function blockedHeadHandler(
  { core, routes, teardown }: RecoveryContext,
  recovery: Recovery | null,
  waits: Waits,
  classes: readonly ClassDesign[],
): ((leg: Leg) => void) | null {
  const { clock, events, settings } = core;
  const switchingActs = classes.some(
    ({ policy }) => policy.stallHops < Infinity || policy.asksRouting || policy.loser !== null,
  );
  if (!switchingActs && recovery === null) return null;
  const timeout = recovery === null ? 0 : (settings.recovery.timeout as number);
  // A head is blocked only from the end of its first attempt.
  const lead = Math.max(0, settings.vcAllocationDelay - 1);
  return (leg) => {
    const cycles = clock.cycle - clock.cycleOf(leg.readyAt) - lead;
    if (!switchingActs && cycles <= timeout) return;
    if (!isOffered(leg, leg.routes![leg.routes!.length - 1], clock)) return;
    if (switchingActs && (lead === 0 || leg.vcAttemptEndsAt === clock.step)) {
      const action = actionFor(routes, leg, cycles);
      if (action === 'buffer') return core.store(leg);
      if (action === 'drop') return teardown.kill(leg.parent!, 'contention');
    }
    if (recovery === null || cycles <= timeout || !mayTimeOut(leg)) return;
    if (!leg.hasTimedOut) {
      events.presumedDeadlocks++;
      if (waits.isDeadlocked(leg.parent!)) events.trueDeadlocks++;
    }
    recovery.onTimeout(leg);
    leg.hasTimedOut = true;
  };
}
