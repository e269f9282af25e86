import { defineStore } from 'pinia';
import type { NamedText } from '../../shared/api';
import type { Choice } from '../../shared/common/settings';
import type { FigureFormat } from '../../shared/figure/model';
import type { GraphFormat } from '../../shared/topology/files/registry';
import { editStudy } from '../../shared/study/edit';
import { applyLayout, replaceTopology } from '../../shared/drawing/edit-topology';
import { useFileDialog } from '../files/dialog';
import { host } from '../host/connection';
import { useFigure } from '../results/figure';
import { useWorkspace } from '../shell/workspace';
import { useSeries } from '../study/series';
import { useStudy } from '../study/study';
import { useOverlay } from './overlay';
import { useTopology } from './topology';

/** Actions on the shown series' topology as a whole. */
export const useTransfer = defineStore('transfer', () => {
  const study = useStudy();
  const series = useSeries();
  const workspace = useWorkspace();
  const dialog = useFileDialog();
  const topology = useTopology();
  const figure = useFigure();
  const overlay = useOverlay();
  const replaced = (choice: Choice): string =>
    replaceTopology(study.draft!.text, series.shown?.entry ?? 0, choice);

  function clear(): Promise<void> {
    return workspace.attempt(() => {
      study.change({ text: replaced({ kind: 'graph', routers: 0 }) });
      topology.tool = 'router';
    });
  }

  function layOut(style: string): Promise<void> {
    return workspace.attempt(() => {
      study.change({ text: applyLayout(study.draft!.text, series.shown?.entry ?? 0, style) });
      return topology.refit();
    });
  }

  /** The study gets a copy of the file. One that cannot be read changes nothing. */
  function adopt(file: NamedText): Promise<void> {
    return workspace.attempt(async () => {
      const name = await host.freeName(study.draft!, file);
      const change = {
        text: replaced({ kind: 'graph-file', file: name }),
        files: { [name]: file.text },
      };
      const { draft, series: index } = series.focus();
      const trial = { ...draft, text: change.text, files: { ...draft.files, ...change.files } };
      const { problem } = await host.draw({ draft: trial, series: index });
      if (problem) return workspace.complain({ ...problem, file: file.name });
      study.change(change);
      workspace.view = 'topology';
    });
  }

  async function importGraph(): Promise<void> {
    const file = await dialog.readChosen();
    if (file) await adopt(file);
  }

  /** The shown series with its overlay, at the study's paper size. The study itself is not changed. */
  function exportPicture(format: FigureFormat): Promise<void> {
    const { preset, width, height, dpi } = figure.settings;
    const others = series.all.filter((other) => other !== series.shown);
    const settings = {
      plot: 'topology',
      overlay: overlay.shown ? overlay.kind : 'none',
      ...(overlay.kind === 'routes' && overlay.ends.length === 2 ? { pair: overlay.ends } : {}),
      ...(overlay.kind === 'simulated' ? { load: overlay.load, loadUnit: 'flits' } : {}),
      ...{ preset, width, height, dpi },
      styles: Object.fromEntries(others.map(({ name }) => [name, { hidden: true }])),
    };
    const text = editStudy(study.draft!.text, [['figure'], settings]);
    return figure.exportAs(format, { ...study.draft!, text }, 'network');
  }

  async function exportGraph(format: GraphFormat): Promise<void> {
    const path = await dialog.choose('export', `network.${format}`);
    if (path === null) return;
    const { problem } = await host.exportGraph(series.focus(), format, path);
    if (problem) workspace.complain(problem);
    else workspace.tell(`Exported to ${path}.`);
  }

  async function exportBookSim(): Promise<void> {
    const path = await dialog.choose('export', 'series.cfg');
    if (path === null) return;
    const { value: losses, problem } = await host.exportBookSim(series.focus(), path);
    if (problem) return workspace.complain(problem);
    const fields = losses.map((loss) => loss.split(':')[0]).join(', ');
    workspace.tell(`Exported to ${path}.${fields && ` Not kept, as its comments say: ${fields}.`}`);
  }

  return { exportBookSim, clear, layOut, adopt, importGraph, exportGraph, exportPicture };
});
