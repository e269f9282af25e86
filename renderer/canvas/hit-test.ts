import {
  along,
  distance,
  ROUTER_RADIUS,
  TERMINAL_RADIUS,
  type Curve,
  type Geometry,
} from '../../shared/drawing/geometry';
import type { Selection } from '../../shared/drawing/selection';
import type { Position } from '../../shared/topology/model';

export interface Hit {
  kind: keyof Selection;
  id: number;
}

const SLACK_PIXELS = 5;
const CURVE_PIECES = 12;

function distanceToSegment(point: Position, start: Position, end: Position): number {
  const [run, rise] = [end.x - start.x, end.y - start.y];
  const projected =
    ((point.x - start.x) * run + (point.y - start.y) * rise) / (run ** 2 + rise ** 2);
  const share = Math.max(0, Math.min(1, projected || 0));
  return Math.hypot(start.x + share * run - point.x, start.y + share * rise - point.y);
}

function distanceToCurve(point: Position, curve: Curve, isBent: boolean): number {
  const fromChord = distanceToSegment(point, curve.start, curve.end);
  if (!isBent || fromChord > 1) return fromChord;
  let least = Infinity;
  for (let piece = 0; piece < CURVE_PIECES; piece++) {
    const [start, end] = [piece, piece + 1].map((step) => along(curve, step / CURVE_PIECES));
    least = Math.min(least, distanceToSegment(point, start, end));
  }
  return least;
}

/** The index of the nearest item within `reach`, or −1. */
export function nearest<Item>(
  items: readonly Item[],
  reach: number,
  distanceTo: (item: Item) => number,
): number {
  let best = -1;
  for (let index = 0, least = reach; index < items.length; index++) {
    const gap = distanceTo(items[index]);
    if (gap <= least) [best, least] = [index, gap];
  }
  return best;
}

/** What lies under a point. `scale` is in pixels per unit. */
export function hitTest(geometry: Geometry, point: Position, scale: number): Hit | null {
  const slack = SLACK_PIXELS / scale;
  const router = nearest(geometry.routers, ROUTER_RADIUS + slack / 2, (at) => distance(at, point));
  if (router >= 0) return { kind: 'routers', id: router };
  const terminal = nearest(geometry.terminals, TERMINAL_RADIUS + slack, ([sending, receiving]) =>
    Math.min(distance(sending, point), distance(receiving, point)),
  );
  if (terminal >= 0) return { kind: 'terminals', id: terminal };
  const link = nearest(geometry.links, 0.04 + slack, ({ curve, isBent }) =>
    distanceToCurve(point, curve, isBent),
  );
  return link < 0 ? null : { kind: 'links', id: geometry.links[link].link };
}
