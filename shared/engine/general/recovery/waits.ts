import { findFrozen, type Deadlock, type Wait } from '../../contract/deadlock';
import type { Core } from '../core/core';
import type { Lane, Leg } from '../core/network';
import type { Routes } from '../routing/routes';
import { exitsOf } from './blocking-rules';
import type { Recovery } from './recovery';

/** The legs of which one must move first. Null if nothing need. */
type Blockers = Leg[] | null;

function anyOf<Item>(items: readonly Item[], blockersOf: (item: Item) => Blockers): Blockers {
  const all: Leg[] = [];
  for (const item of items) {
    const blockers = blockersOf(item);
    if (blockers === null) return null;
    all.push(...blockers);
  }
  return all;
}

interface WaitsContext {
  core: Core;
  routes: Routes;
  recovery: Recovery | null;
  /** Whether a multicast's branches wait for each other's VCs. */
  branches: { isAtomic: boolean; isPath: boolean };
  /** A router of frames has a central queue, which is another way on. */
  frames: { otherBlockers(leg: Leg): Blockers } | null;
}

/** Leaves only the legs that need a move from others that are left, each with those others. */
function keepFrozen(needs: Map<Leg, Leg[][]>): Map<Leg, Leg[]> {
  const isFrozen = (blockers: Leg[]): boolean =>
    blockers.length > 0 && blockers.every((blocker) => needs.has(blocker));
  for (let size = Infinity; needs.size < size;) {
    size = needs.size;
    for (const [leg, own] of needs) if (!own.some(isFrozen)) needs.delete(leg);
  }
  return new Map([...needs].map(([leg, own]) => [leg, own.find(isFrozen)!]));
}

/** The wait-for graph. A leg moves when a flit leaves its buffer. Whatever is in doubt counts as able to move. */
export class Waits {
  private readonly core: Core;
  private readonly context: WaitsContext;

  constructor(context: WaitsContext) {
    this.core = context.core;
    this.context = context;
  }

  /** Whether a leg could never move again without recovery. */
  isDeadlocked(start: Leg): boolean {
    const reached = new Set([start]);
    const needs = new Map<Leg, Leg[][]>();
    let hasAlternatives = false;
    for (const leg of reached) {
      const own = this.needsOf(leg, false);
      // So long as each leg has one list, a single leg that can move frees them all.
      if (own.length === 0 && !hasAlternatives) return false;
      hasAlternatives ||= own.length > 1;
      needs.set(leg, own);
      for (const blockers of own) for (const blocker of blockers) reached.add(blocker);
    }
    return !hasAlternatives || keepFrozen(needs).has(start);
  }

  /** A deadlock that the router's recovery cannot end. */
  find(): Deadlock | null {
    const needs = new Map<Leg, Leg[][]>();
    for (const leg of this.core.legs()) {
      if (leg.departed === leg.packet.flits) continue;
      const own = this.needsOf(leg, true);
      if (own.length > 0) needs.set(leg, own);
    }
    const stuck = keepFrozen(needs);
    const cycle = findFrozen(stuck);
    if (cycle === null) return null;
    const lanes = new Set([...stuck.keys()].flatMap(({ lane }) => lane ?? []));
    return {
      blockedVcs: lanes.size,
      cycle: cycle.filter(({ lane }) => lane !== null).map(describe),
    };
  }

  /** A leg needs a move from each of these lists. It has several where its branches wait for each other. */
  private needsOf(leg: Leg, recovers: boolean): Leg[][] {
    if (leg.children.length < 2) {
      const blockers = this.blockersOf(leg, recovers);
      return blockers === null ? [] : [blockers];
    }
    const { isAtomic, isPath } = this.context.branches;
    const waiting = leg.children.filter(({ isWaiting }) => isWaiting);
    const bound =
      leg.isLockstep && waiting.length === 0
        ? leg.children
        : leg.isLockstep || (waiting.length > 1 && isAtomic)
          ? waiting
          : waiting.length > 1 && isPath
            ? [waiting[0]]
            : [];
    const lists =
      bound.length > 0 && leg.departed < leg.packet.flits
        ? bound.map((child) => this.beforeSending(child, recovers))
        : [this.blockersOf(leg, recovers)];
    return lists.filter((list) => list !== null);
  }

  private blockersOf(leg: Leg, recovers: boolean): Blockers {
    const { packet, lane } = leg;
    if (packet.loss !== null || leg.departed === packet.flits || packet.probe?.isBusy) return null;
    if (lane !== null && leg.arrived > leg.first && lane.legs.length > 0 && lane.legs[0] !== leg)
      return [lane.legs[0]];
    if (leg.children.length === 1)
      return leg.children[0].sent < packet.flits
        ? this.beforeSending(leg.children[0], recovers)
        : null;
    // The slowest branch comes first, so that a reported cycle follows what holds the buffer up.
    const unfinished = leg.children
      .filter(({ sent }) => sent < packet.flits)
      .sort((left, right) => left.sent - right.sent);
    return unfinished.length === 0
      ? null
      : anyOf(unfinished, (child) => this.beforeSending(child, recovers));
  }

  private beforeSending(leg: Leg, recovers: boolean): Blockers {
    const parent = leg.parent!;
    if (leg.routes !== null) return this.beforeGrant(leg, recovers);
    if (leg.isGated) return [leg.packet.probe!.tip];
    if (leg.sent >= parent.arrived) return this.beforeArrival(parent);
    return leg.lane === null || this.core.hasRoom(leg.lane, leg.packet)
      ? null
      : this.beforeRoom(leg.lane);
  }

  /** A flit can be stuck in an output buffer, behind those that a slower branch has yet to read. */
  private beforeArrival(leg: Leg): Blockers {
    if (leg.sent === leg.arrived) return [leg.parent!];
    return leg.lane !== null && leg.transmitted === leg.arrived ? this.beforeRoom(leg.lane) : null;
  }

  private beforeGrant(leg: Leg, recovers: boolean): Blockers {
    const { recovery, frames } = this.context;
    const exits = exitsOf(this.context.routes, recovers ? recovery : null, leg);
    const others = frames?.otherBlockers(leg);
    if (exits === null || others === null) return null;
    const blockers: Leg[] = [];
    for (const { isRecovery, lanes } of exits.length > 0
      ? [...leg.routes!, ...exits]
      : leg.routes!) {
      if (isRecovery && !recovers && !leg.isRecovering) continue;
      for (const lane of lanes) {
        const own = this.beforeFree(lane, leg);
        if (own === null) return null;
        for (const blocker of own) blockers.push(blocker);
      }
    }
    return blockers.length === 0 ? null : others ? blockers.concat(others) : blockers;
  }

  private beforeFree(wanted: Lane, { packet }: Leg): Blockers {
    const { core } = this;
    if (core.canGrant(wanted, packet)) return null;
    const lane = wanted.isRecovery ? core.occupantOfBuffer(wanted)! : wanted;
    const { holder } = lane;
    if (holder === null) return this.beforeRoom(lane);
    if (holder.sent < holder.packet.flits) return [holder.parent!];
    // It is held until its tail is acknowledged, and so until the last flit in the network moves on.
    const last = holder
      .listTree()
      .find((leg) => leg.node !== null && leg.departed < leg.packet.flits);
    return last ? [last] : null;
  }

  private beforeRoom(lane: Lane): Blockers {
    const { core } = this;
    const sharing =
      core.settings.sharedFlits > 0 && !lane.isRecovery
        ? lane.link.lanes.filter((other) => other === lane || other.borrowed > 0)
        : [lane];
    return anyOf(sharing, (each) =>
      each.signals > 0 ||
      each.legs.length === 0 ||
      core.outputBuffers.canDrain(each) ||
      each.legs.some(({ packet }) => packet.loss) ||
      (each.flying > 0 && each.queued === 0)
        ? null
        : [each.legs[0]],
    );
  }
}

function describe({ lane, packet, children, targets }: Leg): Wait {
  const { from, to, index } = lane!.link;
  return {
    router: to!.router,
    fromRouter: from?.router ?? null,
    channel: from && index,
    vc: lane!.index,
    source: packet.message.source,
    destination: targets?.[0] ?? packet.destination,
    waitsFor: children.some(({ isWaiting }) => isWaiting) ? 'vc' : 'credit',
  };
}
