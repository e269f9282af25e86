import { stringify } from 'safe-stable-stringify';
import { InputError } from '../../../shared/common/input-error';
import type { Experiment } from '../../../shared/design/experiment';
import type { FigureInputs } from '../../../shared/figure/compose';
import { needsOf } from '../../../shared/figure/needs';
import type { SeriesData } from '../../../shared/figure/subject';
import { locating, type Study } from '../../../shared/study/expand';
import { toExperiment, type FileReader } from '../../../shared/study/experiment';
import type { Curve } from '../sweeps/curve';
import { fingerprint } from '../store/fingerprint';
import type { Answer, Asker, JobKind, Question } from '../workers/task';

const MOST_TERMINALS_FOR_BOUND = 512;
const MOST_ANSWERS = 1024;

/** Finds what a figure needs besides its points, and remembers it from one figure to the next. */
export class FigureInputCache {
  private readonly answers = new Map<string, unknown>();

  /** With `waitsForBounds` false, a bound that is not known yet is left out. */
  async gather(
    study: Study,
    curves: readonly Curve[],
    read: FileReader,
    ask: Asker,
    waitsForBounds: boolean,
  ): Promise<FigureInputs> {
    const { figure } = study;
    const describe = async ({ series, plan, points, fault }: Curve): Promise<SeriesData> => {
      const { name, stem, varied, settings } = series;
      const identity = { name, stem, varied, settings, staticMetrics: plan?.staticMetrics ?? null };
      const isHidden = Object.hasOwn(figure.styles, name) && figure.styles[name].hidden;
      // These plots go by whole series, so a hidden one need not be looked into.
      if (isHidden && (figure.plot === 'topology' || figure.plot === 'table'))
        return {
          ...identity,
          points: [],
          drawing: null,
          metrics: null,
          analysis: null,
          bound: null,
          routes: null,
        };
      const needs = locating(study.locate, () => needsOf(figure, settings));
      if (fault && (needs.points || figure.plot !== 'topology')) {
        const { reason, ...place } = fault.problem;
        throw new InputError(reason, place);
      }
      const experiment = toExperiment(settings, read);
      const { layout, faults, seed, analysis: assumptions } = settings;
      const find = <Kind extends JobKind>(
        kind: Kind,
        question: Question<Kind>,
        waits = true,
      ): Promise<Answer<Kind> | null> =>
        this.recall(kind, experiment, question, waits ? ask : null);
      const hasBound =
        needs.analysis === 'bound' &&
        plan!.staticMetrics.terminals <= MOST_TERMINALS_FOR_BOUND &&
        plan!.staticMetrics.recordedLoad === null;
      const bound = hasBound
        ? await find('bound', { ...assumptions, worstCase: false }, waitsForBounds)
        : null;
      const analysis = needs.analysis === 'full' ? await find('analyse', assumptions) : null;
      const [source, destination] = figure.pair ?? [0, 0];
      return {
        ...identity,
        points: needs.points ? points.map(({ result }) => result) : [],
        drawing: needs.drawing ? await find('draw', { layout, faults, seed }) : null,
        metrics: analysis?.topology ?? (needs.metrics ? await find('measure', null) : null),
        analysis,
        bound,
        routes: needs.routes ? await find('routes', [assumptions, { source, destination }]) : null,
      };
    };
    const files = Object.fromEntries(figure.outside.map(({ file }) => [file, read(file)]));
    return { settings: figure, series: await Promise.all(curves.map(describe)), files };
  }

  private async recall<Kind extends JobKind>(
    kind: Kind,
    experiment: Experiment,
    question: Question<Kind>,
    ask: Asker | null,
  ): Promise<Answer<Kind> | null> {
    const key = stringify([kind, fingerprint(experiment).hash, question])!;
    const answer =
      (this.answers.get(key) as Answer<Kind> | undefined) ??
      (await ask?.(kind, experiment, question));
    if (answer === undefined) return null;
    if (this.answers.size >= MOST_ANSWERS) this.answers.clear();
    this.answers.set(key, answer);
    return answer;
  }
}
