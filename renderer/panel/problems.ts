import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { Problem } from '../../shared/common/input-error';
import { codeFilesOf } from '../../shared/routing/code-files';
import { useLive } from '../analysis/live';
import { useResults } from '../results/results';
import { useWorkspace } from '../shell/workspace';
import { useSeries } from '../study/series';
import { useStudy } from '../study/study';

/** Everything that is wrong with the study as it now stands, from whichever check found it. */
export const useProblems = defineStore('problems', () => {
  const study = useStudy();
  const series = useSeries();
  const results = useResults();
  const workspace = useWorkspace();
  const { drawing, proof, preview } = useLive().queries;

  const errors = computed((): Problem[] => {
    const all = [
      ...(results.isStale ? [] : results.problems),
      ...[drawing, proof, preview].map(({ problem }) => problem.value),
      proof.current.value?.routing?.undelivered?.fault ?? null,
    ].filter((problem) => problem !== null);
    // The review's lines are the freshest, and it comes first.
    return [...Map.groupBy(all, ({ field, reason }) => `${field} ${reason}`).values()].map(
      ([first]) => first,
    );
  });
  const warnings = computed((): string[] => [
    ...(proof.current.value?.deadlock.verdict === 'deadlock'
      ? [`${series.shown?.name} can deadlock: ${proof.current.value.deadlock.reason}`]
      : []),
    ...(study.draft?.notes ?? []),
    ...results.curves.flatMap(
      ({ name, staticMetrics }) =>
        staticMetrics?.warnings.map((warning) => `${name}: ${warning}`) ?? [],
    ),
  ]);
  const failedPairs = computed(() => proof.current.value?.routing?.failedPairs ?? []);

  function goTo({ file, line = 1 }: Problem): void {
    const owner = series.all.findIndex(
      ({ settings }) => file !== undefined && codeFilesOf(settings).includes(file),
    );
    if (owner >= 0 && series.routingFile !== file) {
      series.chosen = owner;
      series.role = series.all[owner].settings.routing.file === file ? 'routing' : 'multicast';
    }
    const isElsewhere = owner < 0 && ![study.fileName, 'Study file'].includes(file ?? '');
    workspace.view = owner >= 0 ? 'routing' : 'file';
    workspace.target = isElsewhere ? null : { view: workspace.view, line };
  }

  return { errors, warnings, failedPairs, goTo };
});
