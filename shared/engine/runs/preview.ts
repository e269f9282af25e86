import { resolveDesign } from '../../design/design';
import { crossingCycles } from '../measurement/schedule';
import type { Point } from '../../design/experiment';
import { summarise, type PointSummary } from '../contract/result';
import { simulate, type Environment } from '../simulate';

const CROSSINGS = 20;
const LEAST_CYCLES = 1200;

/** A run too short to publish, for a curve that follows the user's typing. It is never stored. */
export function simulateBriefly(point: Point, environment: Environment): PointSummary {
  const design = resolveDesign(point, environment.loadUserRouting);
  const crossing = crossingCycles(design);
  const brief = {
    precision: 1,
    minWarmupCycles: 0,
    minCycles: 0,
    maxCycles: Math.max(LEAST_CYCLES, CROSSINGS * crossing),
  };
  const measure = design.workload.recordedLoad === null ? brief : point.measure;
  return summarise(simulate({ ...point, measure }, environment));
}
