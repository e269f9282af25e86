import { messageOf } from '../common/input-error';
import { range } from '../common/numbers';
import type { Topology } from '../topology/model';
import { Candidate, Candidates, REINJECT, type Branch } from './candidates';
import type { Chooser } from './hop';
import type { MulticastAlgorithm } from './multicast-definition';
import { Relation, type LoadedRouting } from './relation';

/** A hop that the function allows, and the class of the terminal's VC that a path then holds, or −1. */
interface Turn {
  port: number;
  vcClass: number;
  ejectionClass: number;
}

const MAX_EJECTION_CLASSES = 1024;
const MAX_TRAFFIC_CLASSES = 64;

function findTurn(turns: readonly Turn[], port: number, vcClass: number): Turn | null {
  for (const turn of turns) if (turn.port === port && turn.vcClass === vcClass) return turn;
  return null;
}

/** A multicast function bound to a network. It holds the function to what it has declared. */
export class MulticastRelation extends Relation {
  /** For each router, by `keyOfArrival`. */
  private readonly knownTurns: Map<number, Turn[]>[];
  /** A 1 for each terminal that `checkPartition` has yet to find. */
  private readonly isUnplaced: Uint8Array;

  constructor(
    routing: LoadedRouting,
    topology: Topology,
    vcs: number | readonly number[],
    chooser: Chooser,
    failedChannels?: Uint8Array,
  ) {
    super(routing, topology, vcs, chooser, failedChannels);
    this.knownTurns = range(topology.routerCount).map(() => new Map());
    this.isUnplaced = new Uint8Array(topology.terminals.length);
    this.guarded(() => {
      const classes = this.ejectionClasses;
      if (!Number.isInteger(classes) || classes < 1 || classes > MAX_EJECTION_CLASSES)
        throw new Error(
          `ejectionClasses must be a whole number from 1 to ${MAX_EJECTION_CLASSES}.`,
        );
      if (this.algorithm.visitsDestination)
        throw new Error('The router delivers the copies of a multicast. Remove visitsDestination.');
    });
  }

  /** Every traffic class has the same function. */
  get algorithm(): MulticastAlgorithm {
    return this.bindings[0].bound.algorithm;
  }

  /** A path has no use for a destination at its own source, so that gets a worm to itself. */
  split(sourceRouter: number, destinations: readonly number[]): (readonly number[])[] {
    const { algorithm } = this;
    const isHome = (terminal: number): boolean =>
      Boolean(algorithm.isPath) && this.hop.network.routerOf(terminal) === sourceRouter;
    const others = destinations.filter((terminal) => !isHome(terminal));
    const worms: (readonly number[])[] = destinations.filter(isHome).map((terminal) => [terminal]);
    if (others.length === 0) return worms;
    return this.guarded(() => {
      const lists = [...(algorithm.split?.(sourceRouter, others.slice()) ?? [others])].map(
        (worm) => ({
          destinations: [...worm],
        }),
      );
      this.checkPartition(lists, others, 'worms');
      for (const { destinations: worm } of lists) if (worm.length > 0) worms.push(worm);
      return worms;
    });
  }

  /** As `evaluate`, for destinations of which none is due here. Only a fault excuses a branch with no candidate. */
  branches(destinations: readonly number[]): Branch[] {
    const { hop, buffer } = this;
    const allowed = this.turns();
    const branches: Branch[] = [];
    hop.destinations = destinations;
    buffer.branches = branches;
    buffer.hasReadDestinations = false;
    this.evaluate();
    const isWhole = branches.length === 0;
    buffer.hasReadDestinations ||= !isWhole;
    for (let index = 0; index < branches.length; index++)
      branches[index].end = index + 1 < branches.length ? branches[index + 1].first : buffer.count;
    const all = isWhole ? [{ destinations, first: 0, end: buffer.count }] : branches;
    try {
      if (!isWhole) this.checkPartition(all, destinations, 'branches');
      if (all[0].first > 0) throw new Error('Call branch() before the candidates of that branch.');
      if (all.length > 1 && this.algorithm.isPath) throw new Error('A path cannot fork.');
      for (const branch of all) this.checkBranch(branch, allowed);
    } catch (error) {
      throw this.fault(messageOf(error));
    }
    return all;
  }

  /**
   * What `hop` may be offered, by its router and arrival alone, on each of any parallel channels. Null
   * if the function does not say. It empties the buffer.
   */
  turns(): Turn[] | null {
    if (!this.algorithm.turns) return null;
    const known = this.knownTurns[this.hop.router];
    const key = this.keyOfArrival();
    let turns = known.get(key);
    if (turns === undefined) known.set(key, (turns = this.askTurns()));
    return turns;
  }

  get ejectionClasses(): number {
    const { isPath, ejectionClasses = 1 } = this.algorithm;
    return isPath ? ejectionClasses : 1;
  }

  /** For a path that delivers here, and goes on by these candidates. */
  ejectionClassFor({ first, end }: Branch): number {
    const declared = this.knownTurns[this.hop.router].get(this.keyOfArrival());
    const classOf = (index: number): number => {
      const { port, vcClass } = this.candidateAt(index);
      return findTurn(declared ?? [], port, vcClass)?.ejectionClass ?? this.ejectionClassOf(index);
    };
    const chosen = classOf(first);
    let areAlike = chosen !== -1;
    for (let index = first + 1; index < end; index++) areAlike &&= classOf(index) === chosen;
    if (areAlike) return chosen;
    throw this.fault('Its ejectionClass must give all the ways on from a destination one class.');
  }

  candidateAt(index: number): { port: number; vcClass: number } {
    const { records } = this.buffer;
    return {
      port: records[index * Candidate.Size + Candidate.Port],
      vcClass: records[index * Candidate.Size + Candidate.VcClass],
    };
  }

  portAt(index: number): number {
    return this.buffer.records[index * Candidate.Size + Candidate.Port];
  }

  private keyOfArrival(): number {
    const { inputPort, vcClass, trafficClass } = this.hop;
    const arrival = (inputPort + 1) * (this.classCount + 1) + vcClass + 1;
    return arrival * MAX_TRAFFIC_CLASSES + trafficClass;
  }

  private askTurns(): Turn[] {
    const { hop, buffer } = this;
    const { destination, destinationRouter } = hop;
    const { first, count } = this.classesOf(hop.trafficClass);
    buffer.count = 0;
    // The answer is kept, so it must not depend on whose packet asked first, nor draw a parallel channel.
    Object.assign(hop, { destination: -1, destinationRouter: -1, destinations: [] });
    this.call((algorithm: MulticastAlgorithm) =>
      algorithm.turns!(hop, new Candidates(hop, buffer, count, null, first)),
    );
    Object.assign(hop, { destination, destinationRouter });
    return range(buffer.count).flatMap((index) => {
      const { port, vcClass } = this.candidateAt(index);
      const ejectionClass = this.ejectionClassOf(index);
      return this.portsLike(port).map((twin) => ({ port: twin, vcClass, ejectionClass }));
    });
  }

  private portsLike(port: number): readonly number[] {
    return (port >= 0 && this.twins?.portsLike(this.hop.router, port)) || [port];
  }

  private checkPartition(
    lists: readonly { destinations: readonly number[] }[],
    whole: readonly number[],
    what: string,
  ): void {
    const { isUnplaced } = this;
    for (const terminal of whole) isUnplaced[terminal] = 1;
    for (const { destinations } of lists) {
      for (const terminal of destinations) {
        if (typeof terminal !== 'number' || isUnplaced[terminal] !== 1)
          throw new Error(`Terminal ${terminal} is not a destination here, or is in two ${what}.`);
        isUnplaced[terminal] = 0;
      }
    }
    for (const terminal of whole)
      if (isUnplaced[terminal] === 1)
        throw new Error(`Destination ${terminal} is in none of the ${what}.`);
  }

  private checkBranch({ destinations, first, end }: Branch, allowed: Turn[] | null): void {
    if ((first === end && !this.hasFailures) || destinations.length === 0)
      throw new Error('A branch needs a destination and an output.');
    for (let index = first; index < end; index++) {
      const { port, vcClass } = this.candidateAt(index);
      if (port === REINJECT && (end - first > 1 || this.hop.atSource))
        throw new Error(
          'Only a branch with no other output can be reinjected, and not at its source.',
        );
      if (port !== REINJECT && allowed !== null && !findTurn(allowed, port, vcClass))
        throw new Error(`Port ${port} in class ${vcClass} is not among its turns.`);
    }
  }

  private ejectionClassOf(index: number): number {
    const { port, vcClass } = this.candidateAt(index);
    if (!this.algorithm.isPath || this.hop.atSource) return -1;
    return this.call((algorithm: MulticastAlgorithm, _, firstClass) => {
      const chosen =
        algorithm.ejectionClass?.(this.hop, this.portsLike(port)[0], vcClass - firstClass) ?? 0;
      if (Number.isInteger(chosen) && chosen >= -1 && chosen < this.ejectionClasses) return chosen;
      throw new Error(
        `There is no ejection class ${chosen}: ejectionClasses declares ${this.ejectionClasses}.`,
      );
    });
  }
}
