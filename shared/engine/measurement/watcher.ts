import { range } from '../../common/numbers';
import type { Offer } from '../../traffic/workload';
import type { Deadlock } from '../contract/deadlock';
import type { Model } from '../contract/model';
import { OVERLOADED } from '../contract/result';
import { PEAK_CYCLES, PeakWatch } from './peak';
import { Tally, type Recorder } from './recorder';
import { BacklogJudge } from './saturation';
import { arrivedBetween, takeSnapshot, type Snapshot } from './snapshot';

export interface WatchSettings {
  crossingCycles: number;
  /** The first cycle at which saturation is looked for; Infinity for never. */
  firstCheckpoint: number;
  latencyLimit: number;
  /** A further test for saturation, which is called often. */
  findsOverload(): boolean;
  onProgress(cycle: number): void;
}

const CHECKPOINT_GROWTH = 1.25;
const DEADLOCK_CHECK_CYCLES = 512;
/** Progress is reported after about this many VC-cycles, so that a large network is not taken for hung. */
const WORK_PER_REPORT = 2 ** 21;

/** Runs a simulator, and stops it when it deadlocks or saturates. */
export class Watcher {
  deadlock: Deadlock | null = null;
  /** Why the run counts as saturated, once it does. */
  saturation: string | null = null;
  /** Taken at cycle 0, and at times that grow geometrically. */
  readonly checkpoints: Snapshot[] = [];
  readonly peaks: PeakWatch;

  private readonly simulator: Model;
  private readonly recorder: Recorder;
  private readonly settings: WatchSettings;
  private readonly judge: BacklogJudge;
  private readonly stride: number;
  private nextCheckpoint: number;
  private nextDeadlockCheck = DEADLOCK_CHECK_CYCLES;

  constructor(simulator: Model, recorder: Recorder, offer: Offer, settings: WatchSettings) {
    this.simulator = simulator;
    this.recorder = recorder;
    this.settings = settings;
    this.judge = new BacklogJudge(offer.backlogVariance, settings.crossingCycles);
    this.stride = Math.ceil(WORK_PER_REPORT / simulator.inputVcCount);
    this.nextCheckpoint = Math.max(1, settings.firstCheckpoint);
    this.peaks = new PeakWatch(simulator);
    this.checkpoints.push(this.snapshot());
  }

  get cycle(): number {
    return this.simulator.cycle;
  }

  snapshot(): Snapshot {
    this.peaks.mark(this.cycle);
    return takeSnapshot(this.simulator, this.recorder);
  }

  /** Returns false if it stopped early, on finding a deadlock or on first finding saturation. */
  advanceTo(endCycle: number): boolean {
    const wasSaturated = this.saturation !== null;
    while (this.cycle < endCycle) {
      const nextSample = this.cycle + PEAK_CYCLES - (this.cycle % PEAK_CYCLES);
      this.simulator.runUntil(
        Math.min(
          endCycle,
          this.cycle + this.stride,
          nextSample,
          this.nextCheckpoint,
          this.nextDeadlockCheck,
        ),
      );
      this.settings.onProgress(this.cycle);
      if (this.cycle === nextSample) this.peaks.sample(this.cycle);
      if (this.cycle === this.nextDeadlockCheck) {
        this.nextDeadlockCheck += Math.max(DEADLOCK_CHECK_CYCLES, this.cycle >> 6);
        if (this.checkForDeadlock()) return false;
      }
      if (this.cycle === this.nextCheckpoint) {
        this.nextCheckpoint = Math.ceil(this.cycle * CHECKPOINT_GROWTH);
        this.checkForSaturation();
      }
      if (this.settings.findsOverload()) this.saturation ??= OVERLOADED;
      if (this.saturation !== null && !wasSaturated) return false;
    }
    return true;
  }

  /** Runs until every packet created before `createdBefore` is delivered, or else to `lastCycle`. */
  drain(createdBefore: number, lastCycle: number): boolean {
    const start = this.cycle;
    for (;;) {
      const oldest = this.simulator.oldestUndelivered();
      if (oldest.every((createdAt) => createdAt >= createdBefore)) return true;
      const pause = Math.max(this.settings.crossingCycles >> 1, (this.cycle - start) >> 4, 8);
      if (this.cycle >= lastCycle || !this.advanceTo(Math.min(lastCycle, this.cycle + pause)))
        return false;
    }
  }

  checkForDeadlock(): boolean {
    this.deadlock ??= this.simulator.findDeadlock();
    return this.deadlock !== null;
  }

  checkForSaturation(): void {
    const now = this.snapshot();
    const halfway = this.checkpointAt(now.cycle / 2);
    this.checkpoints.push(now);
    if (halfway.cycle === 0) return;
    const classes = range(now.deliveredFlits.length);
    const arrived = (field: Tally): number =>
      arrivedBetween(halfway.delivered, now.delivered, field, classes);
    if (this.judge.isOverloaded(now, halfway)) {
      this.saturation ??= OVERLOADED;
    }
    this.checkLatency(arrived(Tally.Latency) / arrived(Tally.Packets));
  }

  checkLatency(mean: number): void {
    const { latencyLimit } = this.settings;
    if (mean > latencyLimit)
      this.saturation ??= `Mean latency is above the limit of ${latencyLimit} cycles.`;
  }

  isBacklogGrowing(now: Snapshot): boolean {
    const halfway = Math.max(now.cycle / 2, this.settings.firstCheckpoint);
    return this.judge.isGrowing(
      now,
      this.checkpoints.filter(({ cycle }) => cycle <= halfway),
    );
  }

  /** The last checkpoint at or before `cycle`. */
  checkpointAt(cycle: number): Snapshot {
    return this.checkpoints.findLast((checkpoint) => checkpoint.cycle <= cycle)!;
  }
}
