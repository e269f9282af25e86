import { roundToDigits } from '../common/numbers';
import type { StaticMetrics } from '../engine/runs/static-metrics';
import { hasFailed, type Sample } from './saturation-bracket';
import { channelBound, estimateSaturation, type SearchStart } from './saturation-estimate';
import { narrow, roundBy, sortOut, type Findings } from './saturation-search';

/** The first load is at most this share of the bound, which few networks fall short of. */
const FIRST_SHARE = 1 / 6;
const CURVE_POINTS = 10;
const POINTS_PER_ROUND = 2;
/** Segments that span less than this share of the curve are halved last, as those at the knee cost most. */
const SHORT_SEGMENT = 0.12;
/** The lightest load is at most this share of the heaviest one carried. It stands for an idle network. */
const LIGHT_SHARE = 0.1;
/** A network that fails at this share of the bound is given up on. */
export const SMALLEST_SHARE = 1 / 4096;

/** The most that the terminals can offer. */
export function topLoad({
  maxLoad,
  injectionWidth,
}: Pick<StaticMetrics, 'maxLoad' | 'injectionWidth'>): number {
  return roundBy(Math.floor, Math.min(maxLoad ?? Infinity, injectionWidth));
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
        length: span < SHORT_SEGMENT ? span : Math.hypot(span, rise),
      };
    })
    .sort((left, right) => right.length - left.length)
    .map(({ load }) => load);
}

/** Until a point is steady. */
function openingLoads(samples: readonly Sample[], start: SearchStart): number[] {
  const bound = Math.min(topLoad(start), start.loadBound, start.capacity ?? Infinity);
  if (samples.length === 0)
    return [roundToDigits(Math.min(FIRST_SHARE * bound, start.quickestLoad), 2)];
  const loads = samples.map(({ offeredLoad }) => offeredLoad);
  // A run that is cut short may have had too few packets to show a latency.
  const heavier = 3 * Math.max(...loads);
  if (!samples.some(hasFailed) && heavier < bound) return [roundToDigits(heavier, 2)];
  const lighter = Math.min(...loads) / 4;
  return lighter >= SMALLEST_SHARE * bound ? [roundToDigits(lighter, 2)] : [];
}

/** A load that should overload the network, plainly enough for a short run. */
function overloads({ curve, unclear }: Findings, start: SearchStart): number[] {
  const highest = curve.at(-1)!;
  const { load, error } = channelBound(highest, start);
  const bound = Math.min(start.loadBound, load * (1 + 2 * error));
  const wanted = Math.max(1.1 * bound, 1.25 * (unclear.at(-1) ?? highest).offeredLoad);
  const overload = Math.min(topLoad(start), roundToDigits(wanted, 3));
  // A large network begins almost idle, and has more of its curve to show before that long run.
  return highest.offeredLoad < LIGHT_SHARE * overload
    ? [roundToDigits(FIRST_SHARE * overload, 3), overload]
    : [overload];
}

/** The loads that bring the search for saturation on. There are none once it has ended. */
function searchLoads(findings: Findings, start: SearchStart): number[] {
  const { curve, failed, unclear } = findings;
  const carried = curve.at(-1)!.offeredLoad;
  const top = topLoad(start);
  if (!failed) {
    const hasTriedTop = (unclear.at(-1)?.offeredLoad ?? carried) >= top;
    return hasTriedTop
      ? narrow(findings, top, top).filter((load) => load < top)
      : overloads(findings, start);
  }
  const loads = narrow(findings, failed.offeredLoad, estimateSaturation(curve, failed, start));
  // The curve's bend shows where it is heading only with a point part of the way up.
  return carried < loads[0] / 2 ? [roundToDigits(0.7 * loads[0], 3), ...loads] : loads;
}

/**
 * The next round of loads for `load: auto`, or none when the curve is done. It depends on the
 * samples alone, so a sweep takes the same course with any number of workers, and after a restart.
 */
export function nextLoads(samples: readonly Sample[], start: SearchStart): number[] {
  const isNew = (load: number): boolean => samples.every(({ offeredLoad }) => offeredLoad !== load);
  const findings = sortOut(samples);
  const { curve } = findings;
  if (curve.length === 0) return openingLoads(samples, start).filter(isNew);
  const carried = curve.at(-1)!.offeredLoad;
  const searching = searchLoads(findings, start).filter(isNew);
  // Until the knee is near, the curve's width is not known.
  if (searching.some((load) => carried < 0.7 * load)) return searching;
  const needsLight = curve[0].offeredLoad > LIGHT_SHARE * carried;
  const light = needsLight ? [roundToDigits(0.9 * LIGHT_SHARE * carried, 2)].filter(isNew) : [];
  // While the search goes on, spare workers fill in the curve, but leave points for its bend.
  const room = Math.min(
    (searching.length > 0 ? CURVE_POINTS - 3 : CURVE_POINTS) - curve.length,
    POINTS_PER_ROUND - searching.length,
  );
  const filling = midpoints(curve)
    .filter(isNew)
    .slice(0, Math.max(0, room - light.length));
  return [...new Set([...light, ...filling, ...searching])];
}
