import { defineStore } from 'pinia';
import { maximum, range } from '../../shared/common/numbers';
import type { Sketch } from '../../shared/topology/sketch';
import { NOTHING } from '../../shared/drawing/selection';
import * as operations from '../../shared/drawing/operations';
import { MAX_WIDTH } from '../../shared/topology/generator';
import type { Position } from '../../shared/topology/model';
import { useTopology } from './topology';

/** What can be done to the selection, by key or by button. */
export const useSelectionActions = defineStore('selection actions', () => {
  const topology = useTopology();
  let clipboard: Sketch | null = null;

  function remove(): void {
    const { selection } = topology;
    topology.chosen = NOTHING;
    void topology.edit((sketch) => operations.remove(sketch, selection));
  }

  function copy(): void {
    const routers = topology.selection.routers.toSorted((left, right) => left - right);
    if (routers.length > 0) clipboard = operations.extract(topology.sketch!, routers);
  }

  /** The copy goes to the right of everything, where it hides nothing. */
  function paste(): void {
    const part = clipboard;
    if (!part) return;
    void topology
      .edit((sketch) => {
        const leftmost = -maximum(part.routers.map(({ x }) => -x));
        const x = Math.ceil(
          Math.max(leftmost - 1, maximum(sketch.routers.map((at) => at.x))) + 1 - leftmost,
        );
        const pasted = operations.paste(sketch, part, { x, y: 0 });
        const routers = range(pasted.routers.length).slice(sketch.routers.length);
        topology.chosen = operations.selectAmong(pasted, routers);
        return pasted;
      })
      .then(() => topology.refit());
  }

  function duplicate(): void {
    const { selection } = topology;
    if (selection.routers.length > 0) {
      copy();
      return paste();
    }
    void topology.edit((sketch) => {
      const wider = operations.duplicateInPlace(sketch, selection);
      return wider.channels.some(({ width }) => width > MAX_WIDTH) ? sketch : wider;
    });
  }

  function nudge(by: Position): void {
    const { routers } = topology.selection;
    void topology.edit((sketch) => operations.move(sketch, routers, by), 'nudge');
  }

  function selectAll(): void {
    topology.chosen = operations.selectAmong(
      topology.sketch!,
      range(topology.sketch!.routers.length),
    );
  }

  /** For the keyboard: the next or the previous router. */
  function selectNext(step: number, isExtending: boolean): void {
    const { routers } = topology.selection;
    const count = topology.sketch!.routers.length;
    const next = ((routers.at(-1) ?? -step) + step + count) % count;
    if (count > 0)
      topology.chosen = {
        ...NOTHING,
        routers: [...new Set([...(isExtending ? routers : []), next])],
      };
  }

  /** Joins the selected routers one to the next. */
  function connect(): void {
    const { routers } = topology.selection;
    void topology.edit((sketch) =>
      routers
        .slice(1)
        .reduce(
          (joined, router, index) => operations.connect(joined, routers[index], router),
          sketch,
        ),
    );
  }

  return { remove, copy, paste, duplicate, nudge, selectAll, selectNext, connect };
});
