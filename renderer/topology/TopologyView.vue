<script setup lang="ts">
import { Cable, CircleDot, Hand, Magnet, MousePointer2, SquarePlus, Zap } from '@lucide/vue';
import { computed, ref, useTemplateRef, type Component } from 'vue';
import { describeProblem } from '../../shared/common/input-error';
import { NOTHING } from '../../shared/drawing/selection';
import { useLive } from '../analysis/live';
import NetworkCanvas from '../canvas/NetworkCanvas.vue';
import { useSeries } from '../study/series';
import IconButton from '../widgets/IconButton.vue';
import OptionSelect from '../widgets/OptionSelect.vue';
import { useSelectionActions } from './actions';
import { describeHit } from './describe';
import { useGestures, type Pointer } from './gestures';
import MetricStrip from './MetricStrip.vue';
import { useOverlay } from './overlay';
import { useTopology, type Tool } from './topology';
import TopologyToolbar from './TopologyToolbar.vue';

const TOOLS: { name: Tool; label: string; key: string; icon: Component; help: string }[] = [
  { name: 'select', label: 'Select', key: 'V', icon: MousePointer2, help: '' },
  {
    name: 'pan',
    label: 'Pan',
    key: 'H',
    icon: Hand,
    help: 'Drag to pan. The right button pans with any tool.',
  },
  {
    name: 'router',
    label: 'Add routers',
    key: 'R',
    icon: SquarePlus,
    help: 'Click to add a router with one terminal.',
  },
  {
    name: 'link',
    label: 'Add links',
    key: 'L',
    icon: Cable,
    help: 'Drag from one router to another.',
  },
  {
    name: 'terminal',
    label: 'Add terminals',
    key: 'T',
    icon: CircleDot,
    help: 'Click a router to give it a terminal.',
  },
  {
    name: 'fail',
    label: 'Fail or restore',
    key: 'F',
    icon: Zap,
    help: 'Click a link or router to fail it, and again to restore it.',
  },
];

const topology = useTopology();
const series = useSeries();
const overlay = useOverlay();
const actions = useSelectionActions();
const gestures = useGestures();
const { drawing } = useLive().queries;
const canvas = useTemplateRef('canvas');
const holdsSpace = ref(false);

const isOutdated = computed(() => !series.isValid || drawing.problem.value !== null);
const help = computed((): string => {
  const hit = gestures.hovered();
  if (drawing.problem.value) return describeProblem(drawing.problem.value);
  if (!series.isValid) return 'The study has a problem, so this is its last drawing.';
  if (hit && topology.drawing && !topology.tentative)
    return describeHit(topology.drawing, overlay.shown, hit);
  return TOOLS.find(({ name }) => name === topology.tool)?.help ?? '';
});

function startsPan(event: MouseEvent): boolean {
  return event.button > 0 || topology.tool === 'pan' || holdsSpace.value;
}

function pointerOf(event: MouseEvent): Pointer {
  return {
    at: canvas.value!.pointOf(event),
    scale: canvas.value!.scale(),
    extends: event.shiftKey,
  };
}

function onPress(event: PointerEvent): void {
  if (startsPan(event)) return gestures.cancel();
  (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
  gestures.press(pointerOf(event));
}

function onMove(event: PointerEvent): void {
  if (event.buttons === 0 || !startsPan({ button: event.buttons - 1 } as MouseEvent))
    gestures.move(pointerOf(event));
}

function onKey(event: KeyboardEvent): void {
  const step = topology.snaps ? 0.5 : 0.1;
  const plain: Record<string, (() => unknown) | undefined> = {
    ...Object.fromEntries(
      TOOLS.map(({ name, key }) => [key.toLowerCase(), () => (topology.tool = name)]),
    ),
    delete: actions.remove,
    backspace: actions.remove,
    c: actions.connect,
    escape() {
      gestures.cancel();
      [topology.tool, topology.chosen] = ['select', NOTHING];
    },
    ' ': () => (holdsSpace.value = true),
    arrowleft: () => actions.nudge({ x: -step, y: 0 }),
    arrowright: () => actions.nudge({ x: step, y: 0 }),
    arrowup: () => actions.nudge({ x: 0, y: step }),
    arrowdown: () => actions.nudge({ x: 0, y: -step }),
    n: () => actions.selectNext(1, event.shiftKey),
    p: () => actions.selectNext(-1, event.shiftKey),
  };
  const withControl: typeof plain = {
    a: actions.selectAll,
    c: actions.copy,
    v: actions.paste,
    d: actions.duplicate,
    x() {
      actions.copy();
      actions.remove();
    },
  };
  const action = (event.ctrlKey || event.metaKey ? withControl : plain)[event.key.toLowerCase()];
  const isOnButton = event.key === ' ' && event.target instanceof HTMLButtonElement;
  if (!action || event.altKey || isOnButton || event.target instanceof HTMLSelectElement) return;
  event.preventDefault();
  action();
}
</script>

<template>
  <TopologyToolbar />
  <div
    class="column grow"
    @keydown="onKey"
    @keyup.space="holdsSpace = false"
    @focusout="holdsSpace = false"
  >
    <NetworkCanvas
      v-if="topology.geometry"
      ref="canvas"
      label="Topology editor"
      :class="[holdsSpace ? 'pan' : topology.tool, { outdated: isOutdated }]"
      :geometry="topology.geometry"
      :fit-key="`${topology.fitKey} ${topology.refits}`"
      :overlay="overlay.shown"
      :decorate="gestures.paint"
      :starts-pan
      :has-grid="topology.snaps"
      @pointerdown="onPress"
      @pointermove="onMove"
      @pointerup="gestures.release(pointerOf($event))"
      @pointercancel="gestures.cancel()"
    >
      <div class="floating tools" role="toolbar" aria-label="Tools" aria-orientation="vertical">
        <IconButton
          v-for="{ name, label, key, icon } in TOOLS"
          :key="name"
          :icon
          :label
          :hint="key"
          :is-pressed="topology.tool === name"
          @click="topology.tool = name"
        />
        <hr />
        <IconButton
          :icon="Magnet"
          label="Snap to the grid"
          :is-pressed="topology.snaps"
          @click="topology.snaps = !topology.snaps"
        />
      </div>
      <p v-if="help" class="help" :class="isOutdated ? 'bad' : 'muted'">{{ help }}</p>
      <template v-if="overlay.kind === 'simulated' && overlay.load !== undefined" #legend>
        <label class="labelled">
          <span class="muted">at load</span>
          <OptionSelect
            id="overlay-load"
            :value="String(overlay.load)"
            :options="
              overlay.simulatedLoads.map((load) => ({ value: `${load}`, label: `${load}` }))
            "
            @choose="overlay.chosenLoad = Number($event)"
          />
        </label>
      </template>
    </NetworkCanvas>
    <p v-else class="placeholder">
      {{ isOutdated ? 'Fix the problem below to see the network.' : 'Drawing…' }}
    </p>
  </div>
  <MetricStrip />
</template>

<style scoped>
.tools {
  top: 8px;
  left: 8px;
}

hr {
  margin: 3px;
  border: 0;
  border-top: 1px solid var(--line);
}

.help {
  position: absolute;
  bottom: 4px;
  left: 6px;
  max-width: calc(100% - 60px);
  margin: 0;
  padding: 1px 6px;
  border-radius: 4px;
  background: var(--canvas);
  font-size: 12px;
  pointer-events: none;
}

:deep(.outdated) {
  opacity: 0.35;
}

:deep(.pan) {
  cursor: grab;
}

:deep(:is(.router, .link, .terminal, .fail, .routes).surface) {
  cursor: crosshair;
}
</style>
