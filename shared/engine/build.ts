import type { Design } from '../design/design';
import { buildRelations } from '../design/relations';
import type { PacketFeed } from '../traffic/feed';
import type { DeliveryListener, Model } from './contract/model';
import { FastSimulator } from './fast/simulator';
import { GeneralSimulator } from './general/simulator';
import { RandomChooser } from './selection/random-chooser';
import { NetworkInterfaces } from './terminals/network-interfaces';

/** The fast router if it has all that the design asks for, and else the general one. */
export function buildModel(design: Design, feed: PacketFeed, listener: DeliveryListener): Model {
  const chooser = new RandomChooser();
  const relations = buildRelations(design, chooser);
  const setup = {
    design,
    relations,
    chooser,
    interfaces: new NetworkInterfaces(design, feed, listener),
  };
  return design.needsGeneralRouter || relations.unicast.spendsCycles
    ? new GeneralSimulator(setup)
    : new FastSimulator(setup);
}
