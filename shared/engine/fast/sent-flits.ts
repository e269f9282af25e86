import type { Fabric } from './fabric';
import { heap } from './heap';

/** The flits sent so far, summed over the subnetworks. */
export class SentFlits {
  private readonly fabric: Fabric;
  private readonly portCount: number;
  /** For each output port, its flits up to `countedAt`. */
  private readonly totals: number;
  private countedAt = -1;

  constructor(fabric: Fabric) {
    this.fabric = fabric;
    this.portCount =
      fabric.outputs.count + fabric.injectionPorts.length * fabric.settings.injectionWidth;
    this.totals = fabric.arena.allocate(this.portCount);
  }

  onChannels(): Float64Array {
    return this.byEach(this.fabric.outputs.ofChannel, 1);
  }

  byTerminals(): Float64Array {
    return this.byEach(this.fabric.injectionPorts, this.fabric.settings.injectionWidth);
  }

  toTerminals(): Float64Array {
    return this.byEach(this.fabric.outputs.ofTerminal, this.fabric.settings.ejectionWidth);
  }

  private byEach(firstPorts: Int32Array, width: number): Float64Array {
    const { totals } = this;
    const { clock, design, vcStride } = this.fabric;
    if (this.countedAt !== clock.cycle) heap.kernel.countSent(this.portCount, vcStride, totals);
    this.countedAt = clock.cycle;
    const memory = heap.words;
    const flits = new Float64Array(firstPorts.length / design.channels.subnetworks);
    for (let first = 0; first < firstPorts.length; first += flits.length) {
      for (let lane = 0; lane < width; lane++) {
        for (let index = 0; index < flits.length; index++)
          flits[index] += memory[totals + firstPorts[first + index] + lane];
      }
    }
    return flits;
  }
}
