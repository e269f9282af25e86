import { sum } from '../../common/numbers';
import type { Model } from '../contract/model';
import type { Events } from '../contract/result';
import type { Counts } from './peak';
import { Tally, type Recorder } from './recorder';

/** The counters at one moment. Rates come from the difference of two. */
export interface Snapshot extends Counts {
  cycle: number;
  /** For each stream, the age of its oldest packet that is not yet delivered, or 0. */
  lags: Int32Array;
  delivered: Float64Array;
  deliveredFlits: Float64Array;
  streamFlits: Float64Array;
  sourceTallies: Float64Array;
  events: Events | null;
}

export function takeSnapshot(model: Model, recorder: Recorder): Snapshot {
  const { cycle } = model;
  return {
    cycle,
    lags: model.oldestUndelivered().map((createdAt) => Math.max(0, cycle - createdAt)),
    delivered: recorder.delivered.slice(),
    deliveredFlits: model.deliveredFlits.slice(),
    streamFlits: recorder.streamFlits.slice(),
    sourceTallies: recorder.sourceTallies.slice(),
    injectedFlits: model.injectedFlits(),
    ejectedFlits: model.ejectedFlits(),
    channelFlits: model.channelFlits(),
    events: model.events(),
  };
}

/** One field's sum over the packets of some classes that arrived between two readings of the tallies. */
export function arrivedBetween(
  before: Float64Array,
  after: Float64Array,
  field: Tally,
  classes: readonly number[],
): number {
  return sum(
    classes.map((index) => after[index * Tally.Size + field] - before[index * Tally.Size + field]),
  );
}
