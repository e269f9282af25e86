import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import type { Draft, NamedText } from '../../shared/api';
import { sum } from '../../shared/common/numbers';
import type { FigureFormat } from '../../shared/figure/model';
import { AXIS_SETTINGS, isRead, PLOT_SETTINGS } from '../../shared/figure/needs';
import { parseOutsideData } from '../../shared/figure/outside-data';
import {
  figureSchema,
  type FigureSettings,
  type PlotKind,
} from '../../shared/study/figure-settings';
import { valueAt } from '../../shared/study/fields';
import { useFileDialog } from '../files/dialog';
import { host } from '../host/connection';
import { useQuery } from '../host/query';
import { useWorkspace } from '../shell/workspace';
import { useSeries } from '../study/series';
import { useStudy } from '../study/study';
import { useResults } from './results';

export type ResultsPage = 'plot' | 'paper' | 'history';

const PICTURES = ['nodes', 'channels', 'topology'];
/** These were chosen for one plot's axes, and would mislabel another's. */
const OF_ONE_PLOT = ['xLabel', 'yLabel', 'xRange', 'yRange', 'xLog', 'yLog', 'against', 'y'];

/** The study's figure, as the host composes it from the store. */
export const useFigure = defineStore('figure', () => {
  const study = useStudy();
  const series = useSeries();
  const results = useResults();
  const workspace = useWorkspace();
  const dialog = useFileDialog();
  const page = ref<ResultsPage>('plot');
  const isExporting = ref(false);
  /** Follows the number of points, but only when the last figure has come, so that a quick sweep cannot starve it. */
  const shownPoints = ref(0);

  const settings = computed((): FigureSettings => series.figure ?? figureSchema.parse({}));
  const isShown = (): boolean =>
    workspace.view === 'results' && page.value !== 'history' && !results.isStale;
  const wantsFile = computed(
    () =>
      settings.value.plot !== 'table' &&
      (page.value === 'paper' || PICTURES.includes(settings.value.plot)),
  );
  const textKey = computed(() =>
    series.isValid
      ? JSON.stringify([series.runKey, study.draft?.text, [...series.revisions]])
      : null,
  );

  const prepared = useQuery({
    method: 'prepareFigure',
    key: () => textKey.value,
    isWanted: () =>
      isShown() && settings.value.plot === 'latency' && !wantsFile.value && shownPoints.value > 0,
    ask: () => host.prepareFigure(study.draft!),
  });
  const query = useQuery({
    method: 'figure',
    key: () =>
      textKey.value &&
      JSON.stringify([textKey.value, shownPoints.value, wantsFile.value, prepared.current.value]),
    isWanted: isShown,
    ask: () => host.figure(study.draft!, wantsFile.value ? 'svg' : null),
  });
  watch([() => results.curves, query.isPending], ([curves, isPending]) => {
    if (!isPending)
      shownPoints.value = sum(
        curves.map(({ points, isComplete }) => points.length + Number(isComplete)),
      );
  });
  watch(
    () => study.openings,
    () => (page.value = 'plot'),
  );

  /** `undefined` removes the key. */
  function set(path: string[], value: unknown): void {
    if (value !== undefined || valueAt(study.content?.figure, path) !== undefined)
      study.set(['figure', ...path], value);
  }

  function choosePlot(plot: PlotKind): void {
    const keys = [...Object.keys(PLOT_SETTINGS), ...AXIS_SETTINGS] as (keyof FigureSettings)[];
    for (const key of keys)
      if (OF_ONE_PLOT.includes(key) || !isRead(key, plot)) set([key], undefined);
    set(['plot'], plot === 'latency' ? undefined : plot);
  }

  async function exportAs(
    format: FigureFormat,
    draft: Draft = study.draft!,
    stem = study.fileName.replace(/\.[^.]*$/, ''),
  ): Promise<void> {
    const path = await dialog.choose('export', `${stem}.${format}`);
    if (path === null) return;
    isExporting.value = true;
    const { value: notes, problem } = await host.exportFigure(
      draft,
      /\.\w+$/.test(path) ? path : `${path}.${format}`,
    );
    isExporting.value = false;
    if (problem) workspace.complain(problem);
    else workspace.tell([`Exported to ${path}.`, ...notes].join(' '));
  }

  /** The study gets a copy of the data. */
  function addOutside(name: string, file: NamedText): Promise<void> {
    return workspace.attempt(async () => {
      parseOutsideData(file.text, file.name);
      const copy = await host.freeName(study.draft!, file);
      if (!['latency', 'throughput'].includes(settings.value.plot)) choosePlot('latency');
      study.set(['figure', 'outside'], [...settings.value.outside, { name, file: copy }], {
        [copy]: file.text,
      });
      page.value = 'plot';
    });
  }

  async function importOutside(): Promise<void> {
    const file = await dialog.readChosen();
    if (file) await addOutside(file.name.replace(/\.[^.]*$/, ''), file);
  }

  return {
    page,
    settings,
    isExporting,
    view: computed(() => (query.problem.value ? null : query.latest.value)),
    isCurrent: computed(() => query.current.value !== null),
    problem: query.problem,
    isPending: query.isPending,
    set,
    choosePlot,
    exportAs,
    addOutside,
    importOutside,
  };
});
