import { InputError, underField, type Problem } from '../common/input-error';
import { product } from '../common/numbers';
import { figureSchema, type FigureSettings } from './figure-settings';
import { setBudget } from './budgets';
import type { StudyDocument } from './document';
import { figureField, seriesField, studyField, type Path, type Settings } from './fields';
import { layerFor, mergeLayers } from './merge';
import { label, nameOf, numberRepeatedNames, type Naming } from './names';
import { COMMAND_LINE, overrideValue, type Override } from './overrides';
import {
  MAX_POINTS,
  MAX_SERIES,
  seriesSchema,
  STUDY_FORMAT,
  studySchema,
  type StudyOutline,
} from './schema';
import { validate } from './validate';

/** One curve of a study. */
export interface Series extends Naming {
  name: string;
  /** Its place in the study's list of series, which `vary` multiplies. */
  entry: number;
  /** Adds to a problem with one of its settings the place where that setting was written. */
  locate(problem: Problem): Problem;
}

export interface Study {
  title: string;
  description: string;
  series: Series[];
  figure: FigureSettings;
  /** As Series.locate, for the figure's settings. */
  locate(problem: Problem): Problem;
  warnings: string[];
}

export function locating<Result>(locate: Series['locate'], action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { reason, ...place } = locate(error.problem);
    throw new InputError(reason, place);
  }
}

function isWithin(key: string, outerKey: string): boolean {
  return key === outerKey || key.startsWith(`${outerKey}.`);
}

function combinations(vary: StudyOutline['vary']): Settings[] {
  return Object.entries(vary).reduce<Settings[]>(
    (partial, [key, values]) =>
      partial.flatMap((chosen) => values.map((value) => ({ ...chosen, [key]: value }))),
    [{}],
  );
}

function readOutline({ content, find }: StudyDocument, file: string): StudyOutline {
  return locating(
    (problem) => ({ ...problem, file, line: find(problem.field?.split('.') ?? []).line }),
    () => {
      if (typeof content.flitwork === 'number' && content.flitwork > STUDY_FORMAT) {
        throw new InputError(
          `This study is in format ${content.flitwork}. Update Flitwork to open it.`,
          { field: 'flitwork' },
        );
      }
      const outline = validate(studySchema, studyField, content);
      const count =
        outline.series.length * product(Object.values(outline.vary).map(({ length }) => length));
      if (count > MAX_SERIES) {
        throw new InputError(`This makes ${count} series, and the limit is ${MAX_SERIES}.`, {
          field: 'vary',
        });
      }
      return outline;
    },
  );
}

/** Turns a study into its series: each is `base`, then its own keys, `vary` and the overrides. */
export function expandStudy(
  document: StudyDocument,
  file: string,
  overrides: readonly Override[] = [],
): Study {
  const outline = readOutline(document, file);
  const given = overrides.map(
    (override) => [override.key.replace(/^base\./, ''), overrideValue(override)] as const,
  );
  const all = [...Object.entries(outline.overrides), ...given];
  const forced = all.filter(([key]) => !isWithin(key, 'figure'));
  const vary = Object.fromEntries(
    Object.entries(outline.vary).filter(
      ([key]) => !forced.some(([forcedKey]) => isWithin(key, forcedKey)),
    ),
  );
  const studyWide = { load: outline.load, loadUnit: outline.loadUnit };

  const locate = (index: number, problem: Problem): Problem => {
    const { field } = problem;
    if (problem.file !== undefined) return problem;
    if (field === undefined) return { ...problem, file };
    const touches = (key: string): boolean => isWithin(field, key) || isWithin(key, field);
    if (given.some(([key]) => touches(key))) return { ...problem, file: COMMAND_LINE };
    const variedKey = Object.keys(vary).find(touches);
    if (variedKey) return { ...problem, file, line: document.find(['vary', variedKey]).line };
    const places = [['series', index], [], ['base']].map((prefix: Path) => {
      const { depth, line } = document.find([...prefix, ...field.split('.')]);
      return { depth: depth - prefix.length, line };
    });
    const deepest = places.reduce((best, place) => (place.depth > best.depth ? place : best));
    return { ...problem, file, line: deepest.line };
  };

  let points = 0;
  const series = outline.series.flatMap(({ name, ...own }, index) =>
    combinations(vary).map((varied): Series => {
      const dotted = [...Object.entries(varied), ...forced].map(([key, value]) =>
        layerFor(key, value),
      );
      const locateHere = (problem: Problem): Problem => locate(index, problem);
      const settings = locating(locateHere, () =>
        validate(seriesSchema, seriesField, mergeLayers([outline.base, studyWide, own, ...dotted])),
      );
      points += [settings.load].flat().length * settings.replications;
      if (points > MAX_POINTS)
        throw new InputError(`This makes over ${MAX_POINTS} points, which is the limit.`, {
          file,
          field: 'load',
        });
      const naming = {
        stem: name === undefined || name === null ? null : label(name),
        varied,
        settings,
      };
      return { ...naming, name: nameOf(naming), entry: index, locate: locateHere };
    }),
  );
  numberRepeatedNames(series);
  for (const { settings, locate: locateHere } of series)
    locating(locateHere, () => setBudget(settings, series[0].settings));
  const locateInFigure = (problem: Problem): Problem => locate(0, problem);
  const figureLayers = all
    .filter(([key]) => isWithin(key, 'figure'))
    .map(([key, value]) => layerFor(key, value));
  const { figure: written } = mergeLayers([{ figure: outline.figure }, ...figureLayers]);
  const figure = locating(locateInFigure, () =>
    underField('figure', () => validate(figureSchema, figureField, written)),
  );
  return {
    title: outline.title ?? file,
    description: outline.description ?? '',
    series,
    figure,
    locate: locateInFigure,
    warnings: [],
  };
}
