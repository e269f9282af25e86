import { roundToDigits } from '../common/numbers';
import type { StaticMetrics } from '../engine/runs/static-metrics';
import type { Status } from '../engine/contract/result';

/** What the search needs to know of a finished point. */
export interface Sample {
  offeredLoad: number;
  status: Status;
  latency: { mean: number | null };
}

/** Saturation lies between these loads. */
export interface Bracket {
  /** The highest load below `failed` that ran steadily. */
  carried: number | null;
  /** The lowest load that saturated or deadlocked. */
  failed: number | null;
}

const BRACKET_WIDTH = 0.04;
const CURVE_POINTS = 10;
const POINTS_PER_ROUND = 2;
/** The lightest load, as a share of the heaviest one carried. It stands for an idle network. */
const LIGHT_SHARE = 0.05;
/** A network that fails at this share of the top load is given up on. */
const SMALLEST_SHARE = 1 / 4096;

function hasLatency({ latency }: Sample): boolean {
  return latency.mean !== null;
}

function bracket(
  samples: readonly Sample[],
  hasFailed: (sample: Sample) => boolean,
  hasCarried: (sample: Sample) => boolean,
): Bracket {
  const loadsOf = (test: (sample: Sample) => boolean): number[] =>
    samples.filter(test).map(({ offeredLoad }) => offeredLoad);
  const failed = Math.min(...loadsOf(hasFailed));
  const carried = Math.max(...loadsOf(hasCarried).filter((load) => load < failed));
  return { carried: carried > 0 ? carried : null, failed: failed < Infinity ? failed : null };
}

export function saturationBracket(samples: readonly Sample[]): Bracket {
  return bracket(
    samples,
    ({ status }) => status === 'saturated' || status === 'deadlock',
    ({ status, latency }) => status === 'ok' && latency.mean !== null,
  );
}

/** The most that the terminals can offer. */
export function topLoad({
  maxLoad,
  injectionWidth,
}: Pick<StaticMetrics, 'maxLoad' | 'injectionWidth'>): number {
  const limit = Math.min(maxLoad ?? Infinity, injectionWidth);
  const unit = 10 ** (Math.floor(Math.log10(limit)) - 2);
  return roundToDigits(Math.floor(limit / unit + 1e-9) * unit, 3);
}

/** Midpoints of the curve's segments, the longest as drawn first. Latency counts on a log scale. */
function midpoints(curve: readonly Sample[]): number[] {
  const heights = curve.map(({ latency }) => Math.log(latency.mean!));
  const width = curve.at(-1)!.offeredLoad;
  // A flat curve is not stretched to full height, and the last steep climb does not take every point.
  const ceiling = heights[0] + Math.log(4);
  return curve
    .slice(1)
    .map(({ offeredLoad: right }, index) => {
      const left = curve[index].offeredLoad;
      const rise =
        (Math.min(heights[index + 1], ceiling) - Math.min(heights[index], ceiling)) / Math.log(4);
      const span = (right - left) / width;
      return {
        load: roundToDigits((left + right) / 2, 3),
        length: span < BRACKET_WIDTH ? 0 : Math.hypot(span, rise),
      };
    })
    .filter(({ length }) => length > 0)
    .sort((left, right) => right.length - left.length)
    .map(({ load }) => load);
}

/**
 * The next round of loads for `load: auto`, or none when the curve is done. It depends on the
 * samples alone, so a sweep takes the same course with any number of workers, and after a restart.
 */
export function nextLoads(samples: readonly Sample[], top: number): number[] {
  const isNew = (load: number): boolean => samples.every(({ offeredLoad }) => offeredLoad !== load);
  const { carried, failed } = bracket(samples, (sample) => !hasLatency(sample), hasLatency);
  if (carried === null) {
    const load = roundToDigits((failed ?? top) / 2, 3);
    return load >= top * SMALLEST_SHARE ? [load] : [];
  }

  const wanted: number[] = [];
  const curve = samples
    .filter((sample) => hasLatency(sample) && sample.offeredLoad <= carried)
    .sort((left, right) => left.offeredLoad - right.offeredLoad);
  if (curve[0].offeredLoad > 2 * LIGHT_SHARE * carried)
    wanted.push(roundToDigits(LIGHT_SHARE * carried, 2));
  // Close to saturation runs are long and say little, so one that has not converged ends the search.
  const isAtTheEdge = curve.at(-1)!.status === 'unconverged' && curve[0].status === 'ok';
  if (failed === null) {
    wanted.push(carried > 0.85 * top ? top : roundToDigits((carried + top) / 2, 3));
  } else if (failed - carried > (isAtTheEdge ? 2 : 1) * BRACKET_WIDTH * failed) {
    wanted.push(roundToDigits((carried + failed) / 2, 3));
  }
  const searching = wanted.filter(isNew);
  // While the search goes on, spare workers fill in the curve, but leave points for its bend.
  const room = (searching.length > 0 ? CURVE_POINTS - 4 : CURVE_POINTS) - curve.length;
  const filling = midpoints(curve).filter((load) => isNew(load) && !searching.includes(load));
  return [
    ...searching,
    ...filling.slice(0, Math.max(0, Math.min(room, POINTS_PER_ROUND - searching.length))),
  ];
}

const PREVIEW_BRACKET_WIDTH = 0.15;
const PREVIEW_SHARES = [0.1, 0.5, 0.8];

/** A short run tells only whether its latency settled. */
export function previewBracket(samples: readonly Sample[]): Bracket {
  return bracket(samples, (sample) => !hasLatency(sample), hasLatency);
}

/** As nextLoads, for a rough curve from few runs. */
export function nextPreviewLoads(samples: readonly Sample[], top: number): number[] {
  const { carried, failed } = previewBracket(samples);
  if (carried === null) return nextLoads(samples, top);
  const ceiling = failed ?? top;
  if (ceiling - carried > PREVIEW_BRACKET_WIDTH * ceiling)
    return [roundToDigits((carried + ceiling) / 2, 3)];
  return PREVIEW_SHARES.map((share) => roundToDigits(share * carried, 2)).filter((load) =>
    samples.every(({ offeredLoad }) => Math.abs(offeredLoad - load) > 0.08 * carried),
  );
}
