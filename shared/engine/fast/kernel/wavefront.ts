// The wavefront allocator, for the switch and for VCs. As in allocators/wavefront.ts, each round
// grants the requests that come first in both their row and their column.
import { Request, Wavefront } from '../layout';
import { setEnd } from './list';
import { read, readLong, setWord, word, write } from './memory';

/** In place of the best request, at an input or output that has been granted. */
const MATCHED = -1;

/** Notes a request's router and wave, and returns the wave. `diagonal` is the sum of its two numbers. */
export function findWave(request: i32, router: i32, diagonal: i32): i32 {
  const side = read(router, Wavefront.Side);
  let wave = diagonal - read(router, Wavefront.Base) - read(router, Wavefront.Diagonal);
  wave += side & (wave >> 31);
  wave -= select(side, 0, wave >= side);
  write(request, Request.Router, router);
  write(request, Request.Wave, wave);
  return wave;
}

/** With no rival this reads address 0, whose key of 0 is below any other. */
function compete(best: i32, request: i32): void {
  const rival = word(best);
  const isEarlier = i32(read(request, Request.Wave) < read(rival, Request.Wave));
  const wins = readLong(request, Request.Key) + i64(isEarlier) > readLong(rival, Request.Key);
  setWord(best, select(request, rival, wins));
}

function setBoth(request: i32, value: i32): void {
  setWord(read(request, Request.Input), value);
  setWord(read(request, Request.Output), value);
}

/** Only routers that had a request move their priority diagonal. */
function rotate(start: i32, end: i32, followsGrants: bool): void {
  for (let entry = start; entry < end; entry++) {
    setBoth(word(entry), 0);
    compete(read(word(entry), Request.Router) + Wavefront.Best, word(entry));
  }
  for (let entry = start; entry < end; entry++) {
    const request = word(entry);
    const router = read(request, Request.Router);
    const best = read(router, Wavefront.Best);
    const advance = select(
      1 + select(read(request, Request.Wave), 0, followsGrants),
      0,
      best === request,
    );
    const diagonal = read(router, Wavefront.Diagonal) + advance;
    const side = read(router, Wavefront.Side);
    write(router, Wavefront.Diagonal, diagonal - select(side, 0, diagonal >= side));
    write(router, Wavefront.Best, select(0, best, best === request));
  }
}

/** Lists the granted requests in `grants`. The words from `end` on are scratch, one for each request. */
export function allocateByWavefront(start: i32, end: i32, grants: i32, followsGrants: bool): void {
  let openEnd = end;
  let grantsEnd = grants;
  for (let request = start; request < end; request += Request.Size) {
    compete(read(request, Request.Input), request);
    compete(read(request, Request.Output), request);
    setWord(openEnd++, request);
  }
  while (openEnd > end) {
    const latest = grantsEnd;
    let kept = end;
    for (let entry = end; entry < openEnd; entry++) {
      const request = word(entry);
      const input = read(request, Request.Input);
      const output = read(request, Request.Output);
      const isFirstInRow = word(input) === request;
      const isFirstInColumn = word(output) === request;
      const wins = i32(isFirstInRow) & i32(isFirstInColumn);
      setWord(input, select(0, word(input), isFirstInRow));
      setWord(output, select(0, word(output), isFirstInColumn));
      setWord(grantsEnd, request);
      grantsEnd += wins;
      setWord(kept, request);
      kept += 1 - wins;
    }
    for (let entry = latest; entry < grantsEnd; entry++) setBoth(word(entry), MATCHED);
    openEnd = end;
    for (let entry = end; entry < kept; entry++) {
      const request = word(entry);
      setWord(openEnd, request);
      openEnd += i32(
        (word(read(request, Request.Input)) | word(read(request, Request.Output))) === 0,
      );
    }
    for (let entry = end; entry < openEnd; entry++) {
      compete(read(word(entry), Request.Input), word(entry));
      compete(read(word(entry), Request.Output), word(entry));
    }
  }
  rotate(grants, grantsEnd, followsGrants);
  setEnd(grants, grantsEnd);
}
