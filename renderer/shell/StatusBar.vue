<script setup lang="ts">
import { computed } from 'vue';
import { sum } from '../../shared/common/numbers';
import { useProblems } from '../panel/problems';
import { useResults } from '../results/results';
import { useWorkspace } from './workspace';

const results = useResults();
const problems = useProblems();
const workspace = useWorkspace();
const percentage = computed(() =>
  results.progress ? (100 * results.progress.finished) / Math.max(1, results.progress.total) : 0,
);
const activity = computed(() =>
  (results.progress?.running ?? [])
    .map(({ series, load, cycle }) => `${series} at ${load}: cycle ${cycle.toLocaleString('en')}`)
    .join('  ·  '),
);
const summary = computed((): string => {
  const { curves, isRunning, isStale } = results;
  const points = curves.flatMap((curve) => curve.points);
  const stored = sum(points.map(({ cached }) => Number(cached)));
  const counted = `${points.length} point${points.length === 1 ? '' : 's'}`;
  if (isRunning) return `Running: ${counted} so far`;
  if (isStale) return 'Checking the settings…';
  if (results.problems.length > 0) return 'It cannot run until its problems are fixed.';
  if (curves.every(({ isComplete }) => isComplete))
    return `Finished: ${counted}${stored > 0 ? `, ${stored} from the store` : ''}`;
  return points.length > 0 ? `Unfinished: ${counted} stored. Press Run to go on.` : 'Ready to run';
});
</script>

<template>
  <footer>
    <span role="status">{{ summary }}</span>
    <template v-if="results.isRunning">
      <progress class="bar" max="100" :value="percentage" aria-label="Progress" />
      <span class="muted activity">{{ activity }}</span>
    </template>
    <button
      v-if="!workspace.showsPanel"
      class="link panel"
      @click="workspace.openPanel('problems')"
    >
      Problems: {{ problems.errors.length + problems.warnings.length }}
    </button>
  </footer>
</template>

<style scoped>
footer {
  display: flex;
  align-items: center;
  gap: 14px;
  height: 24px;
  flex: none;
  padding: 0 12px;
  border-top: 1px solid var(--line);
  background: var(--page);
  font-size: 12px;
  white-space: pre;
}

footer .bar {
  width: 160px;
  flex: none;
}

.panel {
  margin-left: auto;
}

.activity {
  overflow: hidden;
  text-overflow: ellipsis;
}
</style>
