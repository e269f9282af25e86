<script setup lang="ts">
import { computed } from 'vue';
import type { Field, Path } from '../../../shared/study/fields';
import FormRow from './FormRow.vue';
import { useScope } from './scope';

const { path, field } = defineProps<{ path: Path; field: Field }>();
/** Shows the settings of one class. */
defineSlots<{ default(group: { path: Path; fields: Record<string, Field> }): unknown }>();
const scope = useScope();
const classes = computed((): unknown[] => {
  const value = scope.value(path);
  return Array.isArray(value) ? value : [];
});

function add(): void {
  // What was all of the traffic becomes the first class.
  const kept = classes.value.length > 0 ? classes.value : [{ name: 'Class 0' }];
  scope.set(path, [...kept, { name: `Class ${kept.length}` }]);
}

function remove(index: number): void {
  scope.set(path, classes.value.length > 1 ? classes.value.toSpliced(index, 1) : undefined);
}
</script>

<template>
  <FormRow id="add-class" :field :can-reset="scope.isOwn(path)" @reset="scope.set(path, undefined)">
    <button class="tool outlined" @click="add">Add a class</button>
  </FormRow>
  <fieldset v-for="(_, index) in classes" :key="index">
    <legend>
      Class {{ index }}
      <button class="link" @click="remove(index)">Remove</button>
    </legend>
    <slot :path="[...path, index]" :fields="field.items?.properties ?? {}" />
  </fieldset>
</template>

<style scoped>
fieldset {
  min-width: 0;
  margin: 6px 0;
  padding: 2px 4px 6px 10px;
  border: 1px solid var(--line);
  border-radius: 6px;
}
</style>
