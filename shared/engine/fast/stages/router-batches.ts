import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { BATCH_ENTRIES, InputPort, InputVc } from '../layout';
import type { ListSorter } from '../list-sorter';
import { VcList } from '../vc-list';

interface Queue {
  list: VcList;
  /** The entries of later batches, from `next` on. */
  pending: VcList;
  next: number;
  /** What earlier batches have left in the list. */
  kept: VcList;
}

/** Takes a large network through a step a few routers at a time, so each record is fetched once. */
export class RouterBatches {
  private readonly fabric: Fabric;
  private readonly sorter: ListSorter;
  private readonly queues: Queue[];

  constructor(fabric: Fabric, sorter: ListSorter, lists: VcList[]) {
    this.fabric = fabric;
    this.sorter = sorter;
    this.queues = lists.map((list) => ({
      list,
      pending: new VcList(fabric),
      next: 0,
      kept: new VcList(fabric),
    }));
  }

  get repay(): boolean {
    return this.sorter.repays(this.queues.reduce((total, { list }) => total + list.length, 0));
  }

  /** Calls `action` with each batch's part of the lists in their place. */
  forEach(action: () => void): void {
    const { queues } = this;
    for (const queue of queues) {
      this.sorter.sort(queue.list);
      queue.pending.clear();
      queue.list.moveTo(queue.pending);
      queue.next = queue.pending.start;
    }
    while (queues.some(({ pending, next }) => next < pending.end)) {
      const limit = this.endOfBatch();
      for (const queue of queues)
        queue.next = heap.kernel.moveBelow(queue.list.start, queue.next, queue.pending.end, limit);
      action();
      for (const { list, kept } of queues) list.moveTo(kept);
    }
    for (const { list, kept } of queues) kept.moveTo(list);
  }

  /** The address just past the VCs of the batch's last router. */
  private endOfBatch(): number {
    const memory = heap.words;
    const { fabric } = this;
    let router = fabric.routerCount - 1;
    for (const { pending, next } of this.queues) {
      if (next + BATCH_ENTRIES >= pending.end) continue;
      const port = memory[memory[next + BATCH_ENTRIES] + InputVc.Port];
      router = Math.min(router, memory[port + InputPort.Router]);
    }
    return fabric.inputVc(fabric.inputs.start[router + 1] * fabric.vcStride);
  }
}
