import { Purpose, Random } from '../../../common/random';
import type { RouterSettings } from '../../../design/router-settings';
import type { Relation } from '../../../routing/relation';
import type { Clock } from '../../contract/clock';
import type { RandomChooser } from '../../selection/random-chooser';
import { Ranker } from '../../selection/ranker';
import type { NetworkInterfaces } from '../../terminals/network-interfaces';
import type { Fabric } from '../fabric';
import { fabricLevels } from './fabric-levels';
import { HeadRouter } from './head-router';
import { RegionStages } from './region-stages';
import { SwitchAllocator } from './switch-allocator';
import { VcAllocator } from './vc-allocator';

/** A random arbiter draws once for the whole network, and this selection reads the next router. */
export function canStepByRegion({
  vcAllocator,
  switchAllocator,
  selection,
}: RouterSettings): boolean {
  const isRandom = [vcAllocator, switchAllocator].some(
    ({ kind, arbiter }) => kind === 'pim' || arbiter === 'random' || arbiter === 'random-start',
  );
  return !isRandom && selection.kind !== 'look-ahead';
}

/** All the routers of a network. */
export class InputQueuedRouters {
  private readonly clock: Clock;
  private readonly regions: RegionStages[];
  private readonly keepsInStep: boolean;

  constructor(
    fabric: Fabric,
    relation: Relation,
    chooser: RandomChooser,
    interfaces: NetworkInterfaces,
  ) {
    const random = new Random(fabric.design.seed, Purpose.Allocation);
    const ranker = Ranker.for(fabric.settings, {
      levels: fabricLevels(fabric),
      network: relation.hop.network,
      random,
    });
    const logic = {
      router: new HeadRouter(fabric, relation, chooser, ranker?.selection.form?.scorePort),
      vcAllocator: new VcAllocator(fabric, ranker, random),
      switchAllocator: new SwitchAllocator(fabric, random),
      interfaces,
    };
    this.clock = fabric.clock;
    this.regions = fabric.regions.map((region) => new RegionStages(fabric, region, logic));
    this.keepsInStep = relation.looksBeyondRouter && this.regions.length > 1;
  }

  /** Takes every step of the present cycle. */
  runCycle(): void {
    const { clock, regions } = this;
    const firstStep = clock.step;
    const endStep = clock.firstStepOf(clock.cycle + 1);
    if (this.keepsInStep) return this.runInStep(endStep);
    for (let index = 0; index < regions.length; index++) {
      const region = regions[index];
      region.receive(clock.cycle);
      for (clock.step = firstStep; clock.step < endStep; clock.step++) {
        region.route();
        region.allocateAndCross();
      }
    }
  }

  /** A decision may look at other routers, so all are routed before any goes on. */
  private runInStep(endStep: number): void {
    const { clock, regions } = this;
    for (const region of regions) region.receive(clock.cycle);
    for (; clock.step < endStep; clock.step++) {
      for (const region of regions) region.route();
      for (const region of regions) region.allocateAndCross();
    }
  }
}
