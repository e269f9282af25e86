import { hasFaults } from '../../topology/faults';
import { bandwidthOf } from '../../design/compatibility';
import type { Experiment } from '../../design/experiment';
import { inputVcsOf } from '../../design/ports';
import { assemble, type Environment } from '../simulate';

/** What is known of an experiment without running it. */
export interface StaticMetrics {
  routers: number;
  terminals: number;
  /** Each channel's two routers, in the order of a result's channel loads. */
  channels: [from: number, to: number][];
  /** In flits per terminal per cycle, as are the loads below. Null where it is not known. */
  capacity: number | null;
  meanPacketFlits: number;
  /** The most that the sources can create. Null for a trace, which has no limit. */
  maxLoad: number | null;
  recordedLoad: number | null;
  injectionWidth: number;
  /** Null unless a budget has set it. */
  channelBits: number | null;
  /** Likewise. They are those of the packets as the study gives them. */
  meanPacketBits: number | null;
  /** Of all input and output buffers together. */
  bufferFlits: number;
  warnings: string[];
}

function idleSettings({ router, traffic, faults }: Experiment): string[] {
  const priorities = new Set(traffic.classes?.map(({ priority }) => priority));
  const warnings: string[] = [];
  if (priorities.size > 1 && router.priority !== 'class') {
    warnings.push('The classes\' priorities have no effect unless router.priority is "class".');
  }
  if (
    new Set(traffic.classes?.map(({ weight }) => weight)).size > 1 &&
    router.service.kind !== 'weighted'
  ) {
    warnings.push('The classes\' weights have no effect unless router.service is "weighted".');
  }
  if (!hasFaults(faults) && (faults.atCycle > 0 || faults.convex))
    warnings.push('No part fails, so faults.atCycle and faults.convex have no effect.');
  if (router.strictSpeculation && !router.speculative) {
    warnings.push('router.strictSpeculation has no effect unless router.speculative is true.');
  }
  return warnings;
}

/** Throws the InputError that a run would meet before its first cycle, if there is one. */
export function examine(experiment: Experiment, environment: Environment = {}): StaticMetrics {
  const { simulator, workload } = assemble(
    experiment,
    ({ recordedLoad, maxLoad }) => recordedLoad ?? maxLoad,
    environment,
  );
  const { routerCount, terminals, channels, capacity } = simulator.topology;
  const { injectionWidth, subnetworks, bufferFlits, outputBufferFlits, sharedFlits } =
    experiment.router;
  const bandwidth = bandwidthOf(experiment.router);
  const { meanPacketFlits, maxLoad, recordedLoad } = workload;
  return {
    routers: routerCount,
    terminals: terminals.length,
    channels: channels.map(({ from, to }) => [from, to]),
    capacity: capacity && bandwidth && capacity * bandwidth,
    meanPacketFlits,
    maxLoad: maxLoad < Infinity ? maxLoad : null,
    recordedLoad,
    injectionWidth: injectionWidth * subnetworks,
    meanPacketBits: experiment.fitting?.meanPacketBits ?? null,
    channelBits: experiment.fitting?.channelBits ?? null,
    bufferFlits:
      subnetworks *
      (inputVcsOf(simulator.topology, experiment.router) * (bufferFlits + outputBufferFlits) +
        (channels.length + terminals.length * injectionWidth) * sharedFlits),
    warnings: [
      ...(experiment.fitting?.warnings ?? []),
      ...simulator.warnings,
      ...idleSettings(experiment),
    ],
  };
}
