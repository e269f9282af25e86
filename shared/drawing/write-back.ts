import { maximum, range } from '../common/numbers';
import type { Choice } from '../common/settings';
import { pairUp } from '../topology/links';
import type { Drawing, Sketch, SketchChannel } from '../topology/sketch';

/** What a study must say for an edited sketch. */
export interface SketchSettings {
  /** Null if the network is as it was. */
  topology: Choice | null;
  positions: [router: number, x: number, y: number][];
  failedChannels: [from: number, to: number][];
  failedRouters: number[];
}

function areAlike<Item>(left: Item[], right: Item[], keys: (keyof Item)[]): boolean {
  return (
    left.length === right.length &&
    left.every((item, index) => keys.every((key) => item[key] === right[index][key]))
  );
}

function listLinks(channels: SketchChannel[], usualLatency: number): number[][][] {
  const { links, oneWay } = pairUp(channels);
  return [links, oneWay].map((list) =>
    list.map(({ from, to, latency }) =>
      latency === usualLatency ? [from, to] : [from, to, latency],
    ),
  );
}

/** An entry holds for every channel between its two routers, so one is enough. */
function listValues(
  channels: SketchChannel[],
  property: 'latency' | 'width',
  usualAt: (index: number) => number,
): number[][] {
  const entries = channels
    .filter((channel, index) => channel[property] !== usualAt(index))
    .map((channel) => [channel.from, channel.to, channel[property]]);
  return [...new Map(entries.map((entry) => [String(entry), entry])).values()];
}

function listTerminalLatencies({ terminals }: Sketch, usualAt: (id: number) => number): number[][] {
  return terminals.flatMap(({ latency }, id) => (latency === usualAt(id) ? [] : [[id, latency]]));
}

function listRegions({ routers }: Sketch): number[][] {
  const count = maximum(routers.map(({ region = -1 }) => region + 1));
  return range(Math.max(0, count)).map((own) =>
    range(routers.length).filter((router) => routers[router].region === own),
  );
}

function withoutEmptyLists(choice: Choice): Choice {
  return Object.fromEntries(
    Object.entries(choice).filter(([, value]) => !Array.isArray(value) || value.length > 0),
  ) as Choice;
}

function asGraph(sketch: Sketch): Choice {
  const { routers, channels, terminals } = sketch;
  const channelLatency = channels[0]?.latency ?? 1;
  const terminalLatency = terminals[0]?.latency ?? 1;
  const [links, oneWayLinks] = listLinks(channels, channelLatency);
  const homes = terminals.map(({ injectionRouter, ejectionRouter }) =>
    injectionRouter === ejectionRouter ? injectionRouter : [injectionRouter, ejectionRouter],
  );
  const hasOneEach = homes.length === routers.length && homes.every((home, id) => home === id);
  return {
    ...withoutEmptyLists({
      kind: 'graph',
      routers: routers.length,
      links,
      oneWayLinks,
      regions: listRegions(sketch),
      channelWidths: listValues(channels, 'width', () => 1),
      terminalLatencies: listTerminalLatencies(sketch, () => terminalLatency),
    }),
    ...(hasOneEach ? {} : { terminals: homes }),
    ...(channelLatency === 1 ? {} : { channelLatency }),
    ...(terminalLatency === 1 ? {} : { terminalLatency }),
  };
}

/** The generator with edits on top, if all that it generates is still there. */
function asEdits(drawing: Drawing, sketch: Sketch, choice: Choice): Choice | null {
  const { latencies, widths, terminalLatencies, addedWidth } = drawing.generated;
  const own = sketch.channels.slice(0, latencies.length);
  const added = sketch.channels.slice(latencies.length);
  const isIntact =
    sketch.routers.length === drawing.routers.length &&
    areAlike(own, drawing.channels.slice(0, latencies.length), ['from', 'to']) &&
    areAlike(sketch.terminals, drawing.terminals, ['injectionRouter', 'ejectionRouter']);
  if (choice.kind === 'graph' || !isIntact || (added.length > 0 && addedWidth === null))
    return null;
  const [addedLinks, addedOneWayLinks] = listLinks(added, 1);
  // With a width for each dimension, an added link's would depend on where it leads.
  const usualWidth = Array.isArray(choice.parallelChannels) ? 0 : addedWidth!;
  return withoutEmptyLists({
    ...choice,
    addedLinks,
    addedOneWayLinks,
    regions: listRegions(sketch),
    channelLatencies: listValues(own, 'latency', (index) => latencies[index]),
    channelWidths: listValues(sketch.channels, 'width', (index) => widths[index] ?? usualWidth),
    terminalLatencies: listTerminalLatencies(sketch, (id) => terminalLatencies[id]),
  });
}

/** `choice` is the topology as written, and `drawing` what it gave before the edit. */
export function writeBack(drawing: Drawing, sketch: Sketch, choice: Choice): SketchSettings {
  const isUnchanged =
    areAlike(sketch.routers, drawing.routers, ['region']) &&
    areAlike(sketch.channels, drawing.channels, ['from', 'to', 'latency', 'width']) &&
    areAlike(sketch.terminals, drawing.terminals, ['injectionRouter', 'ejectionRouter', 'latency']);
  const topology = isUnchanged ? null : (asEdits(drawing, sketch, choice) ?? asGraph(sketch));
  const rounded = (value: number): number => Math.round(100 * value) / 100 + 0;
  const failed = sketch.channels.filter(({ isFailed }) => isFailed);
  return {
    topology,
    positions: sketch.routers.flatMap(({ x, y, isPlaced }, router) =>
      isPlaced || topology?.kind === 'graph' ? [[router, rounded(x), rounded(y)]] : [],
    ),
    failedChannels: [
      ...new Map(
        failed.map(({ from, to }): [string, [number, number]] => [`${from} ${to}`, [from, to]]),
      ).values(),
    ],
    failedRouters: sketch.routers.flatMap(({ isFailed }, router) => (isFailed ? [router] : [])),
  };
}
