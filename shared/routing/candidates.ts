import { grown } from '../common/numbers';
import { STATE_SLOTS, type Hop } from './hop';
import type { TwinPorts } from './twin-ports';

/** The layout of one candidate in a CandidateBuffer. */
export const enum Candidate {
  /** An output port as the topology numbers it, twins included, or DELIVER. */
  Port,
  /** A VC class, or ANY_CLASS. */
  VcClass,
  Priority,
  IsEscape,
  /** The packet's state if this candidate wins: STATE_SLOTS words. */
  State,
  Size = 8,
}

export const DELIVER = -2;
export const REINJECT = -3;
export const ANY_CLASS = -1;

/** One copy that leaves a router: its destinations, and the candidates `first` … `end` − 1 of the buffer. */
export interface Branch {
  destinations: readonly number[];
  first: number;
  end: number;
}

/** Owned by the caller and reused, so that a hop allocates nothing. */
export class CandidateBuffer {
  records: Int32Array = new Int32Array(16 * Candidate.Size);
  count = 0;
  /** The packet's state as the routing function has it so far. */
  readonly state: Int32Array = new Int32Array(STATE_SLOTS);
  /** Whether the function has ever remembered anything. Until it has, state is not copied about. */
  hasState = false;
  /** For a function that spends cycles: those spent so far on this hop, and before each candidate. */
  spent = 0;
  costs: number[] | null = null;
  /** For a multicast function: each copy's destinations, and its first candidate. */
  branches: Branch[] | null = null;
  /** Whether its answer can depend on more than the first destination. */
  hasReadDestinations = false;

  append(port: number, vcClass: number, priority: number, isEscape: number): void {
    if (this.costs !== null) this.costs[this.count] = this.spent;
    const base = this.count++ * Candidate.Size;
    if (base === this.records.length) this.records = grown(this.records, base + Candidate.Size);
    const { records, state } = this;
    records[base + Candidate.Port] = port;
    records[base + Candidate.VcClass] = vcClass;
    records[base + Candidate.Priority] = priority;
    records[base + Candidate.IsEscape] = isEscape;
    if (!this.hasState) return;
    for (let slot = 0; slot < STATE_SLOTS; slot++) {
      records[base + Candidate.State + slot] = state[slot];
    }
  }
}

const MAX_CANDIDATES = 65_536;
const MAX_SPENT_CYCLES = 10_000;
const MAX_PRIORITY = 1_000_000;

/** The outputs that a packet may take. It takes whichever the VC allocator grants first. */
export class Candidates {
  readonly #hop: Hop;
  readonly #buffer: CandidateBuffer;
  readonly #classCount: number;
  readonly #firstClass: number;
  readonly #twins: TwinPorts | null;

  constructor(
    hop: Hop,
    buffer: CandidateBuffer,
    classCount: number,
    twins: TwinPorts | null = null,
    firstClass = 0,
  ) {
    this.#firstClass = firstClass;
    this.#twins = twins;
    this.#hop = hop;
    this.#buffer = buffer;
    this.#classCount = classCount;
  }

  /** Allows any VC of a class on a port. Among free VCs, higher priorities are preferred. */
  add(port: number, vcClass = 0, priority = 0): void {
    if ((priority | 0) !== priority || Math.abs(priority) > MAX_PRIORITY) {
      throw new RangeError(
        `A priority must be a whole number within ±${MAX_PRIORITY}, not ${priority}.`,
      );
    }
    this.#check(port, vcClass);
    this.#buffer.append(this.#physical(port), this.#firstClass + vcClass, priority, 0);
  }

  /** Allows a deadlock-free way out, in Duato's sense. Its priority is −1. */
  addEscape(port: number, vcClass = 0): void {
    this.#check(port, vcClass);
    this.#buffer.append(this.#physical(port), this.#firstClass + vcClass, -1, 1);
  }

  /** Allows every port that brings the packet one hop nearer. */
  addMinimal(vcClass = 0, priority = 0): void {
    const hop = this.#hop;
    const portCount = hop.network.portCount(hop.router);
    for (let port = 0; port < portCount; port++) {
      if (hop.isMinimal(port)) this.add(port, vcClass, priority);
    }
  }

  /** Hands the packet to its terminal, on any VC unless a class is given. See `visitsDestination`. */
  deliver(vcClass?: number): void {
    if (this.#hop.router !== this.#hop.destinationRouter) {
      throw new RangeError('A packet can be delivered only at its destination.');
    }
    if (vcClass !== undefined) this.#checkClass(vcClass);
    this.#buffer.append(
      DELIVER,
      vcClass === undefined ? ANY_CLASS : this.#firstClass + vcClass,
      0,
      1,
    );
  }

  /** In a multicast function, begins a copy for some of `hop.destinations`. The candidates that follow are its own. */
  branch(destinations: readonly number[]): void {
    const { branches, count } = this.#buffer;
    if (branches === null) throw new Error('Only a multicast function can branch.');
    if (branches.length >= MAX_CANDIDATES)
      throw new RangeError(`A hop may have at most ${MAX_CANDIDATES} branches.`);
    branches.push({ destinations: [...destinations], first: count, end: count });
  }

  /** In a multicast function, takes this copy into node memory. It then starts again, as if from a source. */
  reinject(): void {
    if (this.#buffer.branches === null) throw new Error('Only a multicast function can reinject.');
    this.#buffer.append(REINJECT, ANY_CLASS, 0, 0);
  }

  /** The candidates that are added from now on are offered so many cycles later. See `spendsCycles`. */
  spend(cycles: number): void {
    if (this.#buffer.costs === null) throw new Error('Set spendsCycles: true to use spend().');
    if ((cycles | 0) !== cycles || cycles < 0 || (this.#buffer.spent += cycles) > MAX_SPENT_CYCLES)
      throw new RangeError(`A hop may spend whole cycles, up to ${MAX_SPENT_CYCLES}.`);
  }

  #physical(port: number): number {
    return this.#twins === null ? port : this.#twins.pick(this.#hop, port);
  }

  #check(port: number, vcClass: number): void {
    if ((port | 0) !== port || this.#hop.network.neighbour(this.#hop.router, port) < 0) {
      throw new RangeError(`This router has no port ${port}.`);
    }
    if (this.#buffer.count >= MAX_CANDIDATES) {
      throw new RangeError(`A hop may have at most ${MAX_CANDIDATES} candidates.`);
    }
    this.#checkClass(vcClass);
  }

  #checkClass(vcClass: number): void {
    if ((vcClass | 0) !== vcClass || vcClass < 0 || vcClass >= this.#classCount) {
      throw new RangeError(
        `There is no VC class ${vcClass}: vcClasses declares ${this.#classCount}, numbered from 0.`,
      );
    }
  }
}
