import type { Design } from '../../design/design';
import type { Relations } from '../../design/relations';
import type { RandomChooser } from '../selection/random-chooser';
import type { NetworkInterfaces } from './network-interfaces';

/** What either router is built from. */
export interface RouterSetup {
  design: Design;
  relations: Relations;
  /** The one that the relations were made with. */
  chooser: RandomChooser;
  interfaces: NetworkInterfaces;
}
