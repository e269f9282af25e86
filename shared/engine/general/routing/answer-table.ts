import type { Relation } from '../../../routing/relation';
import type { Core } from '../core/core';
import { BLANK_STATE, type Node, type Route } from '../core/network';

/** In a larger table most entries are met once, and a look-up misses the cache. */
const MAX_ENTRIES = 2 ** 21;
/** In one step of so many the function is asked anyway, to find out one that does not repeat itself. */
const STEPS_PER_CHECK = 251;
/** A node's answers are compared with no more than so many others, to be shared. */
const MOST_SHARED = 64;

/** What a routing function has said of a hop, in a form that other packets can use too. */
export interface Answer {
  routes: readonly Route[];
  /** Any more that the answer's user needs. */
  note: number;
}

function areRoutesAlike(left: Route, right: Route): boolean {
  return (
    left.link === right.link &&
    left.lanes[0] === right.lanes[0] &&
    left.lanes.length === right.lanes.length &&
    left.priority === right.priority &&
    left.vcClass === right.vcClass &&
    left.isEscape === right.isEscape &&
    left.delay === right.delay &&
    (left.state === right.state || left.state!.every((word, slot) => word === right.state![slot]))
  );
}

function areAlike(left: Answer, right: Answer): boolean {
  return (
    left.note === right.note &&
    left.routes.length === right.routes.length &&
    left.routes.every((route, index) => areRoutesAlike(route, right.routes[index]))
  );
}

/** The answers of a function that used neither random numbers nor a packet's state, by all else that it may see. */
export class AnswerTable {
  private readonly core: Core;
  private readonly relation: Relation;
  /** For each traffic class: what to add to a VC class for its row. Rows are for one input and destination. */
  private readonly rowOffsets: number[] = [];
  private readonly rowCount: number;
  private readonly width: number;
  private readonly inputCount: number;
  /** Places in `answers`, or 0. Null on a large network. */
  private readonly entries: Int32Array | null;
  private readonly answers: (Answer | null)[] = [null];
  /** For each node, the places of its first few answers. Equal ones are shared, and so stay in the cache. */
  private readonly shared: number[][];

  /** Each destination has so many `variants` of a question. */
  constructor(core: Core, relation: Relation, classCount: number, variants: number) {
    const { wiring, topology } = core;
    let rows = 0;
    for (let trafficClass = 0; trafficClass < classCount; trafficClass++) {
      const { first, count } = relation.classesOf(trafficClass);
      this.rowOffsets.push(rows - first);
      rows += count;
    }
    this.core = core;
    this.relation = relation;
    this.rowCount = rows;
    this.width = variants * topology.terminals.length;
    this.inputCount = wiring.inputStarts.at(-1)!;
    const size = (this.inputCount * rows + wiring.nodes.length * classCount) * this.width;
    this.entries = size <= MAX_ENTRIES ? new Int32Array(size) : null;
    this.shared = wiring.nodes.map(() => []);
  }

  /** −1 if no answer is kept for such a head. `column` is its destination, times the variants, plus its variant. */
  entryOf(node: Node, cameBy: Route | null, trafficClass: number, column: number): number {
    const { rowOffsets, rowCount, width } = this;
    if (this.entries === null) return -1;
    if (cameBy === null || cameBy.state === null)
      return (
        (this.inputCount * rowCount + node.id * rowOffsets.length + trafficClass) * width + column
      );
    if (cameBy.state !== BLANK_STATE) return -1;
    const row = cameBy.link.inputId * rowCount + rowOffsets[trafficClass] + cameBy.vcClass;
    return row * width + column;
  }

  recall(entry: number): Answer | null {
    if (entry < 0 || this.core.clock.step % STEPS_PER_CHECK === 0) return null;
    return this.answers[this.entries![entry]];
  }

  /** Call this with each answer that the function gives. */
  learn(entry: number, node: Node, answer: Answer, isRepeatable: boolean): void {
    if (entry < 0) return;
    const { answers } = this;
    const known = answers[this.entries![entry]];
    if (known !== null && !(isRepeatable && areAlike(known, answer)))
      throw this.relation.fault(
        'It gave two different answers for the same hop. Keep state with hop.remember(), and use hop.choose() for random numbers.',
      );
    if (known !== null || !isRepeatable) return;
    const shared = this.shared[node.id];
    const twin = shared.find((place) => areAlike(answers[place]!, answer));
    this.entries![entry] = twin ?? answers.push(answer) - 1;
    if (twin === undefined && shared.length < MOST_SHARED) shared.push(answers.length - 1);
  }
}
