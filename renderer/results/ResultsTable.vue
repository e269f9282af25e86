<script setup lang="ts">
import type { CurveView } from '../../shared/study/curve-view';
import { OVERLOADED } from '../../shared/engine/contract/result';
import {
  classRows,
  COLUMNS,
  describeDeadlock,
  describeEvents,
  describeNetwork,
  describeSaturation,
} from '../../shared/figure/table';
import { useInspector } from '../inspector/inspector';
import { useTheme } from '../shell/theme';

defineProps<{ curves: CurveView[] }>();
const theme = useTheme();
const inspector = useInspector();

function watchDeadlock(series: number, load: number): void {
  inspector.inspect(series, load);
  void inspector.jumpToDeadlock();
}
</script>

<template>
  <div class="scroller" tabindex="0">
    <table aria-label="Points">
      <thead>
        <tr>
          <th
            v-for="column in COLUMNS"
            :key="column.heading"
            scope="col"
            :title="column.help"
            :class="{ text: column.isText }"
          >
            {{ column.heading }}
          </th>
        </tr>
      </thead>
      <tbody
        v-for="({ name, staticMetrics, points, saturation }, index) in curves"
        :key="name"
        :aria-label="name"
      >
        <tr class="series">
          <th :colspan="COLUMNS.length" scope="rowgroup" class="text">
            <span
              class="swatch"
              :style="{
                background: theme.colourOf(index),
              }"
            />
            {{ name }}
            <span v-if="staticMetrics" class="muted"
              >{{ describeNetwork(staticMetrics) }}.
              {{ describeSaturation(saturation, points) }}</span
            >
          </th>
        </tr>
        <template v-for="point in points" :key="point.offeredLoad">
          <tr
            v-for="(row, position) in classRows(point)"
            :key="position"
            :class="position === 0 ? 'point' : 'muted'"
          >
            <td
              v-for="column in COLUMNS"
              :key="column.heading"
              :class="column.isText && ['text', position === 0 && point.status]"
            >
              {{ column.text(row, staticMetrics!) }}
            </td>
          </tr>
          <tr v-if="point.reason && point.reason !== OVERLOADED">
            <td :colspan="3" />
            <td :colspan="COLUMNS.length - 3" class="text muted reason">
              <details v-if="point.deadlock">
                <summary>{{ point.reason }}</summary>
                <button class="link" @click="watchDeadlock(index, point.offeredLoad)">
                  Show it in the inspector
                </button>
                <ol>
                  <li v-for="line in describeDeadlock(point.deadlock)" :key="line">{{ line }}</li>
                </ol>
              </details>
              <template v-else>{{ point.reason }}</template>
            </td>
          </tr>
          <tr v-if="describeEvents(point.events)">
            <td :colspan="3" />
            <td :colspan="COLUMNS.length - 3" class="text muted reason">
              {{ describeEvents(point.events) }}
            </td>
          </tr>
        </template>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
table {
  width: 100%;
  border-collapse: collapse;
  font-size: 12.5px;
  font-variant-numeric: tabular-nums;
}

th,
td {
  padding: 2px 7px;
  text-align: right;
  white-space: nowrap;
}

th:first-child {
  padding-left: 14px;
}

.text {
  text-align: left;
}

thead th {
  position: sticky;
  top: 0;
  padding-block: 6px;
  background: var(--page);
  color: var(--muted);
  font-weight: 600;
  cursor: help;
}

.series th {
  padding-block: 8px 4px;
  border-top: 1px solid var(--line);
  font-size: 13px;
  white-space: normal;
}

.series .muted {
  margin-left: 8px;
  font-weight: 400;
}

.swatch {
  margin-right: 4px;
}

.point:hover {
  background: var(--page);
}

.reason {
  white-space: normal;
}

summary {
  cursor: pointer;
}

ol {
  margin: 4px 0;
}

.ok {
  color: var(--good);
}

.saturated,
.unconverged {
  color: var(--caution);
}

.deadlock {
  color: var(--bad);
}
</style>
