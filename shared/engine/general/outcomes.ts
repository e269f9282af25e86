import type { Design } from '../../design/design';
import type { FaultSettings } from '../../topology/faults';
import type { DeliveryListener } from '../contract/model';
import type { Admission } from './admission';
import type { Core } from './core';
import type { Leg, Transfer, Packet } from './network';
import { Teardown, type Mourner } from './recovery/teardown';

/** A resent packet waits for a random time up to its own length or this, so that two do not collide for ever. */
const LEAST_BACKOFF_CYCLES = 16;

/** The receiving half of the terminals, and the fate of every packet: delivered, resent, dropped or undeliverable. */
export class Outcomes implements Mourner {
  readonly deliveredFlits: Float64Array;
  readonly teardown: Teardown;
  private readonly core: Core;
  private readonly admission: Admission;
  private readonly faults: FaultSettings;
  private readonly listener: DeliveryListener;

  constructor(core: Core, admission: Admission, { faults, classes }: Design) {
    this.core = core;
    this.admission = admission;
    this.faults = faults;
    this.listener = admission.interfaces.listener;
    this.deliveredFlits = new Float64Array(classes.length);
    this.teardown = new Teardown(core, this);
  }

  onFlit(leg: Leg): void {
    const { core } = this;
    const { packet } = leg;
    if (packet.message.destinations === null) this.deliveredFlits[packet.message.trafficClass]++;
    if (leg.arrived < packet.flits) return;
    if (--packet.copiesLeft === 0) core.packets.delete(packet);
    const late = (core.reservations?.arrivalOf(leg, packet.flits - 1) ?? 0) - core.cycle;
    if (late > 0) core.after(late, () => this.deliver(leg));
    else this.deliver(leg);
    if (this.faults.tailAcknowledgment) this.teardown.acknowledge(leg);
  }

  onFragment({ packet, arrived }: Leg): void {
    if (packet.message.destinations === null)
      this.deliveredFlits[packet.message.trafficClass] -= arrived;
  }

  onLoss(packet: Packet): void {
    const { core, faults, admission } = this;
    const { message, loss, policy } = packet;
    core.packets.delete(packet);
    // A probe's source has the packet until data leaves, which a path that was never found prevents.
    const isKept = faults.tailAcknowledgment || (policy.probe !== null && loss === 'no route');
    const isResent =
      loss === 'contention'
        ? policy.loser !== 'dropped'
        : isKept && packet.failures++ < faults.retries;
    if (!isResent || !admission.isAlive(message.source))
      return this.giveUp(message, loss === 'no route' ? 'undeliverable' : 'dropped');
    core.events.retries++;
    core.after(1 + core.random.below(Math.max(LEAST_BACKOFF_CYCLES, packet.flits)), () =>
      admission.resend(packet),
    );
  }

  private deliver(leg: Leg): void {
    const { core, admission } = this;
    const { packet } = leg;
    const { message } = packet;
    if (leg.targets === null) message.hops += leg.hops;
    if (message.destinations !== null) this.deliverCopy(leg);
    if (--message.deliveriesLeft > 0 || !admission.messages.has(message)) return;
    if (packet.policy.loser === 'deflected') message.hops /= message.flits;
    // A multicast counts once, when it is complete. A head that came as a probe is one of the message's flits too.
    this.deliveredFlits[message.trafficClass] +=
      message.flits - (message.destinations ? 0 : message.deliveries * packet.flits);

    admission.close(message);
    admission.interfaces.onDelivery(message, core.cycle);
  }

  private deliverCopy(leg: Leg): void {
    const { events, cycle } = this.core;
    const { message, tree, id, policy } = leg.packet;
    // Deflected flits arrive one by one, so no copy has a time of its own.
    if (policy.loser === 'deflected') return;
    events.copies++;
    events.copyCycles += cycle - message.createdAt;
    if (this.admission.messages.has(message))
      this.admission.interfaces.onCopy(message, leg.lane!.link.index, cycle);
    if (tree) tree.inUse--;
    if (tree && leg.targets === null) tree.settingUp--;
    if (!this.listener.onCopy) return;
    const path: number[] = [];
    for (let step: Leg | null = leg; step; step = step.parent)
      if (step.lane?.link.joinsRouters) path.unshift(step.lane.link.index);
    this.listener.onCopy(leg.lane!.link.index, id, path, cycle);
  }

  private giveUp(message: Transfer, fate: 'dropped' | 'undeliverable'): void {
    if (!this.admission.messages.has(message)) return;
    this.admission.close(message);
    this.admission.interfaces.onLoss(
      message,
      fate,
      message.destinations ? message.deliveriesLeft : 1,
    );
  }
}
