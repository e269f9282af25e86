<script setup lang="ts">
import { Cable, Copy, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { endsOf, linkOf } from '../../shared/drawing/selection';
import * as operations from '../../shared/drawing/operations';
import { MAX_LATENCY, MAX_WIDTH } from '../../shared/topology/generator';
import IconButton from '../widgets/IconButton.vue';
import NumberField from '../widgets/NumberField.vue';
import OptionSelect from '../widgets/OptionSelect.vue';
import { useSelectionActions } from './actions';
import { nameRouter } from './describe';
import { useTopology } from './topology';

const MOST_REGIONS = 999;

const topology = useTopology();
const actions = useSelectionActions();

function common<Value>(values: readonly Value[]): Value | null {
  return values.every((value) => value === values[0]) ? (values[0] ?? null) : null;
}

const channels = computed(() => {
  const links = new Set(topology.selection.links);
  return links.size > 0 ? topology.sketch!.channels.filter((each) => links.has(linkOf(each))) : [];
});
const terminals = computed(() =>
  topology.selection.terminals.map((id) => topology.sketch!.terminals[id]),
);
const routers = computed(() =>
  topology.selection.routers.map((id) => topology.sketch!.routers[id]),
);
const title = computed(() => {
  const name = (word: string, ids: number[], nameOne: (id: number) => unknown): string[] =>
    ids.length === 0
      ? []
      : [ids.length > 1 ? `${ids.length} ${word}s` : `${word} ${nameOne(ids[0])}`];
  const { selection, drawing } = topology;
  return [
    ...name('router', selection.routers, (id) => nameRouter(drawing!, id)),
    ...name('link', selection.links, (id) => endsOf(id).join(' – ')),
    ...name('terminal', selection.terminals, String),
  ].join(', ');
});
const direction = computed(() =>
  common(
    [...Map.groupBy(channels.value, linkOf).values()].map(
      (link) => common(link.map(({ from, to }) => (from < to ? 'forward' : 'backward'))) ?? 'both',
    ),
  ),
);
const directions = computed(() => {
  const { links } = topology.selection;
  const [low, high] = links.length === 1 ? endsOf(links[0]) : ['lower', 'higher'];
  return [
    { value: 'both', label: 'Both ways' },
    { value: 'forward', label: `${low} → ${high}` },
    { value: 'backward', label: `${high} → ${low}` },
  ];
});
const isFailed = computed(() =>
  (routers.value.length > 0 ? routers.value : channels.value).every((part) => part.isFailed),
);

function changeLinks(change: Parameters<typeof operations.changeLinks>[2]): void {
  const { links } = topology.selection;
  void topology.edit((sketch) => operations.changeLinks(sketch, links, change));
}

function changeTerminals(change: Parameters<typeof operations.changeTerminals>[2]): void {
  const ids = topology.selection.terminals;
  void topology.edit((sketch) => operations.changeTerminals(sketch, ids, change));
}

function setDirection(chosen: string): void {
  const { links } = topology.selection;
  void topology.edit((sketch) =>
    operations.setDirection(sketch, links, chosen as operations.Direction),
  );
}

function setRegion(number: number): void {
  const ids = topology.selection.routers;
  void topology.edit((sketch) =>
    operations.changeRouters(sketch, ids, () => ({ region: number > 0 ? number - 1 : undefined })),
  );
}

function toggleFailure(): void {
  const [ids, change] = [topology.selection.routers, { isFailed: !isFailed.value }];
  if (ids.length === 0) changeLinks(change);
  else void topology.edit((sketch) => operations.changeRouters(sketch, ids, () => change));
}
</script>

<template>
  <section v-if="title" class="block" aria-label="Selection">
    <header>
      <h2 class="grow">{{ title }}</h2>
      <IconButton
        v-if="routers.length > 1"
        :icon="Cable"
        label="Connect in turn"
        hint="C"
        @click="actions.connect()"
      />
      <IconButton :icon="Copy" label="Duplicate" hint="Ctrl+D" @click="actions.duplicate()" />
      <IconButton :icon="Trash2" label="Delete" hint="Del" @click="actions.remove()" />
    </header>
    <template v-if="channels.length > 0">
      <NumberField
        label="Latency, cycles"
        :value="common(channels.map(({ latency }) => latency))"
        :most="MAX_LATENCY"
        @commit="changeLinks({ latency: $event })"
      />
      <NumberField
        label="Width, channels"
        :value="common(channels.map(({ width }) => width))"
        :least="1"
        :most="MAX_WIDTH"
        @commit="changeLinks({ width: $event })"
      />
      <label class="labelled">
        <span class="muted">Direction</span>
        <OptionSelect
          id="direction"
          :value="direction ?? ''"
          :options="directions"
          @choose="setDirection"
        />
      </label>
    </template>
    <template v-if="terminals.length > 0">
      <NumberField
        label="Terminal's latency"
        :value="common(terminals.map(({ latency }) => latency))"
        :most="MAX_LATENCY"
        @commit="changeTerminals({ latency: $event })"
      />
      <NumberField
        label="On router"
        :value="common(terminals.flatMap((each) => [each.injectionRouter, each.ejectionRouter]))"
        :most="topology.sketch!.routers.length - 1"
        @commit="changeTerminals({ injectionRouter: $event, ejectionRouter: $event })"
      />
    </template>
    <NumberField
      v-if="routers.length > 0"
      label="Region, or 0"
      :value="common(routers.map(({ region = -1 }) => region + 1))"
      :most="MOST_REGIONS"
      @commit="setRegion"
    />
    <label v-if="routers.length + channels.length > 0" class="labelled">
      <span class="muted">Failed</span>
      <input type="checkbox" :checked="isFailed" @change="toggleFailure" />
    </label>
  </section>
</template>

<style scoped>
section {
  display: grid;
  flex: none;
  gap: 4px;
  background: var(--page);
}

header {
  display: flex;
  align-items: center;
}

section h2 {
  margin: 0;
  color: var(--text);
}

section .labelled {
  display: grid;
  grid-template-columns: 1fr 1fr;
  justify-items: start;
  min-height: 26px;
}

section .labelled :deep(:is(select, input.text)) {
  width: 100%;
}
</style>
