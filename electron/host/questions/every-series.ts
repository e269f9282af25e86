import type { Named } from '../../../shared/api';
import { InputError } from '../../../shared/common/input-error';
import type { Experiment } from '../../../shared/design/experiment';
import { locating, type Series, type Study } from '../../../shared/study/expand';
import { toExperiment, type FileReader } from '../../../shared/study/experiment';

/** Asks one question of every series. A fault in any of them is thrown with its place in the study. */
export function askEverySeries<Answer>(
  study: Study,
  read: FileReader,
  ask: (experiment: Experiment, series: Series) => Promise<Answer>,
): Promise<Named<Answer>[]> {
  return Promise.all(
    study.series.map(async (series) => {
      try {
        return { name: series.name, ...(await ask(toExperiment(series.settings, read), series)) };
      } catch (error) {
        return locating(
          (problem) => series.locate(problem),
          () => {
            if (!(error instanceof InputError) || study.series.length === 1) throw error;
            const { reason, ...place } = error.problem;
            throw new InputError(`${reason} [series "${series.name}"]`, place);
          },
        );
      }
    }),
  );
}
