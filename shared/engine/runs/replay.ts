import { range } from '../../common/numbers';
import type { Design } from '../../design/design';
import { routerDelay } from '../../design/pipeline';
import { buildRelations } from '../../design/relations';
import { WORMHOLE } from '../../design/switching';
import { STATE_SLOTS } from '../../routing/hop';
import { TraceFeed } from '../../traffic/feed';
import { findDeadlock } from '../fast/deadlock';
import type { Fabric } from '../fast/fabric';
import { heap } from '../fast/heap';
import { Flit, InputVc, OutputVc, Owner, Packet, Root } from '../fast/layout';
import { FastSimulator } from '../fast/simulator';
import { RandomChooser } from '../selection/random-chooser';
import { NetworkInterfaces } from '../terminals/network-interfaces';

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

/** A packet's random state is the number of its script. No answer is kept, as the next packet's script may differ. */
class ScriptedChooser extends RandomChooser {
  readonly scripts: number[][] = [];

  override choose(): number {
    return this.next() ?? 0;
  }

  override chooseWeighted(weights: readonly number[]): number {
    return this.next() ?? weights.findIndex((weight) => weight > 0);
  }

  override decide(): number {
    return this.choose();
  }

  private next(): number | undefined {
    this.areChoicesNoted = false;
    return this.scripts[this.packet.randomState].shift();
  }
}

/** One wormhole network, with nothing that changes only when things happen and not who waits for whom. */
function plainForm(design: Design): Design {
  const { router, channels, classes, faults } = design;
  // A packet that fills its buffer moves under packet switching just as it does into an empty VC.
  const needsRoom = classes.some(({ policy }) => policy.needsRoom);
  return {
    ...design,
    router: needsRoom ? { ...router, vcReuse: 'conservative' } : router,
    channels: { ...channels, subnetworks: 1, flitCycles: channels.flitCycles.map(() => 1) },
    classes: classes.map((own) => ({ ...own, policy: WORMHOLE, replyClass: null })),
    faults: { ...faults, atCycle: 0 },
  };
}

function outputVcOf(fabric: Fabric, channel: number, vc: number): number {
  return fabric.outputVc(fabric.outputs.ofChannel[channel] * fabric.vcStride + vc);
}

/** Sends a whole packet on its VC, as the router before would have. */
function place(fabric: Fabric, blocked: BlockedPacket, script: number): void {
  const { bufferFlits } = fabric.settings;
  const packet = fabric.packets.allocate();
  fabric.arena.makeRoom(4 * bufferFlits);
  const memory = heap.words;
  const outputVc = outputVcOf(fabric, blocked.channel, blocked.vc);
  memory.fill(0, packet + Packet.Source, packet + Packet.Size);
  memory[packet + Packet.Source] = blocked.source;
  memory[packet + Packet.Destination] = blocked.destination;
  memory[packet + Packet.RandomState] = script;
  memory[packet + Packet.TrafficClass] = blocked.trafficClass;
  memory[packet + Packet.Flits] = bufferFlits;
  memory[packet + Packet.VcClass] = blocked.vcClass;
  memory.set(blocked.state, packet + Packet.State);
  for (let flitsToCome = bufferFlits - 1; flitsToCome >= 0; flitsToCome--) {
    const marks = flitsToCome === 0 ? Flit.Tail : (2 * flitsToCome) & Flit.Sequence;
    heap.kernel.pushFlit(
      fabric.laneOf(fabric.topology.channels[blocked.channel].to),
      memory[outputVc + OutputVc.Target],
      packet | marks,
    );
  }
  memory[outputVc + OutputVc.Credits] = 0;
  memory[outputVc + OutputVc.Owner] = fabric.ownerAfterTail;
}

/** Puts the packets into an empty network, runs it, and tells whether all of them are stuck for good. */
export function replayBlocks(whole: Design, packets: readonly BlockedPacket[]): boolean {
  const design = plainForm(whole);
  const { topology, router, classes } = design;
  const chooser = new ScriptedChooser();
  const silence = new TraceFeed(range(topology.terminals.length * classes.length).map(() => []));
  const simulator = new FastSimulator({
    design,
    relations: buildRelations(design, chooser),
    chooser,
    interfaces: new NetworkInterfaces(design, silence, { onDelivery: () => undefined }),
  });
  const { fabric, relation } = simulator;
  relation.buffer.hasState = true;
  heap.words[Root.StateSlots] = STATE_SLOTS;
  for (const blocked of packets)
    place(fabric, blocked, chooser.scripts.push([...blocked.choices]) - 1);
  const buffers = packets.map(
    ({ channel, vc }) => heap.words[outputVcOf(fabric, channel, vc) + OutputVc.Target],
  );
  const emptyVcs = topology.channels
    .flatMap((_, channel) => range(fabric.vcStride).map((vc) => outputVcOf(fabric, channel, vc)))
    .filter((outputVc) => heap.words[outputVc + OutputVc.Credits] > 0);
  const settling = 8 * (routerDelay(router) + router.routingDelay) * fabric.vcStride + 64;
  // Passing traffic holds the other VCs at first, so a head takes a VC that is free but full.
  for (const outputVc of emptyVcs) heap.words[outputVc + OutputVc.Owner] = Owner.Terminal;
  simulator.runUntil(settling);
  for (const outputVc of emptyVcs) heap.words[outputVc + OutputVc.Owner] = Owner.Free;
  simulator.runUntil(2 * settling);
  return (
    buffers.every((buffer) => heap.words[buffer + InputVc.Count] === router.bufferFlits) &&
    findDeadlock(fabric)?.blockedVcs === packets.length
  );
}
