import { dishaConcurrent, dishaSequential, northLane } from './deadlock-buffers';
import type { Recovery, RecoveryContext } from './recovery';

function absorb({ core }: RecoveryContext): Recovery {
  return {
    exitsOf: () => null,
    onTimeout(leg) {
      core.events.recoveries++;
      core.store(leg);
    },
  };
}

function dropAndRetry({ core, teardown }: RecoveryContext): Recovery {
  return {
    exitsOf: () => null,
    onTimeout({ parent }) {
      core.events.recoveries++;
      teardown.kill(parent!, 'contention');
    },
  };
}

const RECOVERIES: Record<string, (context: RecoveryContext) => Recovery> = {
  'disha-sequential': dishaSequential,
  'disha-concurrent': dishaConcurrent,
  'north-lane': northLane,
  'drop-and-retry': dropAndRetry,
  absorb,
};

/**
 * By `router.recovery`'s kind. A branch of a multicast is absorbed under every kind: it has no one
 * path to take through deadlock buffers, and its siblings may have delivered too much to start again.
 */
export function createRecovery(context: RecoveryContext): Recovery | null {
  const { kind } = context.core.settings.recovery;
  if (kind === 'none') return null;
  if (kind === 'detect') return { exitsOf: () => [], onTimeout: () => undefined };
  const [ofUnicasts, ofBranches] = [RECOVERIES[kind](context), absorb(context)];
  return {
    ...ofUnicasts,
    exitsOf: (leg) => (leg.targets === null ? ofUnicasts : ofBranches).exitsOf(leg),
    onTimeout: (leg) => (leg.targets === null ? ofUnicasts : ofBranches).onTimeout(leg),
  };
}
