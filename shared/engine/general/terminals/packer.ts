import type { Design } from '../../../design/design';
import type { PacketHeaders } from '../../terminals/packet-headers';
import type { Core } from '../core/core';
import type { Forks } from '../multicast/forks';
import { Packet, type Route } from '../core/network';
import type { Transfer } from '../core/transfer';
import type { Routes } from '../routing/routes';
import type { Trees } from '../multicast/trees';

/** Turns a message into the packets that carry it. */
export class Packer {
  private readonly core: Core;
  private readonly design: Design;
  private readonly routes: Routes;
  private readonly forks: Forks;
  private readonly trees: Trees | null;
  private readonly headers: PacketHeaders;

  constructor(
    core: Core,
    design: Design,
    headers: PacketHeaders,
    routes: Routes,
    forks: Forks,
    trees: Trees | null,
  ) {
    this.core = core;
    this.design = design;
    this.routes = routes;
    this.forks = forks;
    this.trees = trees;
    this.headers = headers;
  }

  packetsOf(message: Transfer): Packet[] {
    const { destinations } = message;
    const packets =
      destinations === null
        ? this.unicast(message, message.destination)
        : this.multicast(message, destinations);
    message.deliveries = message.deliveriesLeft = packets.reduce(
      (total, { copiesLeft }) => total + copiesLeft,
      0,
    );
    return packets;
  }

  again(old: Packet): Packet {
    const packet = this.packetOf(old.message, old.destination, old.flits);
    packet.failures = old.failures;
    return packet;
  }

  /** The first that its source's router will offer. */
  firstRoute(packet: Packet): Route | undefined {
    const { randomState, targets } = packet;
    const node = this.core.wiring.injections[packet.subnetwork][packet.message.source][0].to!;
    const routes = targets
      ? this.forks.onwardFrom(node, packet, null, targets)[0]?.routes
      : this.routes.offeredAt(node, packet, null);
    packet.randomState = randomState;
    return routes?.[0];
  }

  private unicast(message: Transfer, destination: number): Packet[] {
    const { loser, probe } = this.design.classes[message.trafficClass].policy;
    if (loser === 'deflected')
      return Array.from({ length: message.flits }, () => this.packetOf(message, destination, 1));
    return [
      this.packetOf(
        message,
        destination,
        probe?.isHeadFlit ? Math.max(1, message.flits - 1) : message.flits,
      ),
    ];
  }

  private multicast(message: Transfer, destinations: readonly number[]): Packet[] {
    const { core, forks, trees } = this;
    const { hitRate = 1 } = this.design.multicast as { hitRate?: number };
    const unicasts = (): Packet[] =>
      destinations.flatMap((destination) => this.unicast(message, destination));
    if (trees !== null) {
      const tree = trees.lookUp(
        this.streamOf(message),
        destinations,
        this.headers.drawSubnetwork(message),
      );
      const packets = tree?.settingUp === 0 ? [this.worm(message, destinations)] : unicasts();
      core.events[tree?.settingUp === 0 ? 'treeHits' : 'treeMisses']++;
      for (const packet of tree ? packets : [])
        Object.assign(packet, { tree, subnetwork: tree!.subnetwork });
      return packets;
    }
    if (forks.relation === null) return unicasts();
    const isHit = hitRate === 1 || core.random.fraction() < hitRate;
    if (hitRate < 1) core.events[isHit ? 'treeHits' : 'treeMisses']++;
    const sourceRouter = core.topology.terminals[message.source].injectionRouter;
    return isHit
      ? forks.relation
          .split(sourceRouter, destinations)
          .map((targets) => this.worm(message, targets))
      : unicasts();
  }

  private worm(message: Transfer, targets: readonly number[]): Packet {
    const { core, forks } = this;
    const packet = this.packetOf(message, targets[0], message.flits);
    packet.targets = targets;
    packet.copiesLeft = targets.length;
    if (!forks.relation?.algorithm.listsRouters) return packet;
    const { randomState } = packet;
    packet.listedRouters = forks.listRouters(
      core.wiring.injections[packet.subnetwork][message.source][0].to!,
      packet,
      null,
      targets,
    );
    packet.randomState = randomState;
    // The list takes the place of the head.
    packet.flits = Math.max(1, message.flits - 1) + packet.listedRouters.length;
    return packet;
  }

  private packetOf(message: Transfer, destination: number, flits: number): Packet {
    const packet = new Packet(message, this.design.classes[message.trafficClass].policy, flits);
    packet.destination = destination;
    packet.randomState = this.headers.drawRandomState(message);
    packet.priority = this.headers.priorityOf(message);
    packet.subnetwork = this.headers.drawSubnetwork(message);
    return packet;
  }

  private streamOf({ source, trafficClass }: Transfer): number {
    return source * this.design.classes.length + trafficClass;
  }
}
