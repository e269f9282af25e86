import { NEVER } from '../../common/limits';
import { range } from '../../common/numbers';
import { Purpose, Random } from '../../common/random';
import { idOf } from '../contract/packet-id';
import type { Admission } from './admission';
import type { Core } from './core';
import { Leg, type Lane, type Link } from './network';
import type { Routes } from './routes';
import type { Teardown } from './recovery/teardown';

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

/** The sending half of the terminals. It follows the tuned router's rules. */
export class Injectors {
  private readonly core: Core;
  private readonly routes: Routes;
  private readonly admission: Admission;
  private readonly channels: Channel[];
  private readonly vcDraws: Random;
  private readonly teardown: Teardown;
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
  }

  step(): void {
    const { channels } = this;
    for (let number = 0; number < channels.length; number++) {
      let isBusy = false;
      for (const sender of channels[number].senders) {
        if (sender.leg?.isCut) sender.leg = null;
        sender.leg ??= this.begin(channels[number], sender.line);
        isBusy ||= sender.leg !== null;
      }
      for (let subnetwork = 0; isBusy && subnetwork < this.core.settings.subnetworks; subnetwork++)
        this.serve(number, subnetwork);
    }
  }

  private begin({ terminal, lane }: Channel, line: number): Leg | null {
    const packet = this.admission.next(terminal, line, lane);
    if (packet === null) return null;
    const origin = new Leg(packet, null);
    origin.arrived = packet.flits;
    packet.origin = origin;
    this.core.packets.add(packet);
    if (this.admission.isAlive(packet.message.source)) return origin.branch();
    this.teardown.kill(origin, 'fault');
    return null;
  }

  private serve(number: number, subnetwork: number): void {
    const { core } = this;
    const { terminal, lane: parallel, senders, lastSenders } = this.channels[number];
    const link = core.wiring.injections[subnetwork][terminal][parallel];
    let best = -1;
    let bestLane: Lane | null = null;
    let bestRank = -1;
    for (let turn = 1; turn <= senders.length; turn++) {
      const place = (lastSenders[subnetwork] + turn) % senders.length;
      const { leg } = senders[place];
      if (leg === null || leg.packet.subnetwork !== subnetwork) continue;
      const lane = leg.lane ?? this.findVc(senders[place], link, number);
      if (lane === null || !core.hasRoom(lane, leg.packet)) continue;
      const rank = core.rank(leg, link);
      if (rank <= bestRank) continue;
      best = place;
      bestLane = lane;
      bestRank = rank;
    }
    if (bestLane === null || !core.claimChannel(link)) return;
    lastSenders[subnetwork] = best;
    this.send(senders[best], bestLane);
  }

  private findVc({ leg, lastVc }: Sender, link: Link, channel: number): Lane | null {
    const { core } = this;
    const { packet } = leg!;
    const lanes = this.routes.narrow(this.routes.terminalLanes(link, packet), packet);
    const { injectionVc } = core.settings;
    const isUsable = (lane: Lane): boolean =>
      core.canGrant(lane, packet) && core.hasRoom(lane, packet);
    if (injectionVc !== 'round-robin') {
      const only =
        lanes[
          injectionVc === 'random'
            ? this.vcDraws.below(lanes.length, channel)
            : packet.destination % lanes.length
        ];
      return isUsable(only) ? only : null;
    }
    return (
      lanes.find((lane) => lane.index > lastVc && isUsable(lane)) ?? lanes.find(isUsable) ?? null
    );
  }

  private send(sender: Sender, lane: Lane): void {
    const { core } = this;
    const leg = sender.leg!;
    const { packet } = leg;
    if (leg.lane === null) {
      const { message } = packet;
      if (message.injectedAt < 0) message.injectedAt = core.cycle;
      if (core.settings.priority === 'network-age') packet.priority = NEVER - message.injectedAt;
      packet.id = idOf(core.cycle, this.serial++);
      sender.lastVc = lane.index;
      core.grant(leg, lane, null);
    }
    core.send(leg);
    if (leg.sent < packet.flits) return;
    sender.leg = null;
    this.admission.onSent(packet.message);
  }
}
