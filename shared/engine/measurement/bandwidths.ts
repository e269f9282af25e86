import type { Design } from '../../design/design';

/** Flits per cycle, over all subnetworks: of each of the topology's channels, and from and to a terminal. */
export interface Bandwidths {
  channels: Float64Array;
  injection: number;
  ejection: number;
}

export function bandwidthsOf({ channels, router }: Design): Bandwidths {
  const { subnetworks, flitCycles } = channels;
  return {
    channels: Float64Array.from(flitCycles, (cycles) => subnetworks / cycles),
    injection: subnetworks * router.injectionWidth,
    ejection: subnetworks * router.ejectionWidth,
  };
}
