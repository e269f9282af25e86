<script setup lang="ts">
import { computed } from 'vue';
import { kindOf, propertiesOf, valueAt, type Field, type Path } from '../../../shared/study/fields';
import { useResults } from '../../results/results';
import ClassList from './ClassList.vue';
import FormRow from './FormRow.vue';
import OptionSelect from '../../widgets/OptionSelect.vue';
import { useScope } from './scope';
import TextField from './TextField.vue';

const { path, field } = defineProps<{ path: Path; field: Field }>();
/** Shows the settings that lie within this one. */
defineSlots<{ default(group: { path: Path; fields: Record<string, Field> }): unknown }>();
const scope = useScope();
const results = useResults();
const id = computed(() => path.join('.'));
const value = computed(() => scope.value(path));
const shown = computed(() => value.value ?? field.default);
const kind = computed(() => valueAt(shown.value, ['kind']) as string | undefined);
const variant = computed(() => field.oneOf?.find((option) => kindOf(option) === kind.value));
/** A choice's own row is about its kind; its settings have rows of their own. */
const override = computed(() => scope.overriddenBy(field.oneOf ? [...path, 'kind'] : path));
const fault = computed(
  () =>
    results.problems.find(
      (problem) =>
        problem.field === id.value || (!field.oneOf && problem.field?.startsWith(`${id.value}.`)),
    )?.reason,
);
</script>

<template>
  <ClassList v-if="field.items?.properties" v-slot="group" :path :field>
    <slot v-bind="group" />
  </ClassList>
  <template v-else>
    <FormRow
      :id
      :field
      :fault
      :note="override?.note"
      :can-reset="scope.isOwn(path)"
      @reset="scope.set(path, undefined)"
    >
      <OptionSelect
        v-if="field.oneOf"
        :id
        :value="kind"
        :options="
          field.oneOf.map((option) => ({ value: kindOf(option), label: option.title ?? '' }))
        "
        @choose="scope.setKind(path, $event)"
      />
      <OptionSelect
        v-else-if="field.enum"
        :id
        :value="String(shown ?? '')"
        :options="
          [...(field.default === undefined ? [''] : []), ...field.enum].map((name) => ({
            value: name,
            label: field.labels?.[name] ?? (name || 'default'),
          }))
        "
        @choose="scope.set(path, $event || undefined)"
      />
      <input
        v-else-if="field.type === 'boolean'"
        :id
        type="checkbox"
        :checked="shown === true"
        @change="scope.set(path, shown !== true)"
      />
      <TextField
        v-else
        :id
        :field
        :value
        :has-fault="fault !== undefined"
        @commit="scope.set(path, $event)"
      />
    </FormRow>
    <div v-if="variant && !override?.isTotal" class="variant">
      <p class="muted">{{ variant.description }}</p>
      <slot :path :fields="propertiesOf(field, shown)" />
    </div>
  </template>
</template>

<style scoped>
.variant {
  margin: 2px 0 6px 2px;
  padding-left: 10px;
  border-left: 2px solid var(--line);
}

p {
  margin: 0 24px 4px 0;
  font-size: 12px;
}
</style>
