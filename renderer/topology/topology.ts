import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { InputError } from '../../shared/common/input-error';
import { Geometry } from '../../shared/drawing/geometry';
import type { Drawing, Sketch } from '../../shared/topology/sketch';
import { NOTHING, type Selection } from '../../shared/drawing/selection';
import { within } from '../../shared/drawing/operations';
import { applySketch } from '../../shared/drawing/edit-topology';
import { useLive } from '../analysis/live';
import { useWorkspace } from '../shell/workspace';
import { useSeries } from '../study/series';
import { useStudy } from '../study/study';

export type Tool = 'select' | 'pan' | 'router' | 'link' | 'terminal' | 'fail' | 'routes';

/** Settings that change with every edit on the canvas, which must not move the view. */
const DRAWN_KEYS = /^(added|channel|terminal)|^(links|oneWayLinks|routers|regions)$/;

/** The shown series' network, and the edits to it. */
export const useTopology = defineStore('topology', () => {
  const study = useStudy();
  const series = useSeries();
  const workspace = useWorkspace();
  const query = useLive().queries.drawing;
  const tool = ref<Tool>('select');
  const snaps = ref(true);
  const chosen = shallowRef<Selection>(NOTHING);
  /** The latest that could be drawn. */
  const drawing = shallowRef<Drawing | null>(null);
  /** Shown in its place during a drag, and until the host has drawn an edit. */
  const tentative = shallowRef<Sketch | null>(null);
  const fitKey = ref('');
  const refits = ref(0);
  let edits = Promise.resolve();
  let waitingEdits = 0;
  let isOwnEdit = false;

  const sketch = computed(() => tentative.value ?? drawing.value);
  const geometry = computed(() => sketch.value && new Geometry(sketch.value));
  const selection = computed(() => (sketch.value ? within(sketch.value, chosen.value) : NOTHING));

  async function apply(operation: (sketch: Sketch) => Sketch, burst?: string): Promise<void> {
    await query.settled();
    const before = query.current.value;
    if (!before) throw new InputError('Fix the problem below before you edit the drawing.');
    const { entry, settings } = series.shown!;
    const after = operation(before);
    const text = applySketch(study.draft!.text, entry, before, after);
    study.change({ text, burst });
    tentative.value = after;
    isOwnEdit = !query.current.value;
    if (settings.topology.kind !== 'graph' && series.shown!.settings.topology.kind === 'graph') {
      workspace.tell(
        'This is now a free-form graph. It has no coordinates or stages, so routing and patterns that need those no longer apply. Undo brings them back.',
      );
    }
    await query.settled();
  }

  /** Edits take their turns, so each starts from the drawing that the one before gave. */
  function edit(operation: (sketch: Sketch) => Sketch, burst?: string): Promise<void> {
    waitingEdits++;
    edits = edits
      .then(() => workspace.attempt(() => apply(operation, burst)))
      .finally(() => {
        if (--waitingEdits === 0) tentative.value = null;
      });
    return edits;
  }

  async function refit(): Promise<void> {
    await query.settled();
    refits.value++;
  }

  function shapeOf(): string {
    const { topology, layout } = series.shown!.settings;
    const own = Object.entries(topology).filter(
      ([key]) => !DRAWN_KEYS.test(key) || (key === 'routers' && topology.kind !== 'graph'),
    );
    return JSON.stringify([study.openings, series.shown!.entry, layout.style, own]);
  }

  watch(
    query.current,
    (latest) => {
      if (!latest) return;
      drawing.value = latest;
      if (!isOwnEdit) fitKey.value = shapeOf();
      isOwnEdit = false;
    },
    { flush: 'sync' },
  );
  watch(
    () => study.openings,
    () => ([drawing.value, tool.value] = [null, 'select']),
  );
  watch(fitKey, () => (chosen.value = NOTHING));

  return {
    tool,
    snaps,
    chosen,
    selection,
    drawing,
    tentative,
    sketch,
    geometry,
    fitKey,
    refits,
    edit,
    refit,
  };
});
