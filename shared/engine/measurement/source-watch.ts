import { range, sum } from '../../common/numbers';
import type { Design } from '../../design/design';
import type { Offer } from '../../traffic/workload';
import type { Model } from '../contract/model';
import { lostOf } from '../contract/result';
import { Tally, type Recorder } from './recorder';
import { BATCHES, confidenceHalfWidth } from './statistics';

export interface WatchedRun {
  design: Design;
  offer: Offer;
  simulator: Model;
  recorder: Recorder;
  crossing: number;
}

/** A batch is this share of the run so far, so that BATCHES of them make up its second half. */
const BATCH_SHARE = 2 ** (1 / BATCHES) - 1;
const LOOKS_PER_BATCH = 3;
/** A shortfall counts from this many half-widths of its 95% interval: five standard deviations. */
const SHORTFALL_INTERVALS = 2.5;
/** Where a channel is always busy its interval is nil, and the load may be its limit exactly. */
const LEAST_SHORTFALL = 0.003;

/**
 * Follows which sources catch up with their packets, and how fast the others are served. A backlog
 * grows with the noise of the arrivals, so it is slow to prove a slight overload. The rate at which
 * it is served has less noise, and the rate offered is known exactly.
 */
export class SourceWatch {
  private readonly run: WatchedRun;
  private readonly leastBatchCycles: number;
  /** For each stream, when its oldest packet was last no older than is usual on arrival. */
  private readonly caughtUpAt: Float64Array;
  /** Likewise, no older than it takes to cross an idle network twice. */
  private readonly idleAt: Float64Array;
  /** The ends of the latest batches, with the flits that each stream had delivered by then. */
  private readonly marks: { cycle: number; flits: Float64Array }[] = [];
  private looks = 0;
  private nextLook = 0;

  constructor(run: WatchedRun, shortestWindow: number) {
    this.run = run;
    this.leastBatchCycles = shortestWindow / BATCHES;
    this.caughtUpAt = new Float64Array(run.offer.streamLoads.length);
    this.idleAt = this.caughtUpAt.slice();
  }

  /** Call this often. It returns true when it finds sources that are served less than they offer. */
  observe(): boolean {
    const { simulator, recorder } = this.run;
    const { cycle } = simulator;
    if (cycle < this.nextLook) return false;
    this.nextLook = cycle + Math.max(this.leastBatchCycles, BATCH_SHARE * cycle) / LOOKS_PER_BATCH;
    this.noteBacklogs();
    if (++this.looks % LOOKS_PER_BATCH !== 0) return false;
    this.marks.push({ cycle, flits: recorder.streamFlits.slice() });
    if (this.marks.length <= BATCHES) return false;
    const isShort = this.isServiceShort();
    this.marks.shift();
    return isShort;
  }

  haveAllCaughtUpSince(cycle: number): boolean {
    return this.caughtUpAt.every((own) => own > cycle);
  }

  private noteBacklogs(): void {
    const { simulator, recorder, crossing } = this.run;
    const { cycle } = simulator;
    const totalOf = (field: Tally): number =>
      sum(recorder.delivered.filter((_, word) => word % Tally.Size === field));
    const usualAge = Math.max(2 * crossing, totalOf(Tally.Latency) / totalOf(Tally.Packets) || 0);
    const oldest = simulator.oldestUndelivered();
    for (let stream = 0; stream < oldest.length; stream++) {
      const age = cycle - oldest[stream];
      if (age <= usualAge) this.caughtUpAt[stream] = cycle;
      if (age <= 2 * crossing) this.idleAt[stream] = cycle;
    }
  }

  private isServiceShort(): boolean {
    const { design, offer, simulator } = this.run;
    const { marks } = this;
    const events = simulator.events();
    // A packet that is lost is not delivered, however well the network keeps up.
    if (events && lostOf(events) + events.unsent > 0) return false;
    // Replies are created at the pace of their requests, and not at their own.
    const behind = range(this.idleAt.length).filter(
      (stream) =>
        this.idleAt[stream] < marks[0].cycle &&
        design.classes[stream % design.classes.length].replyTo === undefined,
    );
    if (behind.length === 0) return false;
    const totals = marks.map(({ flits }) => sum(behind.map((stream) => flits[stream])));
    const batches = range(BATCHES).map((batch) => ({
      count: marks[batch + 1].cycle - marks[batch].cycle,
      total: totals[batch + 1] - totals[batch],
    }));
    const served = (totals[BATCHES] - totals[0]) / (marks[BATCHES].cycle - marks[0].cycle);
    const offered = sum(behind.map((stream) => offer.streamLoads[stream]));
    return (
      offered - served >
      SHORTFALL_INTERVALS * confidenceHalfWidth(batches)! + LEAST_SHORTFALL * offered
    );
  }
}
