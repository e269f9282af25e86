import { maximum } from '../../common/numbers';
import type { Experiment } from '../../design/experiment';
import { bandwidthsOf } from '../measurement/bandwidths';
import { findQuickestLoad } from '../measurement/schedule';
import { assemble, type Environment } from '../simulate';
import { findLoadBound } from './load-bound';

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
  /** No routing delivers more. For a trace or a batch, it is the recorded load. */
  loadBound: number;
  /** The load at which a run is shortest. */
  quickestLoad: number;
  /** Flits per cycle of the widest channel, over all subnetworks. */
  channelBandwidth: number;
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
  const { simulator, design, crossing } = assemble(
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
    loadBound: recordedLoad ?? findLoadBound(design),
    quickestLoad: findQuickestLoad(experiment.measure, meanPacketFlits, terminals.length, crossing),
    channelBandwidth: Math.max(0, maximum(bandwidthsOf(design).channels)),
    meanPacketBits: experiment.fitting?.meanPacketBits ?? null,
    channelBits: experiment.fitting?.channelBits ?? null,
    bufferFlits: design.bufferFlits,
    warnings: [...design.warnings, ...simulator.warnings],
  };
}
