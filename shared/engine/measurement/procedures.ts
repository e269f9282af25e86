import { InputError } from '../../common/input-error';
import { MAX_CYCLES, NEVER } from '../../common/limits';
import { maximum, range, sum } from '../../common/numbers';
import type { KneeJudge } from './knee';
import { Tally, type Recorder } from './recorder';
import { taggedLatency, type Ending } from './report';
import type { Schedule } from './schedule';
import type { MeasureSettings } from '../../design/measure-settings';
import { arrivedBetween, type Snapshot } from './snapshot';
import { BATCHES, isLevel, TREND_BATCHES, type Batch } from './statistics';
import type { Watcher } from './watcher';

/**
 * Shorter batches are too alike to trust. A channel that is busy for a share ρ of the time forgets
 * its backlog in about 2/(1 − ρ)² packet times, and a short run may miss its long excursions.
 */
function leastBatchCycles(start: Snapshot, end: Snapshot, meanLatency: number): number {
  const mostFlits = maximum(
    end.channelFlits.map((flits, channel) => flits - start.channelFlits[channel]),
  );
  const busyShare = Math.max(0, mostFlits / (end.cycle - start.cycle));
  const packets = arrivedBetween(
    start.delivered,
    end.delivered,
    Tally.Packets,
    range(end.deliveredFlits.length),
  );
  const packetFlits = (sum(end.deliveredFlits) - sum(start.deliveredFlits)) / packets;
  return 2 * Math.max(meanLatency, packetFlits / (1 - busyShare) ** 2);
}

const NEGLIGIBLE_SPREAD = 0.001;

const TO_RUN_ON = 'Set measure.stopAtKnee to false to run on.';
const KNEE_REASONS = {
  steady: `Steady, but stopped at the knee, where more cycles would only move it along the curve. ${TO_RUN_ON}`,
  undecided: `Stopped, as it is too close to saturation to tell on which side it lies. ${TO_RUN_ON}`,
};

function deadlocked(watcher: Watcher): Ending {
  const deadlock = watcher.deadlock!;
  return {
    status: 'deadlock',
    reason: `${deadlock.cycle.length} buffers wait for each other in a cycle, and ${deadlock.blockedVcs} can never move again.`,
    cycles: watcher.cycle,
    window: null,
    hasLatency: false,
    deadlock,
  };
}

/** The ending of a run that the watcher has stopped. Rates come from its second half. */
function interrupted(
  watcher: Watcher,
  { minWarmupCycles, minCycles }: MeasureSettings,
  schedule: Schedule,
): Ending {
  // Saturation can be plain long before its throughput is well measured.
  const enough = Math.min(schedule.limit, schedule.warmup + schedule.window);
  if (!watcher.deadlock) watcher.advanceTo(Math.max(enough, minWarmupCycles + minCycles));
  if (watcher.checkForDeadlock()) return deadlocked(watcher);
  const { cycle } = watcher;
  const start = watcher.checkpointAt(
    Math.max(minWarmupCycles, Math.min(cycle / 2, cycle - minCycles)),
  );
  const window = { start, end: watcher.snapshot() };
  return {
    status: 'saturated',
    reason: watcher.saturation,
    cycles: cycle,
    window,
    hasLatency: false,
  };
}

/** Doubles the warm-up until latency is level over its second half. Returns whether it became so. */
function warmUp(
  watcher: Watcher,
  recorder: Recorder,
  measure: MeasureSettings,
  schedule: Schedule,
  kneeJudge: KneeJudge | null,
): boolean {
  const classes = range(recorder.histograms.length);
  const longest = Math.min(schedule.limit / 2, schedule.limit - measure.minCycles);
  for (let length = schedule.warmup; watcher.advanceTo(length >> 1); length *= 2) {
    const batches: Batch[] = [];
    for (let batch = 1; batch <= TREND_BATCHES; batch++) {
      const before = recorder.delivered.slice();
      if (!watcher.advanceTo(Math.round((length / 2) * (1 + batch / TREND_BATCHES)))) return false;
      const arrived = (field: Tally): number =>
        arrivedBetween(before, recorder.delivered, field, classes);
      batches.push({ count: arrived(Tally.Packets), total: arrived(Tally.Latency) });
    }
    if (isLevel(batches, measure.precision)) return true;
    if (2 * length > longest) break;
    if (kneeJudge?.isLongEnough(watcher.checkpoints[0], watcher.checkpoints.at(-1)!)) break;
  }
  return false;
}

/** Warm up, tag packets for a window, drain them, and lengthen the window until it is enough. */
export function measureSteadyState(
  watcher: Watcher,
  recorder: Recorder,
  measure: MeasureSettings,
  schedule: Schedule,
  kneeJudge: KneeJudge | null,
): Ending {
  const isStopped = (): boolean => watcher.deadlock !== null || watcher.saturation !== null;
  const isWarm = warmUp(watcher, recorder, measure, schedule, kneeJudge);
  if (isStopped()) return interrupted(watcher, measure, schedule);
  const start = watcher.snapshot();
  const wanted = Math.max(schedule.window, start.cycle);
  recorder.openWindow(
    start.cycle,
    Math.max(BATCHES, Math.min(wanted, schedule.limit - start.cycle)),
  );

  while (watcher.advanceTo(recorder.windowEnd)) {
    const end = watcher.snapshot();
    const isDrained = watcher.drain(end.cycle, recorder.extendedEnd);
    const isLast = recorder.extendedEnd > schedule.limit;
    const hasLatency = isDrained && !watcher.isBacklogGrowing(end);
    const tagged = taggedLatency(recorder, range(recorder.histograms.length));
    const { mean, ci95 } = tagged;
    const isPrecise = ci95 !== null && ci95 <= measure.precision * mean;
    // Where batches do not differ at all, as under periodic traffic, nothing is left to chance.
    const isExact = isPrecise && ci95 <= NEGLIGIBLE_SPREAD * mean;
    const hasLongBatches = isExact || recorder.batchCycles >= leastBatchCycles(start, end, mean);
    const isGood = hasLatency && isWarm && isPrecise && hasLongBatches;
    const knee = isGood ? null : kneeJudge?.judge({ start, end, hasLatency, ...tagged });
    if (isGood || isLast || knee) watcher.checkLatency(mean);
    if ((isLast || knee) && !isGood && !watcher.checkForDeadlock()) watcher.checkForSaturation();
    if (isStopped()) break;
    const ending = { cycles: watcher.cycle, window: { start, end }, hasLatency };
    if (isGood) return { ...ending, status: 'ok', reason: null };
    if (knee) return { ...ending, status: 'unconverged', reason: KNEE_REASONS[knee], knee };
    if (isLast) {
      const [, shortfall] = (
        [
          [hasLatency, 'The backlog had not settled'],
          [isWarm, 'Latency had not levelled off'],
          [isPrecise, 'The confidence interval had not reached the precision asked for'],
          [hasLongBatches, 'The batches were still too short to trust the confidence interval'],
        ] as const
      ).find(([isMet]) => !isMet)!;
      const reason = `${shortfall} by cycle ${end.cycle}. Raise measure.maxCycles to run longer.`;
      return { ...ending, status: 'unconverged', reason };
    }
    recorder.extend();
  }
  return interrupted(watcher, measure, schedule);
}

export function checkTraceSettings(measure: MeasureSettings): void {
  for (const key of ['minWarmupCycles', 'minCycles', 'latencyLimit', 'stopAtKnee'] as const) {
    if (!measure[key]) continue;
    throw new InputError(
      'A trace or a batch is measured whole, from its first packet to its last. Remove this.',
      {
        field: `measure.${key}`,
      },
    );
  }
}

/** Plays a trace to its end, and counts every packet. */
export function measureTrace(
  watcher: Watcher,
  recorder: Recorder,
  { maxCycles = MAX_CYCLES }: MeasureSettings,
): Ending {
  const start = watcher.snapshot();
  recorder.openWindow(0, NEVER);
  const isDrained = watcher.drain(NEVER, maxCycles);
  if (watcher.checkForDeadlock()) return deadlocked(watcher);
  const cycles = isDrained ? recorder.lastDeliveryCycle + 1 : watcher.cycle;
  return {
    status: isDrained ? 'ok' : 'unconverged',
    reason: isDrained
      ? null
      : `The traffic had not ended by cycle ${cycles}. Raise measure.maxCycles.`,
    cycles,
    window: { start, end: { ...watcher.snapshot(), cycle: cycles } },
    hasLatency: isDrained,
  };
}
