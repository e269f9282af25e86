import type { Focus, HostApi, Outcome } from '../../../shared/api';
import { InputError } from '../../../shared/common/input-error';
import { combineReplications } from '../../../shared/engine/measurement/replication';
import type { Experiment } from '../../../shared/design/experiment';
import type { PointSummary } from '../../../shared/engine/contract/result';
import { topLoad } from '../../../shared/study/auto-load';
import { nextPreviewLoads } from '../../../shared/study/preview-loads';
import { toExperiment } from '../../../shared/study/experiment';
import { seriesSchema, type SeriesSettings } from '../../../shared/study/schema';
import { outcomeOf, type Caller } from './caller';
import { writeBookSimConfig } from '../export/booksim';
import { replicate } from '../sweeps/curve';
import { compareSchemes } from '../questions/single-message';
import type { Hooks } from '../workers/pool';
import { writeContents } from '../files/text-file';
import { requireTrust, type Workbench } from './workbench';

type SeriesMethod = {
  [Method in keyof HostApi]: Parameters<HostApi[Method]> extends [Focus, ...unknown[]]
    ? Method
    : never;
}[keyof HostApi];

/** What a question needs. Leaving the rest out lets it be answered while the rest is broken. */
type Need = 'topology' | 'traffic' | 'routing';

const PLAIN = seriesSchema.parse({ topology: { kind: 'mesh' }, routing: { kind: 'dor' } });
const quiet = (hooks: Hooks): Hooks => ({ ...hooks, onLog: () => undefined });

/** The questions about one series. */
export function seriesApi(workbench: Workbench, caller: Caller): Pick<HostApi, SeriesMethod> {
  const { drawing, checks, proofs, metrics, previews, inspection } = workbench.lanes;

  async function about<Answer>(
    method: SeriesMethod,
    { draft, series: index }: Focus,
    need: Need,
    ask: (experiment: Experiment, hooks: Hooks, settings: SeriesSettings) => Promise<Answer>,
  ): Promise<Outcome<Answer>> {
    const hooks = caller.begin(method);
    return outcomeOf(async () => {
      const { study, read } = workbench.read(draft);
      const series = study.series.at(index);
      if (!series) throw new InputError('The study has no such series.');
      const { settings } = series;
      const { routing, multicast } = need === 'topology' || need === 'traffic' ? PLAIN : settings;
      const { traffic } = need === 'topology' ? PLAIN : settings;
      const outcome = await outcomeOf(() => {
        const experiment = toExperiment(
          {
            ...settings,
            routing,
            multicast,
            traffic,
            budget: need === 'topology' ? undefined : settings.budget,
          },
          read,
        );
        requireTrust(draft, experiment);
        return ask(experiment, hooks, settings);
      });
      if (!outcome.problem) return outcome.value;
      const { reason, ...place } = series.locate(outcome.problem);
      throw new InputError(reason, place);
    });
  }

  async function preview(experiment: Experiment, hooks: Hooks): Promise<PointSummary[]> {
    const staticMetrics = await previews.ask('examine', experiment, null, quiet(hooks));
    const points: PointSummary[] = [];
    const nextLoads = (): number[] =>
      staticMetrics.recordedLoad === null
        ? nextPreviewLoads(points, topLoad(staticMetrics))
        : [staticMetrics.recordedLoad].slice(points.length);
    for (let loads = nextLoads(); loads.length > 0; loads = nextLoads()) {
      for (const load of loads)
        points.push(
          await previews.ask('preview', experiment, load, points.length > 0 ? quiet(hooks) : hooks),
        );
    }
    return points.sort((left, right) => left.offeredLoad - right.offeredLoad);
  }

  return {
    draw: (focus) =>
      about('draw', focus, 'topology', (experiment, hooks, { layout, faults, seed }) =>
        drawing.ask('draw', experiment, { layout, faults, seed }, hooks),
      ),
    exportGraph: (focus, format, path) =>
      about(
        'exportGraph',
        focus,
        'topology',
        async (experiment, hooks, { layout, faults, seed }) => {
          const settings = { layout, faults, seed };
          writeContents(
            path,
            await drawing.ask('writeGraph', experiment, [settings, format], hooks),
          );
          return null;
        },
      ),
    exportBookSim: (focus, path) =>
      about('exportBookSim', focus, 'routing', (experiment, hooks, settings) =>
        writeBookSimConfig(path, settings, experiment, (...question) =>
          checks.ask(...question, quiet(hooks)),
        ),
      ),
    measure: (focus) =>
      about('measure', focus, 'traffic', (experiment, hooks) =>
        metrics.ask('measure', experiment, null, hooks),
      ),
    prove: (focus) =>
      about('prove', focus, 'routing', (experiment, hooks, { analysis }) =>
        proofs.ask('prove', experiment, analysis, hooks),
      ),
    bound: (focus) =>
      about('bound', focus, 'routing', (experiment, hooks, { analysis }) =>
        metrics.ask('bound', experiment, analysis, quiet(hooks)),
      ),
    preview: (focus) => about('preview', focus, 'routing', preview),
    routes: (focus, pair) =>
      about('routes', focus, 'routing', (experiment, hooks, { analysis }) =>
        checks.ask('routes', experiment, [analysis, pair], quiet(hooks)),
      ),
    multicasts: (focus, message) =>
      about('multicasts', focus, 'routing', (experiment, hooks, settings) =>
        compareSchemes(
          (...question) => checks.ask(...question, quiet(hooks)),
          experiment,
          settings,
          message,
        ),
      ),
    probe: (focus, pair, steps) =>
      about('probe', focus, 'routing', (experiment, hooks, { analysis }) =>
        checks.ask('probe', experiment, [analysis, pair, steps], hooks),
      ),
    channelLoads: (focus, load) =>
      about('channelLoads', focus, 'routing', (experiment, _, { replications }) => {
        const runs = replicate(experiment, replications).map(({ fingerprint }) =>
          workbench.store.find(fingerprint, load),
        );
        const result = runs.every((run) => run !== undefined)
          ? combineReplications(runs)
          : undefined;
        if (result?.channelLoads.length) return Promise.resolve(result.channelLoads);
        throw new InputError('No channel loads were measured at this load. Press Run.');
      }),
    frames: (focus, scene, first, router) =>
      about('frames', focus, 'routing', (experiment, hooks) =>
        inspection.ask('frames', experiment, [scene, first, router], quiet(hooks)),
      ),
    trace: (focus, scene, packet) =>
      about('trace', focus, 'routing', (experiment, hooks) =>
        inspection.ask('trace', experiment, [scene, packet], quiet(hooks)),
      ),
    findDeadlock: (focus, scene) =>
      about('findDeadlock', focus, 'routing', (experiment, hooks) =>
        inspection.ask('findDeadlock', experiment, scene, quiet(hooks)),
      ),
  };
}
