import {
  along,
  bent,
  distance,
  Geometry,
  ROUTER_RADIUS,
  TERMINAL_RADIUS,
  type LinkShape,
} from '../../shared/drawing/geometry';
import { isDown } from '../../shared/topology/sketch';
import type { Selection } from '../../shared/drawing/selection';
import { MARKS, type Overlay } from '../../shared/drawing/overlays';
import type { Position } from '../../shared/topology/model';
import type { Pen } from './pen';

/** Each direction of a link has a lane to the right of its middle. */
export const LANE = 0.06;
/** In pixels per unit. */
const LEAST_SCALE_FOR = { heads: 10, terminals: 20, numbers: 36, notes: 45 };

function paintLinks(pen: Pen, { links, sketch }: Geometry, isFaint: boolean): void {
  const { palette, scale } = pen;
  const shown = links.filter(({ curve }) => pen.sees(curve.start, curve.end));
  const firstOf = ({ channels }: LinkShape): (typeof sketch.channels)[number] =>
    sketch.channels[channels[0]];
  const isFailed = (shape: LinkShape): boolean =>
    shape.channels.some((channel) => isDown(sketch.channels[channel])) ||
    isDown(sketch.routers[firstOf(shape).from]) ||
    isDown(sketch.routers[firstOf(shape).to]);
  const trace = ({ curve, isBent }: LinkShape): void =>
    isBent ? pen.curve(curve) : pen.line(curve.start, curve.end);
  const stroke = isFaint ? palette.line : palette.wire;
  const thinnest = scale < 30 || shown.length > 1500 ? 1 : 1.5;
  const working = shown.filter((shape) => !isFailed(shape));
  for (const [width, group] of Map.groupBy(working, (shape) => firstOf(shape).width))
    pen.draw(group, trace, { stroke, width: thinnest * Math.min(width, 4) });
  const failed = shown.filter(isFailed);
  pen.draw(failed, trace, { stroke: MARKS.bad, dash: 3 });
  pen.draw(failed, ({ curve }) => pen.cross(along(curve, 0.5), Math.max(0.06, 3 / scale)), {
    stroke: MARKS.bad,
    width: 2,
  });
  if (scale < LEAST_SCALE_FOR.notes || isFaint) return;
  const notes = working.flatMap((shape): [Position, string][] => {
    const own = shape.channels.map((channel) => sketch.channels[channel]);
    const latencies = [...new Set(own.map(({ latency }) => latency))].join('/');
    const { width } = own[0];
    const note =
      `${latencies === '1' ? '' : `${latencies}c`} ${width > 1 ? `×${width}` : ''}`.trim();
    return note ? [[along(shape.curve, 0.5, -12 / scale), note]] : [];
  });
  pen.write(notes, 10, palette.muted);
}

function paintDirections(pen: Pen, geometry: Geometry): void {
  const { channels } = geometry.sketch;
  const oneWay = geometry.links
    .filter((shape) =>
      shape.channels.every((id) => channels[id].to === channels[shape.channels[0]].to),
    )
    .map((shape) => geometry.curveOf(shape.channels[0]))
    .filter(({ end }) => pen.sees(end));
  pen.draw(oneWay, (curve) => pen.arrowHead(curve, 0, 0.13), { fill: pen.palette.wire });
}

function paintOverlayChannels(pen: Pen, geometry: Geometry, { channels }: Overlay): void {
  const marks = [...channels].map(([channel, mark]) => ({
    ...mark,
    curve: geometry.curveOf(channel),
  }));
  const shown = marks.filter(({ curve }) => pen.sees(curve.start, curve.end));
  for (const group of Map.groupBy(shown, ({ colour, weight }) => `${colour} ${weight}`).values()) {
    const [{ colour, weight }] = group;
    const width = Math.max(1 + weight, (0.02 + 0.06 * weight) * pen.scale);
    const head = Math.max(0.1 + 0.08 * weight, 6 / pen.scale);
    const hasHeads = pen.scale > LEAST_SCALE_FOR.heads;
    pen.draw(
      group,
      ({ curve }) => {
        const hidden = Geometry.covered(curve) + (0.7 * head) / distance(curve.start, curve.end);
        pen.curve(curve, LANE, 0, hasHeads ? 1 - hidden : 1);
      },
      { stroke: colour, width },
    );
    if (hasHeads)
      pen.draw(group, ({ curve }) => pen.arrowHead(curve, LANE, head), { fill: colour });
  }
}

function paintArrows(pen: Pen, { routers }: Geometry, { arrows }: Overlay): void {
  for (const [colour, group] of Map.groupBy(arrows, (arrow) => arrow.colour)) {
    const curves = group.map(({ from, to }) =>
      bent(routers[from], routers[to], 0.12 + 0.08 * distance(routers[from], routers[to])),
    );
    pen.context.globalAlpha = Math.max(0.25, Math.min(0.9, 60 / curves.length));
    pen.draw(
      curves,
      (curve) => pen.curve(curve, 0, Geometry.covered(curve), 1 - Geometry.covered(curve)),
      { stroke: colour, width: 1.4 },
    );
    pen.context.globalAlpha = 1;
    pen.draw(curves, (curve) => pen.arrowHead(curve, 0, 0.14), { fill: colour });
  }
}

function paintTerminals(pen: Pen, { terminals, routers, sketch }: Geometry): void {
  const stubs = terminals
    .flatMap(([sending, receiving], id) => {
      const { injectionRouter, ejectionRouter } = sketch.terminals[id];
      const ends = [[sending, routers[injectionRouter]]];
      return sending === receiving ? ends : [...ends, [receiving, routers[ejectionRouter]]];
    })
    .filter(([terminal]) => pen.sees(terminal));
  pen.draw(stubs, ([terminal, router]) => pen.line(terminal, router), { stroke: pen.palette.wire });
  pen.draw(stubs, ([terminal]) => pen.disc(terminal, TERMINAL_RADIUS), { fill: pen.palette.wire });
}

function paintRouters(pen: Pen, { routers, sketch }: Geometry, overlay: Overlay | null): void {
  const { palette, scale } = pen;
  const shown = [...routers.keys()].filter((router) => pen.sees(routers[router]));
  const trace = (router: number): void => pen.square(routers[router], ROUTER_RADIUS);
  const isSmall = scale < 20;
  for (const [mark, group] of Map.groupBy(shown, (router) => overlay?.routers.get(router))) {
    const plain = isSmall
      ? { fill: overlay?.channels.size ? palette.wire : palette.accent }
      : { fill: palette.node, stroke: palette.accent };
    pen.draw(group, trace, mark ? { fill: mark } : { ...plain, width: 1.25 });
    if (scale < LEAST_SCALE_FOR.numbers) continue;
    const size = Math.min(13, (0.55 * scale) / Math.max(2.4, String(routers.length - 1).length));
    const labels = group.map((router) => [routers[router], String(router)] as const);
    if (size >= 8) pen.write(labels, size, mark ? '#000000' : palette.text);
  }
  const failed = shown.filter((router) => isDown(sketch.routers[router]));
  pen.draw(failed, (router) => pen.cross(routers[router], 1.15 * ROUTER_RADIUS), {
    stroke: MARKS.bad,
    width: 2.5,
  });
}

const REGION_TINTS = ['#2b8ae0', '#e08a1e', '#12a36b', '#cc5fa7', '#8f6ee8', '#a39a14'];

function paintRegions(pen: Pen, { routers, sketch }: Geometry): void {
  const members = [...routers.keys()].filter(
    (router) => sketch.routers[router].region !== undefined,
  );
  for (const [region, group] of Map.groupBy(members, (router) => sketch.routers[router].region!))
    pen.draw(group, (router) => pen.square(routers[router], 2 * ROUTER_RADIUS), {
      fill: `${REGION_TINTS[region % REGION_TINTS.length]}44`,
    });
}

export function paintNetwork(pen: Pen, geometry: Geometry, overlay: Overlay | null): void {
  const isFaint = overlay !== null && overlay.channels.size + overlay.arrows.length > 0;
  paintRegions(pen, geometry);
  paintLinks(pen, geometry, isFaint);
  if (pen.scale > LEAST_SCALE_FOR.terminals) {
    if (!isFaint) paintDirections(pen, geometry);
    paintTerminals(pen, geometry);
  }
  if (overlay) paintOverlayChannels(pen, geometry, overlay);
  paintRouters(pen, geometry, overlay);
  if (overlay) paintArrows(pen, geometry, overlay);
}

export function paintSelection(pen: Pen, geometry: Geometry, selection: Selection): void {
  const style = { stroke: pen.palette.accent, width: 2.5 };
  const links = new Set(selection.links);
  const gap = 3.5 / pen.scale;
  pen.draw(
    links.size > 0 ? geometry.links.filter(({ link }) => links.has(link)) : [],
    ({ curve }) => pen.curve(curve, 0, Geometry.covered(curve), 1 - Geometry.covered(curve)),
    { ...style, width: 3.5 },
  );
  const routers = selection.routers.flatMap((router) => geometry.routers[router] ?? []);
  pen.draw(routers, (router) => pen.square(router, ROUTER_RADIUS + gap), style);
  const terminals = selection.terminals.flatMap((terminal) => geometry.terminals[terminal] ?? []);
  pen.draw(terminals, (terminal) => pen.disc(terminal, TERMINAL_RADIUS + gap), style);
}

/** The points that routers snap to. */
export function paintGrid(pen: Pen): void {
  if (pen.scale < 24) return;
  const { left, top, right, bottom } = pen.visible;
  const points: Position[] = [];
  for (let x = Math.ceil(left); x < right; x++)
    for (let y = Math.ceil(top); y < bottom; y++) points.push({ x, y });
  pen.draw(points, (point) => pen.square(point, 1.2 / pen.scale), { fill: pen.palette.line });
}
