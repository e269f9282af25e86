import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { PointSummary } from '../../shared/engine/contract/result';
import { useLive } from '../analysis/live';
import { verdictOf, type Verdict } from '../analysis/verdict';
import { useSeries } from '../study/series';
import { useStudy } from '../study/study';

const MOST_VERSIONS = 60;

/** A routing as it once stood, with the results that it gave under one set of other settings. */
export interface Version {
  number: number;
  /** The routing and all else that its results depend on. */
  key: string;
  /** The other settings alone. Curves can be compared only where these are the same. */
  context: string;
  /** A file's name, or a built-in's kind. */
  name: string;
  /** Null for a built-in. */
  source: string | null;
  time: Date;
  verdict: Verdict;
  worstCase: number | null;
  curve: PointSummary[] | null;
}

export const useVersions = defineStore('versions', () => {
  const live = useLive();
  const study = useStudy();
  const series = useSeries();
  const { proof, preview, bounds } = live.queries;
  /** The one last seen comes first. */
  const all = shallowRef<Version[]>([]);
  const comparedNumber = ref<number | null>(null);
  let count = 0;

  const context = computed(() =>
    series.keyOf('topology', 'router', 'traffic', 'analysis', 'faults', 'seed'),
  );
  const present = computed(() => all.value.find(({ key }) => key === live.routingKey) ?? null);
  const compared = computed(
    () => all.value.find(({ number }) => number === comparedNumber.value) ?? null,
  );
  /** The curve to draw under the present one. */
  const baseline = computed(() => {
    const comparable = all.value.filter(
      (version) => version.curve && version.context === context.value && version !== present.value,
    );
    return (
      (compared.value ? comparable.find((version) => version === compared.value) : comparable[0]) ??
      null
    );
  });

  watch([proof.current, proof.problem, preview.current, bounds.current], () => {
    const verdict = verdictOf(proof.current.value, proof.problem.value);
    if (!verdict) return;
    const known = present.value;
    const version: Version = {
      number: known?.number ?? ++count,
      key: live.routingKey!,
      context: context.value!,
      name: series.routingFile ?? series.shown!.settings[series.role].kind,
      source: series.routingSource,
      time: known?.time ?? new Date(),
      verdict,
      worstCase: bounds.current.value?.worstCase ?? known?.worstCase ?? null,
      curve: preview.current.value ?? known?.curve ?? null,
    };
    const others = all.value.filter((other) => other !== known);
    // Half-typed code must not push out the versions that ran.
    const expendable = others.findLast(({ curve }) => !curve) ?? others.at(-1);
    all.value = [
      version,
      ...others.filter((other) => others.length < MOST_VERSIONS || other !== expendable),
    ];
  });
  watch(
    () => study.openings,
    () => ([all.value, comparedNumber.value, count] = [[], null, 0]),
  );

  function restore({ name, source }: Version): void {
    comparedNumber.value = null;
    study.change({ files: { [name]: source! } });
  }

  return { all, context, present, compared, comparedNumber, baseline, restore };
});
