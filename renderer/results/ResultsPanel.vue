<script setup lang="ts">
import { computed } from 'vue';
import { formatsFor, type FigureFormat } from '../../shared/figure/model';
import { PLOTS, type PlotKind } from '../../shared/study/figure-settings';
import { valueAt } from '../../shared/study/fields';
import { useSeries } from '../study/series';
import { useStudy } from '../study/study';
import MenuButton from '../widgets/MenuButton.vue';
import OptionSelect from '../widgets/OptionSelect.vue';
import SplitPanes from '../widgets/SplitPanes.vue';
import { useFigure, type ResultsPage } from './figure';
import FigurePane from './FigurePane.vue';
import HistoryView from './HistoryView.vue';
import { useResults } from './results';
import ResultsTable from './ResultsTable.vue';

const PAGES: Record<ResultsPage, string> = {
  plot: 'Plot',
  paper: 'As printed',
  history: 'History',
};
const FORMATS: Record<FigureFormat, string> = {
  svg: 'SVG…',
  pdf: 'PDF…',
  png: 'PNG…',
  tex: 'LaTeX…',
  csv: 'Data as CSV…',
  md: 'Markdown…',
};
const FAIRNESS = {
  '': 'As given',
  bisection: 'Equal bisection',
  pins: 'Equal pins',
  buffering: 'Equal buffering',
};
const PANES = [
  { name: 'figure', size: 72, least: 25 },
  { name: 'table', size: 28, least: 6 },
];

const study = useStudy();
const series = useSeries();
const results = useResults();
const figure = useFigure();
const isSinglePoint = computed(
  () =>
    typeof study.content?.load === 'number' &&
    figure.settings.plot === 'latency' &&
    figure.page === 'plot',
);
const heldEqual = computed(() => series.shown?.settings.packaging.equal.join(' and ') ?? '');
const fairness = computed(() =>
  Object.entries({ [heldEqual.value]: `Equal ${heldEqual.value}`, ...FAIRNESS }).map(
    ([value, label]) => ({ value, label }),
  ),
);

function holdEqual(what: string): void {
  const path = ['base', 'packaging', 'equal'];
  if (what !== '' || valueAt(study.content, path) !== undefined)
    study.set(path, what === '' ? undefined : [what]);
}
</script>

<template>
  <div class="toolbar">
    <span class="pages">
      <button
        v-for="(label, page) in PAGES"
        :key="page"
        class="tool"
        :aria-pressed="figure.page === page"
        @click="figure.page = page"
      >
        {{ label }}
      </button>
    </span>
    <template v-if="figure.page !== 'history'">
      <OptionSelect
        id="plot"
        aria-label="Kind of plot"
        :value="figure.settings.plot"
        :options="Object.entries(PLOTS).map(([value, label]) => ({ value, label }))"
        @choose="figure.choosePlot($event as PlotKind)"
      />
      <OptionSelect
        v-if="series.all.length > 1"
        id="fairness"
        aria-label="Compare at"
        title="Fit every series to the first one's budget"
        :value="heldEqual"
        :options="fairness"
        @choose="holdEqual"
      />
      <span class="grow" />
      <span v-if="figure.isExporting" class="muted">Exporting…</span>
      <MenuButton
        v-else
        label="Export"
        :options="formatsFor(figure.settings.plot).map((key) => ({ key, label: FORMATS[key] }))"
        @choose="figure.exportAs($event as FigureFormat)"
      />
    </template>
  </div>
  <div v-if="isSinglePoint" class="banner">
    <span
      >This runs one load. For a whole curve,
      <button class="link" @click="study.set(['load'], 'auto')">set the load to auto</button>.</span
    >
  </div>
  <HistoryView v-if="figure.page === 'history'" />
  <FigurePane v-else-if="figure.page === 'paper' || figure.settings.plot === 'table'" />
  <SplitPanes v-else name="results" is-stacked class="grow" :panes="PANES">
    <template #figure><FigurePane /></template>
    <template #table
      ><ResultsTable :curves="results.curves" :class="{ stale: results.isStale }"
    /></template>
  </SplitPanes>
</template>

<style scoped>
.pages {
  display: flex;
  gap: 2px;
  margin-left: -6px;
}
</style>
