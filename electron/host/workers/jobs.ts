import { analyse, findThroughput, proveWithinLimits } from '../../../shared/analysis/analyse';
import type { Analysis, Proof, ThroughputReport } from '../../../shared/analysis/analyse';
import { shortestPathWarnings } from '../../../shared/analysis/deadlock/shortest-paths';
import { findRoutes, probe } from '../../../shared/analysis/probe';
import type { Pair, ProbeHop, ProbeStep, Routes } from '../../../shared/analysis/probe';
import type { AnalysisSettings } from '../../../shared/analysis/settings';
import { buildSubject } from '../../../shared/analysis/subject';
import { measureTopology, type TopologyReport } from '../../../shared/analysis/topology/metrics';
import { draw, type DrawingSettings } from '../../../shared/drawing/draw';
import type { Drawing } from '../../../shared/topology/sketch';
import { examine, type StaticMetrics } from '../../../shared/engine/runs/static-metrics';
import { Inspector } from '../../../shared/engine/inspection/inspector';
import type {
  DeadlockSearch,
  Frame,
  PacketTrace,
  Scene,
} from '../../../shared/engine/contract/viewer';
import {
  followMessage,
  type MessageResult,
  type Message,
} from '../../../shared/engine/runs/single-message';
import type { Experiment } from '../../../shared/design/experiment';
import { simulateBriefly } from '../../../shared/engine/runs/preview';
import type { PointResult, PointSummary } from '../../../shared/engine/contract/result';
import { simulate, type Environment } from '../../../shared/engine/simulate';
import { writeGraph, type GraphFormat } from '../../../shared/topology/files/registry';
import { codeFilesOf } from '../../../shared/routing/code-files';
import { Network, type PathMetric } from '../../../shared/routing/network';
import { buildTopology } from '../../../shared/topology/registry';
import { buildWorkload } from '../../../shared/traffic/workload';

/** Keeps the latest value, for as long as it is asked for with the same key. */
export function latestOnly<Value>(): (key: unknown, make: () => Value) => Value {
  let kept: { key: string; value: Value } | undefined;
  return (key, make) => {
    const text = JSON.stringify(key);
    if (kept?.key !== text) kept = { key: text, value: make() };
    return kept.value;
  };
}

const latestMetrics = latestOnly<TopologyReport>();
const latestInspector = latestOnly<Inspector>();

function metricsOf(experiment: Experiment, { onProgress }: Environment): TopologyReport {
  const { topology: choice, router, traffic, files } = experiment;
  // Typing in the routing file changes no metric.
  const key = [
    choice,
    router,
    traffic,
    { ...files, ...Object.fromEntries(codeFilesOf(experiment).map((file) => [file, ''])) },
  ];
  return latestMetrics(key, () => {
    const topology = buildTopology(choice, files);
    const workload = buildWorkload(traffic, topology, files);
    return measureTopology({ topology, experiment, workload, beat: () => onProgress?.(0) });
  });
}

function staticMetricsOf(experiment: Experiment, environment: Environment): StaticMetrics {
  const staticMetrics = examine(experiment, environment);
  const { routing, topology, router, files } = experiment;
  if (routing.kind !== 'shortest-path' || router.recovery.kind !== 'none') return staticMetrics;
  const warnings = shortestPathWarnings(
    new Network(buildTopology(topology, files), router.vcs),
    routing.metric as PathMetric,
    () => environment.onProgress?.(0),
  );
  return { ...staticMetrics, warnings: [...staticMetrics.warnings, ...warnings] };
}

function inspectorOf(experiment: Experiment, scene: Scene): Inspector {
  return latestInspector([experiment, scene], () => new Inspector(experiment, scene));
}

function drawingOf(
  { topology, files }: Experiment,
  settings: DrawingSettings,
  { onProgress }: Environment,
): Drawing {
  return draw(topology, files, settings, () => onProgress?.(0));
}

type Job<Question, Answer> = (
  experiment: Experiment,
  question: Question,
  environment: Environment,
) => Answer;

function job<Question, Answer>(carryOut: Job<Question, Answer>): Job<Question, Answer> {
  return carryOut;
}

/** All that a worker can do with an experiment. */
export const jobs = {
  examine: job<null, StaticMetrics>((experiment, _, environment) =>
    staticMetricsOf(experiment, environment),
  ),
  simulate: job<number, PointResult>((experiment, load, environment) =>
    simulate({ ...experiment, load }, environment),
  ),
  preview: job<number, PointSummary>((experiment, load, environment) =>
    simulateBriefly({ ...experiment, load }, environment),
  ),
  follow: job<Message, MessageResult>(followMessage),
  analyse: job<AnalysisSettings, Analysis>(analyse),
  prove: job<AnalysisSettings, Proof>((...input) => proveWithinLimits(buildSubject(...input))),
  measure: job<null, TopologyReport>((experiment, _, environment) =>
    metricsOf(experiment, environment),
  ),
  bound: job<AnalysisSettings, ThroughputReport>((experiment, settings, environment) =>
    findThroughput(
      buildSubject(experiment, { ...settings, permutations: 0 }, environment),
      metricsOf(experiment, environment),
      true,
    ),
  ),
  routes: job<[AnalysisSettings, Pair], Routes>((experiment, [settings, pair], environment) =>
    findRoutes(buildSubject(experiment, settings, environment), pair),
  ),
  probe: job<[AnalysisSettings, Pair, ProbeStep[]], ProbeHop[]>(
    (experiment, [settings, pair, steps], environment) =>
      probe(buildSubject(experiment, settings, environment), pair, steps),
  ),
  draw: job<DrawingSettings, Drawing>(drawingOf),
  writeGraph: job<[DrawingSettings, GraphFormat], string>(
    (experiment, [settings, format], environment) =>
      writeGraph(drawingOf(experiment, settings, environment), format),
  ),
  frames: job<[Scene, first: number, router: number | null], Frame[]>(
    (experiment, [scene, first, router], environment) =>
      inspectorOf(experiment, scene).frames(first, router, environment),
  ),
  trace: job<[Scene, packet: number], PacketTrace>((experiment, [scene, packet], environment) =>
    inspectorOf(experiment, scene).trace(packet, environment),
  ),
  findDeadlock: job<Scene, DeadlockSearch>((experiment, scene, environment) =>
    inspectorOf(experiment, scene).findDeadlock(environment),
  ),
};
