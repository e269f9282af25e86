import { roundToDigits } from '../common/numbers';
import type { PointSummary } from '../engine/contract/result';

const SAMPLE_FIELDS = [
  'offeredLoad',
  'acceptedLoad',
  'minimumFlowLoad',
  'maxChannelLoad',
  'measuredCycles',
  'packets',
  'status',
  'knee',
  'latency',
] as const;

/** What the search for saturation needs to know of a finished point. */
export type Sample = Pick<PointSummary, (typeof SAMPLE_FIELDS)[number]>;

export function toSample(point: Sample): Sample {
  return Object.fromEntries(SAMPLE_FIELDS.map((field) => [field, point[field]])) as Sample;
}

/** Saturation lies between these loads. */
export interface Bracket {
  /** The highest load below `failed` that ran steadily. */
  carried: number | null;
  /** The lowest load that saturated or deadlocked. */
  failed: number | null;
}

export function hasLatency({ latency }: Sample): boolean {
  return latency.mean !== null;
}

export function hasFailed({ status }: Sample): boolean {
  return status === 'saturated' || status === 'deadlock';
}

export function bracketBy(
  samples: readonly Sample[],
  isFailed: (sample: Sample) => boolean,
  isCarried: (sample: Sample) => boolean,
): Bracket {
  const loadsOf = (test: (sample: Sample) => boolean): number[] =>
    samples.filter(test).map(({ offeredLoad }) => offeredLoad);
  const failed = Math.min(...loadsOf(isFailed));
  const carried = Math.max(...loadsOf(isCarried).filter((load) => load < failed));
  return { carried: carried > 0 ? carried : null, failed: failed < Infinity ? failed : null };
}

function isSteady(sample: Sample): boolean {
  return (sample.status === 'ok' || sample.knee === 'steady') && hasLatency(sample);
}

/** In offered loads, as on a curve's axis. */
export function offeredBracket(samples: readonly Sample[]): Bracket {
  return bracketBy(samples, hasFailed, isSteady);
}

/** Of a steady point's offered load. It is 1 unless packets were lost or held back, by more than chance explains. */
export function deliveredShare(sample: Sample): number {
  const { offeredLoad, acceptedLoad, minimumFlowLoad, packets } = sample;
  // A point has a minimum flow only if all that it offered went into the network and stayed there.
  if (minimumFlowLoad !== null || acceptedLoad === null) return 1;
  const share = acceptedLoad / offeredLoad;
  return share < 1 - Math.max(0.01, 3 / Math.sqrt(packets)) ? share : 1;
}

/** In delivered loads: what faults, full queues and closed loops keep from arriving is not carried. */
export function saturationBracket(samples: readonly Sample[]): Bracket {
  const { carried, failed } = offeredBracket(samples);
  if (carried === null) return { carried, failed };
  const shareAt = (load: number): number =>
    deliveredShare(samples.find(({ offeredLoad }) => offeredLoad === load)!);
  const delivered = (load: number, share: number): number =>
    share === 1 ? load : roundToDigits(load * share, 3);
  const share = shareAt(carried);
  // Where packets are dropped, more may arrive at a lower load.
  const most = Math.max(
    ...samples
      .filter((sample) => isSteady(sample) && sample.offeredLoad <= carried)
      .map((sample) => delivered(sample.offeredLoad, deliveredShare(sample))),
  );
  return { carried: most, failed: failed && Math.max(most, delivered(failed, share)) };
}
