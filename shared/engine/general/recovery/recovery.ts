import type { Core } from '../core/core';
import type { Leg, Route } from '../core/network';
import type { Routes } from '../routing/routes';
import type { Teardown } from './teardown';

/** A way out for a head that is presumed deadlocked. Each method is given the leg that waits for a VC. */
export interface Recovery {
  /** Called in every step once its timeout is over. */
  onTimeout(leg: Leg): void;
  /** What it would be offered then, or null if it will get out whatever the others do. */
  exitsOf(leg: Leg): readonly Route[] | null;
  /** The routes of a packet that is being recovered, from the router at the end of `leg`. */
  routesFrom?(leg: Leg): Route[];
  /** Its head has reached its destination's router. */
  onArrival?(leg: Leg): void;
  onCycle?(): void;
  /** The router that has the first subnetwork's token. */
  tokenAt?(): number;
}

export interface RecoveryContext {
  core: Core;
  routes: Routes;
  teardown: Teardown;
}
