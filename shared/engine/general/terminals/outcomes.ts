import type { Design } from '../../../design/design';
import type { FaultSettings } from '../../../topology/faults';
import type { DeliveryListener } from '../../contract/model';
import type { Admission } from './admission';
import type { Core } from '../core/core';
import type { Leg, Packet } from '../core/network';
import type { Fate, Transfer } from '../core/transfer';
import { abandonTree } from '../multicast/trees';
import { Teardown, type LossListener } from '../recovery/teardown';

/** A resent packet waits for a random time up to its own length or this, so that two do not collide for ever. */
const LEAST_BACKOFF_CYCLES = 16;

/** The receiving half of the terminals, and the fate of every packet: delivered, resent, dropped or undeliverable. */
export class Outcomes implements LossListener {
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
    if (leg.arrived < leg.flits) return;
    if (--packet.copiesLeft === 0) core.packets.delete(packet);
    const late = (core.reservations?.arrivalOf(leg, packet.flits - 1) ?? 0) - core.clock.cycle;
    if (late > 0) core.agenda.after(late, () => this.deliver(leg));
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
    abandonTree(packet);
    // A probe's source has the packet until data leaves, which a path that was never found prevents.
    const isKept = faults.tailAcknowledgment || (policy.probe !== null && loss === 'no route');
    const isResent =
      loss === 'contention'
        ? policy.loser !== 'dropped'
        : isKept && packet.failures++ < faults.retries;
    if (!isResent || !admission.isAlive(message.source))
      return this.giveUp(packet, 1, loss === 'no route' ? 'undeliverable' : 'dropped');
    core.events.retries++;
    core.agenda.after(1 + core.random.below(Math.max(LEAST_BACKOFF_CYCLES, packet.flits)), () =>
      admission.resend(packet),
    );
  }

  onStranded(packet: Packet, copies: number): void {
    if ((packet.copiesLeft -= copies) === 0) this.core.packets.delete(packet);
    this.giveUp(packet, copies, 'undeliverable');
  }

  private deliver(leg: Leg): void {
    const { core, admission } = this;
    const { packet } = leg;
    const { message } = packet;
    if (leg.targets === null) message.hops += leg.hops;
    if (message.destinations !== null) this.deliverCopy(leg);
    if (--message.deliveriesLeft > 0 || !admission.messages.has(message)) return;
    if (message.fate !== null) return this.lose(message, message.fate);
    if (packet.policy.loser === 'deflected') message.hops /= message.flits;
    // A multicast counts once, when it is complete. A head that came as a probe is one of the message's flits too.
    this.deliveredFlits[message.trafficClass] +=
      message.flits - (message.destinations ? 0 : message.deliveries * packet.flits);

    admission.close(message);
    admission.interfaces.onDelivery(message, core.clock.cycle);
  }

  private deliverCopy(leg: Leg): void {
    const { events } = this.core;
    const { cycle } = this.core.clock;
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

  /** The other copies of a multicast go on, and are answered. Its fate is told when the last has arrived. */
  private giveUp({ message, policy }: Packet, copies: number, fate: Fate): void {
    if (!this.admission.messages.has(message)) return;
    message.fate ??= fate;
    message.copiesLost += copies;
    message.deliveriesLeft -= copies;
    if (message.deliveriesLeft === 0 || policy.loser === 'deflected')
      this.lose(message, message.fate);
  }

  private lose(message: Transfer, fate: Fate): void {
    this.admission.close(message);
    this.admission.interfaces.onLoss(message, fate, message.copiesLost);
  }
}
