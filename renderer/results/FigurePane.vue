<script setup lang="ts">
import { computed } from 'vue';
import { describeProblem } from '../../shared/common/input-error';
import { PRESETS } from '../../shared/study/figure-settings';
import { useStudy } from '../study/study';
import ComparisonTable from './ComparisonTable.vue';
import { useFigure } from './figure';
import { useResults } from './results';
import ResultsChart from './ResultsChart.vue';

const study = useStudy();
const results = useResults();
const figure = useFigure();
const shown = computed(() => figure.view?.figure ?? null);
const isEmpty = computed(
  () =>
    shown.value?.kind === 'chart' && shown.value.panels.every(({ traces }) => traces.length === 0),
);
/** As an image, nothing in the file can act on the page. */
const address = computed(
  () => figure.view?.svg && `data:image/svg+xml,${encodeURIComponent(figure.view.svg)}`,
);
const paperSize = computed(() => {
  const {
    preset,
    width = PRESETS[preset].width,
    height = PRESETS[preset].height,
  } = figure.settings;
  return `${width} × ${height} inches, with ${PRESETS[preset].text} pt text. This is the SVG file itself, enlarged.`;
});
</script>

<template>
  <div class="column grow" role="group" aria-label="Figure" :aria-busy="!figure.isCurrent">
    <p v-if="results.problems.length > 0 && !results.isStale && !shown" class="placeholder">
      The study cannot run yet. See Problems below.
    </p>
    <p v-else-if="figure.problem" class="placeholder bad">{{ describeProblem(figure.problem) }}</p>
    <div v-else-if="!shown || isEmpty" class="placeholder">
      <p>{{ study.content?.description }}</p>
      <p v-if="results.isRunning">Simulating the first points…</p>
      <p v-else-if="!figure.isCurrent">Working…</p>
      <p v-else-if="shown?.notes.length">{{ shown.notes.join(' ') }}</p>
      <p v-else>Press <strong>Run</strong> to simulate. The plot fills in here.</p>
    </div>
    <template v-else>
      <div
        class="column grow"
        :class="{ stale: results.isStale || (figure.isPending && !results.isRunning) }"
      >
        <ComparisonTable v-if="shown.kind === 'table'" :table="shown" />
        <div v-else-if="address" class="backdrop grow">
          <img :src="address" alt="The figure as it is exported" />
        </div>
        <div v-else-if="shown.kind === 'chart'" class="plot grow">
          <ResultsChart :chart="shown" :legend="figure.settings.legend" />
        </div>
      </div>
      <p v-if="shown.notes.length > 0 || figure.page === 'paper'" class="notes muted" tabindex="0">
        {{ [...(figure.page === 'paper' && address ? [paperSize] : []), ...shown.notes].join(' ') }}
      </p>
    </template>
  </div>
</template>

<style scoped>
.plot {
  position: relative;
  margin: 10px 16px 6px 12px;
}

.backdrop {
  position: relative;
  background: var(--page);
}

img {
  position: absolute;
  inset: 12px;
  width: calc(100% - 24px);
  height: calc(100% - 24px);
  object-fit: contain;
  filter: drop-shadow(0 1px 3px #0004);
}

.notes {
  max-height: 3.6em;
  flex: none;
  overflow: auto;
  margin: 0;
  padding: 3px 14px 5px;
  font-size: 12px;
  text-align: center;
}
</style>
