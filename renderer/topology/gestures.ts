import { shallowRef } from 'vue';
import { distance, ROUTER_RADIUS } from '../../shared/drawing/geometry';
import type { Sketch } from '../../shared/topology/sketch';
import { linkOf, NOTHING, type Selection } from '../../shared/drawing/selection';
import * as operations from '../../shared/drawing/operations';
import type { Position } from '../../shared/topology/model';
import { hitTest, type Hit } from '../canvas/hit-test';
import { paintSelection } from '../canvas/paint';
import type { Pen } from '../canvas/pen';
import { useWorkspace } from '../shell/workspace';
import { useOverlay } from './overlay';
import { useTopology, type Tool } from './topology';

export interface Pointer {
  at: Position;
  /** Pixels per unit. */
  scale: number;
  extends: boolean;
}

/** What a press has begun. */
type Drag = { start: Position; hit: Hit | null; hasMoved: boolean; sketch: Sketch };

export interface Gestures {
  press(pointer: Pointer): void;
  move(pointer: Pointer): void;
  release(pointer: Pointer): void;
  cancel(): void;
  hovered(): Hit | null;
  paint(pen: Pen): void;
}

const SNAP = 0.5;
const DRAG_PIXELS = 4;

function only({ kind, id }: Hit): Selection {
  return { ...NOTHING, [kind]: [id] };
}

/** Turns the mouse into edits, according to the tool. */
export function useGestures(): Gestures {
  const topology = useTopology();
  const overlay = useOverlay();
  const workspace = useWorkspace();
  const drag = shallowRef<Drag | null>(null);
  const cursor = shallowRef<Position | null>(null);
  const hovered = shallowRef<Hit | null>(null);
  /** The router that a new link starts from. */
  const anchor = shallowRef<number | null>(null);

  const find = ({ at, scale }: Pointer): Hit | null => hitTest(topology.geometry!, at, scale);
  const routerOf = (hit: Hit | null): number | null => (hit?.kind === 'routers' ? hit.id : null);
  const snap = (value: number): number =>
    topology.snaps ? SNAP * Math.round(value / SNAP) : value;
  const snapped = ({ x, y }: Position): Position => ({ x: snap(x), y: snap(y) });

  /** The grabbed router snaps, and the others keep their distances. */
  function shiftOf({ start, hit, sketch }: Drag, at: Position): Position {
    const { x, y } = sketch.routers[hit!.id];
    return { x: snap(x + at.x - start.x) - x, y: snap(y - at.y + start.y) - y };
  }

  function select(hit: Hit | null, isExtending: boolean): void {
    const { selection } = topology;
    const isSelected = hit !== null && selection[hit.kind].includes(hit.id);
    if (!isExtending) topology.chosen = isSelected ? selection : hit ? only(hit) : NOTHING;
    else if (hit) {
      const others = selection[hit.kind].filter((id) => id !== hit.id);
      topology.chosen = { ...selection, [hit.kind]: isSelected ? others : [...others, hit.id] };
    }
  }

  function finishSelecting(finished: Drag, pointer: Pointer): void {
    const { start, hit, hasMoved } = finished;
    const { at } = pointer;
    if (!hasMoved) {
      if (hit && !pointer.extends) topology.chosen = only(hit);
    } else if (hit?.kind === 'routers') {
      const [{ routers }, by] = [topology.selection, shiftOf(finished, at)];
      void topology.edit((sketch) => operations.move(sketch, routers, by));
    } else if (hit?.kind === 'terminals') {
      const home = routerOf(find(pointer));
      if (home === null) return;
      const { terminals } = topology.selection;
      const change = { injectionRouter: home, ejectionRouter: home };
      void topology.edit((sketch) => operations.changeTerminals(sketch, terminals, change));
    } else if (!hit) {
      const { routers } = topology.geometry!;
      const inside = [...routers.keys()].filter((router) =>
        (['x', 'y'] as const).every(
          (axis) => (routers[router][axis] - start[axis]) * (routers[router][axis] - at[axis]) <= 0,
        ),
      );
      const all = [...new Set([...topology.selection.routers, ...inside])];
      topology.chosen = operations.selectAmong(topology.sketch!, all);
    }
  }

  function finishLink({ hit }: Drag, pointer: Pointer): void {
    const [from, to] = [anchor.value, routerOf(find(pointer))];
    // A click on the first router leaves the link waiting for a second click.
    anchor.value = from === to && routerOf(hit) === from ? from : null;
    if (from === null || to === null || from === to) return;
    topology.chosen = { ...NOTHING, links: [linkOf({ from, to })] };
    void topology.edit((sketch) => operations.connect(sketch, from, to));
  }

  function toggleFailure({ kind, id }: Hit): void {
    void topology.edit((sketch) => {
      if (kind === 'routers')
        return operations.changeRouters(sketch, [id], ({ isFailed }) => ({ isFailed: !isFailed }));
      const isFailed = !sketch.channels.some(
        (channel) => linkOf(channel) === id && channel.isFailed,
      );
      return kind === 'links' ? operations.changeLinks(sketch, [id], { isFailed }) : sketch;
    });
  }

  function pickEnd({ kind, id }: Hit): void {
    const side = overlay.ends.length === 1 ? 'ejectionRouter' : 'injectionRouter';
    const { terminals } = topology.sketch!;
    const terminal = kind === 'terminals' ? id : terminals.findIndex((each) => each[side] === id);
    if (kind === 'links') return;
    if (terminal < 0) workspace.tell(`Router ${id} has no such terminal. Click one that has.`);
    else overlay.pick(terminal);
  }

  const RELEASES: Record<Tool, (finished: Drag, pointer: Pointer) => void> = {
    select: finishSelecting,
    link: finishLink,
    pan: () => undefined,
    router({ hit }, { at }) {
      const place = snapped(at);
      const isTaken = topology.geometry!.routers.some((other) => distance(other, place) < 0.3);
      if (isTaken || hit?.kind === 'routers') return;
      void topology.edit((sketch) => operations.addRouter(sketch, { x: place.x, y: -place.y }));
    },
    terminal({ hit }) {
      if (hit?.kind === 'routers')
        void topology.edit((sketch) => operations.addTerminal(sketch, hit.id));
    },
    fail: ({ hit }) => hit && toggleFailure(hit),
    routes: ({ hit }) => hit && pickEnd(hit),
  };

  return {
    hovered: () => (drag.value ? null : hovered.value),
    press(pointer) {
      const hit = find(pointer);
      drag.value = { start: pointer.at, hit, hasMoved: false, sketch: topology.sketch! };
      if (topology.tool === 'select') select(hit, pointer.extends);
      anchor.value = topology.tool === 'link' ? (anchor.value ?? routerOf(hit)) : null;
    },
    move(pointer) {
      const current = drag.value;
      cursor.value = pointer.at;
      if (!current?.hasMoved || topology.tool === 'link') hovered.value = find(pointer);
      if (!current) return;
      if (!current.hasMoved && distance(current.start, pointer.at) * pointer.scale < DRAG_PIXELS)
        return;
      drag.value = { ...current, hasMoved: true };
      if (topology.tool !== 'select' || current.hit?.kind !== 'routers') return;
      const by = shiftOf(current, pointer.at);
      topology.tentative = operations.move(current.sketch, topology.selection.routers, by);
    },
    release(pointer) {
      const finished = drag.value;
      drag.value = null;
      if (finished) RELEASES[topology.tool](finished, pointer);
    },
    cancel() {
      if (drag.value?.hasMoved) topology.tentative = null;
      [drag.value, anchor.value, cursor.value, hovered.value] = [null, null, null, null];
    },
    paint(pen) {
      const { geometry, tool, selection } = topology;
      const { accent } = pen.palette;
      paintSelection(pen, geometry!, selection);
      const at = cursor.value;
      if (!at) return;
      const style = { stroke: accent, width: 1.5, dash: 4 };
      const { start, hit, hasMoved } = drag.value ?? {};
      const from = anchor.value === null ? undefined : geometry!.routers.at(anchor.value);
      if (tool === 'link' && from) pen.draw([at], (end) => pen.line(from, end), style);
      if (tool === 'router')
        pen.draw([snapped(at)], (place) => pen.square(place, ROUTER_RADIUS), style);
      if (tool === 'select' && start && hasMoved) {
        if (hit?.kind === 'terminals') pen.draw([at], (end) => pen.line(start, end), style);
        const box = ({ x, y }: Position): void => pen.context.rect(x, y, at.x - x, at.y - y);
        if (!hit) pen.draw([start], box, { ...style, fill: `${accent}22` });
      } else if (hovered.value && tool !== 'pan' && tool !== 'router') {
        pen.context.globalAlpha = 0.4;
        paintSelection(pen, geometry!, only(hovered.value));
      }
    },
  };
}
