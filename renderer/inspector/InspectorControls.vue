<script setup lang="ts">
import { Pause, Play, SkipBack, StepBack, StepForward } from '@lucide/vue';
import { ref, watchEffect } from 'vue';
import { LAST_INSPECTED_CYCLE } from '../../shared/engine/contract/viewer';
import IconButton from '../widgets/IconButton.vue';
import NumberField from '../widgets/NumberField.vue';
import OptionSelect from '../widgets/OptionSelect.vue';
import { useInspector } from './inspector';

const SPEEDS = [2, 8, 30, 120].map((speed) => ({
  value: String(speed),
  label: `${speed} cycles/s`,
}));

const inspector = useInspector();
const horizon = ref(1000);
watchEffect(() => {
  while (inspector.cycle > horizon.value) horizon.value *= 2;
});
</script>

<template>
  <div class="toolbar">
    <span class="buttons">
      <IconButton :icon="SkipBack" label="To the start" hint="Home" @click="inspector.seek(0)" />
      <IconButton
        :icon="StepBack"
        label="Step back"
        hint="←"
        @click="inspector.seek(inspector.cycle - 1)"
      />
      <IconButton
        class="outlined"
        :icon="inspector.isPlaying ? Pause : Play"
        :label="inspector.isPlaying ? 'Pause' : 'Play'"
        hint="Space"
        @click="inspector.isPlaying = !inspector.isPlaying"
      />
      <IconButton
        :icon="StepForward"
        label="Step"
        hint="→"
        @click="inspector.seek(inspector.cycle + 1)"
      />
    </span>
    <OptionSelect
      id="speed"
      aria-label="Speed"
      :value="String(inspector.cyclesPerSecond)"
      :options="SPEEDS"
      @choose="inspector.cyclesPerSecond = Number($event)"
    />
    <NumberField
      label="Load"
      :value="inspector.scene?.load ?? null"
      :least="0.0001"
      :most="64"
      is-fractional
      @commit="inspector.chosenLoad = $event"
    />
    <span class="grow" />
    <button class="tool outlined" @click="inspector.toggleInjection()">
      {{
        (inspector.scene?.stopInjectionAt ?? null) === null ? 'Stop injection' : 'Keep injecting'
      }}
    </button>
    <button v-if="inspector.isSearching" class="tool outlined" @click="inspector.stopSearching()">
      Stop searching
    </button>
    <button v-else class="tool outlined" @click="inspector.jumpToDeadlock()">
      Jump to deadlock
    </button>
  </div>
  <div class="toolbar">
    <NumberField
      label="Cycle"
      :value="inspector.cycle"
      :most="LAST_INSPECTED_CYCLE"
      @commit="inspector.seek"
      @focusin="inspector.isPlaying = false"
    />
    <input
      class="grow"
      type="range"
      aria-label="Seek"
      :max="horizon"
      :value="inspector.cycle"
      @input="inspector.seek(Number(($event.target as HTMLInputElement).value))"
    />
    <span class="state" aria-label="State of the network" role="group">
      <span v-if="inspector.isLoading" class="muted">Running to this cycle…</span>
      <span v-else-if="inspector.frame?.deadlock" class="bad">Deadlocked</span>
      <span v-else-if="inspector.hasDrained" class="good">Drained</span>
      <span v-else-if="inspector.frame" class="muted"
        >{{ inspector.frame.packets }} packets under way</span
      >
    </span>
  </div>
</template>

<style scoped>
.buttons {
  display: flex;
  gap: 2px;
}

.state {
  width: 160px;
  text-align: right;
  font-variant-numeric: tabular-nums;
}
</style>
