import type { Experiment } from '../../design/experiment';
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

/** Throws the InputError that a run would meet before its first cycle, if there is one. */
export function examine(experiment: Experiment, environment: Environment = {}): StaticMetrics {
  const { simulator, design } = assemble(
    experiment,
    ({ recordedLoad, maxLoad }) => recordedLoad ?? maxLoad,
    environment,
  );
  const { routerCount, terminals, channels, capacity } = design.topology;
  const { bandwidth, subnetworks } = design.channels;
  const { meanPacketFlits, maxLoad, recordedLoad } = design.workload;
  return {
    routers: routerCount,
    terminals: terminals.length,
    channels: channels.map(({ from, to }) => [from, to]),
    capacity: capacity && bandwidth && capacity * bandwidth,
    meanPacketFlits,
    maxLoad: maxLoad < Infinity ? maxLoad : null,
    recordedLoad,
    injectionWidth: design.router.injectionWidth * subnetworks,
    meanPacketBits: experiment.fitting?.meanPacketBits ?? null,
    channelBits: experiment.fitting?.channelBits ?? null,
    bufferFlits: design.bufferFlits,
    warnings: [...design.warnings, ...simulator.warnings],
  };
}
