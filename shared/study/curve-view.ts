import type { Problem } from '../common/input-error';
import type { PointSummary } from '../engine/contract/result';
import type { StaticMetrics } from '../engine/runs/static-metrics';
import type { Bracket } from './saturation-bracket';

/** A series' results so far, as tables show them. */
export interface CurveView {
  name: string;
  /** Null if the series cannot run. */
  staticMetrics: (Omit<StaticMetrics, 'channels'> & { channelCount: number }) | null;
  /** In order of load. */
  points: (PointSummary & { cached: boolean })[];
  saturation: Bracket;
  isComplete: boolean;
  problem: Problem | null;
}
