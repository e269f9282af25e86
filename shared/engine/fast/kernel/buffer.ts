import { InputVc, OWN_RING_FLITS, Root } from '../layout';
import { inputVcId, read, setWord, word, write } from './memory';

function isOwnRing(vc: i32, front: i32): bool {
  return u32(front - vc) < u32(InputVc.Size);
}

/** The address `steps` after `front` in its ring. Without `mayBeDeep` that is the VC's own. */
function advance(vc: i32, front: i32, steps: i32, mayBeDeep: bool): i32 {
  const mask = mayBeDeep
    ? select(OWN_RING_FLITS - 1, word(Root.DeepRingMask), isOwnRing(vc, front))
    : OWN_RING_FLITS - 1;
  return (front & ~mask) | ((front + steps) & mask);
}

function moveToDeepRing(vc: i32): void {
  const front = read(vc, InputVc.Front);
  if (!isOwnRing(vc, front)) return;
  const ring = word(Root.DeepRings) + inputVcId(vc) * (word(Root.DeepRingMask) + 1);
  for (let place = 0; place < OWN_RING_FLITS; place++)
    write(ring, place, word(advance(vc, front, place, false)));
  write(vc, InputVc.Front, ring);
}

/** Returns how many flits were there before. */
export function enqueue(vc: i32, flit: i32, mayBeDeep: bool): i32 {
  const count = read(vc, InputVc.Count);
  if (mayBeDeep && count === OWN_RING_FLITS) moveToDeepRing(vc);
  setWord(advance(vc, read(vc, InputVc.Front), count, mayBeDeep), flit);
  write(vc, InputVc.Count, count + 1);
  return count;
}

/** Takes the front flit out. An empty deep buffer starts again in its own ring. */
export function dequeue(vc: i32, mayBeDeep: bool): i32 {
  const front = read(vc, InputVc.Front);
  const flitsLeft = read(vc, InputVc.Count) - 1;
  write(vc, InputVc.Count, flitsLeft);
  const next = advance(vc, front, 1, mayBeDeep);
  write(vc, InputVc.Front, mayBeDeep ? select(next, vc + InputVc.OwnRing, flitsLeft > 0) : next);
  return word(front);
}
