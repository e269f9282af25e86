import type { Core } from '../core/core';
import type { Leg } from '../core/network';
import type { SwitchPorts } from './ports';

/** Whether a leg's siblings must move with it. Two on one channel cannot. */
function movesAsGroup({ parent }: Leg): boolean {
  const { isLockstep, children } = parent!;
  if (!isLockstep) return false;
  for (let index = 1; index < children.length; index++) {
    const link = children[index].lane?.link;
    for (let other = 0; link !== undefined && other < index; other++)
      if (children[other].lane?.link === link) return false;
  }
  return true;
}

/** Sends the flits that do not pass the switch allocator, first come, first served. */
export class SideFlits {
  private readonly core: Core;
  private readonly ports: SwitchPorts;
  private readonly needsGrants: boolean;
  private readonly holdsPaths: boolean;

  constructor(core: Core, ports: SwitchPorts) {
    this.core = core;
    this.ports = ports;
    this.needsGrants = core.stages.switchAllocation.cycles > 1;
    this.holdsPaths = core.settings.holdSwitch;
  }

  /** Whether such a flit has just had an output that this one needs, so that it is the allocator's turn. */
  yieldsToData(leg: Leg): boolean {
    if (!movesAsGroup(leg)) return this.hasHadTurn(leg);
    for (const child of leg.parent!.children) if (this.hasHadTurn(child)) return true;
    return false;
  }

  /** Another VC may have taken the last shared slot since the leg was found ready. */
  trySending(leg: Leg): boolean {
    const { ports } = this;
    if (leg.movedAt === this.core.clock.step) return false;
    const parent = leg.parent!;
    const needsInput =
      parent.lane !== null && !ports.isFull && (parent.isLockstep || (leg.hasGrant && !leg.isSide));
    if (needsInput && ports.isInputUsed(leg)) return false;
    if (movesAsGroup(leg)) {
      for (const child of parent.children)
        if (!this.mayGo(child) || !this.canGo(child)) return false;
      for (const child of parent.children) this.send(child);
    } else if (this.mayGo(leg) && this.canGo(leg)) this.send(leg);
    else return false;
    if (needsInput) ports.useInput(leg);
    return true;
  }

  /**
   * The flit that an input has read goes to every other branch that wants it, and whose output is free.
   * One that is amid an attempt of its own lets it pass, unless paths are held and attempts count for nothing.
   */
  copyToSiblings({ parent, sent }: Leg): void {
    const latest = this.holdsPaths ? Infinity : this.core.clock.step;
    for (const sibling of parent!.children)
      if (sibling.sent === sent - 1 && sibling.switchAttemptEndsAt <= latest && this.canGo(sibling))
        this.send(sibling);
  }

  private hasHadTurn(leg: Leg): boolean {
    const { channelQueues, clock } = this.core;
    if (leg.lane === null) return false;
    const { wasSideLast, freeAt, switchFreeAt } = leg.lane.link;
    return (
      wasSideLast &&
      (channelQueues === null ? Math.max(freeAt, switchFreeAt) : switchFreeAt) === clock.step
    );
  }

  private mayGo(leg: Leg): boolean {
    return !this.needsGrants || leg.hasGrant;
  }

  private canGo(leg: Leg): boolean {
    const { core } = this;
    return (
      leg.movedAt < core.clock.step &&
      leg.routes === null &&
      core.isSupplied(leg) &&
      core.isDue(leg) &&
      (leg.lane === null || this.ports.rankAt(leg, leg.lane.link) >= 0)
    );
  }

  private send(leg: Leg): void {
    this.ports.cross(leg);
    if (leg.lane !== null && leg.isSide) leg.lane.link.wasSideLast = true;
  }
}
