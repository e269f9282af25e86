import { InputError } from '../../common/input-error';
import { range } from '../../common/numbers';
import { X, Y } from '../../routing/api';
import type { Network } from '../../routing/network';
import { withForm, type Selection, type SelectionContext } from './selection';

const COMPASS_PORTS = 4;

function checkGrid({ structure }: Network): void {
  if (structure.kind === 'lattice') return;
  throw new InputError('It needs a grid: a mesh, torus, concentrated mesh or flattened butterfly.');
}

export function diagonal({ network }: SelectionContext): Selection {
  checkGrid(network);
  const scorePort = (router: number, destinationRouter: number, port: number): number => {
    if (!network.isMinimal(router, port, destinationRouter)) return -1;
    const dimension = network.dimensionOf(router, port);
    const left = Math.abs(network.offset(router, destinationRouter, dimension));
    return left * network.dimensions + dimension;
  };
  return withForm({ rule: 'scored', scorePort }, ({ router, destinationRouter, port }) =>
    scorePort(router, destinationRouter, port),
  );
}

/**
 * All buffers are equally deep, so one that is under a threshold has more free slots than one that
 * is over it. Free slots alone give the whole order, wherever the threshold lies.
 */
export function leastCongested({ levels, network }: SelectionContext): Selection {
  checkGrid(network);
  const creditWeight = network.dimensions + 1;
  const scorePort = (router: number, _: number, port: number): number =>
    -network.dimensionOf(router, port);
  return withForm(
    { rule: 'scored', creditWeight, scorePort },
    ({ router, destinationRouter, port, outputVc }) =>
      levels.credits(outputVc) * creditWeight + scorePort(router, destinationRouter, port),
  );
}

export function lookAhead({ levels, network }: SelectionContext): Selection {
  const { structure, dimensions, routerCount } = network;
  if (
    structure.kind !== 'lattice' ||
    structure.rows !== 'line' ||
    dimensions !== 2 ||
    range(routerCount).some((router) => network.portCount(router) > COMPASS_PORTS)
  ) {
    throw new InputError('It needs a mesh of two dimensions, without express channels.');
  }
  const hasFreeVc = (router: number, port: number): boolean => {
    if (network.neighbour(router, port) < 0) return false;
    const output = levels.portOf(router, port);
    return levels.busyVcs(output) < levels.vcCount(output);
  };
  /** For the port in x: below 0, with the two ports to look at in the next router. */
  const scorePort = (router: number, destinationRouter: number, port: number): number => {
    const yPort = network.portToward(router, destinationRouter, Y);
    if (port === yPort) return 2;
    if (port !== network.portToward(router, destinationRouter, X)) return 0;
    return ~(port + COMPASS_PORTS * (yPort < 0 ? port : yPort));
  };
  return withForm({ rule: 'look-ahead', scorePort }, ({ router, destinationRouter, port }) => {
    const score = scorePort(router, destinationRouter, port);
    if (score >= 0) return score;
    const next = network.neighbour(router, port);
    return hasFreeVc(next, port) ||
      hasFreeVc(next, network.portToward(router, destinationRouter, Y))
      ? 3
      : 1;
  });
}
