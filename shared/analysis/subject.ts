import { range } from '../common/numbers';
import { resolveDesign, type Design } from '../design/design';
import type { Experiment } from '../design/experiment';
import { countVcs, type VcCounts } from '../design/ports';
import type { Environment } from '../engine/simulate';

import type { LoadedRouting } from '../routing/relation';

import type { Topology } from '../topology/model';

import type { Workload } from '../traffic/workload';
import type { AnalysisSettings } from './settings';

/** An experiment, built for analysis. */
export interface Subject {
  experiment: Experiment;
  design: Design;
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
}

/** The analysis would take too long or too much memory. The message says which part. */
export class TooLarge extends Error {}

export function buildSubject(
  experiment: Experiment,
  settings: AnalysisSettings,
  { loadUserRouting, onProgress }: Environment = {},
): Subject {
  const design = resolveDesign(experiment, loadUserRouting);
  const { topology, workload } = design;
  const failures = design.failures ?? {
    channels: new Uint8Array(topology.channels.length),
    routers: new Uint8Array(topology.routerCount),
  };
  const liveTerminals = range(topology.terminals.length).filter((terminal) => {
    const { injectionRouter, ejectionRouter } = topology.terminals[terminal];
    return failures.routers[injectionRouter] + failures.routers[ejectionRouter] === 0;
  });
  return {
    experiment,
    settings,
    topology,
    liveTerminals,
    design,
    routing: design.routing,
    vcCounts: countVcs(topology, experiment.router),
    workload,
    isChannelFailed: failures.channels,
    beat: () => onProgress?.(0),
  };
}
