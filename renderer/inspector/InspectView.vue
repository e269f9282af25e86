<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { describeProblem } from '../../shared/common/input-error';
import { distance, Geometry, ROUTER_RADIUS } from '../../shared/drawing/geometry';
import { NOTHING } from '../../shared/drawing/selection';
import {
  emptyOverlay,
  markChannels,
  MARKS,
  RAMP,
  type Overlay,
} from '../../shared/drawing/overlays';
import { WireKind } from '../../shared/engine/contract/viewer';
import { useLive } from '../analysis/live';
import { nearest } from '../canvas/hit-test';
import NetworkCanvas from '../canvas/NetworkCanvas.vue';
import { paintSelection } from '../canvas/paint';
import type { Pen } from '../canvas/pen';
import { useTopology } from '../topology/topology';
import { useInspector } from './inspector';
import InspectorControls from './InspectorControls.vue';
import { colourOf, Traffic } from './traffic';

const inspector = useInspector();
const topology = useTopology();
const drawing = useLive().queries.drawing.current;
const canvas = useTemplateRef('canvas');
const geometry = computed(() => drawing.value && new Geometry(drawing.value));
const traffic = computed(() => drawing.value && new Traffic(geometry.value!, drawing.value));
/** As text, so that the network is not drawn again for each frame. */
const stuckChannels = computed(() =>
  JSON.stringify(inspector.frame?.deadlock?.cycle.flatMap(({ channel }) => channel ?? []) ?? []),
);

const extras = computed(() => {
  const { frame } = inspector;
  if (frame?.token !== undefined) return ' The ring is the token.';
  return frame?.events ? ' Squares are control flits.' : '';
});
const overlay = computed((): Overlay => {
  const marks = emptyOverlay(
    `Dots are flits, coloured by packet.${extras.value} Bars are input buffers:`,
  );
  marks.keys = [
    { colour: RAMP[0], label: 'nearly empty' },
    { colour: RAMP.at(-1)!, label: 'full' },
  ];
  const { trace } = inspector;
  if (trace) {
    const path = trace.visits.flatMap(({ wire: [kind, index] }) =>
      kind === WireKind.Channel ? [index] : [],
    );
    markChannels(marks, drawing.value!, path, `${colourOf(trace.id)}88`);
  }
  markChannels(marks, drawing.value!, JSON.parse(stuckChannels.value) as number[], MARKS.bad);
  return marks;
});

function decorate(pen: Pen): void {
  const { frame, phase, packet, router } = inspector;
  if (router !== null) paintSelection(pen, geometry.value!, { ...NOTHING, routers: [router] });
  if (frame) traffic.value!.paint(pen, frame, phase, packet);
}

function onClick(event: MouseEvent): void {
  const at = canvas.value!.pointOf(event);
  const { frame, phase } = inspector;
  const router = nearest(geometry.value!.routers, ROUTER_RADIUS, (place) => distance(place, at));
  const spots = frame
    ? [...traffic.value!.buffers(frame), ...traffic.value!.flits(frame, phase)]
    : [];
  const spot = nearest(spots, 0.06 + 8 / canvas.value!.scale(), (place) => distance(place, at));
  inspector.packet = router < 0 && spot >= 0 ? spots[spot].packet : null;
  if (inspector.packet === null) inspector.router = router < 0 ? null : router;
}

function onKey(event: KeyboardEvent): void {
  const count = drawing.value!.routers.length;
  const turn = (step: number): void => {
    [inspector.packet, inspector.router] = [
      null,
      ((inspector.router ?? -step) + step + count) % count,
    ];
  };
  const action = {
    ' ': () => (inspector.isPlaying = !inspector.isPlaying),
    ArrowRight: () => inspector.seek(inspector.cycle + 1),
    ArrowLeft: () => inspector.seek(inspector.cycle - 1),
    Home: () => inspector.seek(0),
    Escape: () => ([inspector.packet, inspector.router] = [null, null]),
    n: () => turn(1),
    p: () => turn(-1),
  }[event.key];
  if (!action || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  action();
}
</script>

<template>
  <InspectorControls />
  <p v-if="inspector.problem" class="placeholder bad">{{ describeProblem(inspector.problem) }}</p>
  <NetworkCanvas
    v-else-if="geometry && inspector.scene"
    ref="canvas"
    label="The running network"
    :geometry
    :fit-key="topology.fitKey"
    :overlay
    :decorate
    @click="onClick"
    @keydown="onKey"
  />
  <p v-else class="placeholder">This needs a series that can run.</p>
</template>
