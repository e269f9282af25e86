import { InputError } from '../common/input-error';
import { maximum, roundToDigits } from '../common/numbers';
import type { Metrics, PointResult } from '../engine/contract/result';
import { valueAt } from '../study/fields';
import { nameOf } from '../study/names';
import { formatNumber } from './axis';
import type { Style } from './model';
import { oneLine } from './print/text';
import type { FigureSettings } from '../study/figure-settings';
import { styleOf } from './styles';
import {
  flitsPerUnit,
  LATENCY_UNITS,
  LOAD_UNITS,
  loadUnitOf,
  unitsPerCycle,
  type LoadUnit,
  type SeriesData,
} from './subject';

/** What the makers of the plots share: units, styles, the chosen points and the notes. */
export class Context {
  readonly settings: FigureSettings;
  readonly all: readonly SeriesData[];
  /** The text of each outside file. */
  readonly files: Record<string, string>;
  readonly loadUnit: LoadUnit;
  readonly notes = new Set<string>();
  /** For each series whose point was picked for it, that point's load. */
  readonly loadsUsed = new Map<string, string>();
  private readonly styleNumbers = new Map<string, number>();

  constructor(settings: FigureSettings, all: readonly SeriesData[], files: Record<string, string>) {
    this.settings = settings;
    this.all = all;
    this.files = files;
    this.loadUnit = loadUnitOf(settings, all);
  }

  get loadUnitName(): string {
    return LOAD_UNITS[this.loadUnit];
  }

  get latencyUnitName(): string {
    return LATENCY_UNITS[this.settings.latencyUnit];
  }

  load(series: SeriesData, flits: number): number {
    return flits / flitsPerUnit(this.loadUnit, series);
  }

  /** Multiplies cycles into the latency unit. */
  timeScale(series: SeriesData): number {
    return unitsPerCycle(this.settings.latencyUnit, series);
  }

  /** A series' name, without what its panel or the given key already says. */
  nameOf(series: SeriesData, omitted?: string): string {
    const keys = [this.settings.facet, omitted].filter(
      (key) => key !== undefined && key in series.varied,
    ) as string[];
    return keys.length > 0 ? nameOf(series, keys) : series.name;
  }

  /** A name keeps its style in every panel. Null if it is hidden. */
  dress(name: string): { name: string; style: Style } | null {
    if (!this.styleNumbers.has(name)) this.styleNumbers.set(name, this.styleNumbers.size);
    const own = Object.hasOwn(this.settings.styles, name) ? this.settings.styles[name] : {};
    return own.hidden
      ? null
      : { name: oneLine(own.label ?? name), style: styleOf(this.styleNumbers.get(name)!, own) };
  }

  /** The names that have been dressed, for the editor of styles. */
  get names(): string[] {
    return [...this.styleNumbers.keys()];
  }

  settingOf(series: SeriesData, key: string, field: string): unknown {
    const value = Object.hasOwn(series.varied, key)
      ? series.varied[key]
      : valueAt(series.settings, key.split('.'));
    if (value !== undefined) return value;
    throw new InputError(
      `"${series.name}" has no setting ${key}. Give a dotted key, such as router.vcs.`,
      { field: `figure.${field}` },
    );
  }

  /** The metrics of the figure's traffic class, if it has one. */
  classOf({ classes }: PointResult, series: SeriesData): Metrics | null {
    const { trafficClass } = this.settings;
    if (trafficClass === undefined) return null;
    if (trafficClass in classes) return classes[trafficClass];
    throw new InputError(`"${series.name}" has no class ${trafficClass}.`, {
      field: 'figure.trafficClass',
    });
  }

  /** The point at the figure's load. With none chosen, the one nearest to half of what every series carries. */
  pointOf(series: SeriesData): PointResult | null {
    const loadOf = (point: PointResult): number => this.load(series, point.offeredLoad);
    const chosen = this.settings.load;
    if (chosen !== undefined) {
      const point = series.points.find((each) => roundToDigits(loadOf(each) / chosen, 9) === 1);
      if (!point) this.notes.add(`${series.name} has no point at load ${chosen} yet.`);
      return point ?? null;
    }
    const steady = (each: SeriesData): PointResult[] =>
      each.points.filter(({ latency }) => latency.mean !== null);
    const tops = this.all.map((each) =>
      maximum(steady(each).map(({ offeredLoad }) => this.load(each, offeredLoad))),
    );
    const wanted = Math.min(...tops.filter((top) => top > 0)) / 2;
    const choices = steady(series).length > 0 ? steady(series) : series.points;
    const point = choices.toSorted(
      (left, right) => Math.abs(loadOf(left) - wanted) - Math.abs(loadOf(right) - wanted),
    )[0];
    if (point) this.loadsUsed.set(series.name, formatNumber(loadOf(point), 3));
    return point ?? null;
  }
}
