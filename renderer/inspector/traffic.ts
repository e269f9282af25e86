import { scramble } from '../../shared/common/random';
import { along, distance, Geometry, straight, type Curve } from '../../shared/drawing/geometry';
import { drawnChannel, type Drawing } from '../../shared/topology/sketch';
import { rampColour } from '../../shared/drawing/overlays';
import { WireKind, type Frame } from '../../shared/engine/contract/viewer';
import type { Position } from '../../shared/topology/model';
import { LANE } from '../canvas/paint';
import type { Pen } from '../canvas/pen';

/** A flit, or the front packet of a buffer, where it is drawn. */
export interface Spot extends Position {
  packet: number;
  isControl?: boolean;
}

const PACKET_COLOURS = [
  '#2b8ae0',
  '#e08a1e',
  '#12a36b',
  '#cc5fa7',
  '#8f6ee8',
  '#17a9bd',
  '#a39a14',
];
/** A full buffer covers this share of its lane. */
const BUFFER_SHARE = 0.42;

export function colourOf(packet: number): string {
  return PACKET_COLOURS[
    (scramble((packet % 2 ** 26) + Math.floor(packet / 2 ** 26) * 977) >>> 0) %
      PACKET_COLOURS.length
  ];
}

/** Places a frame's flits and buffers on a drawing. */
export class Traffic {
  private readonly geometry: Geometry;
  private readonly drawing: Drawing;

  constructor(geometry: Geometry, drawing: Drawing) {
    this.geometry = geometry;
    this.drawing = drawing;
  }

  flits({ flits }: Frame, phase: number): Spot[] {
    return flits.map(([kind, index, packet, cyclesLeft, cycles, isControl]) => {
      const { curve, aside, from, to } = this.laneOf(kind, index);
      const progress = Math.max(0, 1 - (cyclesLeft - phase) / cycles);
      return { ...along(curve, from + progress * (to - from), aside), packet, isControl };
    });
  }

  /** Bars that grow back from the router along the lane. */
  buffers({ buffers }: Frame): (Spot & { fill: number; trace(pen: Pen): void })[] {
    return buffers.map(([kind, index, packet, flits, slots]) => {
      const { curve, aside, from, to } = this.laneOf(kind, index);
      const fill = flits / slots;
      const room =
        kind === WireKind.Channel
          ? BUFFER_SHARE * Math.min(1, 1.5 / distance(curve.start, curve.end))
          : 1;
      const start = to - (0.15 + 0.85 * fill) * room * (to - from);
      const trace = (pen: Pen): void => pen.curve(curve, aside, start, to);
      return { ...along(curve, (start + to) / 2, aside), packet, fill, trace };
    });
  }

  paint(pen: Pen, frame: Frame, phase: number, chosen: number | null): void {
    const buffers = this.buffers(frame).filter((bar) => pen.sees(bar));
    for (const [step, bars] of Map.groupBy(buffers, ({ fill }) => Math.ceil(8 * fill))) {
      const style = { stroke: rampColour(step / 8), width: Math.max(2, 0.11 * pen.scale) };
      pen.draw(bars, (bar) => bar.trace(pen), style);
    }
    const radius = Math.max(0.045, 1.2 / pen.scale);
    const flits = this.flits(frame, phase).filter((spot) => pen.sees(spot));
    const shape = (spot: Spot): void =>
      pen.scale < 20 ? pen.square(spot, radius) : pen.disc(spot, radius);
    pen.context.globalAlpha = chosen === null ? 1 : 0.4;
    for (const [colour, group] of Map.groupBy(flits, ({ packet }) => colourOf(packet))) {
      pen.draw(
        group.filter(({ isControl }) => !isControl),
        shape,
        { fill: colour },
      );
      pen.draw(
        group.filter(({ isControl }) => isControl),
        (spot) => pen.square(spot, 1.3 * radius),
        { stroke: colour, width: 1.5 },
      );
    }
    const token = this.geometry.routers[frame.token ?? -1];
    if (token)
      pen.draw([token], (place) => pen.disc(place, 0.36), { stroke: pen.palette.text, width: 1.5 });
    pen.context.globalAlpha = 1;
    if (chosen === null) return;
    const own = [...flits, ...buffers].filter(({ packet }) => packet === chosen);
    pen.draw(own, (spot) => pen.disc(spot, 1.5 * radius), {
      fill: colourOf(chosen),
      stroke: pen.palette.text,
      width: 1.5,
    });
  }

  private laneOf(
    kind: WireKind,
    index: number,
  ): { curve: Curve; aside: number; from: number; to: number } {
    const { geometry, drawing } = this;
    if (kind === WireKind.Channel) {
      const curve = geometry.curveOf(drawnChannel(drawing, index));
      return { curve, aside: LANE, from: Geometry.covered(curve), to: 1 - Geometry.covered(curve) };
    }
    const { injectionRouter, ejectionRouter } = drawing.terminals[index];
    const [sending, receiving] = geometry.terminals[index];
    return kind === WireKind.Injection
      ? { curve: straight(sending, geometry.routers[injectionRouter]), aside: 0, from: 0, to: 0.4 }
      : {
          curve: straight(geometry.routers[ejectionRouter], receiving),
          aside: 0,
          from: 0.6,
          to: 1,
        };
  }
}
