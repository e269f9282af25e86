import type { StaticMetrics } from '../engine/runs/static-metrics';
import { deliveredShare, type Sample } from './saturation-bracket';

/** What the search knows of a network before any point. */
export type SearchStart = Pick<
  StaticMetrics,
  | 'loadBound'
  | 'quickestLoad'
  | 'capacity'
  | 'channelBandwidth'
  | 'meanPacketFlits'
  | 'maxLoad'
  | 'injectionWidth'
>;

/** Blocking saturates a network at about this share of the load where its latency so far points to, unless that is about the bound. */
const POLE_SHARE = 0.92;
/** A short run cannot measure a smaller shortfall of its accepted load. */
const LEAST_SHORTFALL = 0.01;
const SLIGHT_SHORTFALL = 0.06;
/** Where all flows are held back alike, the worst still falls up to this many times as short. */
const FAIR_SPREAD = 3;

/**
 * The load that would fill the busiest channel of a steady point, and its relative error. Unlike
 * the analytic bound, it knows the routing, the faults and the copies of multicasts.
 */
export function channelBound(
  { offeredLoad, maxChannelLoad, measuredCycles }: Sample,
  { channelBandwidth, meanPacketFlits }: SearchStart,
): { load: number; error: number } {
  if (!maxChannelLoad) return { load: Infinity, error: 0 };
  return {
    load: (offeredLoad * channelBandwidth) / maxChannelLoad,
    error: Math.sqrt(meanPacketFlits / (maxChannelLoad * measuredCycles)),
  };
}

/** The pole of a queue's a + b/(pole − load) through three points. Infinity until the curve bends. */
function latencyPole(curve: readonly Sample[]): number {
  const [low, high] = [curve[0], curve.at(-1)!];
  const middle = curve.findLast(({ offeredLoad }) => offeredLoad <= 0.9 * high.offeredLoad);
  if (!middle || middle.offeredLoad < 0.4 * high.offeredLoad || middle === low) return Infinity;
  const [gentle, steep] = [middle, high].map(
    ({ offeredLoad, latency }) =>
      (latency.mean! - low.latency.mean!) / (offeredLoad - low.offeredLoad),
  );
  if (!(gentle > 0 && steep > gentle)) return Infinity;
  return (steep * high.offeredLoad - gentle * middle.offeredLoad) / (steep - gentle);
}

/**
 * What an overloaded run suggests that every source could send. Just past saturation, where only
 * some flows are held back, the overload lies between the mean shortfall and the worst flow's.
 */
function sustainedLoad({ offeredLoad, acceptedLoad, minimumFlowLoad }: Sample): number {
  if (acceptedLoad === null || minimumFlowLoad === null) return acceptedLoad ?? 0;
  const mean = Math.max(LEAST_SHORTFALL, 1 - acceptedLoad / offeredLoad);
  const worst = 1 - minimumFlowLoad / offeredLoad;
  return mean > SLIGHT_SHORTFALL
    ? acceptedLoad
    : offeredLoad * (1 - Math.sqrt(mean * Math.max(mean, worst / FAIR_SPREAD)));
}

/**
 * A guess at the saturation load, from the steady points in order of load and the lowest that
 * failed. Each sign of it errs upward in some networks, so the least counts: the accepted load does
 * where only some flows are held back, and the bounds do where packets block each other. Null if
 * no sign can be trusted.
 */
export function estimateSaturation(
  curve: readonly Sample[],
  failed: Sample,
  start: SearchStart,
): number | null {
  const highest = curve.at(-1)!;
  const { load, error } = channelBound(highest, start);
  // The busiest of several channels was also busier by chance.
  const bound = Math.min(start.loadBound, load * (1 + error / 2));
  const pole = latencyPole(curve);
  const accepted = sustainedLoad(failed) / deliveredShare(highest);
  // Past saturation some networks collapse, and accept much less than they can carry.
  const hasCollapsed =
    pole < Infinity && accepted < 0.8 * Math.min(pole, bound, failed.offeredLoad);
  const signs = [
    bound,
    pole < POLE_SHARE * bound ? POLE_SHARE * pole : bound,
    hasCollapsed ? 0 : accepted,
  ];
  const estimate = Math.min(...signs.filter((load) => load > highest.offeredLoad));
  // A collapse comes before the curve gives warning of it.
  const limit =
    accepted > highest.offeredLoad
      ? failed.offeredLoad
      : (highest.offeredLoad + failed.offeredLoad) / 2;
  return estimate < limit ? estimate : null;
}
