<script setup lang="ts">
import { computed } from 'vue';
import type { GraphFormat } from '../../shared/topology/files/registry';
import type { LayoutStyle } from '../../shared/topology/layout';
import { useSeries } from '../study/series';
import MenuButton from '../widgets/MenuButton.vue';
import OptionSelect from '../widgets/OptionSelect.vue';
import { OVERLAYS, useOverlay, type OverlayKind } from './overlay';
import { useTopology } from './topology';
import { useTransfer } from './transfer';

const STYLES: Record<LayoutStyle, string> = {
  auto: 'Automatic',
  grid: 'Grid',
  folded: 'Folded',
  stacked: 'Stacked layers',
  stages: 'Stages',
  circle: 'Circle',
  force: 'Force-directed',
};
const LEAST_DIMENSIONS: Record<string, number | undefined> = { folded: 1, stacked: 3 };
const FORMATS: Record<GraphFormat, string> = {
  anynet: 'BookSim anynet…',
  dot: 'Graphviz DOT…',
  graphml: 'GraphML…',
  csv: 'CSV list of links…',
};
const PICTURES = { svg: 'SVG…', pdf: 'PDF…', png: 'PNG…', tex: 'TikZ…' };
const EXPORTS = Object.entries({
  Graph: FORMATS,
  'Picture, with its overlay': PICTURES,
  'Whole series': { booksim: 'BookSim config…' },
}).map(([title, formats]) => ({
  type: 'group',
  key: title,
  label: title,
  children: Object.entries(formats).map(([key, label]) => ({ key, label })),
}));
const BY_HAND = 'by hand';

const series = useSeries();
const topology = useTopology();
const overlay = useOverlay();
const transfer = useTransfer();
const layout = computed(() => series.shown?.settings.layout);
const isByHand = computed(() => Boolean(layout.value?.positions.length));
const styles = computed(() => [
  ...(isByHand.value ? [{ value: BY_HAND, label: 'By hand' }] : []),
  ...Object.entries(STYLES)
    .filter(
      ([style]) =>
        style === layout.value?.style ||
        (topology.drawing?.gridSize.length ?? 0) >= (LEAST_DIMENSIONS[style] ?? 0),
    )
    .map(([value, label]) => ({ value, label })),
]);

function exportAs(format: string): Promise<void> {
  if (format === 'booksim') return transfer.exportBookSim();
  return format in FORMATS
    ? transfer.exportGraph(format as GraphFormat)
    : transfer.exportPicture(format as keyof typeof PICTURES);
}
</script>

<template>
  <div class="toolbar">
    <label class="labelled">
      <span class="muted">Layout</span>
      <OptionSelect
        id="layout"
        :value="isByHand ? BY_HAND : layout?.style"
        :options="styles"
        @choose="transfer.layOut($event)"
      />
    </label>
    <label class="labelled">
      <span class="muted">Show</span>
      <OptionSelect
        id="overlay"
        :value="overlay.kind"
        :options="Object.entries(OVERLAYS).map(([value, label]) => ({ value, label }))"
        @choose="overlay.choose($event as OverlayKind)"
      />
    </label>
    <span class="grow" />
    <button class="tool" title="Start again from an empty canvas" @click="transfer.clear()">
      Blank canvas
    </button>
    <button class="tool" title="anynet, DOT, GraphML or CSV" @click="transfer.importGraph()">
      Import…
    </button>
    <MenuButton label="Export" :options="EXPORTS" @choose="exportAs" />
  </div>
</template>
