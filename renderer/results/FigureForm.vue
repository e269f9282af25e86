<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { isRead } from '../../shared/figure/needs';
import type { FigureSettings } from '../../shared/study/figure-settings';
import { figureField, valueAt, type Field } from '../../shared/study/fields';
import { provideOwnScope } from '../study/form/scope';
import SettingGroup from '../study/form/SettingGroup.vue';
import { useStudy } from '../study/study';
import IconButton from '../widgets/IconButton.vue';
import { useFigure } from './figure';
import StyleList from './StyleList.vue';

const SECTIONS: Record<string, (keyof FigureSettings)[]> = {
  Data: [
    'y',
    'x',
    'against',
    'nodes',
    'overlay',
    'pair',
    'facet',
    'load',
    'loadUnit',
    'latencyUnit',
    'confidence',
    'saturation',
    'bound',
  ],
  'Text and axes': ['title', 'xLabel', 'yLabel', 'xRange', 'yRange', 'xLog', 'yLog', 'legend'],
  Paper: ['preset', 'width', 'height', 'dpi'],
};

const study = useStudy();
const figure = useFigure();
provideOwnScope({
  value: (path) => valueAt(study.content, path),
  set: (path, value) => figure.set(path.slice(1).map(String), value),
});

const sections = computed(() =>
  Object.entries(SECTIONS).map(([title, keys]): [string, Record<string, Field>] => [
    title,
    Object.fromEntries(
      keys
        .filter((key) => isRead(key, figure.settings.plot))
        .map((key) => [key, figureField.properties![key]]),
    ),
  ]),
);

function removeOutside(index: number): void {
  const rest = figure.settings.outside.toSpliced(index, 1);
  figure.set(['outside'], rest.length > 0 ? rest : undefined);
}
</script>

<template>
  <div class="scroller">
    <section v-for="[title, fields] in sections" :key="title" class="block rows">
      <h2>{{ title }}</h2>
      <SettingGroup :path="['figure']" :fields />
    </section>
    <StyleList />
    <section class="block">
      <h2>Outside data</h2>
      <div v-for="({ name, file }, index) in figure.settings.outside" :key="index" class="labelled">
        <span class="grow ellipsis" :title="file">{{ name }}</span>
        <IconButton :icon="X" :label="`Remove ${name}`" @click="removeOutside(index)" />
      </div>
      <button
        class="tool outlined"
        title="Columns: load, latency, and optionally ci95 and accepted"
        @click="figure.importOutside()"
      >
        Add a CSV file…
      </button>
    </section>
  </div>
</template>

<style scoped>
.rows {
  padding-right: 2px;
}
</style>
