import type { Proof, ThroughputReport } from '../analysis/analyse';
import type { DeadlockReport } from '../analysis/deadlock/prover';
import type { Pair, Routes } from '../analysis/probe';
import { maximum, roundToDigits } from '../common/numbers';
import { drawnChannel, type Drawing } from '../topology/sketch';

/** What is shown on top of a drawing. Channels and routers go by their numbers in it. */
export interface Overlay {
  /** A weight runs from 0 to 1 and sets the line's thickness. */
  channels: Map<number, { colour: string; weight: number; value?: number }>;
  routers: Map<number, string>;
  /** Flows between routers, whatever way they take. */
  arrows: { from: number; to: number; colour: string }[];
  caption: string;
  keys: { colour: string; label: string }[];
  /** The value at the top of the colour ramp, if one is used. */
  rampTop: number | null;
}

/** Both can be read on light and on dark. */
export const MARKS = { bad: '#e5484d', good: '#12a36b', first: '#2b8ae0', second: '#e08a1e' };
/** From ColorBrewer's red–yellow–blue scale, which colour-blind readers can follow. */
export const RAMP = ['#4575b4', '#74add1', '#e3c04b', '#f46d43', '#d73027'];

export function rampColour(share: number): string {
  const position = Math.max(0, Math.min(1, share)) * (RAMP.length - 1);
  const index = Math.min(Math.floor(position), RAMP.length - 2);
  const bytes = [1, 3, 5].map((start) => {
    const [low, high] = [RAMP[index], RAMP[index + 1]].map((colour) =>
      parseInt(colour.slice(start, start + 2), 16),
    );
    return Math.round(low + (position - index) * (high - low));
  });
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

export function emptyOverlay(caption = ''): Overlay {
  return { channels: new Map(), routers: new Map(), arrows: [], caption, keys: [], rampTop: null };
}

export function markChannels(
  overlay: Overlay,
  drawing: Drawing,
  channels: Iterable<number>,
  colour: string,
): void {
  for (const channel of channels)
    overlay.channels.set(drawnChannel(drawing, channel), { colour, weight: 0.8 });
}

/** Of parallel channels, the busiest is shown. */
export function loadOverlay(
  drawing: Drawing,
  loads: readonly number[],
  caption: string,
  top = Math.max(0, maximum(loads)),
): Overlay {
  const overlay = { ...emptyOverlay(caption), rampTop: top };
  for (const [channel, value] of loads.entries()) {
    const drawn = drawnChannel(drawing, channel);
    if (value <= (overlay.channels.get(drawn)?.value ?? 0)) continue;
    // Few distinct colours let a large network be drawn in few strokes.
    const weight = Math.round((32 * value) / top) / 32;
    overlay.channels.set(drawn, { colour: rampColour(weight), weight, value });
  }
  return overlay;
}

export function bisectionOverlay(
  drawing: Drawing,
  side: readonly number[],
  [lower, upper]: readonly [number, number],
): Overlay {
  const overlay = emptyOverlay(
    lower === upper
      ? `The bisection cuts ${upper} channels.`
      : `The best cut found has ${upper} channels. None has fewer than ${lower}.`,
  );
  const inside = new Set(side);
  for (const router of drawing.routers.keys())
    overlay.routers.set(router, inside.has(router) ? MARKS.first : MARKS.second);
  const cut = [...drawing.channels.keys()].filter((channel) => {
    const { from, to } = drawing.channels[channel];
    return inside.has(from) !== inside.has(to);
  });
  markChannels(overlay, drawing, cut, MARKS.bad);
  overlay.keys = [
    { colour: MARKS.first, label: 'one half' },
    { colour: MARKS.second, label: 'the other' },
    { colour: MARKS.bad, label: 'cut' },
  ];
  return overlay;
}

export function routesOverlay(drawing: Drawing, pair: Pair, routes: Routes): Overlay {
  const overlay = emptyOverlay(`Routes from terminal ${pair.source} to ${pair.destination}.`);
  for (const [channel, share] of routes.channels) {
    const drawn = drawnChannel(drawing, channel);
    const value = share === null ? undefined : share + (overlay.channels.get(drawn)?.value ?? 0);
    overlay.channels.set(drawn, { colour: MARKS.first, weight: Math.min(1, value ?? 0.5), value });
  }
  overlay.routers.set(drawing.terminals[pair.source].injectionRouter, MARKS.first);
  overlay.routers.set(drawing.terminals[pair.destination].ejectionRouter, MARKS.good);
  for (const router of routes.strandedAt) overlay.routers.set(router, MARKS.bad);
  overlay.keys = [
    { colour: MARKS.first, label: 'source' },
    { colour: MARKS.good, label: 'destination' },
    ...(routes.strandedAt.length > 0 ? [{ colour: MARKS.bad, label: 'packets strand here' }] : []),
  ];
  return overlay;
}

function cycleOverlay(drawing: Drawing, { verdict, cycle, witness }: DeadlockReport): Overlay {
  const steps = cycle!;
  const overlay = emptyOverlay(
    verdict === 'deadlock'
      ? `Packets can block round these ${steps.length} channels.`
      : `A cycle of ${steps.length} dependencies, which may or may not block.`,
  );
  const colour = verdict === 'deadlock' ? MARKS.bad : MARKS.second;
  const onCycle = steps.flatMap((step) => ('channel' in step ? [step.channel] : []));
  const others = (witness ?? [])
    .map(({ channel }) => channel)
    .filter((id) => !onCycle.includes(id));
  markChannels(overlay, drawing, others, MARKS.second);
  markChannels(overlay, drawing, onCycle, colour);
  overlay.keys = [
    { colour, label: 'cycle' },
    ...(others.length > 0 ? [{ colour: MARKS.second, label: 'must be full too' }] : []),
  ];
  return overlay;
}

function flowsOverlay(
  { terminals }: Drawing,
  pairs: readonly (readonly [number, number])[],
  colour: string,
  caption: string,
): Overlay {
  const arrows = pairs
    .map(([source, destination]) => ({
      from: terminals[source].injectionRouter,
      to: terminals[destination].ejectionRouter,
      colour,
    }))
    .filter(({ from, to }) => from !== to);
  return { ...emptyOverlay(caption), arrows };
}

/** The pairs that are not delivered, or else any cycle. */
export function troubleOverlay(drawing: Drawing, { routing, deadlock }: Proof): Overlay | null {
  if (!routing?.undelivered) return deadlock.cycle && cycleOverlay(drawing, deadlock);
  const { failedPairs, undeliveredPairs } = routing;
  const part =
    failedPairs.length < undeliveredPairs ? ` The first ${failedPairs.length} are drawn.` : '';
  return flowsOverlay(
    drawing,
    failedPairs,
    MARKS.bad,
    `Pairs that are not delivered: ${undeliveredPairs}.${part}`,
  );
}

export function worstCaseOverlay(drawing: Drawing, throughput: ThroughputReport): Overlay {
  const { worstPermutation, worstCase, worstChannel, isCapacityExact, note } = throughput;
  if (!worstPermutation) return emptyOverlay(note ?? 'No worst case was found.');
  const unit = isCapacityExact ? 'capacity' : "capacity's upper bound";
  const caption =
    worstCase === null
      ? 'The worst flows, if adaptive choices were even.'
      : `These flows hold throughput to ${roundToDigits(worstCase, 3)} of ${unit}.`;
  const overlay = flowsOverlay(drawing, worstPermutation, MARKS.second, caption);
  markChannels(overlay, drawing, [worstChannel!], MARKS.bad);
  return { ...overlay, keys: [{ colour: MARKS.bad, label: 'the channel that they overload' }] };
}

export function describeShare(value: number): string {
  return String(roundToDigits(value, 3));
}
