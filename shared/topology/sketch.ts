import type { Position, Terminal } from './model';

export interface SketchRouter extends Position {
  /** Whether the study keeps its position, which otherwise follows the layout's style. */
  isPlaced: boolean;
  isFailed: boolean;
  /** Counted from 0. */
  region?: number;
  /** Failed at random, or to make a region convex. The study does not list it. */
  isStruck?: boolean;
}

export interface SketchChannel {
  from: number;
  to: number;
  latency: number;
  /** Parallel channels. */
  width: number;
  isFailed: boolean;
  isStruck?: boolean;
}

export function isDown({ isFailed, isStruck = false }: SketchRouter | SketchChannel): boolean {
  return isFailed || isStruck;
}

/** A network as the editor sees it. An item's number is its place in its list. */
export interface Sketch {
  routers: SketchRouter[];
  channels: SketchChannel[];
  terminals: Terminal[];
}

/** A study's topology as a sketch, with what is needed to write an edit back. */
export interface Drawing extends Sketch {
  /** Empty unless the routers have coordinates. */
  gridSize: readonly number[];
  isInPerspective: boolean;
  /** The drawn channel of each parallel copy. Results list the copies after the drawn channels. */
  twins: number[];
  /** What the generator gives before any edit. Its channels are the first of the sketch's. */
  generated: {
    latencies: number[];
    widths: number[];
    terminalLatencies: number[];
    /** The width of an added link; null if the topology takes none. */
    addedWidth: number | null;
  };
}

/** The index in a drawing of a channel as results number it. */
export function drawnChannel({ channels, twins }: Drawing, channel: number): number {
  return channel < channels.length ? channel : twins[channel - channels.length];
}
