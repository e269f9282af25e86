import { findFrozen, type Deadlock, type Wait } from '../contract/deadlock';
import type { Fabric } from './fabric';
import { heap } from './heap';
import {
  frontPacket,
  InputVc,
  OutputPort,
  OutputVc,
  Owner,
  Packet,
  Root,
  Route,
  VcState,
} from './layout';

/** The buffer behind an output VC, if it has flits and nothing else is on the way there or back. Otherwise 0. */
function settledBuffer({ settings }: Fabric, outputVc: number): number {
  const target = heap.words[outputVc + OutputVc.Target];
  const count = target > 0 ? heap.words[target + InputVc.Count] : 0;
  return count > 0 && count + heap.kernel.ownCredits(outputVc) === settings.bufferFlits
    ? target
    : 0;
}

/** The input VCs of which one must move before an output VC has more room; null if none need. */
function beforeRoom(fabric: Fabric, outputVc: number): number[] | null {
  const memory = heap.words;
  const blockers = [settledBuffer(fabric, outputVc)];
  if (memory[Root.ToBorrowed] !== 0) {
    const port = memory[outputVc + OutputVc.Port];
    const first = memory[port + OutputPort.FirstVc];
    const end = first + memory[port + OutputPort.VcCount] * OutputVc.Size;
    for (let other = first; other < end; other += OutputVc.Size)
      if (other !== outputVc && memory[other + memory[Root.ToBorrowed]] > 0)
        blockers.push(settledBuffer(fabric, other));
  }
  return blockers.includes(0) ? null : blockers;
}

/** The same, before a head can be granted an output VC. */
function beforeGrant(fabric: Fabric, vc: number, outputVc: number): number[] | null {
  const { words: memory, kernel } = heap;
  const owner = memory[outputVc + OutputVc.Owner];
  if (owner === Owner.Free)
    return kernel.canGrant(outputVc, kernel.roomNeededAt(vc)) ? null : beforeRoom(fabric, outputVc);
  const blocker = owner === Owner.Draining ? memory[outputVc + OutputVc.Target] : owner;
  return blocker > 0 ? [blocker] : null;
}

/** The input VCs of which one must move before this one can; null if it waits for none. */
function blockersOf(fabric: Fabric, vc: number): number[] | null {
  const memory = heap.words;
  const state = memory[vc + InputVc.State];
  if (memory[vc + InputVc.Count] === 0 || state === VcState.Routing) return null;
  if (state !== VcState.Allocating) {
    const outputVc = memory[vc + InputVc.OutputVc];
    return heap.kernel.roomIn(outputVc) > 0 ? null : beforeRoom(fabric, outputVc);
  }
  const blockers: number[] = [];
  for (let route = memory[vc + InputVc.Routes]; route !== 0; route = memory[route + Route.Next]) {
    const end = memory[route + Route.EndVc];
    for (let outputVc = memory[route + Route.FirstVc]; outputVc < end; outputVc += OutputVc.Size) {
      const own = beforeGrant(fabric, vc, outputVc);
      if (own === null) return null;
      blockers.push(...own);
    }
  }
  return blockers;
}

function describeWait(fabric: Fabric, vc: number): Wait {
  const { inputs, topology, vcStride } = fabric;
  const memory = heap.words;
  const id = fabric.inputVcId(vc);
  const port = Math.floor(id / vcStride);
  const place = inputs.ofChannel.indexOf(port);
  const channel = place < 0 ? -1 : place % topology.channels.length;
  const packet = frontPacket(memory, vc);
  return {
    router: inputs.router[port] % topology.routerCount,
    fromRouter: channel < 0 ? null : topology.channels[channel].from,
    channel: channel < 0 ? null : channel,
    vc: id % vcStride,
    source: memory[packet + Packet.Source],
    destination: memory[packet + Packet.Destination],
    waitsFor: memory[vc + InputVc.State] === VcState.Allocating ? 'vc' : 'credit',
  };
}

export function findDeadlock(fabric: Fabric): Deadlock | null {
  const stuck = new Map<number, number[]>();
  for (let id = 0; id < fabric.inputVcCount; id++) {
    const blockers = blockersOf(fabric, fabric.inputVc(id));
    if (blockers) stuck.set(fabric.inputVc(id), blockers);
  }
  const cycle = findFrozen(stuck);
  return (
    cycle && { blockedVcs: stuck.size, cycle: cycle.map((member) => describeWait(fabric, member)) }
  );
}
