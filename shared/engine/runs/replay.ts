import { range } from '../../common/numbers';
import { Relation, type LoadedRouting } from '../../routing/relation';
import type { Topology } from '../../topology/model';
import { TraceFeed } from '../../traffic/feed';
import { findDeadlock } from '../fast/deadlock';
import type { Fabric } from '../fast/fabric';
import { policiesOf } from '../../design/compatibility';
import { heap } from '../fast/heap';
import { Flit, InputVc, OutputVc, Owner, Packet } from '../fast/layout';
import { PacketChooser } from '../fast/packet-chooser';
import type { Experiment } from '../../design/experiment';
import { routerDelay } from '../../design/pipeline';
import { Simulator } from '../fast/simulator';

/** A packet that exactly fills the buffer of one VC of a channel. */
export interface BlockedPacket {
  source: number;
  destination: number;
  trafficClass: number;
  channel: number;
  vc: number;
  vcClass: number;
  /** The routing function's slots. */
  state: number[];
  /** How the function's choices and decisions fall at the router where the packet waits. */
  choices: number[];
}

export interface ReplaySetup {
  experiment: Experiment;
  topology: Topology;
  routing: LoadedRouting;
  isChannelFailed: Uint8Array;
}

class ScriptedChooser extends PacketChooser {
  readonly scripts = new Map<number, number[]>();

  override choose(): number {
    return this.scripts.get(this.packet)!.shift() ?? 0;
  }

  override chooseWeighted(weights: readonly number[]): number {
    return this.scripts.get(this.packet)!.shift() ?? weights.findIndex((weight) => weight > 0);
  }

  override decide(): number {
    return this.choose();
  }
}

function outputVcOf(fabric: Fabric, channel: number, vc: number): number {
  return fabric.outputVc(fabric.outputs.ofChannel[channel] * fabric.vcStride + vc);
}

/** Sends a whole packet on its VC, as the router before would have, and returns its record. */
function place(fabric: Fabric, blocked: BlockedPacket): number {
  const { bufferFlits } = fabric.settings;
  fabric.arena.makeRoom(fabric.packets.roomFor(1) + 4 * bufferFlits);
  const memory = heap.words;
  const packet = fabric.packets.allocate();
  const outputVc = outputVcOf(fabric, blocked.channel, blocked.vc);
  memory.fill(0, packet + Packet.Source, packet + Packet.Size);
  memory[packet + Packet.Source] = blocked.source;
  memory[packet + Packet.Destination] = blocked.destination;
  memory[packet + Packet.DestinationRouter] =
    fabric.topology.terminals[blocked.destination].ejectionRouter;
  memory[packet + Packet.TrafficClass] = blocked.trafficClass;
  memory[packet + Packet.Flits] = bufferFlits;
  memory[packet + Packet.VcClass] = blocked.vcClass;
  memory.set(blocked.state, packet + Packet.State);
  for (let flitsToCome = bufferFlits - 1; flitsToCome >= 0; flitsToCome--) {
    const marks = flitsToCome === 0 ? Flit.Tail : (2 * flitsToCome) & Flit.Sequence;
    fabric.flitsInFlight.pushPair(0, memory[outputVc + OutputVc.Target], packet | marks);
  }
  memory[outputVc + OutputVc.Credits] = 0;
  memory[outputVc + OutputVc.Owner] = fabric.ownerAfterTail;
  return packet;
}

/** Puts the packets into an empty network, runs it, and tells whether all of them are stuck for good. */
export function replayBlocks(
  { experiment, topology, routing, isChannelFailed }: ReplaySetup,
  packets: readonly BlockedPacket[],
): boolean {
  const { router, seed } = experiment;
  const chooser = new ScriptedChooser();
  const classCount = packets.reduce(
    (count, { trafficClass }) => Math.max(count, trafficClass + 1),
    1,
  );
  const simulator = new Simulator({
    topology,
    relation: new Relation(routing, topology, router.vcs, chooser, isChannelFailed),
    // A packet that fills its buffer moves under packet switching just as it does into an empty VC.
    router: policiesOf(experiment).some(({ needsRoom }) => needsRoom)
      ? { ...router, vcReuse: 'conservative' }
      : router,
    feed: new TraceFeed(range(topology.terminals.length * classCount).map(() => [])),
    classPriorities: range(classCount).map(() => 0),
    seed,
    listener: { onDelivery: () => undefined },
    chooser,
  });
  const { fabric, relation } = simulator;
  relation.buffer.hasState = true;
  for (const blocked of packets) chooser.scripts.set(place(fabric, blocked), [...blocked.choices]);

  const buffers = packets.map(
    ({ channel, vc }) => heap.words[outputVcOf(fabric, channel, vc) + OutputVc.Target],
  );
  const emptyVcs = topology.channels.flatMap((_, channel) =>
    range(fabric.vcStride)
      .map((vc) => ({
        isFailed: isChannelFailed[channel] === 1,
        outputVc: outputVcOf(fabric, channel, vc),
      }))
      .filter(({ outputVc }) => heap.words[outputVc + OutputVc.Credits] > 0),
  );
  const settling = 8 * (routerDelay(router) + router.routingDelay) * fabric.vcStride + 64;
  // Passing traffic holds the other VCs at first, so a head takes a VC that is free but full.
  for (const { outputVc } of emptyVcs) heap.words[outputVc + OutputVc.Owner] = Owner.Terminal;
  simulator.runUntil(settling);
  // A failed channel is as good as one that a stuck packet holds.
  for (const { outputVc, isFailed } of emptyVcs)
    heap.words[outputVc + OutputVc.Owner] = isFailed ? buffers[0] : Owner.Free;
  simulator.runUntil(2 * settling);
  return (
    buffers.every((buffer) => heap.words[buffer + InputVc.Count] === router.bufferFlits) &&
    findDeadlock(fabric)?.blockedVcs === packets.length
  );
}
