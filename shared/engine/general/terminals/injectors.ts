import { NEVER } from '../../../common/limits';
import { range } from '../../../common/numbers';
import { Purpose, Random } from '../../../common/random';
import { idOf } from '../../contract/packet-id';
import type { Admission } from './admission';
import type { Core } from '../core/core';
import { Leg, type Lane, type Link, type Packet } from '../core/network';
import type { Routes } from '../routing/routes';
import type { Teardown } from '../recovery/teardown';

/** Sends one packet at a time, of one class. */
interface Sender {
  line: number;
  /** The leg on the injection channel, which has no VC until its head leaves. */
  leg: Leg | null;
  lastVc: number;
}

interface Channel {
  terminal: number;
  lane: number;
  senders: Sender[];
  /** For each subnetwork, the sender that went last. */
  lastSenders: number[];
}

/** The sending half of the terminals. It follows the fast router's rules, and a terminal that can do nothing sleeps. */
export class Injectors {
  private readonly core: Core;
  private readonly routes: Routes;
  private readonly admission: Admission;
  private readonly channels: Channel[];
  private readonly vcDraws: Random;
  private readonly teardown: Teardown;
  private readonly vcRule: Core['settings']['injectionVc'];
  private readonly holdsChannels: boolean;
  private readonly width: number;
  private serial = 0;

  constructor(core: Core, routes: Routes, admission: Admission, teardown: Teardown, seed: number) {
    const { injectionWidth, injectionLanes, subnetworks } = core.settings;
    const lines = admission.interfaces.linesPerTerminal;
    this.core = core;
    this.routes = routes;
    this.admission = admission;
    this.teardown = teardown;
    this.channels = range(core.topology.terminals.length * injectionWidth).map((channel) => {
      const terminal = Math.floor(channel / injectionWidth);
      const senders = range(lines * injectionLanes).map((sender) => ({
        line: sender % lines,
        leg: null,
        lastVc: -1,
      }));
      return {
        terminal,
        lane: channel % injectionWidth,
        senders,
        lastSenders: range(subnetworks).fill(0),
      };
    });
    this.vcDraws = new Random(seed, Purpose.Injection, this.channels.length);
    this.vcRule = core.settings.injectionVc;
    this.holdsChannels = core.settings.holdSwitch;
    this.width = injectionWidth;
    admission.interfaces.onWake = (terminal) => core.agenda.wakeSource(terminal);
  }

  step(): void {
    const { sources } = this.core.agenda;
    const count = sources.ring();
    for (let index = 0; index < count; index++) {
      const terminal = sources.due[index];
      sources.set(terminal, this.stepTerminal(terminal));
    }
  }

  /** Returns the first cycle in which it can do more, unless it is woken. */
  private stepTerminal(terminal: number): number {
    const { channels, width, admission } = this;
    const first = terminal * width;
    let isActive = false;
    let hasPacket = false;
    for (let number = first; number < first + width; number++) {
      const channel = channels[number];
      let isBusy = false;
      for (const sender of channel.senders) {
        if (sender.leg?.isCut) sender.leg = null;
        if (sender.leg === null) sender.leg = this.begin(channel, sender.line);
        isBusy ||= sender.leg !== null;
      }
      hasPacket ||= isBusy;
      for (let subnetwork = 0; isBusy && subnetwork < channel.lastSenders.length; subnetwork++)
        if (this.serve(number, subnetwork)) isActive = true;
    }
    this.core.agenda.blockedSources[terminal] = Number(hasPacket && !isActive);
    let dueAt = isActive ? 0 : NEVER;
    for (let number = first; dueAt > 0 && number < first + width; number++) {
      for (const { leg, line } of channels[number].senders)
        if (leg === null) dueAt = Math.min(dueAt, admission.dueAt(terminal, line, number - first));
    }
    return dueAt;
  }

  private begin({ terminal, lane }: Channel, line: number): Leg | null {
    const packet = this.admission.next(terminal, line, lane);
    if (packet === null) return null;
    const origin = new Leg(packet, null);
    origin.arrived = packet.flits;
    packet.origin = origin;
    this.core.packets.add(packet);
    if (!this.admission.isAlive(packet.message.source)) {
      this.teardown.kill(origin, 'fault');
      return null;
    }
    const leg = origin.branch();
    // No switch is ever to look at it.
    leg.isAwake = true;
    return leg;
  }

  /** Returns false if nothing will change until a credit comes or a VC is freed. */
  private serve(number: number, subnetwork: number): boolean {
    const { core } = this;
    const { terminal, lane: parallel, senders, lastSenders } = this.channels[number];
    const link = core.wiring.injections[subnetwork][terminal][parallel];
    // Most flits are of a packet that has its VC, and no rival.
    const only = senders.length === 1 ? senders[0].leg! : null;
    if (only?.lane?.link === link && core.channels.service === null) {
      if (!core.hasRoom(only.lane, only.packet)) return false;
      if (core.channels.claim(link)) this.send(senders[0], only.lane);
      return true;
    }
    let best = -1;
    let bestLane: Lane | null = null;
    let bestRank = -1;
    let isActive = false;
    for (let turn = 1; turn <= senders.length; turn++) {
      const place = senders.length === 1 ? 0 : (lastSenders[subnetwork] + turn) % senders.length;
      const { leg } = senders[place];
      if (leg === null || leg.packet.subnetwork !== subnetwork) continue;
      const lane = leg.lane ?? this.findVc(senders[place], link, number);
      isActive ||= leg.lane === null && this.vcRule === 'random';
      if (lane === null || !core.hasRoom(lane, leg.packet)) continue;
      isActive = true;
      const rank = core.channels.rank(leg, link);
      const keepsChannel = this.holdsChannels && leg.lane !== null && turn === senders.length;
      if (rank < 0 || rank < bestRank || (rank === bestRank && !keepsChannel)) continue;
      best = place;
      bestLane = lane;
      bestRank = rank;
    }
    if (bestLane === null || !core.channels.claim(link)) return isActive;
    lastSenders[subnetwork] = best;
    this.send(senders[best], bestLane);
    return true;
  }

  private findVc({ leg, lastVc }: Sender, link: Link, channel: number): Lane | null {
    const { packet } = leg!;
    const lanes = this.routes.narrow(this.routes.terminalLanes(link, packet), packet);
    if (this.vcRule !== 'round-robin') {
      const only =
        lanes[
          this.vcRule === 'random'
            ? this.vcDraws.below(lanes.length, channel)
            : packet.destination % lanes.length
        ];
      return this.isUsable(only, packet) ? only : null;
    }
    for (const lane of lanes) if (lane.index > lastVc && this.isUsable(lane, packet)) return lane;
    for (const lane of lanes) if (lane.index <= lastVc && this.isUsable(lane, packet)) return lane;
    return null;
  }

  private isUsable(lane: Lane, packet: Packet): boolean {
    return this.core.canGrant(lane, packet) && this.core.hasRoom(lane, packet);
  }

  private send(sender: Sender, lane: Lane): void {
    const { core } = this;
    const leg = sender.leg!;
    const { packet } = leg;
    if (leg.lane === null) {
      const { message } = packet;
      if (message.injectedAt < 0) message.injectedAt = core.clock.cycle;
      if (core.settings.priority === 'network-age') packet.priority = NEVER - message.injectedAt;
      packet.id = idOf(core.clock.cycle, this.serial++);
      sender.lastVc = lane.index;
      core.grant(leg, lane, null, core.clock.step);
    }
    core.send(leg);
    if (leg.sent < leg.flits) return;
    sender.leg = null;
    this.admission.onSent(packet.message);
  }
}
