// The same bits as common/random.ts gives.
const GOLDEN_STEP: i32 = -0x61c88647;

export function scramble(bits: i32): i32 {
  let mixed = (bits ^ (bits >>> 16)) * -0x7a143595;
  mixed = (mixed ^ (mixed >>> 13)) * -0x3d4d51cb;
  return mixed ^ (mixed >>> 16);
}

export function nextState(state: i32): i32 {
  return state + GOLDEN_STEP;
}

/** The index below `count` that a packet's generator gives in this state. */
export function drawnBelow(state: i32, count: i32): i32 {
  return i32((u64(u32(scramble(state))) * u64(count)) >> 32);
}
