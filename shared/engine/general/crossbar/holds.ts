import type { Core } from '../core/core';
import type { List } from '../core/list';
import type { Leg } from '../core/network';
import type { SwitchPorts } from './ports';

/** Winner takes all: a packet keeps its switch input and output until it ends or has to stop. */
export class Holds {
  private readonly core: Core;
  private readonly ports: SwitchPorts;
  private holders: Leg[] = [];

  constructor(core: Core, ports: SwitchPorts) {
    this.core = core;
    this.ports = ports;
  }

  /** A holder whose channel is busy waits for it. The others go on if they can, and else bid again. */
  expire(senders: List<Leg>): void {
    const { core, ports } = this;
    this.holders = this.holders.filter((leg) => {
      const { link } = leg.lane!;
      const isBusy = ports.isDirect(leg, link) && link.bookedUntil > core.clock.cycle;
      const canGo = core.isSupplied(leg) && core.isDue(leg);
      // Asking for a half-duplex link with nothing to send could keep it from the other direction.
      const mustWait = canGo
        ? isBusy || ports.isInputUsed(leg) || ports.rankAt(leg, link) < 0
        : core.hasFlit(leg) &&
          (isBusy || (ports.isDirect(leg, link) && link.freeAt > core.clock.cycle));
      if (mustWait) return true;
      this.mark(leg, false);
      core.agenda.wake(leg);
      if (canGo) senders.push(leg);
      return false;
    });
  }

  /** For a leg that has just sent a flit. */
  renew(leg: Leg): void {
    if (!this.core.hasFlit(leg)) return;
    this.mark(leg, true);
    this.holders.push(leg);
  }

  private mark(leg: Leg, isHolding: boolean): void {
    const { ports } = this;
    leg.isHolding = isHolding;
    ports.heldInputs[leg.switchInput] = Number(isHolding);
    ports.heldOutputs[ports.outputOf(leg, leg.lane!.link)] = Number(isHolding);
  }
}
