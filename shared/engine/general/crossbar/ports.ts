import type { Core } from '../core/core';
import type { Leg, Link } from '../core/network';

/** The switches' inputs and outputs: which a flit needs, and whether they and the channel behind are free. */
export class SwitchPorts {
  readonly inputCount: number;
  readonly outputCount: number;
  /** The last step in which each input sent a flit. */
  readonly inputsUsedAt: Int32Array;
  /** A 1 for each that a packet holds. */
  readonly heldInputs: Uint8Array;
  readonly heldOutputs: Uint8Array;
  /** The last step in which each output took a flit, where a port has several. */
  private readonly outputsUsedAt: Int32Array | null;
  private readonly core: Core;
  private readonly outputSpeedup: number;
  /** Whether each VC has a way across of its own. */
  readonly isFull: boolean;

  constructor(core: Core) {
    const { inputSpeedup, outputSpeedup, crossbar } = core.settings;
    this.core = core;
    this.inputCount = core.wiring.inputStarts.at(-1)! * inputSpeedup;
    this.outputCount = core.wiring.outputStarts.at(-1)! * outputSpeedup;
    this.inputsUsedAt = new Int32Array(this.inputCount).fill(-1);
    this.heldInputs = new Uint8Array(this.inputCount);
    this.heldOutputs = new Uint8Array(this.outputCount);
    this.outputsUsedAt = outputSpeedup > 1 ? new Int32Array(this.outputCount).fill(-1) : null;
    this.outputSpeedup = outputSpeedup;
    this.isFull = crossbar.kind === 'full';
  }

  /** Node memory reaches a port's first output. */
  outputOf(leg: Leg, { outputId }: Link): number {
    const { outputSpeedup } = this;
    if (outputSpeedup === 1) return outputId;
    return outputId * outputSpeedup + ((leg.parent!.lane?.link.toPort ?? 0) % outputSpeedup);
  }

  isPathHeld(leg: Leg, link: Link): boolean {
    const input = leg.switchInput;
    return (this.heldInputs[input] | this.heldOutputs[this.outputOf(leg, link)]) === 1;
  }

  isInputUsed(leg: Leg): boolean {
    return this.inputsUsedAt[leg.switchInput] === this.core.clock.step;
  }

  /** Whether a flit goes from the switch straight on to this channel. If not, the channel's own rules apply later. */
  isDirect(leg: Leg, link: Link): boolean {
    return this.core.channelQueues === null && !(leg.lane?.isBuffered ?? link.queueFlits > 0);
  }

  /** A leg's rank at an output in this step, or −1 if it cannot have that. */
  rankAt(leg: Leg, link: Link): number {
    const { channels, clock } = this.core;
    if (this.isDirect(leg, link)) return channels.claim(link) ? channels.rank(leg, link) : -1;
    const isUsed =
      this.outputsUsedAt === null
        ? link.switchFreeAt > clock.step
        : this.outputsUsedAt[this.outputOf(leg, link)] === clock.step;
    if (isUsed && !this.isFull) return -1;
    return link.queueFlits > 0 ? leg.packet.priority : channels.priorityOf(leg);
  }

  /** Takes a leg's next flit across. */
  cross(leg: Leg): void {
    const { core, outputsUsedAt } = this;
    if (outputsUsedAt !== null && leg.lane !== null)
      outputsUsedAt[this.outputOf(leg, leg.lane.link)] = core.clock.step;
    leg.hasGrant = false;
    core.send(leg);
  }

  useInput(leg: Leg): void {
    this.inputsUsedAt[leg.switchInput] = this.core.clock.step;
  }
}
