import { findFrozen, type Deadlock, type Wait } from '../../contract/deadlock';
import type { Core } from '../core';
import type { Heads } from '../heads';
import type { Lane, Leg, Route } from '../network';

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

/** The wait-for graph. A leg moves when a flit leaves its buffer. Whatever is in doubt counts as able to move. */
export class Waits {
  private readonly core: Core;
  private readonly heads: Heads;

  constructor(core: Core, heads: Heads) {
    this.core = core;
    this.heads = heads;
  }

  /** Whether a leg could never move again without recovery. */
  isDeadlocked(start: Leg): boolean {
    const reached = new Set([start]);
    for (const leg of reached) {
      const blockers = this.blockersOf(leg, false);
      if (blockers === null) return false;
      for (const blocker of blockers) reached.add(blocker);
    }
    return true;
  }

  /** A deadlock that the router's recovery cannot end. */
  find(legs: Iterable<Leg>): Deadlock | null {
    const needs = new Map([...legs].map((leg) => [leg, this.needsOf(leg)]));
    const isFrozen = (blockers: Leg[]): boolean =>
      blockers.length > 0 && blockers.every((blocker) => needs.has(blocker));
    for (let size = Infinity; needs.size < size;) {
      size = needs.size;
      for (const [leg, own] of needs) if (!own.some(isFrozen)) needs.delete(leg);
    }
    const stuck = new Map([...needs].map(([leg, own]) => [leg, own.find(isFrozen)!]));
    const cycle = findFrozen(stuck);
    if (cycle === null) return null;
    const lanes = new Set([...stuck.keys()].flatMap(({ lane }) => lane ?? []));
    return {
      blockedVcs: lanes.size,
      cycle: cycle.filter(({ lane }) => lane !== null).map(describe),
    };
  }

  /** A leg needs a move from each of these lists. It has several where its branches wait for each other. */
  private needsOf(leg: Leg): Leg[][] {
    const { isAtomic, isPath } = this.heads.forks;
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
        ? bound.map((child) => this.beforeSending(child, true))
        : [this.blockersOf(leg, true)];
    return lists.filter((list) => list !== null);
  }

  private blockersOf(leg: Leg, recovers: boolean): Blockers {
    const { packet, lane } = leg;
    if (
      packet.loss !== null ||
      leg.departed === packet.flits ||
      (packet.probe?.signals ?? 0) > 0 ||
      packet.probe?.search
    )
      return null;
    if (lane !== null && leg.arrived > leg.first && lane.legs.length > 0 && lane.legs[0] !== leg)
      return [lane.legs[0]];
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
    if (leg.sent >= parent.arrived) return parent.sent > parent.arrived ? null : [parent.parent!];
    return leg.lane === null || this.core.hasRoom(leg.lane, leg.packet)
      ? null
      : this.beforeRoom(leg.lane);
  }

  private beforeGrant(leg: Leg, recovers: boolean): Blockers {
    const { heads } = this;
    if (leg.packet.probe === null && heads.actionFor(leg, 2 ** 30) !== 'wait') return null;
    const exits =
      recovers && heads.recovery && heads.mayTimeOut(leg) ? heads.recovery.exitsOf(leg) : [];
    const others = heads.allocation.otherBlockers?.(leg);
    if (exits === null || others === null) return null;
    const isOpen = ({ isRecovery }: Route): boolean => recovers || leg.isRecovering || !isRecovery;
    const routes = [...leg.routes!.filter(isOpen), ...exits];
    if (routes.length === 0) return null;
    return (
      anyOf(
        routes.flatMap(({ lanes }) => lanes),
        (lane) => this.beforeFree(lane, leg),
      )?.concat(others ?? []) ?? null
    );
  }

  private beforeFree(wanted: Lane, { packet }: Leg): Blockers {
    const { core } = this;
    if (core.canGrant(wanted, packet)) return null;
    const lane = wanted.isRecovery
      ? wanted.link.to!.inputs.find(
          ({ recoveryLane }) =>
            recoveryLane && (recoveryLane.holder || !core.isEmpty(recoveryLane)),
        )!.recoveryLane!
      : wanted;
    const { holder } = lane;
    if (holder === null) return this.beforeRoom(lane);
    if (holder.sent < holder.packet.flits) return [holder.parent!];
    // It is held until its tail is acknowledged, and so until the last flit in the network moves on.
    const last = [...holder.tree()].find(
      (leg) => leg.node !== null && leg.departed < leg.packet.flits,
    );
    return last ? [last] : null;
  }

  private beforeRoom(lane: Lane): Blockers {
    const { core } = this;
    const sharing =
      core.settings.sharedFlits > 0
        ? lane.link.lanes.filter((other) => other === lane || other.borrowed > 0)
        : [lane];
    return anyOf(sharing, (each) =>
      each.signals > 0 ||
      each.legs.length === 0 ||
      core.outputBuffers.canDrain(each) ||
      each.legs.some(({ packet }) => packet.loss) ||
      (each.flying > 0 && each.queue.length === 0)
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
