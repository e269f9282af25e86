import { InputError } from '../common/input-error';
import type { Chooser } from '../routing/hop';
import { MulticastRelation } from '../routing/multicast-relation';
import { Relation } from '../routing/relation';
import type { Design } from './design';
import { grantsOnlyEmptyVcs, treeHazardIn } from './replication';

/** A design's routing functions, made for its network, and what follows from their answers. */
export interface Relations {
  /** For the network at the start, and for what is left when it fails during the run. */
  unicast: Relation;
  afterFailure: Relation | null;
  multicast: MulticastRelation | null;
  /** Whether a VC is granted only when it is empty. */
  isConservative: boolean;
  warnings: string[];
}

/** Each user of a design has a chooser of its own: the engine draws, and an analysis enumerates. */
export function buildRelations(design: Design, chooser: Chooser): Relations {
  const { topology, routing, routingVcs, multicastRouting, failures, classes } = design;
  const isLate = design.faults.atCycle > 0;
  const relationWith = (failed?: Uint8Array): Relation =>
    new Relation(routing, topology, routingVcs, chooser, failed);
  const unicast = relationWith(isLate ? undefined : failures?.channels);
  const multicast =
    multicastRouting && new MulticastRelation(multicastRouting, topology, routingVcs, chooser);
  if (classes.some(({ policy }) => policy.asksRouting) && !unicast.decidesWhenBlocked)
    throw new InputError('This needs a routing function that has whenBlocked.', {
      field: 'router.switching',
    });
  const isConservative = grantsOnlyEmptyVcs(design, unicast, multicast);
  const hazard = treeHazardIn(design, multicast, isConservative);
  return {
    unicast,
    // It is made now, so that a network which the function refuses is refused before the run.
    afterFailure: failures && isLate ? relationWith(failures.channels) : null,
    multicast,
    isConservative,
    warnings: [...unicast.warnings, ...(multicast?.warnings ?? []), ...(hazard ? [hazard] : [])],
  };
}
