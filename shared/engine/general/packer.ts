import { NEVER } from '../../common/limits';
import { Purpose, Random } from '../../common/random';
import type { Demand } from './admission';
import type { Core } from './core';
import type { Forks } from './multicast/forks';
import { Packet, type Message, type Route } from './network';
import type { Routes } from './routes';
import type { Trees } from './multicast/trees';

/** Turns a message into the packets that carry it. */
export class Packer {
  private readonly core: Core;
  private readonly demand: Demand;
  private readonly routes: Routes;
  private readonly forks: Forks;
  private readonly trees: Trees | null;
  private readonly seeds: Random;

  constructor(core: Core, demand: Demand, routes: Routes, forks: Forks, trees: Trees | null) {
    this.core = core;
    this.demand = demand;
    this.routes = routes;
    this.forks = forks;
    this.trees = trees;
    this.seeds = new Random(demand.seed, Purpose.Routing, demand.feed.nextCycle.length);
  }

  packetsOf(message: Message): Packet[] {
    const { destinations } = message;
    const packets =
      destinations === null
        ? this.unicast(message, message.destination)
        : this.multicast(message, destinations);
    message.parts = message.partsLeft = packets.reduce(
      (parts, { copiesLeft }) => parts + copiesLeft,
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
    const { chance, targets } = packet;
    const node = this.core.wiring.injections[packet.subnetwork][packet.message.source][0].to!;
    const routes = targets
      ? this.forks.onwardFrom(node, packet, null, targets)[0]?.routes
      : this.routes.offeredAt(node, packet, null);
    packet.chance = chance;
    return routes?.[0];
  }

  private unicast(message: Message, destination: number): Packet[] {
    const { loser, probe } = this.demand.policies[message.trafficClass];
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

  private multicast(message: Message, destinations: readonly number[]): Packet[] {
    const { core, forks, trees } = this;
    const { hitRate = 1 } = this.demand.multicast as { hitRate?: number };
    const unicasts = (): Packet[] =>
      destinations.flatMap((destination) => this.unicast(message, destination));
    if (trees !== null) {
      const tree = trees.lookUp(this.streamOf(message), destinations, this.subnetworkOf(message));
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

  private worm(message: Message, targets: readonly number[]): Packet {
    const { core, forks } = this;
    const packet = this.packetOf(message, targets[0], message.flits);
    packet.targets = targets;
    packet.copiesLeft = targets.length;
    if (!forks.relation?.algorithm.listsRouters) return packet;
    const { chance } = packet;
    packet.listedRouters = forks.listRouters(
      core.wiring.injections[packet.subnetwork][message.source][0].to!,
      packet,
      null,
      targets,
    );
    packet.chance = chance;
    // The list takes the place of the head.
    packet.flits = Math.max(1, message.flits - 1) + packet.listedRouters.length;
    return packet;
  }

  private packetOf(message: Message, destination: number, flits: number): Packet {
    const { classes, policies } = this.demand;
    const { priority } = this.core.settings;
    const { trafficClass } = message;
    const packet = new Packet(message, policies[trafficClass], flits);
    packet.destination = destination;
    packet.chance = this.seeds.bits(this.streamOf(message));
    packet.priority =
      priority === 'age'
        ? NEVER - message.createdAt
        : priority === 'class'
          ? classes[trafficClass].priority
          : 0;
    packet.subnetwork = this.subnetworkOf(message);
    return packet;
  }

  private subnetworkOf({ trafficClass }: Message): number {
    const { settings, random } = this.core;
    return (
      this.demand.traffic.classes?.[trafficClass].subnetwork ??
      (settings.subnetworks > 1 ? random.below(settings.subnetworks) : 0)
    );
  }

  private streamOf({ source, trafficClass }: Message): number {
    return source * this.demand.classes.length + trafficClass;
  }
}
