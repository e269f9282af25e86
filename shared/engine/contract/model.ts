import type { Topology } from '../../topology/model';
import type { Deadlock } from './deadlock';
import type { Viewer } from './viewer';
import type { Events } from './result';

/** A packet whose tail has arrived. The object may be reused. */
export interface Delivery {
  source: number;
  destination: number;
  trafficClass: number;
  flits: number;
  createdAt: number;
  injectedAt: number;
  hops: number;
}

export interface DeliveryListener {
  onDelivery(delivery: Delivery, cycle: number): void;
  /** A multicast has reached one destination, in one of its worms, over these channels. */
  onCopy?(destination: number, worm: number, path: number[], cycle: number): void;
}

/** A network in motion, as measurement and the inspector see it, whichever router it is built of. */
export interface Model {
  readonly topology: Topology;
  /** Cycles completed. */
  readonly cycle: number;
  /** A measure of the work in one cycle. */
  readonly inputVcCount: number;
  /** Flits delivered so far, by traffic class. */
  readonly deliveredFlits: Float64Array;
  /** The routing function's. */
  readonly warnings: readonly string[];
  /** False once another model has taken over its memory. */
  readonly canRun: boolean;
  runUntil(endCycle: number): void;
  /** From now on no packet is begun, so the network drains. */
  stopInjection(): void;
  /** Flits sent so far on each router-to-router channel, by each terminal, and to each. */
  channelFlits(): Float64Array;
  injectedFlits(): Float64Array;
  ejectedFlits(): Float64Array;
  /** For each stream, when its oldest undelivered packet was, or will be, created. */
  oldestUndelivered(): Int32Array;
  /** Counts so far. Null for a design without mechanisms, which has no such events. */
  events(): Events | null;
  findDeadlock(): Deadlock | null;
  viewer(): Viewer;
}
