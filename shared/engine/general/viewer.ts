import { sum } from '../../common/numbers';
import {
  WireKind,
  type Frame,
  type Grant,
  type InputVcView,
  type PacketFollower,
  type PacketLabel,
  type PacketTrace,
  type RouterView,
  type Viewer,
  type Visit,
  type Wire,
} from '../contract/viewer';
import type { Model } from '../contract/model';
import { injectionCycleOf } from '../contract/packet-id';
import type { Core } from './core/core';
import type { Lane, Leg, Link, Packet } from './core/network';
import type { Recovery } from './recovery/recovery';

interface Viewed extends Pick<Model, 'deliveredFlits' | 'findDeadlock'> {
  readonly core: Core;
  readonly recovery: Recovery | null;
}

function wireOf({ from, to, index }: Link): Wire {
  return [
    from === null ? WireKind.Injection : to === null ? WireKind.Ejection : WireKind.Channel,
    index,
  ];
}

function labelOf({ id, message, destination, targets }: Packet): PacketLabel {
  return {
    id,
    source: message.source,
    destination,
    ...(targets && { destinations: [...targets] }),
  };
}

const allLanes = ({ lanes, recoveryLane }: Link): readonly Lane[] =>
  recoveryLane ? [...lanes, recoveryLane] : lanes;

function stateOf(core: Core, leg: Leg | undefined): InputVcView['state'] {
  if (!leg) return 'idle';
  const next = leg.children.find(({ sent }) => sent === leg.departed);
  if (!next)
    return leg.packet.policy.checkCycles !== null && leg.arrived < leg.packet.flits
      ? 'awaits its tail'
      : leg.packet.probe
        ? 'searches'
        : 'routing';
  if (next.isWaiting)
    return next.readyAt >= core.clock.step
      ? 'routing'
      : leg.packet.probe?.isSearching
        ? 'searches'
        : 'awaits a VC';
  if (next.isInMemory) return 'goes to memory';
  if (next.isGated) return 'awaits an acknowledgment';
  if (next.sent === leg.arrived) return 'awaits a flit';
  return next.lane && core.hasRoom(next.lane, leg.packet) ? 'active' : 'awaits a credit';
}

/** Looks into the general router. A router's view has the ports of all its subnetworks. */
export class GeneralViewer implements Viewer {
  private readonly simulator: Viewed;
  private readonly core: Core;
  private ports: { router: number; inputs: Link[]; outputs: Link[] } | null = null;
  private grants: Grant[] = [];

  constructor(simulator: Viewed) {
    this.simulator = simulator;
    this.core = simulator.core;
  }

  watchRouter(router: number | null): void {
    const nodes = this.core.wiring.nodes.filter((node) => node.router === router);
    const inputs = nodes.flatMap((node) =>
      node.inputs.toSorted((left, right) => left.toPort - right.toPort),
    );
    const outputs = nodes.flatMap((node) => node.outputs.filter((link) => link !== undefined));
    const note =
      (resource: Grant['resource']) =>
      ({ lane, parent, packet }: Leg): void => {
        if (!lane || !parent!.lane || !outputs.includes(lane.link)) return;
        const [input, output] = [inputs.indexOf(parent!.lane.link), outputs.indexOf(lane.link)];
        this.grants.push({
          resource,
          input,
          inputVc: parent!.lane.index,
          output,
          outputVc: lane.index,
          packet: labelOf(packet),
        });
      };
    this.grants = [];
    this.ports = router === null ? null : { router, inputs, outputs };
    this.core.observer = router === null ? null : { onGrant: note('VC'), onSend: note('switch') };
  }

  followPacket(id: number): PacketFollower {
    const { core } = this;
    const follower = {
      trace: null as PacketTrace | null,
      lastMoveAt: injectionCycleOf(id),
      isDelivered: false,
    };
    const visits = new Map<Leg, Visit>();
    let followed: Packet | null = null;
    core.observer = {
      onSend({ packet, parent, sent, first }): void {
        if (packet.id !== id) return;
        const { flits, createdAt } = packet.message;
        followed = packet;
        follower.trace ??= {
          ...labelOf(packet),
          flits: Math.min(flits, packet.flits),
          createdAt,
          injections: [],
          visits: [],
          deliveries: [],
        };
        const cycles =
          parent!.parent === null ? follower.trace.injections : visits.get(parent!)?.departures;
        // Each branch reads every flit, and the first to do so is noted.
        if (cycles?.length === sent - first) cycles.push(core.clock.cycle);
      },
      onArrival(leg): void {
        const { trace } = follower;
        if (leg.packet.id !== id || trace === null) return;
        follower.lastMoveAt = core.clock.cycle;
        // A multicast's row has the time at which each flit reached its last destination.
        if (leg.node === null)
          return void (trace.deliveries[leg.arrived - leg.first - 1] = core.clock.cycle);
        if (!visits.has(leg)) {
          const { link, index } = leg.lane ?? leg.parent!.lane!;
          visits.set(leg, {
            router: leg.node.router,
            wire: wireOf(link),
            vc: index,
            arrivals: [],
            departures: [],
            ...(leg.isInMemory && { isInMemory: true }),
          });
          trace.visits.push(visits.get(leg)!);
        }
        visits.get(leg)!.arrivals.push(core.clock.cycle);
      },
    };
    return Object.defineProperty(follower, 'isDelivered', {
      get: () => followed !== null && !core.packets.has(followed),
    });
  }

  capture(): Frame {
    const { core, simulator } = this;
    const now = core.clock.cycle - 1;
    const flits: Frame['flits'] = [...core.agenda.flights.entries()].map(
      ([cycle, { lane, packet }]) => [
        ...wireOf(lane!.link),
        packet.id,
        cycle - now,
        lane!.link.delay,
      ],
    );
    for (const { link, packet, arrivesAt } of core.control.flying)
      flits.push([...wireOf(link), packet.id, arrivesAt - now, link.delay, true]);
    const buffers = core.wiring.links.flatMap((link): Frame['buffers'] => {
      const lanes = allLanes(link);
      const fullest = lanes.reduce((most, lane) => (lane.count > most.count ? lane : most));
      const count = sum(lanes.map((lane) => lane.count));
      const slots = Math.max(
        count,
        lanes.length * core.settings.bufferFlits + core.settings.sharedFlits,
      );
      return count > 0 ? [[...wireOf(link), fullest.legs[0].packet.id, count, slots]] : [];
    });
    return {
      cycle: now,
      flits,
      buffers,
      packets: core.packets.size,
      deliveredFlits: sum(simulator.deliveredFlits),
      deadlock: simulator.findDeadlock(),
      router: this.viewRouter(),
      events: { ...core.events },
      token: simulator.recovery?.tokenAt?.(),
    };
  }

  private viewRouter(): RouterView | null {
    const { core, ports, grants } = this;
    if (ports === null) return null;
    this.grants = [];
    const stored = core
      .legs()
      .filter(
        (leg) =>
          leg.isInMemory && leg.node!.router === ports.router && leg.departed < leg.packet.flits,
      );
    return {
      bufferFlits: core.settings.bufferFlits,
      inputs: ports.inputs.map((link) => ({
        wire: wireOf(link),
        vcs: allLanes(link).map((lane) => this.viewInput(lane, ports.outputs)),
      })),
      outputs: ports.outputs.map((link) => ({
        wire: wireOf(link),
        vcs: allLanes(link).map((lane) => ({
          credits: lane.credits,
          state: link.isFailed
            ? 'failed'
            : lane.holder
              ? 'held'
              : core.isFree(lane)
                ? 'free'
                : 'draining',
          ...(link.queueFlits > 0 && { queued: lane.queued }),
        })),
      })),
      grants,
      stored: stored.map(({ packet }) => labelOf(packet)),
    };
  }

  private viewInput(lane: Lane, outputs: readonly Link[]): InputVcView {
    const leg = lane.legs[0] ?? (lane.holder?.packet.probe ? lane.holder : undefined);
    const children = leg?.children ?? [];
    const links = children.flatMap(
      (child) => child.routes?.map(({ link }) => link) ?? child.lane?.link ?? [],
    );
    const notes = [
      lane.isRecovery && 'deadlock buffer',
      leg?.isRecovering && !lane.isRecovery && 'recovering',
      children[0]?.hasTimedOut && children[0].isWaiting && 'timed out',
      !lane.isOn && 'off',
    ];
    const note = notes.filter(Boolean).join(', ');
    return {
      flits: lane.count,
      state: stateOf(this.core, leg),
      packet: leg ? labelOf(leg.packet) : null,
      outputs: [...new Set(links.map((link) => outputs.indexOf(link)))],
      ...(children.length > 1 && { isForked: true }),
      outputVc: children.length === 1 ? (children[0].lane?.index ?? null) : null,
      ...(note && { note }),
    };
  }
}
