import { InputError } from '../common/input-error';
import type { Chooser } from '../routing/hop';
import { MulticastRelation } from '../routing/multicast-relation';
import { Relation } from '../routing/relation';
import type { Design } from './design';
import { numberPorts } from './ports';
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

/** In the general router each takes a few hundred bytes. */
const MAX_GENERAL_VCS = 4_000_000;

function checkSize({ topology, router, channels }: Design): void {
  const { count } = numberPorts(topology, 'inputs', router.injectionWidth);
  if (channels.subnetworks * count * channels.vcs.most > MAX_GENERAL_VCS)
    throw new InputError(
      `These mechanisms are simulated on at most ${MAX_GENERAL_VCS} VCs in all.`,
      {
        field: 'topology',
      },
    );
}

function checkTerminals(
  { topology: { terminals }, router, channels }: Design,
  { ejectionClasses, algorithm }: MulticastRelation,
): void {
  const vcs = router.ejectionWidth * channels.vcs.ofTerminal;
  if (vcs < ejectionClasses)
    throw new InputError(
      `This multicast needs ${ejectionClasses} VCs to each terminal, over all its channels, and there are ${vcs}.`,
      { field: 'router.terminalVcs' },
    );
  const routers = new Set(terminals.map(({ ejectionRouter }) => ejectionRouter));
  if (algorithm.isPath && routers.size < terminals.length)
    throw new InputError('A path visits one terminal at each router. Remove the concentration.', {
      field: 'multicast',
    });
}

/** Each user of a design has a chooser of its own: the engine draws, and an analysis enumerates. */
export function buildRelations(design: Design, chooser: Chooser): Relations {
  const { topology, routing, routingVcs, multicastRouting, failures, classes } = design;
  const isLate = design.faults.atCycle > 0;
  const relationWith = (failed?: Uint8Array): Relation =>
    new Relation(routing, topology, routingVcs, chooser, failed);
  const unicast = relationWith(isLate ? undefined : failures?.channels);
  const multicast =
    multicastRouting &&
    new MulticastRelation(multicastRouting, topology, routingVcs, chooser, failures?.channels);
  if (multicast) checkTerminals(design, multicast);
  if (design.needsGeneralRouter || unicast.spendsCycles) checkSize(design);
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
