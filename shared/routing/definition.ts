import type { Candidates } from './candidates';
import type { Hop } from './hop';
import type { Network } from './network';
import type { VcRange } from './vc-classes';

/** A head that has been refused every output. */
export interface Blockage {
  /** How long it has waited. */
  cycles: number;
  flits: number;
  /** Channels crossed since its source, or since it was last in node memory. */
  hopsSinceBuffering: number;
}

/** A dropped packet is sent again by its source. */
export type BlockedAction = 'wait' | 'buffer' | 'drop';

/** A routing function, made for one network. */
export interface RoutingAlgorithm {
  /**
   * How a channel's VCs are divided: a number of equal classes (1 by default), or a function from
   * a channel's VC count to each class's range.
   */
  vcClasses?: number | ((vcs: number) => VcRange[]);
  /** Set this if deadlock freedom rests on a VC being empty when it is granted, as Duato's does. */
  needsEmptyVcs?: boolean;
  /**
   * A packet is delivered as soon as it reaches its destination's router. With this set, `route`
   * is called there too, and calls `candidates.deliver()` when the packet is to leave.
   */
  visitsDestination?: boolean;
  /**
   * The state slot that holds a router on the way, plus one. It promises that until the packet is
   * at that router, or at its destination's, `route` does not depend on the destination. Far more
   * of its answers can then be kept and used again.
   */
  waypointSlot?: number;
  /** Set this if `route` calls `candidates.spend`. */
  spendsCycles?: boolean;
  /** Shown to the user before a run. */
  warnings?: string[];
  /** Adds the outputs that a packet may take. It must depend on `hop` alone. */
  route(hop: Hop, candidates: Candidates): void;
  /** Under `switching: programmed`, asked in each cycle. A packet that it stops waiting must not be told to wait again later. */
  whenBlocked?(hop: Hop, blockage: Blockage): BlockedAction;
}

export type OptionValue = string | number | boolean;

/** A setting of an algorithm. Its type is that of its default. */
export interface Option<Value extends OptionValue = OptionValue> {
  title: string;
  description: string;
  default: Value;
  choices?: readonly Value[];
}

export type OptionValues<Options extends Record<string, Option>> = {
  [Name in keyof Options]: Options[Name] extends { choices: readonly (infer Value)[] }
    ? Value
    : Options[Name]['default'] extends boolean
      ? boolean
      : Options[Name]['default'] extends number
        ? number
        : string;
};

/** An algorithm that has settings, or that looks at the network before it routes. */
export interface RoutingDefinition<
  Options extends Record<string, Option> = Record<string, Option>,
> {
  title?: string;
  description?: string;
  options?: Options;
  /** Throw an Error here, in plain words, to refuse a network. */
  create(network: Network, options: OptionValues<Options>): RoutingAlgorithm;
}

/** The default export of a routing file is the result of this call. */
export function defineRouting<const Options extends Record<string, Option>>(
  routing: RoutingDefinition<Options> | RoutingAlgorithm,
): RoutingDefinition {
  return 'create' in routing ? (routing as RoutingDefinition) : { create: () => routing };
}
