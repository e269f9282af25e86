/** How a multicast's branches share a buffer, and when that alone can deadlock. The engine and the prover agree through this. */
import { maximum, range } from '../common/numbers';

import type { MulticastRelation } from '../routing/multicast-relation';
import type { Relation } from '../routing/relation';

import type { TrafficClass } from '../traffic/classes';
import type { RouterSettings } from './router-settings';
import type { Design } from './design';

/** By default a path absorbs and forwards in step, a listed tree is Daniel's, and any other tree's branches go their own pace. */
export function replicationOf(
  { replication, branchAllocation }: RouterSettings,
  relation: MulticastRelation | null,
): { isLockstep: boolean; isAtomic: boolean } {
  const { isPath = false, listsRouters = false } = relation?.algorithm ?? {};
  return {
    isLockstep: replication === 'auto' ? isPath || listsRouters : replication === 'synchronous',
    isAtomic: branchAllocation === 'auto' ? listsRouters : branchAllocation === 'all',
  };
}

export function grantsOnlyEmptyVcs(
  { router: { vcReuse }, multicast }: Design,
  routing: Relation,
  casting: Relation | null,
): boolean {
  return vcReuse === 'auto'
    ? routing.needsEmptyVcs || (casting?.needsEmptyVcs ?? multicast.kind === 'vctm')
    : vcReuse === 'conservative';
}

/** The traffic classes that have multicasts, or all if none has. */
export function castingClasses(classes: readonly Pick<TrafficClass, 'isMulticast'>[]): number[] {
  const casting = range(classes.length).filter((index) => classes[index].isMulticast);
  return casting.length > 0 ? casting : range(classes.length);
}

/** Why the branches of trees can starve each other, whatever the order of channels. Null if they cannot. */
export function treeHazardIn(
  { router, multicast, topology, classes }: Design,
  relation: MulticastRelation | null,
  isConservative: boolean,
): string | null {
  if (multicast.kind === 'unicasts' || relation?.algorithm.isPath) return null;
  const { isLockstep, isAtomic } = replicationOf(router, relation);
  const own = castingClasses(classes);
  const policies = own.map((index) => classes[index].policy);
  const longest =
    maximum(own.map((index) => classes[index].longest)) +
    (relation?.algorithm.listsRouters ? topology.routerCount : 0);
  if (
    !isAtomic &&
    !isLockstep &&
    isConservative &&
    policies.every(({ stallHops }) => stallHops === 0)
  )
    return null;
  // Cut-through grants a VC by the room in its output buffer, if it has one.
  const isBuffered = router.outputBufferFlits > 0 && policies.some(({ needsRoom }) => needsRoom);
  if (longest > Math.min(router.bufferFlits, isBuffered ? router.outputBufferFlits : Infinity))
    return `A tree's packet of up to ${longest} flits is longer than a buffer, so a blocked branch can starve the others and deadlock. Deepen the buffers, or cut through into node memory.`;
  if (!isConservative && !policies.every(({ needsRoom }) => needsRoom))
    return "A tree's branches can deadlock unless VCs are granted only when empty.";
  return isLockstep && !isAtomic
    ? 'Synchronous branches that take their VCs one by one can deadlock. Set router.branchAllocation to "all".'
    : null;
}
