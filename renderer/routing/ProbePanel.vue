<script setup lang="ts">
import { computed } from 'vue';
import type { ProbeCandidate } from '../../shared/analysis/probe';
import { describeProblem } from '../../shared/common/input-error';
import { describeShare } from '../../shared/drawing/overlays';
import { nameChannel, nameRouter } from '../topology/describe';
import { useTopology } from '../topology/topology';
import NumberField from '../widgets/NumberField.vue';
import OptionSelect from '../widgets/OptionSelect.vue';
import { useProbe } from './probe';

const probe = useProbe();
const topology = useTopology();
const here = computed(() => probe.hops.at(-1));
const outcomes = computed(() =>
  (here.value?.outcomes ?? []).map(({ choices, probability }, index) => ({
    value: String(index),
    label: `${choices.join(', ')} (probability ${describeShare(probability)})`,
  })),
);

function describe({
  port,
  channel,
  vcClass,
  priority,
  isEscape,
  isFailed,
  state,
}: ProbeCandidate): string {
  if (channel === null) return `Deliver to terminal ${probe.pair.destination}`;
  return [
    `Port ${port} ${nameChannel(topology.drawing!, channel, 'to')}`,
    `class ${vcClass}`,
    isEscape ? 'escape' : priority !== 0 && `priority ${priority}`,
    String(state) !== String(here.value!.state) && `state [${state.join(', ')}]`,
    isFailed && 'failed',
  ]
    .filter(Boolean)
    .join(', ');
}
</script>

<template>
  <div class="probe">
    <div class="line">
      <NumberField
        label="From terminal"
        :value="probe.pair.source"
        :most="probe.lastTerminal"
        @commit="probe.aim({ source: $event })"
      />
      <NumberField
        label="To terminal"
        :value="probe.pair.destination"
        :most="probe.lastTerminal"
        @commit="probe.aim({ destination: $event })"
      />
      <span class="muted">Path</span>
      <template v-for="({ router }, hop) in probe.hops" :key="hop">
        <span v-if="hop > 0" class="muted" aria-hidden="true">→</span>
        <button class="link" title="Go back to this hop" @click="probe.rewind(hop)">
          {{ router }}
        </button>
      </template>
    </div>
    <p v-if="probe.problem" class="bad">{{ describeProblem(probe.problem) }}</p>
    <template v-else-if="here && probe.shownOutcome && topology.drawing">
      <div class="line">
        <span>
          At router <strong>{{ nameRouter(topology.drawing, here.router) }}</strong>,
          {{ here.vcClass < 0 ? 'from its source' : `in class ${here.vcClass}` }}, with state [{{
            here.state.join(', ')
          }}].
        </span>
        <label v-if="outcomes.length > 1" class="labelled">
          <span class="muted"
            >Choices{{ here.hasMore ? `, the first ${outcomes.length}` : '' }}</span
          >
          <OptionSelect
            id="outcome"
            :value="String(probe.outcome)"
            :options="outcomes"
            @choose="probe.outcome = Number($event)"
          />
        </label>
      </div>
      <p v-if="probe.shownOutcome.fault" class="bad">
        {{ describeProblem(probe.shownOutcome.fault) }}
      </p>
      <div class="line" role="group" aria-label="Candidates">
        <button
          v-for="(candidate, index) in probe.shownOutcome.candidates"
          :key="index"
          class="tool outlined"
          title="Take this hop"
          :disabled="candidate.channel === null || candidate.isFailed"
          @click="probe.take(index)"
        >
          {{ describe(candidate) }}
        </button>
      </div>
    </template>
  </div>
</template>

<style scoped>
.probe {
  display: grid;
  gap: 6px;
  padding: 8px 12px;
}

.line {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 6px 8px;
}

p {
  margin: 0;
}
</style>
