<script setup lang="ts">
import { computed } from 'vue';
import { maximum, range } from '../../shared/common/numbers';
import type { PacketTrace } from '../../shared/engine/contract/viewer';
import { colourOf } from './traffic';

const { trace, cycle } = defineProps<{ trace: PacketTrace; cycle: number }>();
const emit = defineEmits<{ seek: [cycle: number] }>();

const [LEFT, RIGHT, TOP, ROW] = [58, 282, 10, 18];
const WIDTH = 296;
const MOST_LINES = 32;
const MOST_ROUTERS = 200;

const visits = computed(() => trace.visits.slice(0, MOST_ROUTERS));
const isWhole = computed(() => trace.deliveries.length > 0 && trace.visits.length <= MOST_ROUTERS);
const labels = computed(() => [
  `T${trace.source}`,
  ...visits.value.map(
    ({ router, vc, isInMemory }) => `${router} ${isInMemory ? 'store' : `vc${vc}`}`,
  ),
  ...(isWhole.value ? [`T${trace.destination}`] : []),
]);
const first = computed(() => trace.injections[0]);
const last = computed(() => {
  const moves = visits.value.flatMap(({ arrivals, departures }) => [
    arrivals.at(-1)!,
    departures.at(-1) ?? 0,
  ]);
  const latest = maximum([...moves, ...(isWhole.value ? trace.deliveries : [])]);
  // A packet that is stuck is drawn waiting for a while.
  return trace.deliveries.length === trace.flits
    ? Math.max(latest, first.value + 1)
    : latest + Math.ceil((latest - first.value) / 3) + 1;
});
const xOf = (time: number): number =>
  LEFT + ((RIGHT - LEFT) * (time - first.value)) / (last.value - first.value);
const yOf = (row: number): number => TOP + ROW * row;
const bottom = computed(() => yOf(labels.value.length - 1));

const lines = computed(() => {
  const count = Math.min(trace.injections.length, MOST_LINES);
  return range(count).map((line) => {
    const flit = Math.round((line * (trace.injections.length - 1)) / Math.max(1, count - 1));
    const stays = visits.value.flatMap(({ arrivals, departures }, hop) =>
      flit < arrivals.length
        ? [arrivals[flit], departures[flit] ?? last.value].map((time) => [time, hop + 1])
        : [],
    );
    const end =
      isWhole.value && flit < trace.deliveries.length
        ? [[trace.deliveries[flit], labels.value.length - 1]]
        : [];
    return [[trace.injections[flit], 0], ...stays, ...end]
      .map(([time, row]) => `${xOf(time)},${yOf(row)}`)
      .join(' ');
  });
});
const ticks = computed(() => [
  ...new Set(
    [0, 1, 2, 3].map((third) => Math.round(first.value + (third * (last.value - first.value)) / 3)),
  ),
]);

function onClick({ clientX, currentTarget }: MouseEvent): void {
  const { x, width } = (currentTarget as Element).getBoundingClientRect();
  const share = Math.max(0, (((clientX - x) * WIDTH) / width - LEFT) / (RIGHT - LEFT));
  emit('seek', Math.round(first.value + share * (last.value - first.value)));
}
</script>

<template>
  <svg
    :viewBox="`0 0 ${WIDTH} ${bottom + 26}`"
    role="img"
    aria-label="Time–space diagram"
    @click="onClick"
  >
    <g v-for="(label, row) in labels" :key="row">
      <line :x1="LEFT" :x2="RIGHT" :y1="yOf(row)" :y2="yOf(row)" />
      <text :x="LEFT - 6" :y="yOf(row) + 3.5" text-anchor="end">{{ label }}</text>
    </g>
    <text v-for="tick in ticks" :key="tick" :x="xOf(tick)" :y="bottom + 18" text-anchor="middle">
      {{ tick }}
    </text>
    <polyline
      v-for="(points, line) in lines"
      :key="line"
      :points
      :stroke="colourOf(trace.id)"
      :stroke-width="line === 0 ? 2.2 : 1"
    />
    <line
      v-if="cycle >= first && cycle <= last"
      class="now"
      :x1="xOf(cycle)"
      :x2="xOf(cycle)"
      :y1="TOP - 6"
      :y2="bottom + 6"
    />
  </svg>
</template>

<style scoped>
svg {
  display: block;
  max-width: 400px;
  margin-top: 10px;
  cursor: pointer;
}

line {
  stroke: var(--line);
}

.now {
  stroke: var(--text);
  stroke-dasharray: 3 3;
}

text {
  fill: var(--muted);
  font-size: 10px;
}

polyline {
  fill: none;
  stroke-linejoin: round;
}
</style>
