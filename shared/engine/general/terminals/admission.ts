import type { Design } from '../../../design/design';
import type { Message } from '../../terminals/message';
import type { NetworkInterfaces } from '../../terminals/network-interfaces';
import type { Core } from '../core/core';
import type { Leg, Packet } from '../core/network';
import { Transfer } from '../core/transfer';
import type { Packer } from './packer';

/** Takes messages from the network interfaces, and keeps their packets until each can begin. */
export class Admission {
  /** Taken, and neither delivered nor given up. */
  readonly messages = new Set<Transfer>();
  readonly interfaces: NetworkInterfaces;
  private readonly core: Core;
  private readonly packer: Packer;
  private readonly classCount: number;
  /** The queues of each line: one, or one for each injection channel. */
  private readonly ports: number;
  private readonly queues: Packet[][];
  /** Under an injection limit: the packets made when a message was created, and each stream's messages at its terminal. */
  private readonly screened = new Map<Message, Packet[]>();
  private readonly held: Set<Transfer>[] | null = null;

  constructor(core: Core, design: Design, interfaces: NetworkInterfaces, packer: Packer) {
    const { injectionPort, injectionWidth, injectionLimit } = design.router;
    const terminalCount = design.topology.terminals.length;
    this.core = core;
    this.interfaces = interfaces;
    this.packer = packer;
    this.classCount = design.classes.length;
    this.ports = injectionPort === 'by-route' ? injectionWidth : 1;
    this.queues = Array.from(
      { length: terminalCount * interfaces.linesPerTerminal * this.ports },
      () => [],
    );
    if (injectionLimit === 0) return;
    this.held = Array.from({ length: terminalCount * this.classCount }, () => new Set());
    interfaces.screenWith((message) => this.screen(message));
  }

  /** The packet that a line may begin now on an injection channel. */
  next(terminal: number, line: number, channel: number): Packet | null {
    const { interfaces } = this;
    const { cycle } = this.core.clock;
    const queue = this.queueAt(terminal, line, channel);
    while (queue.length === 0) {
      const message = interfaces.take(terminal, line, cycle);
      if (message === null) return null;
      this.accept(message);
    }
    const { message, flits, isRegulated } = queue[0];
    return isRegulated || interfaces.regulators.admit(this.streamOf(message), flits, cycle)
      ? queue.shift()!
      : null;
  }

  /** The first cycle in which `next` may give a packet, unless the terminal is woken. */
  dueAt(terminal: number, line: number, channel: number): number {
    return this.queueAt(terminal, line, channel).length > 0
      ? 0
      : this.interfaces.dueAt(terminal, line);
  }

  /** A packet's last flit has left its terminal. */
  onSent(message: Transfer): void {
    if (!message.isAtSource) return;
    message.isAtSource = false;
    this.held?.[this.streamOf(message)].delete(message);
    this.interfaces.onSent(message.source, message.trafficClass);
  }

  /** It goes before its line's other packets. */
  resend(old: Packet): void {
    const packet = this.packer.again(old);
    this.queueOf(packet).unshift(packet);
    this.core.agenda.wakeSource(packet.message.source);
  }

  close(message: Transfer): void {
    this.messages.delete(message);
    this.onSent(message);
  }

  oldestUndelivered(): Int32Array {
    const oldest = this.interfaces.oldestWaiting();
    for (const message of this.messages)
      oldest[this.streamOf(message)] = Math.min(oldest[this.streamOf(message)], message.createdAt);
    return oldest;
  }

  isAlive(terminal: number): boolean {
    return this.interfaces.isFailed[terminal] === 0;
  }

  private streamOf({ source, trafficClass }: Message): number {
    return source * this.classCount + trafficClass;
  }

  private accept(message: Message): void {
    const screened = this.held === null ? undefined : this.screened.get(message);
    if (screened) this.screened.delete(message);
    const packets = screened ?? this.packer.packetsOf(new Transfer(message));
    this.messages.add(packets[0].message);
    // The regulator has counted the message once. Further copies of it pay for themselves.
    let unpaidFlits = -message.flits;
    for (const packet of packets) {
      packet.isRegulated = unpaidFlits < 0;
      unpaidFlits += packet.policy.loser === 'deflected' ? packet.flits : message.flits;
      this.queueOf(packet).push(packet);
    }
  }

  private queueOf(packet: Packet): Packet[] {
    const { source, trafficClass } = packet.message;
    const lines = this.interfaces.linesPerTerminal;
    const port = this.ports > 1 ? (this.packer.firstRoute(packet)?.link.fromPort ?? 0) : 0;
    return this.queueAt(source, trafficClass % lines, port);
  }

  private queueAt(terminal: number, line: number, channel: number): Packet[] {
    const { interfaces, ports } = this;
    return this.queues[(terminal * interfaces.linesPerTerminal + line) * ports + (channel % ports)];
  }

  /** Whether few enough packets at a message's node want the VC class in which it would start. */
  private screen(message: Message): boolean {
    const transfer = new Transfer(message);
    const packets = this.packer.packetsOf(transfer);
    const held = this.held![this.streamOf(message)];
    const node = this.core.wiring.injections[packets[0].subnetwork][message.source][0].to!;
    transfer.entryClass = this.packer.firstRoute(packets[0])?.vcClass ?? -1;
    const classOf = ({ children: [next] }: Leg): number | undefined =>
      (next?.routes?.[0] ?? next?.route)?.vcClass;
    const passing = node.inputs.flatMap(({ from, lanes }) =>
      from ? lanes.flatMap(({ legs }) => legs.map(classOf)) : [],
    );
    const rivals = [...passing, ...[...held].map(({ entryClass }) => entryClass)].filter(
      (vcClass) => vcClass === transfer.entryClass,
    );
    if (rivals.length >= this.core.settings.injectionLimit) return false;
    held.add(transfer);
    this.screened.set(message, packets);
    return true;
  }
}
