import { range } from '../common/numbers';
import { routingOf } from '../engine/build';
import { checkBuffers } from '../design/compatibility';
import type { Experiment } from '../design/experiment';
import { countVcs, type VcCounts } from '../design/ports';
import type { Environment } from '../engine/simulate';
import type { UserRoutingLoader } from '../routing/registry';
import type { LoadedRouting } from '../routing/relation';
import { placeFaults } from '../topology/faults';
import type { Topology } from '../topology/model';
import { buildTopology } from '../topology/registry';
import { buildWorkload, type Workload } from '../traffic/workload';
import type { AnalysisSettings } from './settings';

/** An experiment, built for analysis. */
export interface Subject {
  experiment: Experiment;
  settings: AnalysisSettings;
  topology: Topology;
  routing: LoadedRouting;
  vcCounts: VcCounts;
  workload: Workload;
  isChannelFailed: Uint8Array;
  /** The terminals whose routers have not failed. */
  liveTerminals: number[];
  /** A sign of life, for long loops to give. */
  beat: () => void;
  loadUserRouting?: UserRoutingLoader;
}

/** The analysis would take too long or too much memory. The message says which part. */
export class TooLarge extends Error {}

export function buildSubject(
  experiment: Experiment,
  settings: AnalysisSettings,
  { loadUserRouting, onProgress }: Environment = {},
): Subject {
  const { files } = experiment;
  const topology = buildTopology(experiment.topology, files);
  const workload = buildWorkload(experiment.traffic, topology, files);
  checkBuffers(
    experiment,
    workload.classes.map(({ longest }) => longest),
  );
  const failures = placeFaults(topology, experiment.faults, experiment.seed);
  const liveTerminals = range(topology.terminals.length).filter((terminal) => {
    const { injectionRouter, ejectionRouter } = topology.terminals[terminal];
    return failures.routers[injectionRouter] + failures.routers[ejectionRouter] === 0;
  });
  return {
    experiment,
    settings,
    topology,
    liveTerminals,
    routing: routingOf(experiment, loadUserRouting),
    vcCounts: countVcs(topology, experiment.router),
    workload,
    loadUserRouting,
    isChannelFailed: failures.channels,
    beat: () => onProgress?.(0),
  };
}
