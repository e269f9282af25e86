<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { describeProblem } from '../../shared/common/input-error';
import { distance, ROUTER_RADIUS } from '../../shared/drawing/geometry';
import { nearest } from '../canvas/hit-test';
import NetworkCanvas from '../canvas/NetworkCanvas.vue';
import { useTopology } from '../topology/topology';
import { useMulticast } from './multicast';
import { multicastOverlay } from './overlay';
import SchemeCard from './SchemeCard.vue';

const topology = useTopology();
const multicast = useMulticast();
const { latest, isPending, problem } = multicast.queries.schemes;
const canvas = useTemplateRef('canvas');
const picks = computed(() =>
  multicastOverlay(topology.drawing!, multicast.source, multicast.destinations),
);
const schemes = computed(() => (multicast.message ? (latest.value ?? []) : []));
/** The series' own scheme is shown even if it is refused. */
const shown = computed(() =>
  schemes.value.filter(({ result }, index) => result !== null || index === 0),
);
const refused = computed(() => schemes.value.filter((scheme) => !shown.value.includes(scheme)));
const hint = computed(() => {
  if (multicast.source === null) return 'Click the source.';
  if (!multicast.message)
    return `From terminal ${multicast.source}. Click two or more destinations.`;
  return `From terminal ${multicast.source} to ${multicast.destinations.length} destinations. Shift-click moves the source.`;
});

function onClick(event: MouseEvent): void {
  const at = canvas.value!.pointOf(event);
  const { geometry, drawing } = topology;
  const router = nearest(geometry!.routers, ROUTER_RADIUS, (place) => distance(place, at));
  const terminal =
    router >= 0
      ? drawing!.terminals.findIndex(({ injectionRouter, ejectionRouter }) =>
          [injectionRouter, ejectionRouter].includes(router),
        )
      : nearest(geometry!.terminals, ROUTER_RADIUS, (ends) =>
          Math.min(...ends.map((place) => distance(place, at))),
        );
  if (terminal >= 0) multicast.pick(terminal, event.shiftKey);
}
</script>

<template>
  <div class="toolbar">
    <span class="grow ellipsis muted">{{ hint }}</span>
    <button class="tool" @click="multicast.broadcast()">Broadcast</button>
    <button class="tool" :disabled="multicast.source === null" @click="multicast.clear()">
      Clear
    </button>
  </div>
  <p v-if="!topology.geometry || !topology.drawing" class="placeholder">
    This needs a network that can be drawn.
  </p>
  <div v-else class="grow panes">
    <div class="column picker">
      <NetworkCanvas
        ref="canvas"
        label="Source and destinations"
        :geometry="topology.geometry"
        :fit-key="topology.fitKey"
        :overlay="picks"
        @click="onClick"
      />
    </div>
    <div class="scroller" tabindex="0" :class="{ stale: isPending }">
      <p v-if="problem" class="placeholder bad">{{ describeProblem(problem) }}</p>
      <p v-else-if="shown.length === 0" class="placeholder">
        Each scheme's tree or worms will be here, side by side.
      </p>
      <ul v-else class="cards" aria-label="Schemes">
        <SchemeCard
          v-for="(scheme, index) in shown"
          :key="scheme.kind"
          :scheme
          :is-own="index === 0"
        />
      </ul>
      <p v-if="refused.length > 0" class="small muted refused">
        Not for this series:
        <span v-for="{ kind, title, refusal } in refused" :key="kind" :title="refusal!"
          >{{ title }}.
        </span>
      </p>
    </div>
  </div>
</template>

<style scoped>
.panes {
  display: grid;
  grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
  min-height: 0;
}

.picker {
  border-right: 1px solid var(--line);
}

.cards {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(200px, 1fr));
  gap: 8px;
  margin: 0;
  padding: 8px;
}

.stale .cards {
  filter: grayscale(0.7);
}

.refused {
  margin: 0 10px 10px;
}
</style>
