import { PAGE_BITS, Root } from '../layout';
import { add, read, setWord, word, write } from './memory';

// A list is known by the address of its first entry. The word before that holds its end.

export function endOf(list: i32): i32 {
  return word(list - 1);
}

export function setEnd(list: i32, end: i32): void {
  setWord(list - 1, end);
}

export function pushTo(list: i32, value: i32): void {
  setWord(endOf(list), value);
  setEnd(list, endOf(list) + 1);
}

export function append(list: i32, start: i32, end: i32): void {
  let next = endOf(list);
  for (let entry = start; entry < end; entry++) setWord(next++, word(entry));
  setEnd(list, next);
}

/** Appends the VCs below `limit` from entries that are in order of page. Returns where the rest then begin. */
export function moveBelow(list: i32, start: i32, end: i32, limit: i32): i32 {
  let next = endOf(list);
  let rest = start;
  for (let entry = start; entry < end && word(entry) >> PAGE_BITS <= limit >> PAGE_BITS; entry++) {
    const vc = word(entry);
    if (vc >= limit) continue;
    setWord(next++, vc);
    setWord(entry, word(rest++));
  }
  setEnd(list, next);
  return rest;
}

/** A counting sort of input VCs by page. */
export function sortByPage(list: i32, scratch: i32, starts: i32, pageCount: i32): void {
  const end = endOf(list);
  const pages = starts - (word(Root.InputVcs) >> PAGE_BITS);
  for (let page = 0; page <= pageCount; page++) write(starts, page, 0);
  for (let entry = list; entry < end; entry++) {
    const vc = word(entry);
    setWord(scratch + entry - list, vc);
    add(pages + (vc >> PAGE_BITS), 1, 1);
  }
  for (let page = 1; page <= pageCount; page++) add(starts, page, read(starts, page - 1));
  for (let entry = scratch; entry < scratch + end - list; entry++) {
    const vc = word(entry);
    const place = word(pages + (vc >> PAGE_BITS));
    setWord(pages + (vc >> PAGE_BITS), place + 1);
    setWord(list + place, vc);
  }
}
