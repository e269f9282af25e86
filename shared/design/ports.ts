import { InputError } from '../common/input-error';
import { groupOfEach, sum } from '../common/numbers';
import type { Topology } from '../topology/model';
import { tabulatePorts } from '../topology/ports';
import type { RouterSettings } from './router-settings';

/** The ports on one side of all routers, numbered through the network. Terminals' come last in each. */
export interface PortNumbering {
  /** Router r has the ports start[r] … start[r + 1] − 1. */
  start: Int32Array;
  count: number;
  router: Int32Array;
  /** The port of each channel. */
  ofChannel: Int32Array;
  /** The first of each terminal's parallel ports. */
  ofTerminal: Int32Array;
}

export function numberPorts(
  topology: Topology,
  side: 'inputs' | 'outputs',
  terminalWidth: number,
): PortNumbering {
  const { routerCount, channels, terminals } = topology;
  const table = tabulatePorts(topology, side);
  const homes = terminals.map((terminal) =>
    side === 'inputs' ? terminal.injectionRouter : terminal.ejectionRouter,
  );
  const sizes = table.start.subarray(1).map((end, router) => end - table.start[router]);
  const positions = homes.map((home) => (sizes[home] += terminalWidth) - terminalWidth);
  const start = new Int32Array(routerCount + 1);
  for (const [router, size] of sizes.entries()) start[router + 1] = start[router] + size;
  return {
    start,
    count: start[routerCount],
    router: groupOfEach(start),
    ofChannel: Int32Array.from(channels, ({ from, fromPort, to, toPort }) =>
      side === 'inputs' ? start[to] + toPort : start[from] + fromPort,
    ),
    ofTerminal: Int32Array.from(homes, (home, terminal) => start[home] + positions[terminal]),
  };
}

/** The same ports for each of several subnetworks, whose routers, channels and terminals follow one another. */
export function repeatPorts(ports: PortNumbering, subnetworks: number): PortNumbering {
  if (subnetworks === 1) return ports;
  const repeat = (numbers: Int32Array, { length } = numbers, extra = 0): Int32Array =>
    new Int32Array(subnetworks * length + extra).map(
      (_, index) => Math.floor(index / length) * ports.count + numbers[index % length],
    );
  const start = repeat(ports.start, ports.start.subarray(1), 1);
  return {
    start,
    count: subnetworks * ports.count,
    router: groupOfEach(start),
    ofChannel: repeat(ports.ofChannel),
    ofTerminal: repeat(ports.ofTerminal),
  };
}

export interface VcCounts {
  ofChannel: Int32Array;
  ofTerminal: number;
  most: number;
}

export function countVcs({ channels, structure }: Topology, settings: RouterSettings): VcCounts {
  const { vcs } = settings;
  const dimensions = structure.kind === 'lattice' ? structure.size.length : 0;
  if (typeof vcs !== 'number' && vcs.length !== dimensions) {
    const list =
      dimensions > 0 ? `, or one for each of the ${dimensions} dimensions` : ' for this topology';
    throw new InputError(`Give one number${list}.`, { field: 'router.vcs' });
  }
  if (typeof vcs !== 'number' && channels.some(({ dimension }) => dimension < 0)) {
    throw new InputError('Give one number: an added link runs along no dimension.', {
      field: 'router.vcs',
    });
  }
  const counts = [vcs].flat();
  const ofTerminal = settings.terminalVcs ?? Math.max(...counts);
  return {
    ofChannel: Int32Array.from(channels, ({ dimension }) =>
      typeof vcs === 'number' ? vcs : vcs[dimension],
    ),
    ofTerminal,
    most: Math.max(ofTerminal, ...counts),
  };
}

export function inputVcsOf(topology: Topology, router: RouterSettings): number {
  const { ofChannel, ofTerminal } = countVcs(topology, router);
  return sum(ofChannel) + topology.terminals.length * router.injectionWidth * ofTerminal;
}
