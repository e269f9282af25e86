import { boundBisection } from '../analysis/topology/bisection';
import { InputError } from '../common/input-error';
import { MAX_PACKET_FLITS } from '../common/limits';

import type { Experiment } from '../design/experiment';
import { inputVcsOf } from '../design/ports';

import type { Topology } from '../topology/model';
import { buildTopology } from '../topology/registry';
import type { TrafficSettings } from '../design/traffic-settings';
import { isTraced } from '../traffic/pattern';
import { buildWorkload } from '../traffic/workload';
import { degreeOf, widthLimit } from './design';

const FIELD = { field: 'packaging.equal' };
const MAX_BUFFER_FLITS = 65_536;

function scalePackets(traffic: TrafficSettings, ratio: number): TrafficSettings {
  const scale = (flits: number): number => {
    const scaled = Math.ceil(flits * ratio - 1e-9);
    if (scaled <= MAX_PACKET_FLITS) return scaled;
    throw new InputError(`Packets would have ${scaled} flits, which is over the limit.`, FIELD);
  };
  const resize = (sizes: TrafficSettings['packetFlits']): TrafficSettings['packetFlits'] =>
    typeof sizes === 'number'
      ? scale(sizes)
      : sizes.map((size) => ({ ...size, flits: scale(size.flits) }));
  if (
    ratio !== 1 &&
    [traffic, ...(traffic.classes ?? [])].some(({ pattern }) => pattern && isTraced(pattern))
  )
    throw new InputError("A trace's flits cannot be fitted to another channel width.", FIELD);
  return {
    ...traffic,
    packetFlits: resize(traffic.packetFlits),
    classes: traffic.classes?.map((own) => ({
      ...own,
      packetFlits: own.packetFlits && resize(own.packetFlits),
    })),
  };
}

/** The experiment that meets its budget, which has none left to meet. */
export function equalise(experiment: Experiment, beat: () => void): Experiment {
  const { budget, files, ...rest } = experiment;
  if (!budget) return experiment;
  const { equal, channelBits, reference, sharedWires } = budget;
  const own = buildTopology(experiment.topology, files);
  const model = reference && buildTopology(reference.topology, files);
  const warnings = new Set<string>();
  const bisectionOf = (topology: Topology): number => {
    const bounds = boundBisection(topology, topology.capacity ?? 0, beat)?.bounds;
    if (!bounds?.[1]) throw new InputError('A network here has no bisection to hold equal.', FIELD);
    if (bounds[0] < bounds[1])
      warnings.add(
        `A bisection of ${bounds[1]} channels is the best found, and not proved the least.`,
      );
    return bounds[1];
  };
  const degreeIn = ({ routerCount, channels, terminals }: Topology): number =>
    degreeOf(routerCount, channels, terminals);
  const bitsPerChannel = channelBits / (sharedWires ? 2 : 1);

  const limit = widthLimit(
    { degree: degreeIn(own), bisection: equal.includes('bisection') ? bisectionOf(own) : 1 },
    {
      sharedWires,
      nodePins: equal.includes('pins')
        ? (budget.nodePins ?? bitsPerChannel * degreeIn(model!))
        : undefined,
      bisectionWires: equal.includes('bisection')
        ? (budget.bisectionWires ?? bitsPerChannel * bisectionOf(model!))
        : undefined,
    },
  );
  const width = limit === Infinity ? channelBits : Math.floor(limit);
  if (width < 1) throw new InputError('The budget leaves less than one wire for a channel.', FIELD);
  const traffic = scalePackets(experiment.traffic, channelBits / width);
  if (width !== channelBits) {
    const sizes =
      typeof traffic.packetFlits === 'number' && !traffic.classes
        ? `, and packets ${traffic.packetFlits} flits`
        : '';
    warnings.add(
      `To meet the budget, channels have ${width} bits${sizes}. Loads in flits count these.`,
    );
  }

  let { bufferFlits } = experiment.router;
  if (equal.includes('buffering')) {
    const bitsPerTerminal =
      budget.bufferBits ??
      (inputVcsOf(model!, reference!.router) * reference!.router.bufferFlits * channelBits) /
        model!.terminals.length;
    const depth =
      (bitsPerTerminal * own.terminals.length) / (inputVcsOf(own, experiment.router) * width);
    bufferFlits = Math.floor(depth + 1e-9);
    if (bufferFlits < 1 || bufferFlits > MAX_BUFFER_FLITS)
      throw new InputError(
        `The budget gives each VC ${bufferFlits} flits. Change it, or the VCs.`,
        FIELD,
      );
    if (bufferFlits !== experiment.router.bufferFlits)
      warnings.add(`To meet the budget, each VC holds ${bufferFlits} flits.`);
  }
  const meanPacketBits =
    channelBits * buildWorkload(experiment.traffic, own, files).meanPacketFlits;
  const router = { ...experiment.router, bufferFlits };
  return {
    ...rest,
    files,
    traffic,
    router,
    ...(rest.flitBits && { flitBits: width }),
    fitting: { channelBits: width, meanPacketBits, warnings: [...warnings] },
  };
}
