import { scramble } from '../../common/random';
import { withForm, type Selection, type SelectionContext } from './selection';

/** The draw is a hash of the step and the request, so the order of work cannot change it. */
export function atRandom({ levels, random }: SelectionContext): Selection {
  const salt = random.bits();
  return withForm({ rule: 'random', salt }, ({ inputId, port, outputId }) => {
    const attempt = scramble(scramble(salt ^ levels.step()) ^ inputId);
    const ofPort = scramble(attempt ^ scramble(port + 1));
    const ofVc = scramble(ofPort ^ scramble(outputId + 1));
    return ofPort * 2 ** 20 + (ofVc >>> 12);
  });
}

export function firstListed(): Selection {
  return withForm({ rule: 'first' }, ({ position }) => -position);
}

/** Under conservative reuse every free VC is empty, and only the ports' totals differ. */
export function mostCredits({ levels }: SelectionContext): Selection {
  const weight = levels.portSlots + 1;
  return withForm(
    { rule: 'most-credits', creditWeight: weight },
    ({ outputPort, outputVc }) =>
      levels.credits(outputVc) * weight + levels.portCredits(outputPort),
  );
}

export function fewestBusyVcs({ levels }: SelectionContext): Selection {
  return withForm({ rule: 'fewest-busy-vcs' }, ({ outputPort }) => -levels.busyVcs(outputPort));
}

export function congestionFlag({ levels }: SelectionContext, flits: number): Selection {
  return ({ outputVc, position }) => -position - (levels.isFilling!(outputVc, flits) ? 2 ** 20 : 0);
}
