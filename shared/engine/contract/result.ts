import type { Deadlock } from './deadlock';

/** Raise this with any change that can alter a result. It is part of every stored point's hash. */
export const ENGINE_VERSION = 2;

export type Status = 'ok' | 'saturated' | 'deadlock' | 'unconverged';

/** What a run had shown when it was stopped at the knee of its curve. */
export type Knee = 'steady' | 'undecided';

/** A backlog that wanders freely gives an interval of well over this share of the mean. */
export const WIDEST_STEADY_INTERVAL = 0.2;

export const OVERLOADED = 'Packets are created faster than the network delivers them.';

/** In cycles. Every field is null where there is no steady latency to report. */
export interface Latency {
  mean: number | null;
  /** Half the width of the mean's 95% confidence interval. */
  ci95: number | null;
  min: number | null;
  p50: number | null;
  p90: number | null;
  p99: number | null;
  max: number | null;
}

/** What is measured for all traffic, and again for each class. docs/model.md defines each. */
export interface Metrics {
  offeredLoad: number;
  acceptedLoad: number | null;
  minimumFlowLoad: number | null;
  latency: Latency;
  networkLatency: { mean: number | null };
  hops: number | null;
  /** The packets behind the means. */
  packets: number;
}

/** What a run with mechanisms counts. Each is a number of packets unless it says otherwise. */
export const EVENTS = {
  delivered: 'delivered',
  dropped: 'dropped',
  undeliverable: 'undeliverable',
  refused: 'refused at the source',
  unsent: 'unsent, as a terminal had failed',
  retries: 'retries',
  bufferings: 'bufferings',
  misroutes: 'misroutes',
  backtracks: 'backtracks',
  retransmissions: 'flits sent again',
  presumedDeadlocks: 'presumed deadlocks',
  trueDeadlocks: 'true deadlocks',
  recoveries: 'recoveries',
  replications: 'replications',
  treeHits: 'tree hits',
  treeMisses: 'tree misses',
  copies: 'copies of multicasts',
  copyCycles: 'cycles of copies',
  roundTrips: 'round trips',
  roundTripCycles: 'cycles of round trips',
};
export type Events = Record<keyof typeof EVENTS, number>;

export function countEach(countOf: (name: keyof Events) => number): Events {
  const names = Object.keys(EVENTS) as (keyof Events)[];
  return Object.fromEntries(names.map((name) => [name, countOf(name)])) as Events;
}

/** Packets that were created and will never arrive. */
export function lostOf({ dropped, undeliverable, refused }: Events): number {
  return dropped + undeliverable + refused;
}

/** Flits per cycle. */
export interface Activity {
  /** On each of the topology's channels. */
  channelLoads: number[];
  /** From each terminal. */
  injectionLoads: number[];
  /** To each terminal. */
  ejectionLoads: number[];
}

export interface PointResult extends Metrics, Activity {
  status: Status;
  /** Why the status is not ok, in a sentence. */
  reason: string | null;
  /** Only for an unconverged run that `measure.stopAtKnee` ended. */
  knee?: Knee;
  cycles: number;
  warmupCycles: number;
  measuredCycles: number;
  classes: (Metrics & { name: string })[];
  /** Pairs of latency and count. */
  histogram: [number, number][];
  /** The same for each class, if there are several. */
  classHistograms: [number, number][][];
  /** For each terminal, the mean over its packets that arrived within the window. */
  sourceLatencies: (number | null)[];
  /** In the 100 cycles after the warm-up in which most flits were sent. */
  peak: Activity | null;
  maxChannelLoad: number | null;
  deadlock: Deadlock | null;
  /** Within the window, or up to a deadlock. Null for a design without mechanisms. */
  events: Events | null;
}

/** A result without its long lists. */
export type PointSummary = Omit<PointResult, (typeof DETAILS)[number]>;

const DETAILS = [
  'histogram',
  'classHistograms',
  'channelLoads',
  'injectionLoads',
  'ejectionLoads',
  'sourceLatencies',
  'peak',
] as const;

export function summarise(result: PointResult): PointSummary {
  const summary: Partial<PointResult> = { ...result };
  for (const key of DETAILS) Reflect.deleteProperty(summary, key);
  return summary as PointSummary;
}
