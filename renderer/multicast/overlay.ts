import type { Drawing } from '../../shared/topology/sketch';
import { emptyOverlay, markChannels, MARKS, type Overlay } from '../../shared/drawing/overlays';

const WORM_COLOURS = ['#2b8ae0', '#cc5fa7', '#12a36b', '#8f6ee8', '#17a9bd', '#a39a14'];
const SOURCE_COLOUR = '#6fd3a6';

/** Each worm has a colour. Where worms share a channel, the last one's shows. */
export function multicastOverlay(
  drawing: Drawing,
  source: number | null,
  destinations: readonly number[],
  worms: readonly number[][] = [],
): Overlay {
  const overlay = emptyOverlay();
  for (const [index, channels] of worms.entries())
    markChannels(overlay, drawing, channels, WORM_COLOURS[index % WORM_COLOURS.length]);
  for (const terminal of destinations)
    overlay.routers.set(drawing.terminals[terminal]?.ejectionRouter, MARKS.second);
  if (source !== null)
    overlay.routers.set(drawing.terminals[source]?.injectionRouter, SOURCE_COLOUR);
  return overlay;
}
