import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Draft, Outcome, SweepProgress } from '../../shared/api';
import type { CurveView } from '../../shared/study/curve-view';
import { describeProblem, type Problem } from '../../shared/common/input-error';
import { useLive } from '../analysis/live';
import { host, onHostEvent } from '../host/connection';
import { useSeries } from '../study/series';
import { useStudy } from '../study/study';

/** Longer than the proof's pause, so that the verdict has the cores first. */
const TYPING_PAUSE_MILLISECONDS = 400;
const QUICK_PAUSE_MILLISECONDS = 60;
const LONGEST_WAIT_MILLISECONDS = 1000;

/** The open study's curves. They always belong to its present settings, or are marked stale. */
export const useResults = defineStore('results', () => {
  const study = useStudy();
  const series = useSeries();
  const { drawing } = useLive().queries;
  const curves = shallowRef<CurveView[]>([]);
  const studyProblem = ref<Problem | null>(null);
  const progress = shallowRef<SweepProgress | null>(null);
  const isRunning = ref(false);
  const isStale = ref(false);
  /** Only the latest request's answer is shown. */
  let latestRequest = 0;
  let reviewTimer: number | undefined;
  let keepTimer: number | undefined;
  let unkept: Draft | null = null;

  const problems = computed((): Problem[] => {
    const all = [studyProblem.value, ...curves.value.map(({ problem }) => problem)].filter(
      (problem) => problem !== null,
    );
    return [...new Map(all.map((problem) => [describeProblem(problem), problem])).values()];
  });

  async function ask(method: (draft: Draft) => Promise<Outcome<CurveView[]>>): Promise<boolean> {
    window.clearTimeout(reviewTimer);
    const request = ++latestRequest;
    if (!study.draft) return false;
    const outcome = await method(study.draft);
    if (request !== latestRequest) return false;
    curves.value = outcome.value ?? [];
    studyProblem.value = outcome.problem ?? null;
    isStale.value = false;
    return true;
  }

  async function run(): Promise<void> {
    if (isRunning.value || !study.draft) return;
    isRunning.value = true;
    progress.value = null;
    if (!(await ask(host.review))) return;
    if (problems.value.length > 0 || (await ask(host.run))) isRunning.value = false;
  }

  /** The picture has the cores first. */
  async function reviewOnceDrawn(): Promise<void> {
    const request = latestRequest;
    await Promise.race([
      drawing.settled(),
      new Promise((resolve) => window.setTimeout(resolve, LONGEST_WAIT_MILLISECONDS)),
    ]);
    if (request === latestRequest) await ask(host.review);
  }

  function cancel(): void {
    if (!isRunning.value) return;
    abandonRequests();
    void ask(host.review);
  }

  function abandonRequests(): void {
    if (isRunning.value) void host.cancel();
    isRunning.value = false;
    latestRequest++;
  }

  /** Hands the latest edits to the host, where they outlast a crash. */
  function keep(): void {
    window.clearTimeout(keepTimer);
    if (unkept) void host.keep(unkept);
    unkept = null;
  }

  watch(
    () => [study.draft, study.openings] as const,
    ([draft, opening], [, lastOpening]) => {
      if (opening !== lastOpening) {
        keep();
        [curves.value, studyProblem.value] = [[], null];
        return;
      }
      unkept = draft;
      window.clearTimeout(keepTimer);
      keepTimer = window.setTimeout(keep, TYPING_PAUSE_MILLISECONDS);
    },
    { flush: 'sync' },
  );
  // An edit that changes no run, such as a label's, leaves a sweep going. A problem's line may move with any.
  watch(
    () =>
      [
        series.runKey,
        series.isValid && problems.value.length === 0 ? null : study.draft?.text,
      ] as const,
    ([key, text], [lastKey, lastText]) => {
      if (key === lastKey && (text === null || lastText === null || text === lastText)) return;
      abandonRequests();
      isStale.value = true;
      window.clearTimeout(reviewTimer);
      reviewTimer = window.setTimeout(
        () => void reviewOnceDrawn(),
        study.isTyping ? TYPING_PAUSE_MILLISECONDS : QUICK_PAUSE_MILLISECONDS,
      );
    },
    { flush: 'sync' },
  );

  onHostEvent('onCurve', (index, curve) => {
    if (isRunning.value && index < curves.value.length)
      curves.value = curves.value.with(index, curve);
  });
  onHostEvent('onProgress', (latest) => (progress.value = latest));

  return {
    curves,
    problems,
    progress,
    isRunning,
    isStale,
    run,
    cancel,
    keep,
    review: () => ask(host.review),
  };
});
