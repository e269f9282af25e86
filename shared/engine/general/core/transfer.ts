import type { Delivery } from '../../contract/model';
import type { Message } from '../../terminals/message';

export type Fate = 'dropped' | 'undeliverable';

/** A message on its way. It travels as one packet or as several. */
export class Transfer implements Message, Delivery {
  readonly source: number;
  readonly destination: number;
  readonly destinations: readonly number[] | null;
  readonly trafficClass: number;
  readonly flits: number;
  readonly createdAt: number;
  readonly requestedAt: number;
  readonly open: Message['open'];
  injectedAt = -1;
  /** For a multicast, those of all its copies. */
  hops = 0;
  /** Deliveries that it takes to complete it, and those still to come. */
  deliveries = 1;
  deliveriesLeft = 1;
  /** Those of a multicast that will never be made, and why the first will not. */
  copiesLost = 0;
  fate: Fate | null = null;
  /** Searches for a path that have met a fault and failed. */
  failedSearches = 0;
  /** Whether it still counts against its source's limits, and in which VC class. */
  isAtSource = true;
  entryClass = -1;

  constructor(message: Message) {
    this.source = message.source;
    this.destination = message.destination;
    this.destinations = message.destinations;
    this.trafficClass = message.trafficClass;
    this.flits = message.flits;
    this.createdAt = message.createdAt;
    this.requestedAt = message.requestedAt;
    this.open = message.open;
  }
}
