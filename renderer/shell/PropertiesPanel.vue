<script setup lang="ts">
import { computed, reactive, watch } from 'vue';
import AnalysisReport from '../analysis/AnalysisReport.vue';
import InspectorDetails from '../inspector/InspectorDetails.vue';
import { useFigure } from '../results/figure';
import FigureForm from '../results/FigureForm.vue';
import LivePanel from '../routing/LivePanel.vue';
import StudyForm from '../study/form/StudyForm.vue';
import { useStudy } from '../study/study';
import SelectionProperties from '../topology/SelectionProperties.vue';
import TabBar from '../widgets/TabBar.vue';
import { useInspector } from '../inspector/inspector';
import { useWorkspace, type View } from './workspace';

const PAGES = {
  Settings: StudyForm,
  Figure: FigureForm,
  Analysis: AnalysisReport,
  Live: LivePanel,
  Details: InspectorDetails,
};
type Page = keyof typeof PAGES;
const PAGES_OF: Record<View, Page[]> = {
  topology: ['Settings', 'Analysis'],
  routing: ['Live', 'Settings', 'Analysis'],
  results: ['Settings', 'Figure', 'Analysis'],
  inspect: ['Details', 'Settings'],
  multicast: ['Settings', 'Analysis'],
  file: ['Settings', 'Analysis'],
};

const study = useStudy();
const workspace = useWorkspace();
const inspector = useInspector();
const figure = useFigure();
const chosen = reactive<Partial<Record<View, Page>>>({});
const page = computed({
  get: () => chosen[workspace.view] ?? PAGES_OF[workspace.view][0],
  set: (name) => (chosen[workspace.view] = name),
});
watch(
  () => [inspector.router, inspector.packet],
  () => (chosen.inspect = 'Details'),
);
watch([() => figure.page, () => figure.settings.plot], ([shown]) => {
  if (shown !== 'history' && workspace.view === 'results') chosen.results = 'Figure';
});
</script>

<template>
  <aside class="column grow" aria-label="Properties">
    <TabBar
      v-model="page"
      :tabs="PAGES_OF[workspace.view].map((name) => ({ name, label: name }))"
      label="Properties"
    />
    <SelectionProperties v-if="workspace.view === 'topology'" />
    <p v-if="page === 'Settings' && !study.content" class="placeholder">
      The study's text cannot be read. Fix it under Study file.
    </p>
    <component :is="PAGES[page]" v-else />
  </aside>
</template>
