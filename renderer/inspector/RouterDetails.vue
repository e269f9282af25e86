<script setup lang="ts">
import type { Drawing } from '../../shared/topology/sketch';
import {
  WireKind,
  type InputVcView,
  type RouterView,
  type Wire,
} from '../../shared/engine/contract/viewer';
import { nameChannel, nameRouter } from '../topology/describe';
import { useInspector } from './inspector';
import { colourOf } from './traffic';

const MOST_STORED = 60;

const { view, drawing } = defineProps<{ view: RouterView; drawing: Drawing }>();
const inspector = useInspector();

function nameWire([kind, index]: Wire, end: 'from' | 'to'): string {
  return kind === WireKind.Channel ? nameChannel(drawing, index, end) : `${end} terminal ${index}`;
}

function brief(wire: Wire, end: 'from' | 'to'): string {
  return nameWire(wire, end).replace(/ \(.*/, '').replace('terminal ', 'T');
}

function describeState({ state, outputs, outputVc, note, isForked }: InputVcView): string {
  const targets = outputs
    .map((output) => brief(view.outputs[output].wire, 'to'))
    .join(isForked ? ' and ' : ' or ');
  const text = outputVc === null ? `${state} ${targets}` : `${state}, ${targets} on ${outputVc}`;
  return note ? `${text} (${note})` : text;
}
</script>

<template>
  <section class="block" aria-label="Grants">
    <h2>
      Router {{ nameRouter(drawing, inspector.router!) }}
      <span class="aside">grants in cycle {{ inspector.frame!.cycle }}</span>
    </h2>
    <ul class="small grants">
      <li v-for="(grant, index) in view.grants" :key="index">
        <strong>{{ grant.resource === 'VC' ? 'VC' : 'Switch' }}</strong>
        {{ brief(view.inputs[grant.input].wire, 'from') }} on VC {{ grant.inputVc }},
        {{ brief(view.outputs[grant.output].wire, 'to') }} on VC {{ grant.outputVc }}
      </li>
      <li v-if="view.grants.length === 0" class="muted">None</li>
    </ul>
  </section>
  <section class="block" aria-label="Credits">
    <h2>Outputs <span class="aside">credits of each VC; framed if held</span></h2>
    <div v-for="({ wire, vcs }, port) in view.outputs" :key="port" class="output small">
      <span class="muted">{{ nameWire(wire, 'to') }}</span>
      <span>
        <span
          v-for="({ credits, state, queued }, vc) in vcs"
          :key="vc"
          class="credits"
          :class="[state, { bad: credits <= 0 || state === 'failed' }]"
          :title="`VC ${vc}: ${state}${queued === undefined ? '' : `, ${queued} flits in its output buffer`}`"
          >{{ state === 'failed' ? '×' : credits }}<sub v-if="queued">{{ queued }}</sub></span
        >
      </span>
    </div>
  </section>
  <section class="block" aria-label="Input VCs">
    <h2>Inputs <span class="aside">flits, packet and state of each busy VC</span></h2>
    <div v-for="({ wire, vcs }, port) in view.inputs" :key="port" class="small input">
      <span class="muted"
        >{{ nameWire(wire, 'from')
        }}{{ vcs.every(({ state }) => state === 'idle') ? ': idle' : '' }}</span
      >
      <template v-for="(vc, index) in vcs" :key="index">
        <div v-if="vc.state !== 'idle'" class="vc">
          <span>VC {{ index }}</span>
          <span
            class="buffer"
            role="img"
            :aria-label="`${vc.flits} of ${view.bufferFlits} flits`"
            :title="`${vc.flits} of ${view.bufferFlits} flits`"
          >
            <span
              :style="{
                width: `${Math.min(100, (100 * vc.flits) / view.bufferFlits)}%`,
                background: colourOf(vc.packet?.id ?? 0),
              }"
            />
          </span>
          <button
            v-if="vc.packet"
            class="link"
            title="Follow this packet"
            @click="inspector.packet = vc.packet.id"
          >
            {{ vc.packet.source }}→{{
              vc.packet.destinations ? `×${vc.packet.destinations.length}` : vc.packet.destination
            }}
          </button>
          <span v-else />
          <span>{{ describeState(vc) }}</span>
        </div>
      </template>
    </div>
  </section>
  <section v-if="view.stored?.length" class="block" aria-label="Stored packets">
    <h2>
      Stored <span class="aside">{{ view.stored.length }} in memory or the central queue</span>
    </h2>
    <button
      v-for="packet in view.stored.slice(0, MOST_STORED)"
      :key="packet.id"
      class="link small stored"
      @click="inspector.packet = packet.id"
    >
      {{ packet.source }}→{{ packet.destination }}
    </button>
  </section>
</template>

<style scoped>
.grants {
  min-height: 4.4em;
  margin: 0;
  padding: 0;
  list-style: none;
}

.output,
.vc {
  display: grid;
  grid-template-columns: 104px minmax(0, 1fr);
  align-items: baseline;
  gap: 5px;
}

.vc {
  grid-template-columns: 34px 30px 50px minmax(0, 1fr);
  justify-items: start;
}

.stored {
  margin-right: 8px;
}

.input {
  margin-bottom: 4px;
}

.credits {
  display: inline-block;
  min-width: 19px;
  margin: 1px;
  border: 1px solid transparent;
  border-radius: 3px;
  background: var(--page);
  text-align: center;
}

.held,
.draining {
  border-color: var(--accent);
}

.draining {
  border-style: dashed;
}

.buffer {
  display: flex;
  width: 100%;
  height: 8px;
  background: var(--line);
}
</style>
