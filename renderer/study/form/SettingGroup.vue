<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Field, Path } from '../../../shared/study/fields';
import { useScope } from './scope';
import SettingField from './SettingField.vue';

const { path, fields } = defineProps<{ path: Path; fields: Record<string, Field> }>();
const scope = useScope();
const showsAll = ref(false);
const entries = computed(() => Object.entries(fields).filter(([key]) => key !== 'kind'));
/** An advanced setting that has been given a value is never hidden. */
const folded = computed(() =>
  entries.value
    .filter(
      ([key, field]) =>
        field.advanced && [undefined, field.default].includes(scope.value([...path, key])),
    )
    .map(([key]) => key),
);
</script>

<template>
  <template v-for="[key, field] in entries" :key>
    <SettingField
      v-if="showsAll || !folded.includes(key)"
      v-slot="group"
      :path="[...path, key]"
      :field
    >
      <SettingGroup v-bind="group" />
    </SettingField>
  </template>
  <button v-if="folded.length > 0" :aria-expanded="showsAll" @click="showsAll = !showsAll">
    {{ showsAll ? 'Fewer settings' : `${folded.length} more…` }}
  </button>
</template>

<style scoped>
button {
  padding: 2px 0;
  border: 0;
  background: none;
  color: var(--accent);
  font: inherit;
  font-size: 12.5px;
  cursor: pointer;
}
</style>
