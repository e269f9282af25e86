import { policiesOf } from '../design/mechanisms';
import type { Experiment } from '../design/experiment';
import type { Environment } from '../engine/simulate';
import { prove, type DeadlockReport } from './deadlock/prover';
import { verifyIsolation, type IsolationReport } from './multicast/isolation';
import { estimateMulticast, type MulticastEstimate } from './multicast/moadeli';
import type { RoutingReport } from './routing-survey';
import type { AnalysisSettings } from './settings';
import { buildSubject, TooLarge, type Subject } from './subject';
import { NO_FIGURES, ThroughputAnalysis, type ThroughputFigures } from './throughput/throughput';
import { measureTopology, type TopologyReport } from './topology/metrics';

export interface ThroughputReport extends ThroughputFigures {
  /** In flits per terminal per cycle. Where it is not exact, this is its upper bound. */
  capacity: number | null;
  isCapacityExact: boolean;
  /** Moadeli's model, where it applies. */
  multicastEstimate: MulticastEstimate[] | null;
}

/** docs/analysis.md defines every field. */
export interface Analysis {
  topology: TopologyReport;
  /** Null if the function has too many states. */
  routing: RoutingReport | null;
  deadlock: DeadlockReport;
  /** Null if the topology has no regions, or the function could not be explored. */
  isolation: IsolationReport | null;
  throughput: ThroughputReport;
}

export type Proof = Pick<Analysis, 'routing' | 'deadlock' | 'isolation'>;

const MAX_TERMINALS = 8192;

function withinLimits<Result>(action: () => Result, giveUp: (reason: string) => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof TooLarge) return giveUp(error.message);
    throw error;
  }
}

/** Channel loads assume that channels are alike, and that packets keep to the routing function's paths. */
function obstacleToLoads({ experiment, workload }: Subject): string | null {
  const { router } = experiment;
  if (router.halfDuplex !== 'none' || router.narrowChannels.length > 0)
    return 'Channel loads are not worked out for half-duplex or unequal channels.';
  if (workload.classes.some(({ isMulticast }) => isMulticast))
    return 'Channel loads are not worked out for multicast traffic.';
  if (workload.classes.some(({ replyTo }) => replyTo !== undefined))
    return 'Channel loads are not worked out for replies.';
  const strays =
    router.architecture.kind === 'chaos' ||
    policiesOf(experiment).some(
      ({ loser, probe }) =>
        loser === 'deflected' || (probe?.searches === 'always' && probe.misroutes > 0),
    );
  return strays
    ? "Packets can leave the routing function's paths, so it does not bound their throughput."
    : null;
}

export function findThroughput(
  subject: Subject,
  { capacity: bounds }: TopologyReport,
  isExplored: boolean,
): ThroughputReport {
  const { bandwidth } = subject.design.channels;
  const capacity = {
    multicastEstimate: estimateMulticast(subject),
    capacity: bounds && bandwidth && bounds[1] * bandwidth,
    isCapacityExact: bounds !== null && bounds[1] <= bounds[0] * (1 + 1e-6),
  };
  const without = (note: string): ThroughputReport => ({ ...capacity, ...NO_FIGURES, note });
  if (!bounds) return without('The network has no capacity to compare with.');
  const obstacle = obstacleToLoads(subject);
  if (obstacle) return without(obstacle);
  if (!isExplored) return without('The routing function could not be explored.');
  if (subject.liveTerminals.length < subject.topology.terminals.length)
    return without('Some terminals have failed.');
  return withinLimits(() => {
    const figures = new ThroughputAnalysis(subject, bounds[1]).figures();
    return figures
      ? { ...capacity, ...figures }
      : without('Some packets strand, or can go round in circles, so channel loads have no bound.');
  }, without);
}

export function proveWithinLimits(subject: Subject): Proof {
  return withinLimits<Proof>(
    () => {
      if (subject.topology.terminals.length > MAX_TERMINALS)
        throw new TooLarge(`A proof takes at most ${MAX_TERMINALS} terminals.`);
      return { ...prove(subject), isolation: verifyIsolation(subject) };
    },
    (reason) => ({
      routing: null,
      isolation: null,
      deadlock: { verdict: 'unproven', reason, cycle: null, witness: null },
    }),
  );
}

export function analyse(
  experiment: Experiment,
  settings: AnalysisSettings,
  environment: Environment = {},
): Analysis {
  const subject = buildSubject(experiment, settings, environment);
  const proof = proveWithinLimits(subject);
  const topology = measureTopology(subject);
  return {
    topology,
    ...proof,
    throughput: findThroughput(subject, topology, proof.routing !== null),
  };
}
