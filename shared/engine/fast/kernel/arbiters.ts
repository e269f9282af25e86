import { setWord, word } from './memory';

/** The lower a contender's place, the sooner it goes. `matrixTime` is 0 for round-robin. */
export function placeOf(arbiter: i32, contender: i32, sizeBits: i32, matrixTime: i32): i32 {
  if (matrixTime !== 0) return word(word(arbiter) + (contender >> sizeBits));
  return (contender - word(arbiter)) >>> sizeBits;
}

/** Puts a contender last. */
export function noteGrant(arbiter: i32, contender: i32, sizeBits: i32, matrixTime: i32): void {
  if (matrixTime !== 0) setWord(word(arbiter) + (contender >> sizeBits), matrixTime);
  else setWord(arbiter, contender + (1 << sizeBits));
}
