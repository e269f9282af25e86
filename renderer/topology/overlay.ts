import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import type { Pair } from '../../shared/analysis/probe';
import type { Drawing } from '../../shared/topology/sketch';
import {
  bisectionOverlay,
  emptyOverlay,
  loadOverlay,
  MARKS,
  routesOverlay,
  troubleOverlay,
  worstCaseOverlay,
  type Overlay,
} from '../../shared/drawing/overlays';
import { useLive } from '../analysis/live';
import { host } from '../host/connection';
import { useQuery, type Query } from '../host/query';
import { useResults } from '../results/results';
import { useSeries } from '../study/series';
import { useStudy } from '../study/study';
import { useTopology } from './topology';

export const OVERLAYS = {
  trouble: 'Deadlock, stranded pairs',
  none: 'Nothing',
  computed: 'Channel load, computed',
  simulated: 'Channel load, simulated',
  bisection: 'Bisection',
  routes: 'Routes of a pair',
  worst: 'Worst-case permutation',
};
export type OverlayKind = keyof typeof OVERLAYS;

/** What the topology editor shows on top of the network. It is always about the drawing on screen. */
export const useOverlay = defineStore('overlay', () => {
  const live = useLive();
  const study = useStudy();
  const series = useSeries();
  const results = useResults();
  const topology = useTopology();
  const { proof, metrics, bounds, drawing: drawingQuery } = live.queries;
  const kind = ref<OverlayKind>('trouble');
  const ends = ref<number[]>([]);
  const chosenLoad = ref<number | null>(null);

  const pair = computed((): Pair | null =>
    ends.value.length === 2 ? { source: ends.value[0], destination: ends.value[1] } : null,
  );
  const simulatedLoads = computed(() =>
    (results.isStale ? [] : (results.curves[series.index]?.points ?? []))
      .filter(({ maxChannelLoad }) => maxChannelLoad !== null)
      .map(({ offeredLoad }) => offeredLoad),
  );
  const load = computed(
    () =>
      simulatedLoads.value.find((value) => value === chosenLoad.value) ??
      simulatedLoads.value.at(simulatedLoads.value.length >> 1),
  );
  const routes = useQuery({
    method: 'routes',
    key: () => live.routingKey && pair.value && `${live.routingKey} ${ends.value}`,
    isWanted: () => kind.value === 'routes',
    ask: () => host.routes(series.focus(), pair.value!),
    pauseMilliseconds: series.pause,
  });
  const simulated = useQuery({
    method: 'channelLoads',
    key: () =>
      load.value === undefined
        ? null
        : `${live.routingKey} ${series.keyOf('measure')} ${load.value}`,
    isWanted: () => kind.value === 'simulated',
    ask: () => host.channelLoads(series.focus(), load.value!),
  });

  function from<Value>(query: Query<Value>, draw: (value: Value) => Overlay): Overlay {
    if (query.current.value) return draw(query.current.value);
    const waiting = query.isPending.value || proof.isPending.value;
    return emptyOverlay(
      query.problem.value?.reason ??
        (waiting ? 'Working…' : 'This needs a routing that delivers every pair.'),
    );
  }

  function troubleIn(drawing: Drawing): Overlay | null {
    return proof.current.value && troubleOverlay(drawing, proof.current.value);
  }

  const MAKERS: Record<OverlayKind, (drawing: Drawing) => Overlay | null> = {
    none: () => null,
    trouble: troubleIn,
    computed: (drawing) =>
      from(bounds, ({ channelLoads, note }) =>
        channelLoads
          ? loadOverlay(drawing, channelLoads, 'Flits per cycle for each unit of offered load:')
          : emptyOverlay(
              note ?? 'The loads of adaptive routing depend on congestion. Simulate them.',
            ),
      ),
    simulated: (drawing) =>
      load.value === undefined
        ? emptyOverlay('Press Run to measure the loads.')
        : from(simulated, (loads) => loadOverlay(drawing, loads, 'Flits per cycle:')),
    bisection: (drawing) =>
      from(metrics, ({ bisection, bisectionSide }) =>
        bisection && bisectionSide
          ? bisectionOverlay(drawing, bisectionSide, bisection)
          : emptyOverlay('This network has no bisection to show.'),
      ),
    routes(drawing) {
      if (pair.value) return from(routes, (found) => routesOverlay(drawing, pair.value!, found));
      const overlay = emptyOverlay(`Click the ${ends.value.length ? 'destination' : 'source'}.`);
      const source = drawing.terminals.at(ends.value[0] ?? Infinity);
      if (source) overlay.routers.set(source.injectionRouter, MARKS.first);
      return overlay;
    },
    worst: (drawing) => from(bounds, (throughput) => worstCaseOverlay(drawing, throughput)),
  };

  /** Null while the drawing on screen is not the one that the answers are about. */
  const exact = computed(() => {
    const drawing = drawingQuery.current.value;
    const { sketch } = topology;
    return drawing && sketch?.channels === drawing.channels ? drawing : null;
  });

  function choose(chosen: OverlayKind): void {
    kind.value = chosen;
    if (chosen === 'routes') topology.tool = 'routes';
    else if (topology.tool === 'routes') topology.tool = 'select';
  }

  function pick(terminal: number): void {
    ends.value = ends.value.length === 1 ? [ends.value[0], terminal] : [terminal];
  }

  watch(
    () => study.openings,
    () => ([kind.value, ends.value] = ['trouble', []]),
  );

  return {
    kind,
    ends,
    load,
    chosenLoad,
    simulatedLoads,
    shown: computed(() => exact.value && MAKERS[kind.value](exact.value)),
    trouble: computed(() => exact.value && troubleIn(exact.value)),
    choose,
    pick,
  };
});
