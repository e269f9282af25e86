import type { Core } from '../core/core';
import { healthyOutputs, routeOver, type Leg } from '../core/network';
import type { Routes } from '../routing/routes';
import type { Teardown } from '../recovery/teardown';
import { claim, keepWaiting, type Allocation } from './allocation';

/** The oldest flit always gets a channel that it wants, so none is deflected for ever. */
export class Deflection implements Allocation {
  private readonly core: Core;
  private readonly routes: Routes;
  private readonly teardown: Teardown;
  private readonly waiting: Leg[] = [];

  constructor(core: Core, routes: Routes, teardown: Teardown) {
    this.core = core;
    this.routes = routes;
    this.teardown = teardown;
  }

  add(leg: Leg): void {
    this.waiting.push(leg);
  }

  step(): void {
    const { core, waiting } = this;
    const isNew = (leg: Leg): number => Number(leg.hops === 0);
    keepWaiting(waiting);
    waiting.sort(
      (left, right) =>
        isNew(left) - isNew(right) ||
        left.packet.message.createdAt - right.packet.message.createdAt ||
        left.packet.id - right.packet.id,
    );
    for (const leg of waiting) {
      // A flit at its source has a buffer, and waits for a channel that it wants.
      if (claim(core, leg) || isNew(leg)) continue;
      const goal = this.routes.destinationRouterOf(leg.packet);
      const others = healthyOutputs(leg.parent!.node!).filter(
        ({ to }) => this.routes.network.distance(to!.router, goal) >= 0,
      );
      if (
        claim(
          core,
          leg,
          others.map((link) => routeOver(link)),
        )
      )
        core.events.misroutes++;
      else this.teardown.kill(leg.parent!, 'contention');
    }
  }
}
