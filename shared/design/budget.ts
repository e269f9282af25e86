import type { Choice } from '../common/settings';
import type { RouterSettings } from './router-settings';

/** What a series must hold equal, and the network that sets any budget which is not given. */
export interface Budget {
  equal: ('bisection' | 'pins' | 'buffering')[];
  channelBits: number;
  bisectionWires?: number;
  nodePins?: number;
  bufferBits?: number;
  sharedWires: boolean;
  reference: { topology: Choice; router: RouterSettings } | null;
}

/** What holding it equal has made of a series. */
export interface Fitting {
  channelBits: number;
  meanPacketBits: number;
  warnings: string[];
}
