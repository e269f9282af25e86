import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { InputError } from '../../shared/common/input-error';
import { roundToDigits } from '../../shared/common/numbers';
import type { StaticMetrics } from '../../shared/engine/runs/static-metrics';
import { LAST_INSPECTED_CYCLE, type Frame, type Scene } from '../../shared/engine/contract/viewer';
import { topLoad } from '../../shared/study/auto-load';
import { fixedLoads } from '../../shared/study/experiment';
import type { SeriesSettings } from '../../shared/study/schema';
import { useLive } from '../analysis/live';
import { host } from '../host/connection';
import { useQuery } from '../host/query';
import { useResults } from '../results/results';
import { useWorkspace } from '../shell/workspace';
import { useSeries } from '../study/series';
import { useStudy } from '../study/study';
import { usePlayback } from './playback';

const FRAMES_AHEAD = 24;
const FRAMES_BEHIND = 96;
/** Going back means running again from the start, so it fetches some cycles before the one asked for. */
const REWIND_CYCLES = 16;

/** The middle one of the study's loads, or else half of what the network might carry. */
function firstLoad(
  settings: SeriesSettings | undefined,
  staticMetrics: Omit<StaticMetrics, 'channels'>,
): number {
  try {
    const loads = settings && fixedLoads(settings, staticMetrics);
    if (loads) return loads[(loads.length - 1) >> 1];
  } catch (error) {
    // The list of problems shows it.
    if (!(error instanceof InputError)) throw error;
  }
  return (
    staticMetrics.recordedLoad ??
    roundToDigits(Math.min(topLoad(staticMetrics), staticMetrics.capacity ?? 0.5) / 2, 2)
  );
}

/** A run of the shown series, a cycle at a time. */
export const useInspector = defineStore('inspector', () => {
  const live = useLive();
  const study = useStudy();
  const series = useSeries();
  const results = useResults();
  const workspace = useWorkspace();
  const chosenLoad = ref<number | null>(null);
  const stopInjectionAt = ref<number | null>(null);
  const router = ref<number | null>(null);
  const packet = ref<number | null>(null);
  const isSearching = ref(false);
  /** Frames in a row, all of the run and the router that `key` names. */
  const reel = shallowRef<{ key: string | null; frames: Frame[] }>({ key: null, frames: [] });

  const isShown = (): boolean => workspace.view === 'inspect';
  const staticMetrics = computed(() => results.curves[series.index]?.staticMetrics ?? null);
  const scene = computed((): Scene | null => {
    const known = staticMetrics.value;
    if (!known) return null;
    const usual = firstLoad(series.shown?.settings, known);
    return { load: chosenLoad.value ?? usual, stopInjectionAt: stopInjectionAt.value };
  });
  const runKey = computed(
    () => live.routingKey && scene.value && `${live.routingKey} ${scene.value.load}`,
  );
  const sceneKey = computed(() => runKey.value && `${runKey.value} ${stopInjectionAt.value}`);
  const reelKey = computed(() => sceneKey.value && `${sceneKey.value} ${router.value}`);
  const frames = computed(() => (reel.value.key === reelKey.value ? reel.value.frames : []));
  const frameAt = (at: number): Frame | undefined =>
    frames.value[at - (frames.value[0]?.cycle ?? 0)];
  const playback = usePlayback((at) => frameAt(at) !== undefined);
  const { cycle, isPlaying } = playback;

  const nextToFetch = computed((): number | null => {
    const [first, end] = [
      frames.value[0]?.cycle ?? -1,
      (frames.value.at(-1)?.cycle ?? -Infinity) + 1,
    ];
    if (cycle.value < first) return Math.max(0, cycle.value - REWIND_CYCLES);
    if (cycle.value > end + REWIND_CYCLES) return cycle.value;
    return end - cycle.value < FRAMES_AHEAD && end <= LAST_INSPECTED_CYCLE ? end : null;
  });
  const fetched = useQuery({
    method: 'frames',
    key: () =>
      nextToFetch.value === null ? null : reelKey.value && `${reelKey.value} ${nextToFetch.value}`,
    isWanted: isShown,
    ask: () => host.frames(series.focus(), scene.value!, nextToFetch.value!, router.value),
  });
  const trace = useQuery({
    method: 'trace',
    key: () =>
      packet.value === null ? null : sceneKey.value && `${sceneKey.value} ${packet.value}`,
    isWanted: isShown,
    ask: () => host.trace(series.focus(), scene.value!, packet.value!),
  });

  watch(fetched.current, (more) => {
    if (!more) return;
    const goesOn = frames.value.at(-1)?.cycle === more[0].cycle - 1;
    const kept = goesOn
      ? frames.value.filter((old) => old.cycle >= cycle.value - FRAMES_BEHIND)
      : [];
    reel.value = { key: reelKey.value, frames: [...kept, ...more] };
  });

  /** Until the wanted frame comes, the last one of the same run stays on the screen. */
  const frame = shallowRef<Frame | null>(null);
  watch(runKey, () => ([frame.value, packet.value] = [null, null]), { flush: 'sync' });
  watch(
    () => frameAt(cycle.value),
    (wanted) => (frame.value = wanted ?? frame.value),
    { flush: 'sync' },
  );
  const hasDrained = computed(
    () => frame.value?.packets === 0 && frame.value.cycle >= (stopInjectionAt.value ?? Infinity),
  );
  watch([hasDrained, () => Boolean(frame.value?.deadlock), isShown], (now, before) => {
    if (!isShown() || (now[0] && !before[0]) || (now[1] && !before[1])) isPlaying.value = false;
  });
  watch(live.queries.drawing.current, (drawing) => {
    if (drawing && (router.value ?? 0) >= drawing.routers.length) router.value = null;
  });
  watch(
    () => study.openings,
    () =>
      ([chosenLoad.value, stopInjectionAt.value, router.value, cycle.value] = [
        null,
        null,
        null,
        0,
      ]),
  );

  function seek(wanted: number): void {
    isPlaying.value = false;
    cycle.value = Math.max(0, Math.min(LAST_INSPECTED_CYCLE, wanted));
  }

  function toggleInjection(): void {
    const isStopping = stopInjectionAt.value === null;
    // A packet from after the stop exists in only one of the two runs.
    if (!isStopping || (trace.current.value?.injections[0] ?? Infinity) > cycle.value)
      packet.value = null;
    stopInjectionAt.value = isStopping ? cycle.value + 1 : null;
    if (isStopping) isPlaying.value = true;
  }

  async function jumpToDeadlock(): Promise<void> {
    const [key, asked] = [sceneKey.value, scene.value];
    if (!asked || isSearching.value) return;
    isSearching.value = true;
    const { value, problem } = await host.findDeadlock(series.focus(), asked);
    const isWanted = isSearching.value && key === sceneKey.value;
    isSearching.value = false;
    if (!isWanted) return;
    if (problem) return workspace.complain(problem);
    if (value.cycle === null) {
      const searched = value.searchedCycles.toLocaleString('en');
      return workspace.tell(`At this load there is no deadlock in the first ${searched} cycles.`);
    }
    [router.value, packet.value] = [null, null];
    seek(value.cycle);
  }

  function stopSearching(): void {
    isSearching.value = false;
    void host.withdraw('findDeadlock');
  }

  /** Opens the run behind one point of a curve. */
  function inspect(index: number, load: number): void {
    [series.chosen, chosenLoad.value, stopInjectionAt.value, workspace.view] = [
      index,
      load,
      null,
      'inspect',
    ];
  }

  return {
    ...playback,
    chosenLoad,
    scene,
    router,
    packet,
    frame,
    hasDrained,
    isSearching,
    isLoading: computed(() => frame.value?.cycle !== cycle.value && fetched.isPending.value),
    problem: computed(() => fetched.problem.value ?? trace.problem.value),
    trace: trace.current,
    seek,
    toggleInjection,
    jumpToDeadlock,
    stopSearching,
    inspect,
  };
});
