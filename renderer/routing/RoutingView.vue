<script setup lang="ts">
import { FileCode, Lock } from '@lucide/vue';
import { computed } from 'vue';
import { COMPANION_ROUTINGS, multicasts } from '../../shared/routing/catalogue/multicast';
import { routings } from '../../shared/routing/registry';
import { BUILT_INS, changedOptions, replaceFunction } from '../../shared/study/edit-routing';
import type { Settings } from '../../shared/study/fields';
import { CodeEditor, DiffEditor } from '../editor/editors';
import { host } from '../host/connection';
import { useProblems } from '../panel/problems';
import { useWorkspace } from '../shell/workspace';
import { useSeries } from '../study/series';
import { useStudy } from '../study/study';
import MenuButton from '../widgets/MenuButton.vue';
import { BUILT_IN_SOURCES, TEMPLATES } from './sources';
import { useVersions } from './versions';

const ROLES = [
  { name: 'routing', label: 'Unicast' },
  { name: 'multicast', label: 'Multicast' },
] as const;

const study = useStudy();
const series = useSeries();
const workspace = useWorkspace();
const versions = useVersions();
const problems = useProblems();
const starts = computed(() => [
  {
    type: 'group',
    key: 'templates',
    label: 'Templates',
    children: Object.entries(TEMPLATES[series.role]).map(([name, source]) => ({
      key: `template ${name}`,
      label: /^\/\/ ([^:.,]+)/.exec(source)![1],
    })),
  },
  {
    type: 'group',
    key: 'built-in',
    label: 'A copy of a built-in',
    children: Object.entries(BUILT_INS[series.role]).map(([kind, { title }]) => ({
      key: `built-in ${kind}`,
      label: title,
    })),
  },
]);

const routing = computed(() => series.shown?.settings[series.role]);
const title = computed(
  () => (series.role === 'routing' ? routings : multicasts).get(routing.value!.kind).title,
);
const absence = computed(() => {
  if (!routing.value) return 'Fix the problem below first.';
  if (file.value !== null)
    return `${file.value} has not been read. See Problems, or start a new file.`;
  return 'This multicast follows the unicast routing, and has no function of its own. Start one with New from.';
});
const file = computed(() => series.routingFile);
const source = computed(() =>
  file.value === null
    ? (BUILT_IN_SOURCES[routing.value?.kind ?? ''] ?? null)
    : series.routingSource,
);
const lockedBecause = computed(() => {
  if (file.value === null) return 'This is built in. Press **Edit a copy**.';
  return study.draft?.isTrusted ? null : 'Trust the study first.';
});
const ownProblems = computed(() =>
  problems.errors.filter((problem) => problem.file === file.value),
);

function start(stem: string, text: string, options: Settings = {}): Promise<void> {
  return workspace.attempt(async () => {
    const name = await host.freeName(
      { ...study.draft!, files: study.files },
      { name: `my-${stem}.ts`, text },
    );
    const choice = Object.keys(options).length > 0 ? { file: name, options } : { file: name };
    const { entry, settings } = series.shown!;
    const changed = replaceFunction(study.draft!.text, entry, choice, series.role);
    // A built-in multicast brings its unicast routing, which a copy must be told of.
    const companion = series.role === 'multicast' ? COMPANION_ROUTINGS[stem] : undefined;
    const keepsRouting = companion === undefined || settings.routing.file !== undefined;
    study.change({
      text: keepsRouting ? changed : replaceFunction(changed, entry, companion),
      files: { [name]: text },
    });
  });
}

function startFrom(key: string): void {
  const [group, stem] = key.split(' ');
  void start(stem, (group === 'template' ? TEMPLATES[series.role] : BUILT_IN_SOURCES)[stem]);
}
</script>

<template>
  <div v-if="routing" class="toolbar">
    <button
      v-for="{ name, label } in ROLES"
      :key="name"
      class="tool"
      :aria-pressed="series.role === name"
      @click="series.role = name"
    >
      {{ label }}
    </button>
    <component :is="file === null ? Lock : FileCode" :size="15" class="muted" aria-hidden="true" />
    <strong class="ellipsis">{{ file?.replace(/^\.\//, '') ?? title }}</strong>
    <span v-if="file === null" class="muted">built in</span>
    <span v-else-if="study.draft && file in study.draft.files" class="muted">not saved</span>
    <span class="grow" />
    <template v-if="versions.compared">
      <span class="muted">Changes since version {{ versions.compared.number }}</span>
      <button class="tool outlined" @click="versions.comparedNumber = null">Back to editing</button>
    </template>
    <template v-else>
      <button
        v-if="file === null && source !== null"
        class="tool outlined"
        @click="start(routing.kind, source!, changedOptions(routing, series.role))"
      >
        Edit a copy
      </button>
      <MenuButton label="New from" :options="starts" @choose="startFrom" />
    </template>
  </div>
  <p v-if="source === null" class="placeholder">
    {{ absence }}
  </p>
  <DiffEditor
    v-else-if="versions.compared"
    :before="versions.compared.source ?? BUILT_IN_SOURCES[versions.compared.name] ?? ''"
    :after="source"
  />
  <CodeEditor
    v-else
    :key="file ?? routing!.kind"
    view="routing"
    label="Routing function"
    :text="source"
    :problems="ownProblems"
    :locked-because
    @type="study.change({ files: { [file!]: $event }, burst: file!, isTyped: true })"
  />
</template>
