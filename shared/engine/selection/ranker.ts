import { InputError, underField } from '../../common/input-error';
import type { Requests } from '../allocators/allocator';
import type { RouterSettings } from '../../design/router-settings';
import { createSelection } from './registry';
import type { Opening, Selection, SelectionContext } from './selection';

/** Ranks within one priority. The greatest priority times this is under half of an empty VC's bonus. */
export const RANKS = 512;
/** Outweighs any priority that a routing function may give. */
export const EMPTY_VC_BONUS = 0x40000000;

export interface Describer {
  /** Fills in the rest of an opening from its ids and its request's label. */
  describe(opening: Opening, label: number): void;
}

/** Turns a selection's scores into the priorities by which each head chooses among its requests. */
export class Ranker {
  private readonly describer: Describer;
  readonly selection: Selection;
  private readonly opening: Opening = {
    router: 0,
    destinationRouter: 0,
    port: 0,
    position: 0,
    inputId: 0,
    outputId: 0,
    outputPort: 0,
    outputVc: 0,
  };
  /** One head's requests from best to worst, and their scores. */
  private readonly order: number[] = [];
  private readonly scores: number[] = [];

  private constructor(describer: Describer, selection: Selection) {
    this.describer = describer;
    this.selection = selection;
  }

  /** Null if the router has no selection function. */
  static for(
    { selection: choice, vcAllocator }: RouterSettings,
    context: SelectionContext & { levels: Describer },
  ): Ranker | null {
    return underField('router.selection', () => {
      const selection = createSelection(choice, context);
      if (selection === null) return null;
      if (vcAllocator.priorities === false) {
        throw new InputError('It needs a VC allocator that honours priorities.');
      }
      return new Ranker(context.levels, selection);
    });
  }

  /** Lowers each input priority by less than RANKS. A head's requests must be next to each other. */
  rank(requests: Requests): void {
    const { ids } = requests.inputs;
    for (let start = 0, end = 0; start < requests.count; start = end) {
      while (end < requests.count && ids[end] === ids[start]) end++;
      if (end - start === 1) continue;
      this.sort(requests, start, end);
      this.demote(requests.inputs.priorities, end - start);
    }
  }

  private sort({ inputs, outputs, labels }: Requests, start: number, end: number): void {
    const { describer, opening, order, scores } = this;
    const { priorities } = inputs;
    opening.inputId = inputs.ids[start];
    opening.position = 0;
    for (let request = start; request < end; request++) {
      if (request > start && labels[request] !== labels[request - 1]) opening.position++;
      opening.outputId = outputs.ids[request];
      describer.describe(opening, labels[request]);
      const score = this.selection(opening);
      let place = request - start;
      for (; place > 0; place--) {
        const lead = priorities[order[place - 1]] - priorities[request];
        if (lead > 0 || (lead === 0 && scores[place - 1] >= score)) break;
        order[place] = order[place - 1];
        scores[place] = scores[place - 1];
      }
      order[place] = request;
      scores[place] = score;
    }
  }

  /** Each head's favourite keeps its priority, so a selection does not favour one head over another. */
  private demote(priorities: Int32Array, count: number): void {
    const { order, scores } = this;
    let level = priorities[order[0]];
    let rank = 0;
    for (let place = 1; place < count; place++) {
      const priority = priorities[order[place]];
      if (priority !== level) rank = 0;
      else if (scores[place] !== scores[place - 1] && rank < RANKS - 1) rank++;
      level = priority;
      priorities[order[place]] = priority - rank;
    }
  }
}
