import { Pulse } from './task';

export type Misdeed = 'hang' | 'greed';

const TICK_MILLISECONDS = 50;
const TICKS_PER_REPORT = 4;
/** A heap limit does not cover typed arrays, and V8 ends the whole process at its longest array. */
const MOST_SILENT_GROWTH_BYTES = 768 * 2 ** 20;

export interface Vigil {
  patienceMilliseconds: number;
  watchesMemory: boolean;
  onCycle?: (cycle: number) => void;
  onMisdeed: (misdeed: Misdeed) => void;
}

/** Watches a task's signs of life until the returned timer is cleared. */
export function watch(pulse: Int32Array, vigil: Vigil): NodeJS.Timeout {
  let ticks = 0;
  let lastBeats = 0;
  // Ticks are counted, not time, so that a laptop's sleep is not taken for a hang.
  let silentTicks = 0;
  let lastBytes = 0;
  return setInterval(() => {
    const beats = Atomics.load(pulse, Pulse.Beats);
    if (beats === 0) return;
    const bytes = vigil.watchesMemory ? process.memoryUsage.rss() : 0;
    if (beats === lastBeats) silentTicks++;
    else [silentTicks, lastBeats, lastBytes] = [0, beats, bytes];
    if (ticks++ % TICKS_PER_REPORT === 0) vigil.onCycle?.(Atomics.load(pulse, Pulse.Cycle));
    if (bytes - lastBytes > MOST_SILENT_GROWTH_BYTES) vigil.onMisdeed('greed');
    else if (silentTicks * TICK_MILLISECONDS >= vigil.patienceMilliseconds) vigil.onMisdeed('hang');
  }, TICK_MILLISECONDS);
}
