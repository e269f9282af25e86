/** A list that keeps its storage. An array gives that up when it is emptied, and allocates it again. */
export class List<Item> {
  /** Only the first `length` count. */
  readonly items: Item[] = [];
  length = 0;

  push(item: Item): void {
    this.items[this.length++] = item;
  }

  toArray(): Item[] {
    return this.items.slice(0, this.length);
  }

  /** It is stable, and quick for a list that is short or nearly in order. */
  sortBy(keyOf: (item: Item) => number): void {
    const { items } = this;
    for (let index = 1; index < this.length; index++) {
      const item = items[index];
      const key = keyOf(item);
      let place = index;
      for (; place > 0 && keyOf(items[place - 1]) > key; place--) items[place] = items[place - 1];
      if (place < index) items[place] = item;
    }
  }
}
