import { InputError } from '../common/input-error';
import type { Topology } from '../topology/model';
import type { RouterSettings } from './router-settings';

export function hasDeadlockBuffers({ recovery }: RouterSettings): boolean {
  return ['disha-sequential', 'disha-concurrent', 'north-lane'].includes(recovery.kind);
}

/** What deadlock buffers need of the topology and the links. */
export function checkRecovery({ structure }: Topology, router: RouterSettings): void {
  const refuse = (reason: string): never => {
    throw new InputError(reason, { field: 'router.recovery' });
  };
  const { kind } = router.recovery;
  const grid = structure.kind === 'lattice' ? structure : null;
  if (kind === 'north-lane' && (grid?.rows !== 'line' || grid.size.length !== 2))
    refuse('It needs a mesh of two dimensions.');
  if (kind === 'disha-concurrent' && (grid === null || grid.rows === 'one-way-ring'))
    refuse('It needs a grid with channels both ways.');
  if (
    hasDeadlockBuffers(router) &&
    (router.flowControl.kind !== 'credits' || router.bitErrorRate > 0)
  )
    refuse('Deadlock buffers need credits, and channels without bit errors.');
}
