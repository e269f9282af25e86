import { roundToDigits } from '../common/numbers';
import { SMALLEST_SHARE } from './auto-load';
import { bracketBy, hasLatency, type Bracket, type Sample } from './saturation-bracket';

const PREVIEW_BRACKET_WIDTH = 0.15;
const PREVIEW_SHARES = [0.1, 0.5, 0.8];

/** A short run tells only whether its latency settled. */
export function previewBracket(samples: readonly Sample[]): Bracket {
  return bracketBy(samples, (sample) => !hasLatency(sample), hasLatency);
}

/** The next loads for a rough curve from few short runs, by bisection. */
export function nextPreviewLoads(samples: readonly Sample[], top: number): number[] {
  const { carried, failed } = previewBracket(samples);
  if (carried === null) {
    const load = roundToDigits((failed ?? top) / 2, 3);
    return load >= top * SMALLEST_SHARE ? [load] : [];
  }
  const ceiling = failed ?? top;
  if (ceiling - carried > PREVIEW_BRACKET_WIDTH * ceiling)
    return [roundToDigits((carried + ceiling) / 2, 3)];
  return PREVIEW_SHARES.map((share) => roundToDigits(share * carried, 2)).filter((load) =>
    samples.every(({ offeredLoad }) => Math.abs(offeredLoad - load) > 0.08 * carried),
  );
}
