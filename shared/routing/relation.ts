import { InputError, messageOf, type Place } from '../common/input-error';
import { range } from '../common/numbers';
import type { Topology } from '../topology/model';
import { hasTwins } from '../topology/twins';
import { ANY_CLASS, CandidateBuffer, Candidates, DELIVER } from './candidates';
import type {
  Blockage,
  BlockedAction,
  OptionValue,
  RoutingAlgorithm,
  RoutingDefinition,
} from './definition';
import { Hop, STATE_SLOTS, type Chooser } from './hop';
import { Network } from './network';
import { TwinPorts } from './twin-ports';
import { splitEvenly, type VcRange } from './vc-classes';

/** A definition with its settings, and the means to say where a fault in it lies. */
export interface LoadedRouting {
  name: string;
  definition: RoutingDefinition;
  options: Record<string, OptionValue>;
  /** `isRouting` says that it came from routing a packet. */
  locate(error: unknown, isRouting: boolean): Place;
  /** Whether its decisions may read other routers, or a source's memory. All routers must then keep in step. */
  looksBeyondRouter?: boolean;
  /** Where traffic classes have a function, or a range [first, last] of VCs, of their own. */
  classes?: { routing: LoadedRouting; vcs?: readonly [number, number] }[];
}

const MAX_CLASSES = 1024;

function isWithin(vcRange: VcRange | undefined, vcs: number): boolean {
  if (!vcRange) return false;
  const { first, count } = vcRange;
  return (
    Number.isInteger(first) &&
    Number.isInteger(count) &&
    first >= 0 &&
    count > 0 &&
    first + count <= vcs
  );
}

const BLOCKED_ACTIONS = ['wait', 'buffer', 'drop'];

function faultIn(routing: LoadedRouting, error: unknown, context = ''): InputError {
  const place = routing.locate(error, context !== '');
  const subject = place.file === undefined ? `${routing.name} cannot run here. ` : '';
  return new InputError(`${subject}${messageOf(error)}${context}`, place);
}

function guard<Result>(routing: LoadedRouting, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw faultIn(routing, error);
  }
}

/** One algorithm on the VCs that it has been given. */
class BoundAlgorithm {
  readonly routing: LoadedRouting;
  readonly algorithm: RoutingAlgorithm;
  readonly visitsDestination: boolean;
  private readonly vcs: readonly [number, number] | undefined;

  constructor(routing: LoadedRouting, network: Network, vcs?: readonly [number, number]) {
    this.routing = routing;
    this.vcs = vcs;
    this.algorithm = guard(routing, () => {
      const algorithm = routing.definition.create(network, routing.options as never);
      if (typeof algorithm?.route !== 'function')
        throw new Error('It has no route(hop, candidates) function.');
      const { waypointSlot = 0 } = algorithm;
      if (!range(STATE_SLOTS).includes(waypointSlot))
        throw new Error(`waypointSlot must be a state slot, from 0 to ${STATE_SLOTS - 1}.`);
      return algorithm;
    });
    this.visitsDestination = Boolean(this.algorithm.visitsDestination);
  }

  classRanges(channelVcs: number): VcRange[] {
    const [offset, last] = this.vcs && this.vcs[1] < channelVcs ? this.vcs : [0, channelVcs - 1];
    const vcs = last - offset + 1;
    const ranges = this.divide(vcs);
    if (ranges.length > 0 && ranges.every((vcRange) => isWithin(vcRange, vcs)))
      return ranges.map(({ first, count }) => ({ first: offset + first, count }));
    const enough = range(MAX_CLASSES + 1).find(
      (count) => count > vcs && this.divide(count).every((vcRange) => isWithin(vcRange, count)),
    );
    if (enough === undefined || ranges.length === 0)
      throw faultIn(
        this.routing,
        new Error('Its vcClasses must give each class a range of existing VCs.'),
      );
    throw new InputError(
      `${this.routing.name} needs at least ${enough} VCs on this topology, and there are ${vcs}.`,
      { field: this.vcs ? 'traffic.classes' : 'router.vcs' },
    );
  }

  private divide(vcs: number): VcRange[] {
    return guard(this.routing, () => {
      const { vcClasses = 1 } = this.algorithm;
      if (typeof vcClasses === 'function')
        return Array.from(vcClasses(vcs), ({ first, count }) => ({ first, count }));
      if (!Number.isInteger(vcClasses) || vcClasses < 1 || vcClasses > MAX_CLASSES)
        throw new Error(
          `vcClasses must be a whole number from 1 to ${MAX_CLASSES}, or a function.`,
        );
      return splitEvenly(vcs, vcClasses);
    });
  }
}

/** A routing algorithm bound to a network: the one way in for the engine and for analyses. */
export class Relation {
  readonly hop: Hop;
  readonly buffer: CandidateBuffer = new CandidateBuffer();
  readonly classCount: number;
  readonly needsEmptyVcs: boolean;
  readonly spendsCycles: boolean;
  readonly looksBeyondRouter: boolean;
  /** The state slot that every function declares as its waypoint, or −1. */
  readonly waypointSlot: number;
  readonly decidesWhenBlocked: boolean;
  readonly warnings: string[];

  /** One for all traffic, or one for each class. Their VC classes are numbered one after another. */
  protected readonly bindings: {
    bound: BoundAlgorithm;
    firstClass: number;
    candidates: Candidates;
  }[];
  protected readonly twins: TwinPorts | null;
  protected readonly hasFailures: boolean;

  /** `vcs` is the count on every router-to-router channel, or one for each dimension. */
  constructor(
    routing: LoadedRouting,
    topology: Topology,
    vcs: number | readonly number[],
    chooser: Chooser,
    failedChannels?: Uint8Array,
  ) {
    const network = new Network(topology, vcs, failedChannels);
    this.hop = new Hop(network, this.buffer, chooser);
    this.twins = hasTwins(topology) ? new TwinPorts(topology) : null;
    this.hasFailures = failedChannels?.includes(1) ?? false;
    let classCount = 0;
    this.bindings = (routing.classes ?? [{ routing, vcs: undefined }]).map((own) => {
      const seen = own.vcs
        ? new Network(topology, own.vcs[1] - own.vcs[0] + 1, failedChannels)
        : network;
      const bound = new BoundAlgorithm(own.routing, seen, own.vcs);
      const firstClass = classCount;
      classCount += bound.classRanges(network.vcs).length;
      return {
        bound,
        firstClass,
        candidates: new Candidates(
          this.hop,
          this.buffer,
          classCount - firstClass,
          this.twins,
          firstClass,
        ),
      };
    });
    const algorithms = this.bindings.map(({ bound }) => bound.algorithm);
    this.classCount = classCount;
    this.looksBeyondRouter = this.bindings.some(({ bound }) => bound.routing.looksBeyondRouter);
    const [slot = -1, ...others] = new Set(algorithms.map(({ waypointSlot }) => waypointSlot));
    this.waypointSlot = others.length === 0 ? slot : -1;
    this.needsEmptyVcs = algorithms.some(({ needsEmptyVcs }) => needsEmptyVcs);
    this.spendsCycles = algorithms.some(({ spendsCycles }) => spendsCycles);
    this.decidesWhenBlocked = algorithms.some(({ whenBlocked }) => whenBlocked);
    this.warnings = [
      ...new Set(algorithms.flatMap(({ warnings }) => Array.from(warnings ?? [], String))),
    ];
    if (this.spendsCycles) this.buffer.costs = [];
  }

  /** The VC classes of one traffic class. */
  classesOf(trafficClass: number): VcRange {
    const index = trafficClass < this.bindings.length ? trafficClass : 0;
    const first = this.bindings[index].firstClass;
    return { first, count: (this.bindings[index + 1]?.firstClass ?? this.classCount) - first };
  }

  /** Each class's VCs on a channel that has `vcs` of them. */
  classRanges(vcs: number): VcRange[] {
    return this.bindings.flatMap(({ bound }) => bound.classRanges(vcs));
  }

  /** Fills `buffer` for `hop` and `buffer.state`, which the caller has set. Only a fault excuses an empty one. */
  evaluate(): void {
    const { hop, buffer, bindings } = this;
    const { bound, firstClass, candidates } =
      bindings[hop.trafficClass < bindings.length ? hop.trafficClass : 0];
    buffer.count = buffer.spent = 0;
    if (hop.router === hop.destinationRouter && !bound.visitsDestination) {
      buffer.append(DELIVER, ANY_CLASS, 0, 1);
      return;
    }
    const { inputPort, heading, vcClass } = hop;
    try {
      // The algorithm sees its own classes and the first twin's ports, and the caller gets its own back.
      if (vcClass >= 0) hop.vcClass -= firstClass;
      this.twins?.begin(hop);
      bound.algorithm.route(hop, candidates);
      if (buffer.count === 0 && !this.hasFailures)
        throw new Error('The packet is stranded: it was offered no output.');
    } catch (error) {
      throw this.faultAtHop(bound, error);
    }
    hop.inputPort = inputPort;
    hop.heading = heading;
    hop.vcClass = vcClass;
  }

  /** Blames the function that was last evaluated. */
  fault(reason: string): InputError {
    const { bound } = this.bindings[this.hop.trafficClass] ?? this.bindings[0];
    return this.faultAtHop(bound, new Error(reason));
  }

  whenBlocked(blockage: Blockage): BlockedAction {
    return this.call((algorithm) => {
      const action = algorithm.whenBlocked ? algorithm.whenBlocked(this.hop, blockage) : 'wait';
      if (BLOCKED_ACTIONS.includes(action)) return action;
      throw new Error('whenBlocked must return "wait", "buffer" or "drop".');
    });
  }

  /** As `evaluate` calls `route`, for the calls that are not in every hop's way. */
  protected call<Result>(
    action: (algorithm: RoutingAlgorithm, candidates: Candidates, firstClass: number) => Result,
  ): Result {
    const { hop, bindings } = this;
    const { bound, firstClass, candidates } = bindings[hop.trafficClass] ?? bindings[0];
    const { inputPort, heading, vcClass } = hop;
    try {
      if (vcClass >= 0) hop.vcClass -= firstClass;
      this.twins?.begin(hop);
      return action(bound.algorithm, candidates, firstClass);
    } catch (error) {
      throw this.faultAtHop(bound, error);
    } finally {
      hop.inputPort = inputPort;
      hop.heading = heading;
      hop.vcClass = vcClass;
    }
  }

  protected guarded<Result>(action: () => Result): Result {
    return guard(this.bindings[0].bound.routing, action);
  }

  private faultAtHop({ routing }: BoundAlgorithm, error: unknown): InputError {
    const { router, destination } = this.hop;
    return faultIn(
      routing,
      error,
      ` (router ${router}, destination ${destination}, state [${this.buffer.state.join(', ')}])`,
    );
  }
}
