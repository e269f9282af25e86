import type { Random } from '../../common/random';
import type { Network } from '../../routing/network';

/** What a selection may read of the routers. Each engine has its own handles for ports and VCs. */
export interface Levels {
  /** No port has more buffer slots. */
  readonly portSlots: number;
  step(): number;
  portOf(router: number, port: number): number;
  credits(outputVc: number): number;
  portCredits(outputPort: number): number;
  vcCount(outputPort: number): number;
  busyVcs(outputPort: number): number;
  /** Whether the buffer behind a VC has so many flits, and more than in the cycle before. Only the general router knows. */
  isFilling?(outputVc: number, flits: number): boolean;
}

/** A free output VC that a waiting head may take. The object is reused. */
export interface Opening {
  router: number;
  destinationRouter: number;
  /** The port as the routing function numbers it. Those to terminals come after the others. */
  port: number;
  /** Its candidate's place among those of the head that have a free VC, from 0. */
  position: number;
  /** The ids of the head's buffer and of the VC in the allocator. */
  inputId: number;
  outputId: number;
  /** Handles for `Levels`. */
  outputPort: number;
  outputVc: number;
}

/** Scores an opening. A head prefers the highest, and the allocator settles ties. */
export type Selection = ((opening: Opening) => number) & { readonly form?: SelectionForm };

/** The same scores as a rule, for the fast router's kernel to follow. */
export interface SelectionForm {
  rule: 'random' | 'first' | 'most-credits' | 'fewest-busy-vcs' | 'scored' | 'look-ahead';
  salt?: number;
  /** What each of a VC's credits adds to its score. */
  creditWeight?: number;
  /** The part that is known when a head is routed. */
  scorePort?(router: number, destinationRouter: number, port: number): number;
}

export function withForm(form: SelectionForm, score: (opening: Opening) => number): Selection {
  return Object.assign(score, { form });
}

export interface SelectionContext {
  levels: Levels;
  network: Network;
  random: Random;
}
