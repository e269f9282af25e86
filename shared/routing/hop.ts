import type { Conditions } from './conditions';
import type { Network } from './network';

/** Integers that a packet carries for its routing function. They start at 0. */
export const STATE_SLOTS = 4;

/** Picks an outcome by what the relation may not see: congestion, and a source's memory. */
export type Decider = (conditions: Conditions, hop: Hop) => number;

/** Settles a routing function's declared randomness: the engine draws, an analysis enumerates. */
export interface Chooser {
  choose(count: number): number;
  chooseWeighted(weights: readonly number[]): number;
  /** The engine asks `decider`. An analysis tries every outcome, and knows no probabilities. */
  decide(count: number, decider: Decider, hop: Hop): number;
}

interface StateStore {
  readonly state: Int32Array;
  hasState: boolean;
  hasReadDestinations: boolean;
}

function checkSlot(slot: number): void {
  if ((slot & (STATE_SLOTS - 1)) !== slot) {
    throw new RangeError(`There is no state slot ${slot}. Use 0 to ${STATE_SLOTS - 1}.`);
  }
}

/** A packet's head at one router. The object is reused, so keep nothing from it. */
export class Hop {
  readonly network: Network;
  router = 0;
  /** The terminal that the packet is for. */
  destination = 0;
  destinationRouter = 0;
  /** The port through which it came in, or −1 at its source. */
  inputPort = -1;
  /** The port through which it left the previous router, or −1 at its source. */
  heading = -1;
  /** The VC class in which it came, or −1 at its source. */
  vcClass = -1;
  trafficClass = 0;

  readonly #store: StateStore;
  readonly #chooser: Chooser;
  #isDeciding = false;
  #destinations: readonly number[] = [];
  /** The function's own copy, so that nothing it does to the list can lose a destination. */
  #copy: readonly number[] | null = null;

  constructor(network: Network, store: StateStore, chooser: Chooser) {
    this.network = network;
    this.#store = store;
    this.#chooser = chooser;
  }

  /** For a multicast function: the terminals that this copy has yet to reach. `destination` is the first. */
  get destinations(): readonly number[] {
    this.#store.hasReadDestinations = true;
    return (this.#copy ??= this.#destinations.slice());
  }

  set destinations(terminals: readonly number[]) {
    this.#destinations = terminals;
    this.#copy = null;
  }

  get atSource(): boolean {
    return this.inputPort < 0;
  }

  /** This router's position in a grid. */
  coordinate(dimension: number): number {
    return this.network.coordinate(this.router, dimension);
  }

  /** The signed distance to the destination in one dimension, the short way round. */
  offset(dimension: number): number {
    return this.network.offset(this.router, this.destinationRouter, dimension);
  }

  /** The port that reduces the offset in one dimension, or −1 if the offset is 0. */
  portToward(dimension: number): number {
    return this.network.portToward(this.router, this.destinationRouter, dimension);
  }

  /** The fewest hops to the destination. */
  distance(): number {
    return this.network.distance(this.router, this.destinationRouter);
  }

  isMinimal(port: number): boolean {
    return this.network.isMinimal(this.router, port, this.destinationRouter);
  }

  /** Whether the channel behind a port has failed, or the router at its end. */
  isFailed(port: number): boolean {
    return this.network.isFailed(this.router, port);
  }

  /** Whether going on through a torus port crosses the wrap-around link before the destination. */
  wrapsAhead(port: number): boolean {
    return this.network.wrapsAhead(this.router, port, this.destinationRouter);
  }

  /** Reads one of the packet's four state slots. */
  recall(slot: number): number {
    checkSlot(slot);
    return this.#store.state[slot];
  }

  /** Sets a state slot for the candidates added from now on. It holds only if one of them wins. */
  remember(slot: number, value: number): void {
    checkSlot(slot);
    this.#checkNotDeciding();
    if ((value | 0) !== value)
      throw new RangeError(`State must be a 32-bit integer, not ${value}.`);
    this.#store.state[slot] = value;
    this.#store.hasState = true;
  }

  /** An index below `count`, picked by `decider`. The packet is held to it, so every one must be safe. */
  decide(count: number, decider: Decider): number {
    if ((count | 0) !== count || count < 1) {
      throw new RangeError(`decide() needs a whole number from 1 up, not ${count}.`);
    }
    this.#checkNotDeciding();
    let outcome: number;
    this.#isDeciding = true;
    try {
      outcome = this.#chooser.decide(count, decider, this);
    } finally {
      this.#isDeciding = false;
    }
    if ((outcome | 0) === outcome && outcome >= 0 && outcome < count) return outcome;
    throw new RangeError(
      `A decision among ${count} must be from 0 to ${count - 1}, not ${outcome}.`,
    );
  }

  /** A random index: uniform below a count, or in proportion to a list of weights. */
  choose(options: number | readonly number[]): number {
    if (typeof options === 'number') {
      if ((options | 0) !== options || options < 1) {
        throw new RangeError(`choose() needs a whole number from 1 up, not ${options}.`);
      }
      return options === 1 ? 0 : this.#chooser.choose(options);
    }
    const isSound = options.every((weight) => weight >= 0 && weight < Infinity);
    if (!isSound || !options.some((weight) => weight > 0)) {
      throw new RangeError('choose() needs finite weights, none negative and not all zero.');
    }
    return this.#chooser.chooseWeighted(options);
  }

  /** An analysis does not call deciders, so it would miss what they did to the packet. */
  #checkNotDeciding(): void {
    if (this.#isDeciding) throw new Error('A decider cannot call remember() or decide().');
  }
}
