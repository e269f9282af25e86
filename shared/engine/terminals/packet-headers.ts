import { NEVER } from '../../common/limits';
import { Purpose, Random } from '../../common/random';
import type { ClassDesign } from '../../design/classes';
import type { Design } from '../../design/design';
import type { Message } from './message';

/** What a terminal decides for each packet. Each stream draws for itself, so both routers get the same. */
export class PacketHeaders {
  private readonly classes: readonly ClassDesign[];
  private readonly subnetworks: number;
  private readonly ranksByAge: boolean;
  private readonly ranksByClass: boolean;
  private readonly routingSeeds: Random;
  private readonly subnetworkDraws: Random;

  constructor({ classes, channels, router, seed }: Design, streamCount: number) {
    this.classes = classes;
    this.subnetworks = channels.subnetworks;
    this.ranksByAge = router.priority === 'age';
    this.ranksByClass = router.priority === 'class';
    this.routingSeeds = new Random(seed, Purpose.Routing, streamCount);
    this.subnetworkDraws = new Random(
      seed,
      Purpose.Subnetworks,
      channels.subnetworks > 1 ? streamCount : 0,
    );
  }

  /** Higher wins. Network age is set as the head leaves. */
  priorityOf({ createdAt, trafficClass }: Message): number {
    if (this.ranksByAge) return NEVER - createdAt;
    return this.ranksByClass ? this.classes[trafficClass].priority : 0;
  }

  /** The first state of the generator behind the routing function's choices. */
  drawRandomState({ source, trafficClass }: Message): number {
    return this.routingSeeds.bits(source * this.classes.length + trafficClass);
  }

  drawSubnetwork({ source, trafficClass }: Message): number {
    return (
      this.classes[trafficClass].subnetwork ??
      this.subnetworkDraws.below(this.subnetworks, source * this.classes.length + trafficClass)
    );
  }
}
