import type { Fabric } from './fabric';
import { heap } from './heap';
import { frontPacket, InputVc, OutputVc, Owner, Packet, Route, VcState } from './layout';

/** A buffer whose front flit waits for the next one in a cycle. */
export interface Wait {
  router: number;
  /** Where the buffer's channel comes from, and its index in the topology. Null for a terminal's. */
  fromRouter: number | null;
  channel: number | null;
  vc: number;
  /** The terminals of the packet at its front. */
  source: number;
  destination: number;
  /** A head that wants a VC, or a flit that has one and wants room. */
  waitsFor: 'vc' | 'credit';
}

export interface Deadlock {
  /** Buffers that can never move again, in the cycle or behind it. */
  blockedVcs: number;
  cycle: Wait[];
}

/** The input VC that must move before an output VC gets a credit, or 0 if one needs no such move. */
function creditBlocker({ settings }: Fabric, outputVc: number): number {
  const target = heap.words[outputVc + OutputVc.Target];
  return target > 0 && heap.words[target + InputVc.Count] === settings.bufferFlits ? target : 0;
}

/** The input VC that must move before an output VC can be granted, or 0. */
function grantBlocker(fabric: Fabric, outputVc: number): number {
  const owner = heap.words[outputVc + OutputVc.Owner];
  if (owner > 0) return owner;
  if (owner === Owner.Draining) return Math.max(0, heap.words[outputVc + OutputVc.Target]);
  return fabric.settings.skipFullVcs ? creditBlocker(fabric, outputVc) : 0;
}

/** The input VCs of which one must move before this one can; null if it waits for none. */
function blockersOf(fabric: Fabric, vc: number): number[] | null {
  const memory = heap.words;
  const state = memory[vc + InputVc.State];
  if (memory[vc + InputVc.Count] === 0 || state === VcState.Routing) return null;
  if (state !== VcState.Allocating) {
    const blocker = creditBlocker(fabric, memory[vc + InputVc.OutputVc]);
    return blocker === 0 ? null : [blocker];
  }
  const blockers: number[] = [];
  for (let route = memory[vc + InputVc.Routes]; route !== 0; route = memory[route + Route.Next]) {
    const end = memory[route + Route.EndVc];
    for (let outputVc = memory[route + Route.FirstVc]; outputVc < end; outputVc += OutputVc.Size) {
      const blocker = grantBlocker(fabric, outputVc);
      if (blocker === 0) return null;
      blockers.push(blocker);
    }
  }
  return blockers;
}

function describeWait({ inputs, topology, vcStride }: Fabric, vc: number): Wait {
  const memory = heap.words;
  const id = memory[vc + InputVc.Id];
  const port = Math.floor(id / vcStride);
  const channel = inputs.ofChannel.indexOf(port);
  const packet = frontPacket(memory, vc);
  return {
    router: inputs.router[port],
    fromRouter: channel < 0 ? null : topology.channels[channel].from,
    channel: channel < 0 ? null : channel,
    vc: id % vcStride,
    source: memory[packet + Packet.Source],
    destination: memory[packet + Packet.Destination],
    waitsFor: memory[vc + InputVc.State] === VcState.Allocating ? 'vc' : 'credit',
  };
}

/**
 * Reduces a wait-for graph to the waiters that wait only for each other, and returns a cycle among
 * them. Such a set is frozen for good, whatever the rest does, so a report is never a false alarm.
 */
export function findFrozen<Waiter>(stuck: Map<Waiter, Waiter[]>): Waiter[] | null {
  const waitersOn = new Map<Waiter, Waiter[]>();
  const hopeful: Waiter[] = [];
  for (const [vc, blockers] of stuck) {
    if (blockers.some((blocker) => !stuck.has(blocker))) {
      hopeful.push(vc);
      continue;
    }
    for (const blocker of blockers) {
      const waiters = waitersOn.get(blocker);
      if (waiters) waiters.push(vc);
      else waitersOn.set(blocker, [vc]);
    }
  }
  for (let vc = hopeful.pop(); vc !== undefined; vc = hopeful.pop()) {
    if (!stuck.delete(vc)) continue;
    for (const waiter of waitersOn.get(vc) ?? []) hopeful.push(waiter);
  }
  if (stuck.size === 0) return null;

  const path = new Map<Waiter, number>();
  let [vc] = stuck.keys();
  for (; !path.has(vc); vc = stuck.get(vc)![0]) path.set(vc, path.size);
  return [...path.keys()].slice(path.get(vc));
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
