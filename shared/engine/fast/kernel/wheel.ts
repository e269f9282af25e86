import { Chunk, Slot, WheelHead } from '../layout';
import { read, setWord, take, word, write } from './memory';

export function slotAt(wheel: i32, time: i32): i32 {
  return wheel + WheelHead.Size + (time & read(wheel, WheelHead.Mask)) * Slot.Size;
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

/** Makes room for words that are due at `time`, and returns their address. */
function claim(wheel: i32, time: i32, words: i32): i32 {
  const slot = slotAt(wheel, time);
  let cursor = read(slot, Slot.Cursor);
  if ((cursor & Chunk.Mask) === 0) cursor = extend(wheel, slot);
  write(slot, Slot.Cursor, cursor + words);
  return cursor;
}

export function push(wheel: i32, time: i32, value: i32): void {
  setWord(inline.always(claim(wheel, time, 1)), value);
}

/** A wheel holds either single words or pairs, never both. */
export function pushPair(wheel: i32, time: i32, first: i32, second: i32): void {
  const pair = inline.always(claim(wheel, time, 2));
  write(pair, 0, first);
  write(pair, 1, second);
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
  write((cursor - 1) & ~Chunk.Mask, Chunk.Next, read(wheel, WheelHead.FirstFree));
  write(wheel, WheelHead.FirstFree, read(slot, Slot.FirstChunk));
  write(slot, Slot.Cursor, 0);
  write(slot, Slot.FirstChunk, 0);
}
