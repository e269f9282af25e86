import type { Allocation } from '../allocation/allocation';
import type { Core } from '../core/core';
import type { Leg, Route } from '../core/network';
import type { Forks } from '../multicast/forks';
import type { Trees } from '../multicast/trees';
import type { Recovery } from '../recovery/recovery';
import type { Teardown } from '../recovery/teardown';
import type { Probes } from '../switching/probes';
import type { Routes } from './routes';

interface HeadsContext {
  core: Core;
  routes: Routes;
  teardown: Teardown;
  forks: Forks;
  trees: Trees | null;
  probes: Probes;
  recovery: Recovery | null;
  allocation: Allocation;
}

/** Routes each head that comes to the front of its buffer. */
export class Heads {
  private readonly context: HeadsContext;
  private readonly core: Core;
  private readonly engines: Core['settings']['routingEngines'];

  constructor(context: HeadsContext) {
    this.context = context;
    this.core = context.core;
    this.engines = context.core.settings.routingEngines;
  }

  /** A head that is uncovered meanwhile, or must wait, is taken in the next step. */
  step(): void {
    const { unrouted } = this.core.agenda;
    const { items, length } = unrouted;
    for (let index = 0; index < length; index++) {
      const leg = items[index];
      if (!leg.isKilled && !this.take(leg)) unrouted.push(leg);
    }
    for (let index = length; index < unrouted.length; index++) items[index - length] = items[index];
    unrouted.length -= length;
  }

  /** Returns false if the head must be taken again. */
  private take(leg: Leg): boolean {
    const { core, context } = this;
    const { routes, recovery } = context;
    const { packet } = leg;
    const node = leg.node!;
    if (packet.policy.probe !== null) {
      if (packet.probe === null) context.probes.launch(leg);
      return true;
    }
    if (leg.isDropping) return this.drop(leg);
    if (leg.targets !== null) return this.fork(leg);
    if (packet.tree !== null && leg.lane?.link.from) context.trees!.write(leg);
    const hasArrived = node.router === routes.destinationRouterOf(packet);
    if (packet.policy.checkCycles !== null && leg.hops > 0 && !hasArrived) {
      if (packet.policy.alwaysBuffers && !leg.isInMemory) {
        core.store(leg.branch());
        return true;
      }
      if (!this.isChecked(leg, packet.policy.checkCycles)) return false;
    }
    if (!core.stages.routing.admits(node)) return false;
    if (leg.isRecovering && hasArrived) recovery!.onArrival?.(leg);
    const offered =
      leg.isRecovering && !hasArrived
        ? recovery!.routesFrom!(leg)
        : routes.healthy(routes.offeredAt(node, packet, leg.route));
    if (offered.length === 0) {
      if (this.dropsInPlace(leg)) return this.drop(leg);
      context.teardown.kill(leg, 'no route');
      return true;
    }
    const next = leg.branch();
    next.routes = offered;
    next.readyAt = this.bookEngine(leg, offered[0]);
    context.allocation.add(next);
    return true;
  }

  /** Store-and-forward: a head awaits its tail, and then its check. */
  private isChecked(leg: Leg, cycles: number): boolean {
    const { clock } = this.core;
    if (leg.arrived < leg.packet.flits) return false;
    if (leg.checkedAt < 0) leg.checkedAt = clock.stepAfter(clock.step, cycles);
    return clock.step >= leg.checkedAt;
  }

  /** Kill flits are for routers that have them anyway: those that resend, or that meet faults as they happen. */
  private dropsInPlace({ packet, isRecovering }: Leg): boolean {
    return this.core.hasStaticFaults && packet.policy.loser === null && !isRecovering;
  }

  /** A packet whose every way has failed is dropped where it stands, flit by flit as they come. */
  private drop(leg: Leg): boolean {
    leg.isDropping = true;
    if (!this.core.skipTo(leg, leg.packet.flits)) return false;
    this.context.teardown.giveUp(leg.packet, leg.targets?.length ?? 1);
    return true;
  }

  private fork(leg: Leg): boolean {
    const { core } = this;
    const { forks, allocation, teardown } = this.context;
    if (!core.skipTo(leg, forks.firstFlitAfter(leg)) || !core.stages.routing.admits(leg.node!))
      return false;
    const stranded = forks.fork(leg);
    const { children } = leg;
    if (children.length === 0) return this.drop(leg);
    if (stranded > 0) teardown.giveUp(leg.packet, stranded);
    const readyAt = this.bookEngine(leg, children[0].routes![0] ?? children[1]?.routes![0]);
    for (const child of children) {
      const isReinjected = child.routes!.length === 0;
      if (isReinjected) core.store(child);
      if (isReinjected) child.route = null;
      child.readyAt = readyAt;
      if (!isReinjected) allocation.add(child);
    }
    return true;
  }

  /** The step after routing. An engine is busy until it has offered its first route. */
  private bookEngine({ node, lane }: Leg, first: Route | undefined): number {
    const { clock, stages } = this.core;
    const { cycles } = stages.routing;
    const engine =
      this.engines === 'per-vc' ? null : this.engines === 'per-router' ? node : lane?.link;
    if (!engine) return clock.stepAfter(clock.step, cycles);
    const start = Math.max(clock.step, engine.routingFreeAt);
    engine.routingFreeAt = clock.stepAfter(start, Math.max(1, cycles + (first?.delay ?? 0)));
    return clock.stepAfter(start, cycles);
  }
}
