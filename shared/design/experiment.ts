import type { Choice, Files } from '../common/settings';
import type { Budget, Fitting } from './budget';
import type { FaultSettings } from '../topology/faults';
import type { TrafficSettings } from './traffic-settings';
import type { MeasureSettings } from './measure-settings';
import type { RouterSettings } from './router-settings';

/** Everything that a curve depends on, with every default filled in. Plain data. */
export interface Experiment {
  topology: Choice;
  routing: Choice;
  multicast: Choice;
  router: RouterSettings;
  traffic: TrafficSettings;
  measure: MeasureSettings;
  faults: FaultSettings;
  /** The bits in a flit, where they can go wrong. */
  flitBits?: number;
  seed: number;
  files: Files;
  /** Set where packaging is held equal. A worker meets it first, which leaves the `fitting`. */
  budget?: Budget;
  fitting?: Fitting;
}

/** One run. Its result depends on this and on the engine's version alone. */
export interface Point extends Experiment {
  /** Flits per terminal per cycle. */
  load: number;
}
