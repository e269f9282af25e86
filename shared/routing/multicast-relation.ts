import { InputError } from '../common/input-error';
import { range } from '../common/numbers';
import type { Topology } from '../topology/model';
import { hasTwins } from '../topology/twins';
import { Candidate, REINJECT } from './candidates';
import type { Chooser } from './hop';
import type { MulticastAlgorithm } from './multicast-definition';
import { Relation, type LoadedRouting } from './relation';

/** One copy that leaves a router: its destinations, and the candidates `first` … `end` − 1 of the buffer. */
export interface Branch {
  destinations: readonly number[];
  first: number;
  end: number;
}

/** A hop that the function allows, and the class of the terminal's VC that a path then holds, or −1. */
export interface Turn {
  port: number;
  vcClass: number;
  ejectionClass: number;
}

const NOWHERE = { destination: -1, destinationRouter: -1, destinations: Object.freeze([]) };
const MAX_EJECTION_CLASSES = 1024;

function checkPartition(
  parts: readonly (readonly number[])[],
  whole: readonly number[],
  what: string,
): void {
  const left = new Set(whole);
  for (const terminal of parts.flat()) {
    if (!left.delete(terminal))
      throw new Error(`Terminal ${terminal} is not a destination here, or is in two ${what}.`);
  }
  for (const terminal of left)
    throw new Error(`Destination ${terminal} is in none of the ${what}.`);
}

/** A multicast function bound to a network. It holds the function to what it has declared. */
export class MulticastRelation extends Relation {
  private readonly knownTurns = new Map<string, Turn[]>();

  constructor(
    routing: LoadedRouting,
    topology: Topology,
    vcs: number | readonly number[],
    chooser: Chooser,
  ) {
    if (hasTwins(topology))
      throw new InputError(
        'A multicast function needs a network without parallel channels. Use subnetworks.',
        { field: 'multicast' },
      );
    super(routing, topology, vcs, chooser);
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
    const others = Object.freeze(destinations.filter((terminal) => !isHome(terminal)));
    const worms =
      others.length === 0
        ? []
        : this.guarded(() => {
            const lists = Array.from(algorithm.split?.(sourceRouter, others) ?? [others], (worm) =>
              Object.freeze([...worm]),
            );
            checkPartition(lists, others, 'worms');
            return lists;
          });
    return [
      ...destinations.filter(isHome).map((terminal) => [terminal]),
      ...worms.filter(({ length }) => length > 0),
    ];
  }

  /** As `evaluate`, for `hop.destinations`, none of which may be due here. */
  branches(): Branch[] {
    const { hop, buffer } = this;
    const whole = hop.destinations;
    const allowed = this.turns();
    buffer.branches = [];
    this.evaluate();
    const marks =
      buffer.branches.length > 0 ? buffer.branches : [{ destinations: whole, first: 0 }];
    const branches = marks.map((mark, index) => ({
      ...mark,
      end: marks[index + 1]?.first ?? buffer.count,
    }));
    this.call(() => {
      checkPartition(
        branches.map(({ destinations }) => destinations),
        whole,
        'branches',
      );
      if (marks[0].first > 0)
        throw new Error('Call branch() before the candidates of that branch.');
      if (this.algorithm.isPath && branches.length > 1) throw new Error('A path cannot fork.');
      for (const { first, end, destinations } of branches) {
        const steps = range(end - first).map((index) => this.candidateAt(first + index));
        if (steps.length === 0 || destinations.length === 0)
          throw new Error('A branch needs a destination and an output.');
        if (steps.some(({ port }) => port === REINJECT) && (steps.length > 1 || hop.atSource))
          throw new Error(
            'Only a branch with no other output can be reinjected, and not at its source.',
          );
        const stray = steps.find(
          ({ port, vcClass }) =>
            port !== REINJECT &&
            allowed?.every((turn) => turn.port !== port || turn.vcClass !== vcClass),
        );
        if (stray)
          throw new Error(`Port ${stray.port} in class ${stray.vcClass} is not among its turns.`);
      }
    });
    return branches;
  }

  /** What `hop` may be offered, by its router and arrival alone. Null if the function does not say. It empties the buffer. */
  turns(): Turn[] | null {
    const { hop, buffer } = this;
    if (!this.algorithm.turns) return null;
    const key = this.keyOfHop();
    if (!this.knownTurns.has(key)) {
      buffer.count = 0;
      const { destination, destinationRouter, destinations } = hop;
      // The answer is kept, so it must not depend on whose packet asked first.
      Object.assign(hop, NOWHERE);
      this.call((algorithm: MulticastAlgorithm, candidates) => algorithm.turns!(hop, candidates));
      Object.assign(hop, { destination, destinationRouter, destinations });
      this.knownTurns.set(
        key,
        range(buffer.count).map((index) => ({
          ...this.candidateAt(index),
          ejectionClass: this.ejectionClassOf(index),
        })),
      );
    }
    return this.knownTurns.get(key)!;
  }

  get ejectionClasses(): number {
    const { isPath, ejectionClasses = 1 } = this.algorithm;
    return isPath ? ejectionClasses : 1;
  }

  /** For a path that delivers here, and goes on by these candidates. */
  ejectionClassFor({ first, end }: Branch): number {
    const declared = this.knownTurns.get(this.keyOfHop());
    const classOf = (index: number): number => {
      const { port, vcClass } = this.candidateAt(index);
      return (
        declared?.find((turn) => turn.port === port && turn.vcClass === vcClass)?.ejectionClass ??
        this.ejectionClassOf(index)
      );
    };
    const classes = new Set(range(end - first).map((index) => classOf(first + index)));
    return this.call(() => {
      if (classes.size === 1 && !classes.has(-1)) return [...classes][0];
      throw new Error('Its ejectionClass must give all the ways on from a destination one class.');
    });
  }

  candidateAt(index: number): { port: number; vcClass: number } {
    const { records } = this.buffer;
    return {
      port: records[index * Candidate.Size + Candidate.Port],
      vcClass: records[index * Candidate.Size + Candidate.VcClass],
    };
  }

  private keyOfHop(): string {
    const { router, inputPort, vcClass, trafficClass } = this.hop;
    return `${router} ${inputPort} ${vcClass} ${trafficClass}`;
  }

  private ejectionClassOf(index: number): number {
    const { port, vcClass } = this.candidateAt(index);
    if (!this.algorithm.isPath || this.hop.atSource) return -1;
    return this.call((algorithm: MulticastAlgorithm, _, firstClass) => {
      const chosen = algorithm.ejectionClass?.(this.hop, port, vcClass - firstClass) ?? 0;
      if (Number.isInteger(chosen) && chosen >= -1 && chosen < this.ejectionClasses) return chosen;
      throw new Error(
        `There is no ejection class ${chosen}: ejectionClasses declares ${this.ejectionClasses}.`,
      );
    });
  }
}
