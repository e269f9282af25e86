import type { Core } from '../core/core';
import type { Lane, Leg } from '../core/network';
import { claim } from './allocation';

/** Packets in node memory wait in line for each VC that they may take, so a long backlog costs no time. */
export class MemoryQueues {
  private readonly core: Core;
  private readonly lines = new Map<Lane, Leg[]>();
  /** The VCs that last went to a packet from memory. There the allocator goes first. */
  private readonly servedLast = new Set<Lane>();

  constructor(core: Core) {
    this.core = core;
  }

  add(leg: Leg): void {
    for (const { lanes } of leg.routes!) {
      for (const lane of lanes) if (!this.lines.get(lane)?.push(leg)) this.lines.set(lane, [leg]);
    }
  }

  step(isBeforeAllocator: boolean): void {
    const { core, servedLast } = this;
    if (this.lines.size === 0) return;
    for (const [lane, line] of this.lines) {
      while (line.length > 0 && !line[0].isWaiting) line.shift();
      if (line.length === 0) this.lines.delete(lane);
      else if (lane.holder !== null) {
        if (!lane.holder.parent!.isInMemory) servedLast.delete(lane);
      } else if (
        !(isBeforeAllocator && servedLast.has(lane)) &&
        core.canGrant(lane, line[0].packet) &&
        core.stages.vcAllocation.admits(lane.link.from!) &&
        claim(core, line[0])
      ) {
        servedLast.add(line[0].lane!);
      }
    }
  }
}
