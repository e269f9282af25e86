import { roundToDigits, sum } from '../common/numbers';
import { WIDEST_STEADY_INTERVAL } from '../engine/contract/result';
import { hasFailed, hasLatency, type Sample } from './saturation-bracket';

/** The search ends when the lowest load that failed is within this factor of the highest carried. */
const BRACKET_RATIO = 1.05;
/**
 * The bracket's upper end is aimed this far above saturation, which leaves the rest for below. An
 * overload shows sooner where it starves a few flows than where all share it.
 */
const ABOVE = { shared: 1.03, starving: 1.021 };
/** In a starving overload, the worst flow falls this many times as short as the mean. */
const STARVING_SPREAD = 6;
/** Loads that differ by less than this factor tell the same. */
const SLACK = 1.008;
/** The search comes up to the knee by way of this share of its estimate, where runs are still short. */
const APPROACH_SHARE = 0.88;
/** After so many points near saturation, the estimates have misled, and the search bisects. */
const MOST_GUESSES = 6;
/** After so many runs without a verdict, the search settles for a wider bracket. */
const MOST_UNCLEAR = 4;

/** To three digits. */
export function roundBy(round: (value: number) => number, load: number): number {
  const unit = 10 ** (Math.floor(Math.log10(load)) - 2);
  return roundToDigits(round(roundToDigits(load / unit, 10)) * unit, 3);
}

/** The points so far, as the search sees them. Each list is in order of load. */
export interface Findings {
  /** The points below `failed` whose latency settled. */
  curve: Sample[];
  failed: Sample | undefined;
  /** The points between those, whose runs ended without a verdict. */
  unclear: Sample[];
  /** How many points lie near the top of the curve, or above it. */
  guesses: number;
}

export function sortOut(samples: readonly Sample[]): Findings {
  const sorted = samples.toSorted((left, right) => left.offeredLoad - right.offeredLoad);
  const failed = sorted.find(hasFailed);
  const below = sorted.filter(({ offeredLoad }) => offeredLoad < (failed?.offeredLoad ?? Infinity));
  const measured = below.filter((sample) => hasLatency(sample) && sample.knee !== 'undecided');
  const settled = measured.filter(
    ({ status, latency: { mean, ci95 } }) =>
      status === 'ok' || (ci95 ?? 0) <= WIDEST_STEADY_INTERVAL * mean!,
  );
  // Where every run is cut short, rough points still make a curve.
  const curve = settled.length > 0 ? settled : measured;
  const carried = curve.at(-1)?.offeredLoad ?? 0;
  const unclear = below.filter(({ offeredLoad }) => offeredLoad > carried);
  const guesses = sorted.filter(({ offeredLoad }) => offeredLoad > 0.8 * carried).length;
  return { curve, failed, unclear, guesses };
}

function isStarving({ offeredLoad, acceptedLoad, minimumFlowLoad }: Sample): boolean {
  if (acceptedLoad === null || minimumFlowLoad === null) return false;
  return offeredLoad - minimumFlowLoad > STARVING_SPREAD * (offeredLoad - acceptedLoad);
}

/** The loads that would close the bracket, if they ran steadily and if they failed. */
function closingLoads(carried: number, failed: number): { lower: number; upper: number } {
  return {
    lower: roundBy(Math.ceil, failed / BRACKET_RATIO),
    upper: roundBy(Math.floor, carried * BRACKET_RATIO),
  };
}

/** Loads to try, the best first, where saturation is about at the runs that were unclear. */
function stepAround(
  unclear: readonly Sample[],
  carried: number,
  failed: number,
  margin: number,
): number[] {
  const [first, last] = [unclear[0].offeredLoad, unclear.at(-1)!.offeredLoad];
  if (unclear.length >= MOST_UNCLEAR) {
    // The steps grow, so that the search ends even if no run gives a verdict.
    const step = Math.max(margin, last / first);
    return [last * step, first / step]
      .filter((load) => load > carried * margin && load < failed / margin)
      .map((load) => roundToDigits(load, 3));
  }
  // One whose backlog was growing lies a little above it.
  const limits = unclear.map((sample) => sample.offeredLoad / (hasLatency(sample) ? 1 : SLACK));
  const above = (margin * sum(limits)) / limits.length;
  const { lower, upper } = closingLoads(carried, failed);
  const aimed = roundToDigits(above, 3);
  // This close, a verdict is partly luck, so the other closing load is worth a try too.
  if (upper >= aimed) return [upper, lower];
  return failed <= aimed ? [lower, upper] : [aimed, lower, upper];
}

/** The next load between the highest carried and `failed`, if any can narrow the bracket. */
export function narrow(
  { curve, unclear, guesses, failed: overloaded }: Findings,
  failed: number,
  estimate: number | null,
): number[] {
  const carried = curve.at(-1)!.offeredLoad;
  const { lower, upper } = closingLoads(carried, failed);
  if (carried >= lower) return [];
  const margin = overloaded && isStarving(overloaded) ? ABOVE.starving : ABOVE.shared;
  if (unclear.length > 0) {
    const isNew = (load: number): boolean =>
      unclear.every(({ offeredLoad }) => offeredLoad !== load);
    return stepAround(unclear, carried, failed, margin).filter(isNew).slice(0, 1);
  }
  if (estimate === null || guesses >= MOST_GUESSES)
    return [Math.min(lower, roundToDigits((carried + failed) / 2, 3))];
  if (carried < 0.85 * APPROACH_SHARE * estimate)
    return [roundToDigits(APPROACH_SHARE * estimate, 3)];
  const above = estimate * margin;
  if (failed <= above * SLACK) return [lower];
  return [upper * SLACK >= above ? upper : roundToDigits(above, 3)];
}
