import { GOLDEN_STEP } from '../../common/random';
import { RandomChooser } from '../selection/random-chooser';
import type { Fabric } from './fabric';
import { FabricGauges } from './fabric-gauges';
import { heap } from './heap';
import { Packet } from './layout';

/** The tuned router's chooser. */
export class PacketChooser extends RandomChooser {
  packet = 0;

  /** The fabric is made after the relation, whose needs shape it. */
  watch(fabric: Fabric): void {
    this.consult(new FabricGauges(fabric, this));
  }

  protected advance(): number {
    const address = this.packet + Packet.Chance;
    return (heap.words[address] = (heap.words[address] + GOLDEN_STEP) | 0);
  }
}
