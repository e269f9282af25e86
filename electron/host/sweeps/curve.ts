import type { CurveView } from '../../../shared/study/curve-view';
import { InputError, messageOf, type Problem } from '../../../shared/common/input-error';
import { range, roundToDigits } from '../../../shared/common/numbers';
import type { StaticMetrics } from '../../../shared/engine/runs/static-metrics';
import type { Experiment } from '../../../shared/design/experiment';
import { summarise, type PointResult } from '../../../shared/engine/contract/result';
import { flitsPerUnit, type LoadUnit } from '../../../shared/figure/subject';
import { label } from '../../../shared/study/names';
import { nextLoads } from '../../../shared/study/auto-load';
import { saturationBracket, toSample, type Sample } from '../../../shared/study/saturation-bracket';
import type { Series } from '../../../shared/study/expand';
import { fixedLoads, toExperiment, type FileReader } from '../../../shared/study/experiment';
import { fingerprint, type Fingerprint } from '../store/fingerprint';
import type { CurveRecord } from '../store/store';

/** About how many points `load: auto` ends with. */
const AUTOMATIC_POINTS = 12;

export interface Replication {
  experiment: Experiment;
  fingerprint: Fingerprint;
}

export function replicate(experiment: Experiment, count: number): Replication[] {
  return range(count).map((offset) => {
    const seeded = { ...experiment, seed: (experiment.seed + offset) | 0 };
    return { experiment: seeded, fingerprint: fingerprint(seeded) };
  });
}

/** A search stops its runs at the knee unless told otherwise. That alters them, so it is in their hash. */
function withKnee(experiment: Experiment, isSearch: boolean): Experiment {
  const { stopAtKnee = isSearch, ...measure } = experiment.measure;
  return { ...experiment, measure: stopAtKnee ? { ...measure, stopAtKnee } : measure };
}

export interface Plan {
  /** One for each seed. */
  replications: Replication[];
  staticMetrics: StaticMetrics;
  /** Null for `load: auto`. */
  loads: number[] | null;
}

export type Examiner = (experiment: Experiment, hash: string) => Promise<StaticMetrics>;

/** One series on its way to a finished curve. */
export class Curve {
  readonly series: Series;
  /** Null until it is prepared, and if that fails. */
  plan: Plan | null = null;
  /** In order of load. */
  readonly points: { result: PointResult; cached: boolean }[] = [];
  isComplete = false;
  /** While `load: auto` searches: the points that its present round was chosen from. */
  searched: Sample[] | null = null;
  /** The first thing that went wrong. */
  fault: { problem: Problem; isInput: boolean } | null = null;

  constructor(series: Series) {
    this.series = series;
  }

  /** Reads its files and checks that it can run. */
  async prepare(read: FileReader, examine: Examiner): Promise<void> {
    try {
      const { settings } = this.series;
      const experiment = toExperiment(settings, read);
      const staticMetrics = await examine(experiment, fingerprint(experiment).hash);
      const loads = fixedLoads(settings, staticMetrics);
      const replications = replicate(withKnee(experiment, loads === null), settings.replications);
      this.plan = { replications, staticMetrics, loads };
    } catch (error) {
      this.fail(error);
    }
  }

  fail(error: unknown): void {
    const isInput = error instanceof InputError;
    this.fault ??= {
      isInput,
      problem: isInput ? this.series.locate(error.problem) : { reason: messageOf(error) },
    };
  }

  add(result: PointResult, cached: boolean): void {
    this.points.push({ result, cached });
    this.points.sort((left, right) => left.result.offeredLoad - right.result.offeredLoad);
  }

  /** The loads to take next, together. */
  nextRound({ loads, staticMetrics }: Plan): number[] {
    if (loads !== null) return this.points.length > 0 ? [] : loads;
    const samples = this.points.map(({ result }) => toSample(result));
    const round = nextLoads(samples, staticMetrics);
    this.searched = round.length > 0 ? samples : null;
    return round;
  }

  /** The lighter half of a round comes in order of load, and the rest share a turn. */
  turnsOf(loads: readonly number[]): Map<number, number> {
    const ascending = loads.toSorted((left, right) => left - right);
    return new Map(
      ascending.map((load, rank) => [load, this.points.length + Math.min(rank, loads.length >> 1)]),
    );
  }

  /** The load that the figure asks for, unless the curve has it or the sources cannot create it. */
  loadsToAdd({ staticMetrics }: Plan, load: number | undefined, unit: LoadUnit): number[] {
    if (load === undefined || (unit === 'capacity' && staticMetrics.capacity === null)) return [];
    const flits = roundToDigits(
      load * flitsPerUnit(unit, { staticMetrics, settings: this.series.settings }),
      12,
    );
    const isKnown = this.points.some(({ result }) => result.offeredLoad === flits);
    return isKnown || flits > (staticMetrics.maxLoad ?? Infinity) ? [] : [flits];
  }

  record({
    topology,
    routing,
    router,
    traffic,
    seed,
  }: Experiment): Omit<CurveRecord, 'study' | 'studyTitle'> {
    const { name, settings } = this.series;
    const { staticMetrics } = this.plan!;
    const units: LoadUnit[] = [
      'flits',
      'packets',
      'bits',
      ...(staticMetrics.capacity === null ? [] : ['capacity' as const]),
    ];
    const algorithm = String(routing.file ?? routing.kind).replace(/^.*\//, '');
    const shape = topology.size ? label(topology.size) : `${staticMetrics.routers}-router`;
    return {
      name: settings.replications > 1 ? `${name}, seed ${seed}` : name,
      topology: topology.kind,
      routing: algorithm,
      pattern: traffic.pattern.kind,
      summary: `${shape} ${topology.kind}, ${algorithm}, ${traffic.pattern.kind}, ${label(router.vcs)} VCs, seed ${seed}`,
      scales: Object.fromEntries(
        units.map((unit) => [unit, flitsPerUnit(unit, { staticMetrics, settings })]),
      ),
    };
  }

  get expectedPoints(): number {
    if (this.isComplete || this.fault || !this.plan) return this.points.length;
    return this.plan.loads?.length ?? Math.max(AUTOMATIC_POINTS, this.points.length + 1);
  }

  view(): CurveView {
    const points = this.points.map(({ result, cached }) => ({ ...summarise(result), cached }));
    const summary = {
      name: this.series.name,
      points,
      saturation: saturationBracket(points),
      isComplete: this.isComplete,
      problem: this.fault?.problem ?? null,
    };
    if (!this.plan) return { ...summary, staticMetrics: null };
    const { channels, ...staticMetrics } = this.plan.staticMetrics;
    return { ...summary, staticMetrics: { ...staticMetrics, channelCount: channels.length } };
  }
}
