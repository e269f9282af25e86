<script setup lang="ts">
import { computed } from 'vue';
import type { SchemeResult } from '../../shared/api';
import { replaceFunction } from '../../shared/study/edit-routing';
import NetworkCanvas from '../canvas/NetworkCanvas.vue';
import { useWorkspace } from '../shell/workspace';
import { useSeries } from '../study/series';
import { useStudy } from '../study/study';
import { useTopology } from '../topology/topology';
import { useMulticast } from './multicast';
import { multicastOverlay } from './overlay';

const { scheme, isOwn } = defineProps<{ scheme: SchemeResult; isOwn: boolean }>();
const study = useStudy();
const series = useSeries();
const topology = useTopology();
const workspace = useWorkspace();
const multicast = useMulticast();
const overlay = computed(() =>
  multicastOverlay(
    topology.drawing!,
    multicast.source,
    multicast.destinations,
    scheme.result?.worms,
  ),
);

function adopt(): void {
  void workspace.attempt(() =>
    study.change({
      text: replaceFunction(study.draft!.text, series.shown!.entry, scheme.kind, 'multicast'),
    }),
  );
}
</script>

<template>
  <li class="column" :class="{ own: isOwn }">
    <header class="small">
      <strong class="grow ellipsis" :title="scheme.title">{{ scheme.title }}</strong>
      <span v-if="isOwn" class="muted">in use</span>
      <button v-else class="link" :aria-label="`Use ${scheme.title}`" @click="adopt">Use</button>
    </header>
    <template v-if="scheme.result">
      <NetworkCanvas
        :label="scheme.title"
        is-compact
        :geometry="topology.geometry!"
        :fit-key="topology.fitKey"
        :overlay
        :starts-pan="() => false"
      />
      <footer class="small">
        <strong>{{ scheme.result.links }} links</strong>
        <span class="muted"
          >{{ scheme.result.latency }} cycles, {{ scheme.result.picojoules.toFixed(0) }} pJ</span
        >
      </footer>
    </template>
    <p v-else class="small bad">{{ scheme.refusal }}</p>
  </li>
</template>

<style scoped>
li {
  height: 235px;
  border: 1px solid var(--line);
  border-radius: 6px;
  overflow: hidden;
}

.own {
  border-color: var(--accent);
}

header,
footer,
p {
  display: flex;
  justify-content: space-between;
  gap: 6px;
  margin: 0;
  padding: 4px 8px;
}
</style>
