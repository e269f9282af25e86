import type { Core } from '../core/core';
import type { Leg, Packet } from '../core/network';

export interface LossListener {
  /** A terminal discards the part of a packet that it has. */
  onFragment(leg: Leg): void;
  /** Word of a loss has reached the source. */
  onLoss(packet: Packet): void;
  /** So many of a multicast packet's destinations cannot be reached. */
  onStranded(packet: Packet, copies: number): void;
}

/** Kill flits, which free a packet's path hop by hop in both directions. */
export class Teardown {
  private readonly core: Core;
  private readonly listener: LossListener;

  constructor(core: Core, listener: LossListener) {
    this.core = core;
    this.listener = listener;
  }

  /** Starts at the router, or the terminal, that a leg leads to. */
  kill(leg: Leg, loss: NonNullable<Packet['loss']>): void {
    if (leg.isKilled) return;
    const { core } = this;
    const { packet, parent, lane } = leg;
    packet.loss ??= loss;
    leg.isKilled = true;
    core.flush(leg);
    if (lane?.link.to === null) this.listener.onFragment(leg);
    for (const child of leg.children) {
      this.cut(child);
      if (child.lane) core.control.forward(child.lane.link, packet, () => this.kill(child, loss));
      else if (child.isInMemory) this.kill(child, loss);
    }
    if (parent === null) this.listener.onLoss(packet);
    else if (lane === null) this.kill(parent, loss);
    else if (!parent.isKilled) core.control.back(lane.link, packet, () => this.kill(parent, loss));
  }

  /** For a packet, or a branch with so many destinations, that has been dropped where it stood. */
  giveUp(packet: Packet, copies: number): void {
    if (packet.targets !== null) return this.listener.onStranded(packet, copies);
    packet.loss = 'no route';
    this.listener.onLoss(packet);
  }

  /** Stops a leg's sender, and frees its VC. */
  cut(leg: Leg): void {
    leg.isCut = true;
    this.core.release(leg);
    this.core.agenda.wakeSource(leg.packet.message.source);
  }

  /** Frees a delivered packet's path, from the destination back. */
  acknowledge(leg: Leg): void {
    const { lane, parent, packet } = leg;
    if (parent === null) return;
    if (lane === null) return this.acknowledge(parent);
    this.core.control.back(lane.link, packet, () => {
      this.core.release(leg);
      this.acknowledge(parent);
    });
  }
}
