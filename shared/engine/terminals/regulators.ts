import type { ClassDesign } from '../../design/classes';

/** A token bucket for each stream whose class has one. */
export class Regulators {
  private readonly classes: readonly ClassDesign[];
  /** For each stream, the cycle by which its bucket will be full again. */
  private readonly fullAt: Float64Array;

  constructor(classes: readonly ClassDesign[], streamCount: number) {
    this.classes = classes;
    this.fullAt = new Float64Array(streamCount);
  }

  /** Takes a packet's tokens, if there are enough. */
  admit(stream: number, flits: number, cycle: number): boolean {
    const { regulator } = this.classes[stream % this.classes.length];
    if (regulator === null) return true;
    const fullAt = Math.max(cycle, this.fullAt[stream]) + flits / regulator.rate;
    if ((fullAt - cycle) * regulator.rate > regulator.burstFlits + 1e-9) return false;
    this.fullAt[stream] = fullAt;
    return true;
  }
}
