import type { Draft, HostApi } from '../../../shared/api';
import type { FigureFormat } from '../../../shared/figure/model';
import { writeOutsideData } from '../../../shared/figure/outside-data';
import { outcomeOf, type Caller } from './caller';
import { restoreDraft } from './drafts';
import type { Asker } from '../workers/task';
import { formatOf } from '../export/formats';
import type { ExportedFigure } from '../export/export-worker';
import { provenanceOf } from '../files/provenance';
import { writeContents } from '../files/text-file';
import { requireTrust, type Workbench } from './workbench';

type ResultsMethod =
  | 'figure'
  | 'prepareFigure'
  | 'exportFigure'
  | 'history'
  | 'renameCurve'
  | 'deleteCurve'
  | 'restoreCurve'
  | 'curveData';

/** Figures, and the history of the store. */
export function resultsApi(workbench: Workbench, caller: Caller): Pick<HostApi, ResultsMethod> {
  const { history } = workbench.store;

  async function print(
    method: ResultsMethod,
    draft: Draft,
    format: FigureFormat | null,
  ): Promise<ExportedFigure> {
    const { signal } = caller.begin(method);
    const { study, read } = workbench.read(draft);
    const sweep = await workbench.prepare(draft, signal);
    await sweep.recall();
    const ask: Asker = (kind, experiment, question) => {
      if (kind !== 'draw') requireTrust(draft, experiment);
      return workbench.lanes[kind === 'draw' ? 'drawing' : 'figures'].ask(
        kind,
        experiment,
        question,
        { signal, onLog: () => undefined },
      );
    };
    const inputs = await workbench.figureInputs.gather(
      study,
      sweep.curves,
      read,
      ask,
      method !== 'figure' || format !== null,
    );
    signal.throwIfAborted();
    const provenance = format && provenanceOf(draft.text, study, read);
    const printed = await workbench.exporter.render({ inputs, format, provenance }, study);
    if (
      inputs.series.some(({ points }) => points.length > 0) &&
      sweep.curves.some(({ isComplete }) => !isComplete)
    )
      printed.figure.notes.unshift('Some points are still missing.');
    return printed;
  }

  return {
    figure: (draft, format) =>
      outcomeOf(async () => {
        const { figure, contents } = await print('figure', draft, format);
        // A picture of networks is shown as its SVG, so its drawings need not travel.
        const { title, notes, names } = figure;
        return {
          figure:
            figure.kind === 'network'
              ? { kind: 'network', panels: [], title, notes, names }
              : figure,
          svg: contents as string | null,
        };
      }),
    prepareFigure: (draft) => outcomeOf(() => print('prepareFigure', draft, null).then(() => true)),
    exportFigure: (draft, path) =>
      outcomeOf(async () => {
        const { figure, contents } = await print('exportFigure', draft, formatOf(path));
        writeContents(path, contents!);
        return figure.notes;
      }),
    history: (filter) => Promise.resolve(history.search(filter)),
    renameCurve: (id, name) => outcomeOf(() => (history.rename(id, name), null)),
    deleteCurve: (id) => outcomeOf(() => (history.remove(id), null)),
    restoreCurve: (id) => outcomeOf(() => restoreDraft(history.studyOf(id), 'restored')),
    curveData: (id) =>
      outcomeOf(() =>
        writeOutsideData(
          history.pointsOf(id),
          JSON.parse(history.find(id).scales) as Record<string, number>,
        ),
      ),
  };
}
