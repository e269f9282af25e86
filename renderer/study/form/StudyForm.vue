<script setup lang="ts">
import { computed } from 'vue';
import { seriesField, type Field } from '../../../shared/study/fields';
import { useSeries } from '../series';
import { useStudy } from '../study';
import FormRow from './FormRow.vue';
import { provideScope } from './scope';
import SettingGroup from './SettingGroup.vue';
import TextField from './TextField.vue';

const ALL = -1;
const TITLE: Field = { type: 'string', title: 'Title' };
const NAME: Field = { type: 'string', title: 'Name', description: 'Shown in the legend.' };
const VARY: Field = {
  title: 'Vary',
  description:
    'Repeats every series for each value, as in {traffic.pattern: [uniform, transpose]}.',
};

const study = useStudy();
const series = useSeries();
const hasList = computed(() => Array.isArray(study.content?.series));
const selected = computed(() =>
  series.editsOwn && hasList.value ? (series.shown?.entry ?? ALL) : ALL,
);
const { allSeries } = provideScope(selected);
const {
  topology,
  routing,
  multicast,
  router,
  traffic,
  faults,
  measure,
  analysis,
  packaging,
  energy,
  cost,
  seed,
  replications,
  load,
  loadUnit,
} = seriesField.properties!;
</script>

<template>
  <div v-if="hasList" class="toolbar" role="group" aria-label="Settings for">
    <button class="tool" :aria-pressed="selected === ALL" @click="series.editsOwn = false">
      All series
    </button>
    <button class="tool own" :aria-pressed="selected !== ALL" @click="series.editsOwn = true">
      <span class="ellipsis">Only {{ series.shown?.name }}</span>
    </button>
  </div>

  <div :key="selected" class="scroller">
    <section>
      <h2>Network</h2>
      <SettingGroup :path="[]" :fields="{ topology, routing, multicast }" />
    </section>
    <section v-if="selected === ALL" aria-label="Study">
      <h2>Study</h2>
      <FormRow id="title" :field="TITLE">
        <TextField
          id="title"
          :field="TITLE"
          :value="study.content?.title"
          @commit="study.set(['title'], $event)"
        />
      </FormRow>
      <FormRow id="vary" :field="VARY">
        <TextField
          id="vary"
          :field="VARY"
          :value="study.content?.vary"
          @commit="study.set(['vary'], $event)"
        />
      </FormRow>
      <SettingGroup :path="[]" :fields="{ load, loadUnit }" />
    </section>
    <section v-else aria-label="This series">
      <h2>Series</h2>
      <p class="muted">
        Settings in bold are this series' own. It shares the rest with all series.
      </p>
      <FormRow id="name" :field="NAME">
        <TextField
          id="name"
          :field="NAME"
          :value="allSeries[selected]?.name"
          @commit="study.set(['series', selected, 'name'], $event)"
        />
      </FormRow>
      <SettingGroup :path="[]" :fields="{ load, loadUnit }" />
    </section>
    <section
      v-for="(field, key) in {
        traffic,
        router,
        faults,
        measure,
        analysis,
        packaging,
        energy,
        cost,
      }"
      :key
    >
      <h2>{{ field.title }}</h2>
      <SettingGroup v-if="key === 'measure'" :path="[]" :fields="{ seed, replications }" />
      <SettingGroup :path="[key]" :fields="field.properties ?? {}" />
    </section>
  </div>
</template>

<style scoped>
.toolbar {
  flex-wrap: nowrap;
  gap: 4px;
  padding-left: 6px;
}

.own {
  flex: 0 1 auto;
}

section {
  padding: 9px 2px 10px 12px;
  border-bottom: 1px solid var(--line);
}

h2 {
  margin: 0 0 4px;
  font-size: 13px;
  font-weight: 600;
}

p {
  margin: 0 20px 6px 0;
  font-size: 12px;
}
</style>
