import type { Fabric } from './fabric';
import { heap } from './heap';
import { InputVc, PAGE_BITS } from './layout';
import type { VcList } from './vc-list';

/** On a large network, a list in random order misses the cache at every entry. */
export class ListSorter {
  private readonly pageCount: number;
  private readonly starts: number;
  private readonly scratch: number;

  private constructor(fabric: Fabric) {
    this.pageCount = ((fabric.inputVcCount * InputVc.Size) >> PAGE_BITS) + 2;
    this.starts = fabric.arena.allocate(this.pageCount + 1);
    this.scratch = fabric.scratch;
  }

  static for(fabric: Fabric): ListSorter | null {
    return fabric.isLarge ? new ListSorter(fabric) : null;
  }

  repays(entries: number): boolean {
    return 4 * entries >= this.pageCount;
  }

  sortIfLong(list: VcList): void {
    if (this.repays(list.length)) this.sort(list);
  }

  sort(list: VcList): void {
    heap.kernel.sortByPage(list.start, this.scratch, this.starts, this.pageCount);
  }
}
