import { InputError } from '../common/input-error';
import type { Choice, Files } from '../common/settings';
import { NUMBERED_EDITS, takesLinks } from '../topology/edits';
import { placeFaults, type Failures, type FaultSettings } from '../topology/faults';
import { automaticStyle, layOut, type LayoutSettings } from '../topology/layout';
import type { Position, Topology } from '../topology/model';
import { buildUnfinishedTopology } from '../topology/registry';
import { withoutTwins } from '../topology/twins';
import { layOutByForces } from './force-layout';
import type { Drawing } from '../topology/sketch';

export interface DrawingSettings {
  layout: LayoutSettings;
  faults: FaultSettings;
  seed: number;
}

const NO_EDITS = Object.fromEntries(NUMBERED_EDITS.map((key) => [key, []]));

function widthsOf({ channels }: Topology): number[] {
  const widths: number[] = [];
  for (const { twinOf } of channels) {
    if (twinOf === undefined) widths.push(1);
    else widths[twinOf]++;
  }
  return widths;
}

function placeRouters(
  topology: Topology,
  { style: chosen, positions }: LayoutSettings,
  beat: () => void,
): (Position & { isPlaced: boolean })[] {
  const placed = new Map(positions.map(([router, x, y]) => [router, { x, y, isPlaced: true }]));
  const ids = [...Array(topology.routerCount).keys()];
  if (ids.every((router) => placed.has(router))) return ids.map((router) => placed.get(router)!);
  const style = chosen === 'auto' ? automaticStyle(topology) : chosen;
  const fromFile = chosen === 'auto' ? topology.positions : undefined;
  const usesForces = !fromFile && style === 'force';
  const places =
    fromFile ?? (usesForces ? layOutByForces(topology, beat) : layOut(topology, style as 'grid'));
  // A new link would move every router in these layouts, so the first edit pins them all.
  const isPlaced = usesForces || (style === 'stages' && takesLinks(topology));
  return ids.map((router) => placed.get(router) ?? { ...places[router], isPlaced });
}

/** Where random faults fall. The run and the analysis say what is wrong with faults that do not fit. */
function struckBy(topology: Topology, faults: FaultSettings, seed: number): Failures | null {
  if (faults.randomLinks + faults.randomRouters === 0 && !faults.convex) return null;
  try {
    return placeFaults(topology, faults, seed);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** A network that could not run, such as one with no terminal yet, is drawn all the same. */
export function draw(
  choice: Choice,
  files: Files,
  { layout, faults, seed }: DrawingSettings,
  beat: () => void = () => undefined,
): Drawing {
  const physical = buildUnfinishedTopology(choice, files);
  const topology = withoutTwins(physical);
  const isEdited = NUMBERED_EDITS.some((key) => key in choice);
  const plain = isEdited ? buildUnfinishedTopology({ ...choice, ...NO_EDITS }, files) : physical;
  const widths = widthsOf(physical);
  const failedChannels = new Set(faults.channels.map(String));
  const failedRouters = new Set(faults.routers);
  const struck = struckBy(topology, faults, seed);
  const { parallelChannels = 1 } = choice;
  return {
    routers: placeRouters(topology, layout, beat).map((place, router) => ({
      ...place,
      isFailed: failedRouters.has(router),
      ...((physical.regions?.[router] ?? -1) >= 0 && { region: physical.regions![router] }),
      ...(struck?.routers[router] === 1 && { isStruck: true }),
    })),
    channels: topology.channels.map(({ from, to, latency }, index) => ({
      from,
      to,
      latency,
      width: widths[index],
      isFailed: failedChannels.size > 0 && failedChannels.has(`${from},${to}`),
      ...(struck?.channels[index] === 1 && { isStruck: true }),
    })),
    terminals: topology.terminals,
    gridSize: topology.structure.kind === 'lattice' ? topology.structure.size : [],
    isInPerspective:
      topology.structure.kind === 'lattice' &&
      topology.structure.size.length > 2 &&
      (layout.style === 'auto' ? automaticStyle(topology) : layout.style) === 'stacked',
    twins: physical.channels.flatMap(({ twinOf }) => twinOf ?? []),
    generated: {
      latencies: withoutTwins(plain).channels.map(({ latency }) => latency),
      widths: widthsOf(plain),
      terminalLatencies: plain.terminals.map(({ latency }) => latency),
      addedWidth: !takesLinks(plain)
        ? null
        : typeof parallelChannels === 'number'
          ? parallelChannels
          : 1,
    },
  };
}
