<script setup lang="ts">
import { computed } from 'vue';
import { DASHES, MARKERS, type SeriesStyle } from '../../shared/study/figure-settings';
import { styleOf } from '../../shared/figure/styles';
import OptionSelect from '../widgets/OptionSelect.vue';
import { useFigure } from './figure';

const MOST_SHOWN = 60;

const figure = useFigure();
const rows = computed(() => {
  const { styles } = figure.settings;
  // The styles stay in reach when hiding a series has left no figure.
  const names = figure.view?.figure.names ?? Object.keys(styles);
  return names.slice(0, MOST_SHOWN).map((name, index) => {
    const own: SeriesStyle = Object.hasOwn(styles, name) ? styles[name] : {};
    return { name, own, style: styleOf(index, own) };
  });
});
const optionsOf = (names: readonly string[]): { value: string; label: string }[] =>
  names.map((value) => ({ value, label: value }));
const inputOf = (event: Event): HTMLInputElement => event.target as HTMLInputElement;
</script>

<template>
  <section v-if="rows.length > 0" class="block" aria-label="Styles">
    <h2>Styles</h2>
    <div v-for="({ name, own, style }, index) in rows" :key="name" class="style">
      <input
        type="checkbox"
        :aria-label="`Show ${name}`"
        :checked="!own.hidden"
        @change="figure.set(['styles', name, 'hidden'], own.hidden ? undefined : true)"
      />
      <input
        class="text name"
        :aria-label="`Label of ${name}`"
        :placeholder="name"
        :value="own.label"
        @change="figure.set(['styles', name, 'label'], inputOf($event).value || undefined)"
      />
      <template v-if="figure.view?.figure.kind === 'chart'">
        <input
          type="color"
          :aria-label="`Colour of ${name}`"
          :value="style.colour"
          @change="figure.set(['styles', name, 'colour'], inputOf($event).value)"
        />
        <OptionSelect
          :id="`marker-${index}`"
          :aria-label="`Marker of ${name}`"
          :value="style.marker"
          :options="optionsOf(MARKERS)"
          @choose="figure.set(['styles', name, 'marker'], $event)"
        />
        <OptionSelect
          :id="`dash-${index}`"
          :aria-label="`Dash of ${name}`"
          :value="style.dash"
          :options="optionsOf(DASHES)"
          @choose="figure.set(['styles', name, 'dash'], $event)"
        />
      </template>
    </div>
  </section>
</template>

<style scoped>
.style {
  display: grid;
  grid-template-columns: 26px repeat(2, minmax(0, 1fr));
  gap: 3px 5px;
  margin-bottom: 8px;
}

.name {
  grid-column: span 2;
}

[type='checkbox'] {
  place-self: center;
}

[type='color'] {
  width: 26px;
  height: 26px;
  padding: 0;
  border: 0;
  background: none;
}
</style>
