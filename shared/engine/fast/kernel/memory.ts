import { Flit, InputVc, OutputVc, Pool, Root } from '../layout';

export function word(address: i32): i32 {
  return load<i32>(address << 2);
}

export function setWord(address: i32, value: i32): void {
  store<i32>(address << 2, value);
}

/** Shifting the two apart lets the field become the instruction's own offset. */
export function read(record: i32, field: i32): i32 {
  return load<i32>((record << 2) + (field << 2));
}

export function write(record: i32, field: i32, value: i32): void {
  store<i32>((record << 2) + (field << 2), value);
}

/** The 64 bits of a field and the next. */
export function readLong(record: i32, field: i32): i64 {
  return load<i64>((record << 2) + (field << 2));
}

export function writeLong(record: i32, field: i32, value: i64): void {
  store<i64>((record << 2) + (field << 2), value);
}

export function add(record: i32, field: i32, amount: i32): void {
  write(record, field, read(record, field) + amount);
}

/** Zeroed words out of the room already made. `alignment` is a power of two. */
export function take(words: i32, alignment: i32): i32 {
  const address = (word(Root.HeapEnd) + alignment - 1) & -alignment;
  setWord(Root.HeapEnd, address + words);
  return address;
}

export function release(pool: i32, record: i32): void {
  setWord(record, read(pool, Pool.FirstFree));
  write(pool, Pool.FirstFree, record);
}

export function frontPacket(vc: i32): i32 {
  return word(read(vc, InputVc.Front)) & Flit.PacketMask;
}

/** A VC's number in the VC allocator: its port's number × the most VCs on any port + its own. */
export function inputVcId(vc: i32): i32 {
  return (vc - word(Root.InputVcs)) >> InputVc.SizeBits;
}

export function outputVcId(outputVc: i32): i32 {
  return (outputVc - word(Root.OutputVcs)) >> OutputVc.SizeBits;
}
