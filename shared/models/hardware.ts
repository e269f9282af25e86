import { range, toDigits } from '../common/numbers';
import { drawnChannel, type Drawing } from '../topology/sketch';
import type { RouterSettings } from '../design/router-settings';
import type { Terminal } from '../topology/model';
import type { PackagingSettings } from './settings';

interface Wire {
  from: number;
  to: number;
  latency: number;
  /** In millimetres. */
  horizontal: number;
  vertical: number;
}

/** A network as a thing to build. Its wires are in the order of a result's channel loads. */
export interface Hardware {
  channelBits: number;
  wires: Wire[];
  terminals: Terminal[];
  /** Each router's inputs, the terminals' included. */
  ports: number[];
}

/** Wires run along the layout's axes. In a stack, every die has the layout of the lowest. */
export function hardwareOf(
  drawing: Drawing,
  { stacked, pitchMillimetres, layerMillimetres }: PackagingSettings,
  { injectionWidth }: RouterSettings,
  channelBits: number,
): Hardware {
  const { routers, channels, twins, terminals, gridSize, isInPerspective } = drawing;
  const isStack = stacked && gridSize.length === 3;
  const places = routers.map((drawn, router) => {
    const [x, y, layer] = toDigits(router, gridSize);
    const flat = isStack ? routers[x + gridSize[0] * y] : drawn;
    // A drawing in perspective has no lengths of its own.
    const unslanted = isStack
      ? { x, y }
      : { x: x + Math.floor(router / (gridSize[0] * gridSize[1])) * (gridSize[0] + 1), y };
    return { ...(isInPerspective ? unslanted : flat), layer: isStack ? layer : 0 };
  });
  const wires = range(channels.length + twins.length).map((channel): Wire => {
    const { from, to, latency } = channels[drawnChannel(drawing, channel)];
    const span = (axis: 'x' | 'y' | 'layer'): number =>
      Math.abs(places[from][axis] - places[to][axis]);
    return {
      from,
      to,
      latency,
      horizontal: pitchMillimetres * (span('x') + span('y')),
      vertical: layerMillimetres * span('layer'),
    };
  });
  const ports = routers.map(() => 0);
  for (const { to } of wires) ports[to]++;
  for (const { injectionRouter } of terminals) ports[injectionRouter] += injectionWidth;
  return { channelBits, wires, terminals, ports };
}
