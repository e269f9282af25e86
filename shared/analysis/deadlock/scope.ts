/** What the router's mechanisms mean for a proof. */
import { mechanismsOf, policiesOf } from '../../design/mechanisms';
import type { Experiment } from '../../design/experiment';
import { hasFaults } from '../../topology/faults';

export interface Scope {
  /** Why no proof applies, if none does. */
  outside: string | null;
  /** For each traffic class, whether its packets can wait while they hold a VC. */
  waits: boolean[];
  grantsEmptyVcs: boolean;
  /** Whether a blocked packet can hold several VCs. */
  hasWorms: boolean;
  /** Whether the fast router, which confirms a witness, blocks just as this one does. */
  canReplay: boolean;
  /** To follow any verdict but free. */
  caveat: string;
}

/** These change when things happen, but not who can wait for whom. */
const HARMLESS =
  /^faults|^traffic\.|^router\.(switching|recovery|service|priority|halfDuplex|turnaround|flitCycles|narrowChannels|routingEngines|injection|subnetworks)/;

function outsideOf(experiment: Experiment): string | null {
  const { router, faults } = experiment;
  if (router.architecture.kind === 'chaos')
    return 'Chaos avoids deadlock by exchanging and derouting packets, which is outside the prover.';
  if (!hasFaults(faults)) return null;
  if (
    policiesOf(experiment).some(
      ({ probe, loser }) => loser === 'deflected' || (probe && probe.searches !== 'never'),
    )
  )
    return "Packets find their own way round faults, off the routing function's paths, which is outside the prover.";
  return null;
}

export function scopeOf(experiment: Experiment, isConservative: boolean): Scope {
  const { router, traffic, faults } = experiment;
  const policies = policiesOf(experiment);
  const stalls = policies.map(
    ({ stallHops, loser, probe }) =>
      stallHops > 0 && loser === null && probe?.searches !== 'always',
  );
  const vcsOf = (index: number): readonly number[] => traffic.classes?.[index].vcs ?? [0, Infinity];
  // A packet that never stalls can still be stuck in a buffer, behind one that does.
  const sharesBuffers = (own: number): boolean =>
    !isConservative &&
    stalls.some(
      (does, other) => does && vcsOf(own)[0] <= vcsOf(other)[1] && vcsOf(other)[0] <= vcsOf(own)[1],
    );
  const waits = stalls.map((does, index) => does || sharesBuffers(index));
  const waiting = policies.filter((_, index) => waits[index]);
  const isPlain = waiting.every(
    ({ stallHops, asksRouting, probe, bufferFlits }) =>
      stallHops === Infinity && !asksRouting && !probe && !bufferFlits,
  );
  const recovers = !['none', 'detect'].includes(router.recovery.kind);
  return {
    outside: outsideOf(experiment),
    waits,
    grantsEmptyVcs: isConservative || waiting.every(({ needsRoom, probe }) => needsRoom || probe),
    hasWorms: faults.tailAcknowledgment || waiting.some(({ needsRoom }) => !needsRoom),
    canReplay:
      isPlain &&
      !faults.tailAcknowledgment &&
      mechanismsOf(experiment).every((key) => HARMLESS.test(key)),
    caveat: recovers ? ' That is without the recovery, which is outside the prover.' : '',
  };
}
