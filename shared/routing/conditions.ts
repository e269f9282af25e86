import type { Network } from './network';

const MEMORY_SLOTS = 2 ** 20;

/** Where a decision is made. */
interface Site {
  readonly network: Network;
  readonly router: number;
}

/** The engine's side of `Conditions`. It trusts its arguments. */
export interface Gauges {
  /** The hop that is being decided, or null between decisions. */
  readonly hop: Site | null;
  packetFlits(): number;
  queuedFlits(router: number, port: number): number;
  busyVcs(router: number, port: number): number;
  memory(slot: number): number;
  addToMemory(slot: number, amount: number): void;
}

function checkMemorySlot(slot: number): void {
  if ((slot & (MEMORY_SLOTS - 1)) !== slot) {
    throw new RangeError(`There is no memory slot ${slot}. Use 0 to ${MEMORY_SLOTS - 1}.`);
  }
}

/** What a decision may know of the running network. All decisions of one step see the same. */
export class Conditions {
  readonly #gauges: Gauges;

  constructor(gauges: Gauges) {
    this.#gauges = gauges;
  }

  get packetFlits(): number {
    this.#hop();
    return this.#gauges.packetFlits();
  }

  /** Flits that this router has sent through a port and not yet had credited. */
  queuedFlits(port: number): number {
    const { router } = this.#hop();
    this.#follow(router, port);
    return this.#gauges.queuedFlits(router, port);
  }

  /** The VCs of a port that cannot be granted now. */
  busyVcs(port: number): number {
    const { router } = this.#hop();
    this.#follow(router, port);
    return this.#gauges.busyVcs(router, port);
  }

  /** As `queuedFlits`, for `nextPort` of the router behind `port`. */
  neighbourQueuedFlits(port: number, nextPort: number): number {
    const neighbour = this.#follow(this.#hop().router, port);
    this.#follow(neighbour, nextPort);
    return this.#gauges.queuedFlits(neighbour, nextPort);
  }

  /** As `busyVcs`, for `nextPort` of the router behind `port`. */
  neighbourBusyVcs(port: number, nextPort: number): number {
    const neighbour = this.#follow(this.#hop().router, port);
    this.#follow(neighbour, nextPort);
    return this.#gauges.busyVcs(neighbour, nextPort);
  }

  /** One of the integers that the packet's source terminal keeps. They start at 0. */
  memory(slot: number): number {
    this.#hop();
    checkMemorySlot(slot);
    return this.#gauges.memory(slot);
  }

  /** It shows from the next step, so that it cannot matter which of two heads is routed first. */
  addToMemory(slot: number, amount: number): void {
    this.#hop();
    checkMemorySlot(slot);
    if ((amount | 0) !== amount) {
      throw new RangeError(`An amount must be a 32-bit integer, not ${amount}.`);
    }
    this.#gauges.addToMemory(slot, amount);
  }

  /** A relation that kept this object could act on it where no analysis would see. */
  #hop(): Site {
    const { hop } = this.#gauges;
    if (hop === null) throw new Error('Conditions can be used only inside a decider.');
    return hop;
  }

  #follow(router: number, port: number): number {
    const next = (port | 0) === port ? this.#hop().network.neighbour(router, port) : -1;
    if (next < 0) throw new RangeError(`Router ${router} has no port ${port}.`);
    return next;
  }
}
