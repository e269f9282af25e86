/** A picture of networks as a list of simple marks, in points with y down. */
import { maximum, range, sum } from '../../common/numbers';
import {
  along,
  bent,
  distance,
  Geometry,
  ROUTER_RADIUS,
  TERMINAL_RADIUS,
  type Curve,
} from '../../drawing/geometry';
import { isDown } from '../../topology/sketch';
import { describeShare, MARKS, rampColour, type Overlay } from '../../drawing/overlays';
import type { Position } from '../../topology/model';
import type { Rectangle, Sheet } from '../arrange';
import type { NetworkPicture } from '../model';

export type Mark =
  | { kind: 'curve'; curve: Curve; colour: string; width: number; isDashed?: boolean }
  | { kind: 'polygon'; corners: Position[]; fill: string; stroke?: string }
  | { kind: 'text'; at: Position; text: string; size: number; anchor: 'start' | 'middle' };

const WIRE = '#808080';
const FAINT = '#d0d0d0';
const LANE = 0.065;
const LEAST_NUMBER_POINTS = 4.5;
const RAMP_STEPS = 24;

function box({ x, y, width, height }: Rectangle, fill: string, stroke?: string): Mark {
  const corners = [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
  return { kind: 'polygon', corners, fill, stroke };
}

function panelMarks(
  { drawing, overlay, values }: NetworkPicture['panels'][number],
  geometry: Geometry,
  room: Rectangle,
  textSize: number,
): Mark[] {
  const { left, top, right, bottom } = geometry.bounds;
  const scale = Math.min(
    room.width / (right - left - 0.3),
    room.height / (bottom - top - 0.3),
    5 * textSize,
  );
  const place = ({ x, y }: Position): Position => ({
    x: room.x + room.width / 2 + scale * (x - (left + right) / 2),
    y: room.y + room.height / 2 + scale * (y - (top + bottom) / 2),
  });
  const thin = Math.min(0.07 * textSize, 0.04 * scale);
  const stroke = (
    curve: Curve,
    colour: string,
    width: number,
    aside = 0,
    from = 0,
    to = 1,
  ): Mark => {
    const [start, middle, end] = [from, (from + to) / 2, to].map((share) =>
      place(along(curve, share, aside)),
    );
    const control = {
      x: 2 * middle.x - (start.x + end.x) / 2,
      y: 2 * middle.y - (start.y + end.y) / 2,
    };
    return { kind: 'curve', curve: { start, control, end }, colour, width };
  };
  const arrow = (
    curve: Curve,
    colour: string,
    width: number,
    aside: number,
    head: number,
  ): Mark[] => {
    const covered = Geometry.covered(curve);
    const { x, y, angle } = along(curve, 1 - covered, aside);
    const barbs = [-0.45, 0.45].map((turn) => ({
      x: x - head * Math.cos(angle + turn),
      y: y - head * Math.sin(angle + turn),
    }));
    const shaft = stroke(
      curve,
      colour,
      width,
      aside,
      covered,
      1 - covered - (0.7 * head) / distance(curve.start, curve.end),
    );
    return [shaft, { kind: 'polygon', corners: [{ x, y }, ...barbs].map(place), fill: colour }];
  };
  const square = (centre: Position, radius: number, fill: string, outline?: string): Mark => {
    const { x, y } = place({ x: centre.x - radius, y: centre.y - radius });
    return box({ x, y, width: 2 * radius * scale, height: 2 * radius * scale }, fill, outline);
  };
  const wire = overlay.channels.size + overlay.arrows.length > 0 ? FAINT : WIRE;
  const radius = values ? 1.7 * ROUTER_RADIUS : ROUTER_RADIUS;
  const numberSize = Math.min(
    textSize,
    (2.9 * radius * scale) / Math.max(2, String(drawing.routers.length - 1).length),
  );
  return [
    ...geometry.links.flatMap(({ curve, channels }): Mark[] => {
      const own = channels.map((channel) => drawing.channels[channel]);
      if (own.some(isDown)) return [{ ...stroke(curve, MARKS.bad, thin), isDashed: true } as Mark];
      const width = thin * Math.min(4, own[0].width);
      const isOneWay = own.every(({ to }) => to === own[0].to);
      return isOneWay
        ? arrow(geometry.curveOf(channels[0]), wire, width, 0, 0.13)
        : [stroke(curve, wire, width)];
    }),
    ...(values ? [] : geometry.terminals).flatMap((places, id) =>
      [...new Set(places)].flatMap((end, side) => {
        const start =
          geometry.routers[
            drawing.terminals[id][side === 0 ? 'injectionRouter' : 'ejectionRouter']
          ];
        return [
          stroke({ start, control: start, end }, WIRE, thin),
          square(end, 0.85 * TERMINAL_RADIUS, WIRE),
        ];
      }),
    ),
    ...[...overlay.channels].flatMap(([channel, { colour, weight }]) =>
      arrow(
        geometry.curveOf(channel),
        colour,
        (0.02 + 0.07 * weight) * scale,
        LANE,
        0.1 + 0.09 * weight,
      ),
    ),
    ...geometry.routers.flatMap((centre, router): Mark[] => {
      const fill = isDown(drawing.routers[router])
        ? MARKS.bad
        : (overlay.routers.get(router) ?? '#ffffff');
      const label: Mark = {
        kind: 'text',
        at: place(centre),
        text: String(router),
        size: numberSize,
        anchor: 'middle',
      };
      return [
        square(centre, radius, fill, '#000000'),
        ...(numberSize >= LEAST_NUMBER_POINTS && !values ? [label] : []),
      ];
    }),
    ...overlay.arrows.flatMap(({ from, to, colour }) => {
      const [start, end] = [geometry.routers[from], geometry.routers[to]];
      return arrow(bent(start, end, 0.12 + 0.08 * distance(start, end)), colour, thin, 0, 0.14);
    }),
  ];
}

function legendMarks(
  { caption, rampTop, keys }: Overlay,
  { width, height, textSize, measure }: Sheet,
): Mark[] {
  const y = height - 0.8 * textSize;
  const words = (text: string): [number, (x: number) => Mark[]] => [
    measure(text),
    (x) => [{ kind: 'text', at: { x, y }, text, size: textSize, anchor: 'start' }],
  ];
  const swatches = (colours: string[], each: number): [number, (x: number) => Mark[]] => [
    colours.length * each,
    (x) =>
      colours.map((colour, index) =>
        box(
          {
            x: x + index * each,
            y: y - 0.35 * textSize,
            width: (colours.length - index) * each,
            height: 0.7 * textSize,
          },
          colour,
        ),
      ),
  ];
  const ramp = range(RAMP_STEPS).map((step) => rampColour(step / (RAMP_STEPS - 1)));
  const items =
    rampTop === null
      ? keys.flatMap(({ colour, label }) => [
          swatches([colour], 0.7 * textSize),
          words(`${label}  `),
        ])
      : [
          words(`${caption}  `),
          words('0'),
          swatches(ramp, (6 * textSize) / RAMP_STEPS),
          words(describeShare(rampTop)),
        ];
  const gap = 0.4 * textSize;
  let x = (width - sum(items.map(([length]) => length + gap)) + gap) / 2;
  return items.flatMap(([length, draw]) => draw((x += length + gap) - length - gap));
}

export function networkMarks(
  { panels, title }: NetworkPicture & { title: string },
  sheet: Sheet,
): Mark[] {
  const { width, height, textSize } = sheet;
  const keys = [
    ...new Map(
      panels.flatMap(({ overlay }) => overlay.keys).map((key) => [key.colour + key.label, key]),
    ).values(),
  ];
  const legend = legendMarks({ ...panels[0].overlay, keys }, sheet);
  const top = title ? 1.7 * textSize : 0;
  const room = height - top - (legend.length > 0 ? 1.7 * textSize : 0);
  const sideFor = (columns: number): number =>
    Math.min(width / columns, room / Math.ceil(panels.length / columns));
  const columns = range(panels.length)
    .map((index) => index + 1)
    .sort((left, right) => sideFor(right) - sideFor(left))[0];
  const rows = Math.ceil(panels.length / columns);
  const over = panels[0].title ? 1.4 * textSize : 0;
  const geometries = panels.map(({ drawing }) => new Geometry(drawing));
  const tallness = maximum(
    geometries.map(({ bounds: { left, top, right, bottom } }) => (bottom - top) / (right - left)),
  );
  const cellWidth = width / columns;
  const cellHeight = Math.min(room / rows, over + tallness * cellWidth);
  const heading = (text: string, x: number, y: number, fit: number): Mark[] => {
    const size = textSize * Math.min(1, (0.94 * fit) / sheet.measure(text));
    return text
      ? [{ kind: 'text', at: { x, y: y + 0.8 * textSize }, text, size, anchor: 'middle' }]
      : [];
  };
  return [
    ...heading(title, width / 2, 0, width),
    ...panels.flatMap((panel, index) => {
      const x = (index % columns) * cellWidth;
      const y = top + (room - rows * cellHeight) / 2 + Math.floor(index / columns) * cellHeight;
      return [
        ...heading(panel.title, x + cellWidth / 2, y, cellWidth),
        ...panelMarks(
          panel,
          geometries[index],
          { x, y: y + over, width: cellWidth, height: cellHeight - over },
          textSize,
        ),
      ];
    }),
    ...legend,
  ];
}
