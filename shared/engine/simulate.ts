import type { UserRoutingLoader } from '../routing/registry';
import { resolveDesign, type Design } from '../design/design';
import type { Offer, Workload } from '../traffic/workload';
import { buildModel } from './build';
import { checkTraceSettings, measureSteadyState, measureTrace } from './measurement/procedures';
import { KneeJudge } from './measurement/knee';
import { Recorder } from './measurement/recorder';
import { report } from './measurement/report';
import { crossingCycles, planSchedule, type Schedule } from './measurement/schedule';
import { Watcher } from './measurement/watcher';
import type { Model } from './contract/model';
import type { Experiment, Point } from '../design/experiment';
import type { PointResult } from './contract/result';

export interface Environment {
  loadUserRouting?: UserRoutingLoader;
  /** Called often during a run, as a sign of life. */
  onProgress?: (cycle: number) => void;
}

export interface Rig {
  design: Design;
  simulator: Model;
  recorder: Recorder;
  workload: Workload;
  offer: Offer;
  load: number;
  crossing: number;
  /** Null for a trace. */
  schedule: Schedule | null;
}

/** Builds all that a run needs, and so meets every fault in the settings, before the first cycle. */
export function assemble(
  experiment: Experiment,
  chooseLoad: (workload: Workload) => number,
  { loadUserRouting, onProgress }: Environment = {},
): Rig {
  const { measure, seed } = experiment;
  const design = resolveDesign(experiment, loadUserRouting);
  const { topology, workload } = design;
  onProgress?.(0);
  const load = chooseLoad(workload);
  const offer = workload.offer(load, seed);
  const recorder = new Recorder(workload.classes.length, topology.terminals.length);
  const simulator = buildModel(design, offer.feed, recorder);
  onProgress?.(0);
  const crossing = crossingCycles(design);
  const isTrace = workload.recordedLoad !== null;
  if (isTrace) checkTraceSettings(measure);
  const schedule = isTrace ? null : planSchedule(measure, workload, offer, crossing);
  return { design, simulator, recorder, workload, offer, load, crossing, schedule };
}

export function simulate(point: Point, environment: Environment = {}): PointResult {
  const rig = assemble(point, () => point.load, environment);
  const { simulator, recorder, offer, schedule } = rig;
  const { measure } = point;
  const kneeJudge =
    schedule && measure.stopAtKnee ? new KneeJudge(rig, schedule, measure.precision) : null;
  const watcher = new Watcher(simulator, recorder, offer, {
    crossingCycles: rig.crossing,
    firstCheckpoint: schedule?.warmup ?? Infinity,
    latencyLimit: measure.latencyLimit ?? Infinity,
    findsOverload: () => kneeJudge?.observe() ?? false,
    onProgress: (cycle) => environment.onProgress?.(cycle),
  });
  return report(
    { ...rig, peaks: watcher.peaks },
    schedule
      ? measureSteadyState(watcher, recorder, measure, schedule, kneeJudge)
      : measureTrace(watcher, recorder, measure),
  );
}
