import type { Core } from '../core';
import type { Leg, Packet } from '../network';

export interface Mourner {
  /** A terminal discards the part of a packet that it has. */
  onFragment(leg: Leg): void;
  /** Word of a loss has reached the source. */
  onLoss(packet: Packet): void;
}

/** Kill flits, which free a packet's path hop by hop in both directions. */
export class Teardown {
  private readonly core: Core;
  private readonly mourner: Mourner;

  constructor(core: Core, mourner: Mourner) {
    this.core = core;
    this.mourner = mourner;
  }

  /** Starts at the router, or the terminal, that a leg leads to. */
  kill(leg: Leg, loss: NonNullable<Packet['loss']>): void {
    if (leg.isKilled) return;
    const { core } = this;
    const { packet, parent, lane } = leg;
    packet.loss ??= loss;
    leg.isKilled = true;
    core.flush(leg);
    if (lane?.link.to === null) this.mourner.onFragment(leg);
    for (const child of leg.children) {
      this.cut(child);
      if (child.lane) core.control.forward(child.lane.link, packet, () => this.kill(child, loss));
      else if (child.isInMemory) this.kill(child, loss);
    }
    if (parent === null) this.mourner.onLoss(packet);
    else if (lane === null) this.kill(parent, loss);
    else if (!parent.isKilled) core.control.back(lane.link, packet, () => this.kill(parent, loss));
  }

  /** For a packet that has left the network by being dropped. */
  giveUp(packet: Packet): void {
    packet.loss = 'no route';
    this.mourner.onLoss(packet);
  }

  /** Stops a leg's sender, and frees its VC. */
  cut(leg: Leg): void {
    leg.isCut = true;
    this.core.release(leg);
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
