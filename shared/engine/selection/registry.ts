import type { Choice, Makers } from '../../common/settings';
import type { SELECTIONS } from '../../design/selection-settings';
import { atRandom, congestionFlag, fewestBusyVcs, firstListed, mostCredits } from './any-topology';
import { diagonal, leastCongested, lookAhead } from './grid';
import type { Selection, SelectionContext } from './selection';

const MAKERS: Makers<typeof SELECTIONS, SelectionContext, Selection | null> = {
  none: () => null,
  random: (_, context) => atRandom(context),
  first: firstListed,
  'most-credits': (_, context) => mostCredits(context),
  'fewest-busy-vcs': (_, context) => fewestBusyVcs(context),
  diagonal: (_, context) => diagonal(context),
  'congestion-threshold': (_, context) => leastCongested(context),
  'look-ahead': (_, context) => lookAhead(context),
  'congestion-flag': ({ flits }, context) => congestionFlag(context, flits),
};

export function createSelection(choice: Choice, context: SelectionContext): Selection | null {
  return MAKERS[choice.kind as keyof typeof MAKERS](choice as never, context);
}
