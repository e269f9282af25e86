// The wavefront allocator, for the switch and for VCs. As in allocators/wavefront.ts, each round
// grants the requests that come first in both their row and their column.
import { Request, Wavefront } from '../layout';
import { setEnd } from './list';
import { read, readLong, setWord, word, write } from './memory';

/** How many diagonals after the priority one a request lies. `diagonal` is the sum of its two numbers. */
export function waveOf(router: i32, diagonal: i32): i32 {
  const side = read(router, Wavefront.Side);
  let wave = diagonal - read(router, Wavefront.Base) - read(router, Wavefront.Diagonal);
  wave += side & (wave >> 31);
  return wave - select(side, 0, wave >= side);
}

/** With no rival this reads address 0, whose key of 0 is below any other. */
function compete(best: i32, request: i32): void {
  const rival = word(best);
  const isEarlier = i32(read(request, Request.Wave) < read(rival, Request.Wave));
  // Adding to the request's key instead would overflow for the oldest packets.
  const wins = readLong(request, Request.Key) > readLong(rival, Request.Key) - i64(isEarlier);
  setWord(best, select(request, rival, wins));
}

function competeForBoth(request: i32): void {
  inline.always(compete(read(request, Request.Input), request));
  inline.always(compete(read(request, Request.Output), request));
}

function isFirstInBoth(request: i32): bool {
  return (
    ((word(read(request, Request.Input)) ^ request) |
      (word(read(request, Request.Output)) ^ request)) ===
    0
  );
}

/** Whether an input or output has gone to a winner. If not, it is made ready for the next round. */
function isMatched(best: i32): bool {
  const request = word(best);
  const hasWon = request !== 0 && isFirstInBoth(request);
  if (!hasWon) setWord(best, 0);
  return hasWon;
}

function advance(router: i32, diagonals: i32): void {
  const diagonal = read(router, Wavefront.Diagonal) + diagonals;
  const side = read(router, Wavefront.Side);
  write(router, Wavefront.Diagonal, diagonal - select(side, 0, diagonal >= side));
}

/** Only routers that had a request move their priority diagonal. */
function finish(start: i32, end: i32, allocation: i32): void {
  for (let entry = start; entry < end; entry++) {
    const request = word(entry);
    const router = read(request, Request.Router);
    setWord(read(request, Request.Input), 0);
    setWord(read(request, Request.Output), 0);
    if (allocation === 0) compete(router + Wavefront.Best, request);
    else {
      advance(router, i32(read(router, Wavefront.Best) !== allocation));
      write(router, Wavefront.Best, allocation);
    }
  }
  if (allocation !== 0) return;
  for (let entry = start; entry < end; entry++) {
    const request = word(entry);
    const router = read(request, Request.Router);
    const best = read(router, Wavefront.Best);
    advance(router, select(1 + read(request, Request.Wave), 0, best === request));
    write(router, Wavefront.Best, select(0, best, best === request));
  }
}

/**
 * Lists the granted requests in `grants`. The words from `end` on are scratch, one for each request.
 * With an `allocation` of 0 a diagonal moves past its router's first grant, and otherwise by one.
 */
export function allocateByWavefront(start: i32, end: i32, grants: i32, allocation: i32): void {
  let openEnd = end;
  let grantsEnd = grants;
  for (let request = start; request < end; request += Request.Size) {
    inline.always(competeForBoth(request));
    setWord(openEnd++, request);
  }
  while (openEnd > end) {
    let losersEnd = end;
    for (let entry = end; entry < openEnd; entry++) {
      const request = word(entry);
      const wins = i32(isFirstInBoth(request));
      setWord(grantsEnd, request);
      grantsEnd += wins;
      setWord(losersEnd, request);
      losersEnd += 1 - wins;
    }
    openEnd = end;
    for (let entry = end; entry < losersEnd; entry++) {
      const request = word(entry);
      const matched =
        i32(isMatched(read(request, Request.Input))) |
        i32(isMatched(read(request, Request.Output)));
      setWord(openEnd, request);
      openEnd += 1 - matched;
    }
    for (let entry = end; entry < openEnd; entry++) competeForBoth(word(entry));
  }
  finish(grants, grantsEnd, allocation);
  setEnd(grants, grantsEnd);
}
