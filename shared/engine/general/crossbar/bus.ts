import type { Core } from '../core/core';
import type { Leg, Node } from '../core/network';
import type { SideFlits } from './side-flits';

function usesMemory({ lane, parent }: Leg): boolean {
  return !lane?.link.to || !parent!.lane?.link.from;
}

/** Each router sends one flit: of those with the highest rank, the one that has waited longest. */
export function shareBuses(core: Core, sender: SideFlits, ready: Leg[]): void {
  const { channels, clock, settings } = core;
  const used = new Set<Node>();
  const ranks = new Map(
    ready.map((leg) => [leg, leg.lane ? channels.rank(leg, leg.lane.link) : 0]),
  );
  ready.sort((left, right) => ranks.get(right)! - ranks.get(left)! || left.movedAt - right.movedAt);
  for (const leg of ready) {
    const node = leg.parent!.node!;
    if (
      used.has(node) ||
      (usesMemory(leg) && node.memoryFreeAt > clock.cycle) ||
      !sender.trySending(leg)
    )
      continue;
    used.add(node);
    if (usesMemory(leg))
      node.memoryFreeAt = clock.cycle + (settings.crossbar.memoryCycles as number);
  }
}
