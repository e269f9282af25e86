import { setWord, word } from './memory';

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
