import { maximum, range, sum } from '../common/numbers';
import type { Topology } from '../topology/model';
import type { Channels } from './channels';
import { terminalVcsOf, type ClassDesign } from './classes';
import { hasDeadlockBuffers } from './recovery';
import type { RouterSettings } from './router-settings';

/** The slots that the routers really have. */
export function countBufferFlits(
  { routerCount, terminals }: Topology,
  router: RouterSettings,
  { vcs, subnetworks }: Channels,
  classes: readonly ClassDesign[],
): number {
  if (classes.some(({ policy }) => policy.loser !== null)) return 0;
  const { bufferFlits, outputBufferFlits, sharedFlits, architecture } = router;
  // Under buffered wormhole a VC is as deep as the deepest class that may use it.
  const depthOf = (vc: number, vcCount: number): number =>
    maximum(
      classes.map((own) => {
        const { first, count } = terminalVcsOf(own, vcCount);
        return (vc >= first && vc < first + count && own.policy.bufferFlits) || bufferFlits;
      }),
    );
  const inputFlits = new Map(
    [...new Set([...vcs.ofChannel, vcs.ofTerminal])].map((count) => [
      count,
      sharedFlits + sum(range(count).map((vc) => depthOf(vc, count))),
    ]),
  );
  const inputs =
    sum(Array.from(vcs.ofChannel, (count) => inputFlits.get(count)!)) +
    terminals.length * router.injectionWidth * inputFlits.get(vcs.ofTerminal)!;
  const outputVcs = sum(vcs.ofChannel) + terminals.length * router.ejectionWidth * vcs.ofTerminal;
  const centralBuffers =
    ((architecture.queuePackets as number | undefined) ?? 0) + Number(hasDeadlockBuffers(router));
  return (
    subnetworks *
    (inputs + outputVcs * outputBufferFlits + routerCount * centralBuffers * bufferFlits)
  );
}
