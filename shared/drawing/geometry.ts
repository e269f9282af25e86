import type { Position } from '../topology/model';
import type { Sketch } from '../topology/sketch';
import { linkOf } from './selection';

/** Lengths are in units of the layout, in which neighbouring routers are about 1 apart. */
export const ROUTER_RADIUS = 0.2;
export const TERMINAL_RADIUS = 0.055;
const TERMINAL_ORBIT = 0.39;
const TERMINAL_PITCH = 0.15;
const TERMINALS_IN_A_ROW = 5;
const MARGIN = 0.6;

/** A quadratic curve from one router's centre to another's. */
export interface Curve {
  start: Position;
  control: Position;
  end: Position;
}

export interface LinkShape {
  link: number;
  /** From the router with the lower number. */
  curve: Curve;
  isBent: boolean;
  channels: number[];
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** The point at `share` of a curve, moved `aside` to the right of its direction, and that direction. */
export function along(
  { start, control, end }: Curve,
  share: number,
  aside = 0,
): Position & { angle: number } {
  const mix = (axis: 'x' | 'y'): [number, number] => {
    const before = start[axis] + share * (control[axis] - start[axis]);
    const after = control[axis] + share * (end[axis] - control[axis]);
    return [before + share * (after - before), after - before];
  };
  const [[x, run], [y, rise]] = [mix('x'), mix('y')];
  const angle = Math.atan2(rise, run);
  return { x: x - aside * Math.sin(angle), y: y + aside * Math.cos(angle), angle };
}

export function distance(first: Position, second: Position): number {
  return Math.sqrt((first.x - second.x) ** 2 + (first.y - second.y) ** 2);
}

export function straight(start: Position, end: Position): Curve {
  return { start, control: { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 }, end };
}

export function bent(start: Position, end: Position, height: number): Curve {
  const { x, y } = along(straight(start, end), 0.5, -2 * height);
  return { start, control: { x, y }, end };
}

function greatestDivisor(first: number, second: number): number {
  return second === 0 ? first : greatestDivisor(second, first % second);
}

/** Where everything in a sketch is drawn. Here y points down, as on a page. */
export class Geometry {
  readonly sketch: Sketch;
  readonly routers: Position[];
  readonly links: LinkShape[];
  /** Each terminal's place beside the router that it sends to, and beside the one that it receives from. */
  readonly terminals: [sending: Position, receiving: Position][];
  readonly bounds: Box;
  private readonly shapeOfChannel: LinkShape[] = [];
  /** The routers that lie on the lattice of half units. */
  private occupied: Set<string> | undefined;

  constructor(sketch: Sketch) {
    this.sketch = sketch;
    this.routers = sketch.routers.map(({ x, y }) => ({ x, y: -y }));
    const shapes = new Map<number, LinkShape>();
    for (let channel = 0; channel < sketch.channels.length; channel++) {
      const link = linkOf(sketch.channels[channel]);
      const shape = shapes.get(link) ?? this.shapeLink(link, sketch.channels[channel]);
      if (shape.channels.push(channel) === 1) shapes.set(link, shape);
      this.shapeOfChannel.push(shape);
    }
    this.links = [...shapes.values()];
    this.terminals = this.placeTerminals();
    this.bounds = this.measure();
  }

  /** In the channel's own direction. */
  curveOf(channel: number): Curve {
    const { from, to } = this.sketch.channels[channel];
    const { curve } = this.shapeOfChannel[channel];
    return from < to ? curve : { start: curve.end, control: curve.control, end: curve.start };
  }

  /** The share of a curve that each end's router covers. */
  static covered({ start, end }: Curve): number {
    return Math.min(0.45, (1.1 * ROUTER_RADIUS) / distance(start, end));
  }

  private shapeLink(link: number, { from, to }: { from: number; to: number }): LinkShape {
    const start = this.routers[Math.min(from, to)];
    const end = this.routers[Math.max(from, to)];
    const length = distance(start, end);
    const isBent = length >= 2 && this.passesOverRouter(start, end);
    const curve = isBent
      ? bent(start, end, Math.min(0.47, 0.26 + 0.03 * length))
      : straight(start, end);
    return { link, channels: [], isBent, curve };
  }

  private passesOverRouter(start: Position, end: Position): boolean {
    const [across, down] = [2 * (end.x - start.x), 2 * (end.y - start.y)];
    if (!Number.isInteger(across) || !Number.isInteger(down)) return false;
    const steps = Math.min(4096, greatestDivisor(Math.abs(across), Math.abs(down)));
    for (let step = 2; step < steps - 1; step++) {
      const key = `${2 * start.x + (step * across) / steps} ${2 * start.y + (step * down) / steps}`;
      this.occupied ??= new Set(this.routers.map(({ x, y }) => `${2 * x} ${2 * y}`));
      if (this.occupied.has(key)) return true;
    }
    return false;
  }

  /** They fan out to the lower right, or in a one-way network to the left and the right. */
  private placeTerminals(): Geometry['terminals'] {
    const { terminals } = this.sketch;
    const placeOn = (
      side: 'injectionRouter' | 'ejectionRouter',
      splitAngle: number,
    ): Position[] => {
      const counts = new Int32Array(this.routers.length);
      const ranks = terminals.map((terminal) => counts[terminal[side]]++);
      return terminals.map((terminal, id) => {
        const count = counts[terminal[side]];
        const middle =
          terminal.injectionRouter === terminal.ejectionRouter ? Math.PI / 4 : splitAngle;
        const inRow = Math.max(TERMINALS_IN_A_ROW, Math.ceil(Math.sqrt(3 * count)));
        const orbit = TERMINAL_ORBIT + Math.floor(ranks[id] / inRow) * TERMINAL_PITCH;
        const offset = (ranks[id] % inRow) - (Math.min(count, inRow) - 1) / 2;
        const angle = middle + offset * Math.min(TERMINAL_PITCH / TERMINAL_ORBIT, 6 / inRow);
        const { x, y } = this.routers[terminal[side]];
        return { x: x + orbit * Math.cos(angle), y: y + orbit * Math.sin(angle) };
      });
    };
    const isSplit = terminals.map(
      (terminal) => terminal.injectionRouter !== terminal.ejectionRouter,
    );
    const receiving = isSplit.includes(true) ? placeOn('ejectionRouter', 0) : [];
    return placeOn('injectionRouter', Math.PI).map((place, id) => [
      place,
      isSplit[id] ? receiving[id] : place,
    ]);
  }

  private measure(): Box {
    if (this.routers.length === 0) return { left: -1, top: -5, right: 7, bottom: 1 };
    const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
    const include = ({ x, y }: Position, margin: number): void => {
      box.left = Math.min(box.left, x - margin);
      box.right = Math.max(box.right, x + margin);
      box.top = Math.min(box.top, y - margin);
      box.bottom = Math.max(box.bottom, y + margin);
    };
    for (const router of this.routers) include(router, MARGIN);
    for (const terminal of this.terminals.flat()) include(terminal, TERMINAL_PITCH);
    return box;
  }
}
