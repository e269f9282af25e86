import { InputError } from '../common/input-error';
import type { Topology } from '../topology/model';
import { countVcs, type VcCounts } from './ports';
import type { RouterSettings } from './router-settings';

/** The physical channels. Each subnetwork has all of the topology's, parallel ones included. */
export interface Channels {
  subnetworks: number;
  vcs: VcCounts;
  /** For each of the topology's channels, the cycles that a flit takes of it. */
  flitCycles: Int32Array;
  /** Flits per cycle that a link carries each way, under traffic that is alike both ways. Null if links differ. */
  bandwidth: number | null;
}

export function resolveChannels(topology: Topology, router: RouterSettings): Channels {
  const { subnetworks, narrowChannels, halfDuplex } = router;
  const flitCycles = new Int32Array(topology.channels.length).fill(router.flitCycles);
  const narrow = new Map(narrowChannels.map(([from, to, cycles]) => [`${from},${to}`, cycles]));
  const unmatched = new Set(narrow.keys());
  for (const [index, { from, to }] of narrow.size > 0 ? topology.channels.entries() : []) {
    flitCycles[index] = narrow.get(`${from},${to}`) ?? router.flitCycles;
    unmatched.delete(`${from},${to}`);
  }
  for (const ends of unmatched)
    throw new InputError(`There is no channel [${ends}].`, { field: 'router.narrowChannels' });
  const sharing = halfDuplex === 'none' ? 1 : 2;
  return {
    subnetworks,
    vcs: countVcs(topology, router),
    flitCycles,
    bandwidth: narrow.size > 0 ? null : subnetworks / router.flitCycles / sharing,
  };
}
