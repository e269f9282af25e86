import type { Random } from '../../common/random';
import { exposedRoutingDelay } from '../../design/pipeline';
import type { Allocation } from './allocation/allocation';
import { Deflection } from './allocation/deflection';
import { InputQueuedAllocation } from './allocation/input-queued';
import { OutputDriven } from './allocation/output-driven';
import type { Core } from './core';
import type { Forks } from './multicast/forks';
import type { Leg, Route } from './network';
import { Probes } from './switching/probes';
import type { Recovery, RecoveryContext } from './recovery/recovery';
import { recoveries } from './recovery/registry';
import type { Routes } from './routes';
import type { Teardown } from './recovery/teardown';
import type { Trees } from './multicast/trees';
import { Waits } from './recovery/waits';

export interface HeadsContext extends RecoveryContext {
  forks: Forks;
  trees: Trees | null;
}

/** Routes each head that comes to the front of its buffer, and sees to those that are then blocked. */
export class Heads {
  readonly probes: Probes;
  readonly recovery: Recovery | null;
  readonly allocation: Allocation;
  readonly waits: Waits;
  readonly forks: Forks;
  private readonly trees: Trees | null;
  private readonly core: Core;
  private readonly routes: Routes;
  private readonly teardown: Teardown;
  private readonly routingCycles: number;

  constructor(
    { core, routes, teardown, forks, trees }: HeadsContext,
    random: Random,
    deflects: boolean,
  ) {
    const { architecture, recovery } = core.settings;
    this.core = core;
    this.routes = routes;
    this.teardown = teardown;
    this.forks = forks;
    this.trees = trees;
    this.routingCycles = exposedRoutingDelay(core.settings);
    this.probes = new Probes(core, routes, teardown);
    this.recovery = recoveries[recovery.kind]({ core, routes, teardown });
    if (deflects) this.allocation = new Deflection(core, routes, teardown);
    else if (architecture.kind !== 'input-queued') this.allocation = new OutputDriven(core);
    else
      this.allocation = new InputQueuedAllocation(core, routes, forks, random, (leg) =>
        this.onBlocked(leg),
      );
    this.waits = new Waits(core, this);
  }

  step(): void {
    const { core } = this;
    const { unrouted } = core;
    core.unrouted = [];
    for (const leg of unrouted) if (!leg.isKilled) this.take(leg);
    this.recovery?.step?.();
    this.probes.step();
    this.allocation.step();
  }

  /** What becomes of a blocked leg by its switching, when it has waited so long. */
  actionFor(leg: Leg, cycles: number): 'wait' | 'buffer' | 'drop' {
    const { policy } = leg.packet;
    if (policy.loser !== null) return 'drop';
    if (leg.routes![0].link.to === null || leg.isRecovering) return 'wait';
    // A branch that waited at the source would stall its siblings in the network.
    if (leg.hopsSinceMemory === 0)
      return policy.stallHops === 0 && leg.parent!.children.length > 1 && !leg.parent!.isInMemory
        ? 'buffer'
        : 'wait';
    if (policy.asksRouting) return this.routes.whenBlocked(leg.parent!, cycles);
    return leg.hopsSinceMemory > policy.stallHops ? 'buffer' : 'wait';
  }

  /** A head that holds no channel yet, or has arrived, cannot be in a deadlock. */
  mayTimeOut(leg: Leg): boolean {
    return leg.hopsSinceMemory > 0 && !leg.isRecovering && leg.routes![0].link.to !== null;
  }

  private take(leg: Leg): void {
    const { core } = this;
    const { policy, probe, flits } = leg.packet;
    if (policy.probe !== null) return probe === null ? this.probes.launch(leg) : undefined;
    if (leg.isDropping) return this.drop(leg);
    if (leg.targets !== null) return this.fork(leg);
    if (leg.packet.tree !== null && leg.lane?.link.from) this.trees!.write(leg);
    const hasArrived = leg.node!.router === this.routes.destinationRouterOf(leg.packet);

    if (policy.checkCycles !== null && leg.hops > 0 && !hasArrived) {
      if (policy.alwaysBuffers && !leg.isInMemory) return core.store(leg.branch());
      if (leg.arrived < flits) return void core.unrouted.push(leg);
      if (leg.checkedAt < 0) leg.checkedAt = core.step + policy.checkCycles;
      if (core.step < leg.checkedAt) return void core.unrouted.push(leg);
    }
    if (leg.isRecovering && hasArrived) this.recovery!.onArrival?.(leg);
    const routes =
      leg.isRecovering && !hasArrived
        ? this.recovery!.routesFrom!(leg)
        : this.routes.healthyFor(leg);
    if (routes.length === 0)
      return this.dropsInPlace(leg) ? this.drop(leg) : this.teardown.kill(leg, 'no route');
    const next = leg.branch();
    next.routes = routes;
    next.readyAt = this.bookEngine(leg, routes, core.step) + this.routingCycles;
    this.allocation.add(next);
  }

  /** Kill flits are for routers that have them anyway: those that resend, or that meet faults as they happen. */
  private dropsInPlace({ packet, isRecovering }: Leg): boolean {
    return this.core.hasStaticFaults && packet.policy.loser === null && !isRecovering;
  }

  /** A packet whose every way has failed is dropped where it stands, flit by flit as they come. */
  private drop(leg: Leg): void {
    leg.isDropping = true;
    if (this.core.skipTo(leg, leg.packet.flits)) this.teardown.giveUp(leg.packet);
    else this.core.unrouted.push(leg);
  }

  private fork(leg: Leg): void {
    const { core } = this;
    const children = this.forks.fork(leg);
    if (children.length === 0) return void core.unrouted.push(leg);
    const readyAt =
      this.bookEngine(
        leg,
        children.flatMap(({ routes }) => routes!),
        core.step,
      ) + this.routingCycles;
    for (const child of children) {
      const isReinjected = child.routes!.length === 0;
      if (isReinjected) core.store(child);
      if (isReinjected) child.route = null;
      child.readyAt = readyAt;
      if (!isReinjected) this.allocation.add(child);
    }
  }

  /** When routing can start. An engine is busy until it has offered its first route. */
  private bookEngine({ node, lane }: Leg, routes: readonly Route[], earliest: number): number {
    const { routingEngines } = this.core.settings;
    const engine =
      routingEngines === 'per-router' ? node : routingEngines === 'per-input' ? lane?.link : null;
    if (!engine) return earliest;
    const start = Math.max(earliest, engine.routingFreeAt);
    engine.routingFreeAt = start + Math.max(1, this.routingCycles + (routes[0]?.delay ?? 0));
    return start;
  }

  private onBlocked(leg: Leg): void {
    const { core, recovery } = this;
    const cycles = core.step - leg.readyAt;
    const action = this.actionFor(leg, cycles);
    if (action === 'buffer') return core.store(leg);
    if (action === 'drop') return this.teardown.kill(leg.parent!, 'contention');
    if (
      recovery === null ||
      cycles <= (core.settings.recovery.timeout as number) ||
      !this.mayTimeOut(leg)
    )
      return;
    if (!leg.hasTimedOut) {
      core.events.presumedDeadlocks++;
      if (this.waits.isDeadlocked(leg.parent!)) core.events.trueDeadlocks++;
    }
    recovery.onTimeout(leg);
    leg.hasTimedOut = true;
  }
}
