import { Chunk, Root, Slot, WheelHead } from '../layout';
import { append, endOf, setEnd } from './list';
import { read, setWord, take, word, write } from './memory';

const SHORT_WHEEL = 128;

export function slotAt(wheel: i32, time: i32): i32 {
  return wheel + WheelHead.Size + (time & read(wheel, WheelHead.Mask)) * Slot.Size;
}

/** A cycle's first slot in the wheels of flits and credits. Adding a delay gives a time for the functions below. */
export function timeOf(cycle: i32): i32 {
  return cycle << word(Root.LaneBits);
}

export function flitSlot(time: i32): i32 {
  return word(Root.FlitSlots) + (time & word(Root.WheelMask)) * Slot.Size;
}

export function creditSlot(time: i32): i32 {
  return word(Root.CreditSlots) + (time & word(Root.WheelMask)) * Slot.Size;
}

export function isFull(cursor: i32): bool {
  return (cursor & Chunk.Mask) === 0;
}

/** Gives a slot room for two more words. */
export function makeRoom(wheel: i32, slot: i32): void {
  if (isFull(read(slot, Slot.Cursor))) write(slot, Slot.Cursor, extend(wheel, slot));
}

function extend(wheel: i32, slot: i32): i32 {
  const free = read(wheel, WheelHead.FirstFree);
  const chunk = free === 0 ? take(Chunk.Size, Chunk.Size) : free;
  const cursor = read(slot, Slot.Cursor);
  write(wheel, WheelHead.FirstFree, read(chunk, Chunk.Next));
  write(chunk, Chunk.Next, 0);
  setWord(cursor === 0 ? slot + Slot.FirstChunk : cursor - Chunk.Size + Chunk.Next, chunk);
  return chunk + Chunk.Payload;
}

/** Makes room for words in a slot, and returns their address. */
function claim(wheel: i32, slot: i32, words: i32): i32 {
  let cursor = read(slot, Slot.Cursor);
  if (isFull(cursor)) cursor = extend(wheel, slot);
  write(slot, Slot.Cursor, cursor + words);
  return cursor;
}

function push(wheel: i32, time: i32, value: i32): void {
  setWord(inline.always(claim(wheel, slotAt(wheel, time), 1)), value);
}

/** A wheel holds either single words or pairs, never both. */
export function pushPair(wheel: i32, time: i32, first: i32, second: i32): void {
  const pair = inline.always(claim(wheel, slotAt(wheel, time), 2));
  write(pair, 0, first);
  write(pair, 1, second);
}

export function pushFlit(time: i32, target: i32, flit: i32): void {
  const pair = inline.always(claim(word(Root.FlitWheel), flitSlot(time), 2));
  write(pair, 0, target);
  write(pair, 1, flit);
}

export function pushCredit(time: i32, outputVc: i32): void {
  setWord(inline.always(claim(word(Root.CreditWheel), creditSlot(time), 1)), outputVc);
}

export function pushAll(wheel: i32, time: i32, start: i32, end: i32): void {
  for (let entry = start; entry < end; entry++) push(wheel, time, word(entry));
}

/** Just past the last word of one of a slot's chunks. */
export function chunkEnd(slot: i32, chunk: i32): i32 {
  return read(chunk, Chunk.Next) === 0 ? read(slot, Slot.Cursor) : chunk + Chunk.Size;
}

export function emptySlot(wheel: i32, slot: i32): void {
  const cursor = read(slot, Slot.Cursor);
  if (cursor === 0) return;
  const first = read(slot, Slot.FirstChunk);
  // A slot of a short wheel is soon used again, so it keeps its first chunk.
  const keepsFirst = read(wheel, WheelHead.Mask) < SHORT_WHEEL;
  const freed = keepsFirst ? read(first, Chunk.Next) : first;
  if (freed !== 0) {
    write((cursor - 1) & ~Chunk.Mask, Chunk.Next, read(wheel, WheelHead.FirstFree));
    write(wheel, WheelHead.FirstFree, freed);
  }
  if (keepsFirst) write(first, Chunk.Next, 0);
  write(slot, Slot.Cursor, select(first + Chunk.Payload, 0, keepsFirst));
  write(slot, Slot.FirstChunk, select(first, 0, keepsFirst));
}

/** Parks a list's entries until `dueTime`, and fills it with those that are due at `time`. */
export function exchange(wheel: i32, list: i32, dueTime: i32, time: i32): void {
  pushAll(wheel, dueTime, list, endOf(list));
  setEnd(list, list);
  const slot = slotAt(wheel, time);
  for (let chunk = read(slot, Slot.FirstChunk); chunk !== 0; chunk = read(chunk, Chunk.Next))
    append(list, chunk + Chunk.Payload, chunkEnd(slot, chunk));
  emptySlot(wheel, slot);
}
