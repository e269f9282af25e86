import { sum, toDigits } from '../../shared/common/numbers';
import { drawnChannel, type Drawing } from '../../shared/topology/sketch';
import { endsOf, linkOf } from '../../shared/drawing/selection';
import { describeShare, type Overlay } from '../../shared/drawing/overlays';
import type { Hit } from '../canvas/hit-test';

export function nameRouter({ gridSize }: Drawing, router: number): string {
  return gridSize.length > 1 ? `${router} (${toDigits(router, gridSize).join(', ')})` : `${router}`;
}

export function describeHit(drawing: Drawing, overlay: Overlay | null, { kind, id }: Hit): string {
  if (kind === 'routers') return `Router ${nameRouter(drawing, id)}`;
  if (kind === 'terminals') return `Terminal ${id}`;
  const ways = [...drawing.channels.entries()]
    .filter(([, channel]) => linkOf(channel) === id)
    .flatMap(([index, { from, to }]) => {
      const value = overlay?.channels.get(index)?.value;
      return value === undefined ? [] : [`${from} → ${to}: ${describeShare(value)}`];
    });
  return ways.length > 0 ? ways.join(',  ') : `Link ${endsOf(id).join(' – ')}`;
}

const COMPASS = [
  ['east', 'west'],
  ['north', 'south'],
  ['up', 'down'],
];

/** As "to 5 (east)", seen from the router at the other end. The compass is given between neighbours in a grid. */
export function nameChannel(drawing: Drawing, channel: number, end: 'from' | 'to'): string {
  const ends = drawing.channels[drawnChannel(drawing, channel)];
  const [there, here] = [ends[end], ends[end === 'to' ? 'from' : 'to']].map((router) =>
    toDigits(router, drawing.gridSize),
  );
  const steps = there.map((position, dimension) => position - here[dimension]);
  const dimension = steps.findIndex((step) => step !== 0);
  const isNeighbour = sum(steps.map(Math.abs)) === 1 && drawing.gridSize[dimension] > 2;
  const compass = isNeighbour ? COMPASS.at(dimension)?.[Number(steps[dimension] < 0)] : undefined;
  return `${end} ${ends[end]}${compass ? ` (${compass})` : ''}`;
}
