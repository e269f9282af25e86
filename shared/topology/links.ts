import type { SketchChannel } from './sketch';

/** Pairs each channel with an equal one the other way, if there is one. The order of first ends is kept. */
export function pairUp(channels: readonly SketchChannel[]): {
  links: SketchChannel[];
  oneWay: SketchChannel[];
} {
  const unpaired = new Map<string, SketchChannel[]>();
  const paired = new Set<SketchChannel>();
  const firsts: SketchChannel[] = [];
  for (const channel of channels) {
    const { from, to, latency, width } = channel;
    const partner = unpaired.get(`${to} ${from} ${latency} ${width}`)?.shift();
    if (partner) {
      paired.add(partner);
      continue;
    }
    const key = `${from} ${to} ${latency} ${width}`;
    unpaired.set(key, [...(unpaired.get(key) ?? []), channel]);
    firsts.push(channel);
  }
  return {
    links: firsts.filter((channel) => paired.has(channel)),
    oneWay: firsts.filter((channel) => !paired.has(channel)),
  };
}
