import type { Analysis, ThroughputReport } from '../analysis/analyse';
import type { CycleStep, DeadlockReport } from '../analysis/deadlock/prover';
import type { IsolationReport } from '../analysis/multicast/isolation';
import type { RoutingReport } from '../analysis/routing-survey';
import type { TopologyReport } from '../analysis/topology/metrics';
import { describeProblem } from '../common/input-error';
import { roundToDigits } from '../common/numbers';
import type { PricedMessage } from '../models/priced-message';

export type Row = [label: string, text: string | null];

function figure(value: number | null, unit = ''): string | null {
  return value === null ? null : `${roundToDigits(value, 4)}${unit}`;
}

function bounds(range: readonly [number, number] | null, unit: string): string | null {
  if (!range) return null;
  const [lower, upper] = range.map((value) => figure(value));
  return lower === upper ? `${lower}${unit}` : `between ${lower} and ${upper}${unit} (bounds)`;
}

export function topologyRows(topology: TopologyReport): Row[] {
  const { routers, terminals, channels, degree, minimalPaths } = topology;
  return [
    [
      'Network',
      `${routers} routers, ${terminals} terminals, ${channels} channels${topology.isConnected === false ? ', not connected' : ''}`,
    ],
    ['Degree', degree.min === degree.max ? `${degree.max}` : `${degree.min} to ${degree.max}`],
    ['Diameter', figure(topology.diameter, ' hops')],
    ['Mean distance', figure(topology.meanDistance, ' hops')],
    ['Bisection', bounds(topology.bisection, ' channels')],
    ['Capacity', bounds(topology.capacity, ' flits per terminal per cycle')],
    [
      'Minimal paths',
      minimalPaths &&
        `${figure(minimalPaths.min)} to ${figure(minimalPaths.max)}, mean ${figure(minimalPaths.mean)}`,
    ],
    ['Edge connectivity', figure(topology.edgeConnectivity)],
    ['Idle latency', figure(topology.idleLatency, ' cycles on minimal paths')],
  ];
}

export function routingRows({
  undelivered,
  undeliveredPairs,
  isMinimal,
  adaptivity,
  vcsNeeded,
  canLivelock,
}: RoutingReport): Row[] {
  const lost =
    undelivered &&
    `${undeliveredPairs} pairs fail. From ${undelivered.source} to ${undelivered.destination} a packet ${undelivered.how === 'loops' ? 'loops' : 'strands'}: routers ${undelivered.path.join(' → ')}`;
  return [
    [
      'Routing',
      `${isMinimal ? 'minimal' : 'non-minimal'}, ${adaptivity.replace('ly-', 'ly ')}, needs ${vcsNeeded} VC${vcsNeeded === 1 ? '' : 's'}`,
    ],
    ['Delivery', lost ?? 'every pair'],
    ['', undelivered?.fault ? describeProblem(undelivered.fault) : null],
    ['Livelock', canLivelock ? 'possible: a packet may come back to the same state' : 'impossible'],
  ];
}

export function isolationRows(isolation: IsolationReport | null): Row[] {
  if (!isolation) return [];
  const { leak } = isolation;
  return [
    [
      'Isolation',
      leak
        ? `fails. A packet within region ${leak.region + 1}, for terminal ${leak.destination}, can reach router ${leak.router}`
        : 'traffic within a region stays there',
    ],
  ];
}

export function describeStep(step: CycleStep): string {
  return 'terminal' in step
    ? `terminal ${step.terminal}, waiting to reply`
    : `router ${step.from} → ${step.to}, VC ${step.vcs.join(', ')}`;
}

function deadlockRows({ verdict, reason, cycle }: DeadlockReport): Row[] {
  return [
    ['Deadlock', `${verdict}. ${reason}`],
    ...(cycle ?? []).map((step, index): Row => [index === 0 ? 'Cycle' : '', describeStep(step)]),
  ];
}

export function throughputRows(throughput: ThroughputReport): Row[] {
  const { bottleneck, average } = throughput;
  const unit = throughput.isCapacityExact ? ' of capacity' : " of capacity's upper bound";
  return [
    ['Throughput', throughput.note],
    ['This traffic', figure(throughput.ideal, unit) ?? bounds(throughput.idealBounds, unit)],
    [
      'Bottleneck',
      bottleneck &&
        `router ${bottleneck.from} → ${bottleneck.to}, ${figure(bottleneck.load)} times the offered load`,
    ],
    ['Worst case', figure(throughput.worstCase, unit) ?? bounds(throughput.worstCaseBounds, unit)],
    [
      'Average case',
      average &&
        `${figure(average.harmonic, unit)} (harmonic; arithmetic ${figure(average.arithmetic)}; ${average.samples} permutations)`,
    ],
    ['Local traffic', figure(throughput.local, unit)],
  ];
}

function layOut(rows: readonly Row[]): string[] {
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.flatMap(([label, text]) =>
    text === null ? [] : [`${label.padEnd(width)}  ${text}`],
  );
}

export function describeAnalysis({
  topology,
  routing,
  isolation,
  deadlock,
  throughput,
}: Analysis): string[] {
  return layOut([
    ...topologyRows(topology),
    ...(routing ? routingRows(routing) : []),
    ...isolationRows(isolation),
    ...deadlockRows(deadlock),
    ...throughputRows(throughput),
  ]);
}

export function describeMessage({
  flits,
  links,
  latency,
  channels,
  deliveries,
  writes,
  crossings,
  picojoules,
}: PricedMessage): string[] {
  return layOut([
    ['Flits', `${flits}`],
    ['Links', `${links}`],
    ['Latency', `${latency} cycles`],
    ['Buffer writes', `${writes}`],
    ['Switch crossings', `${crossings}`],
    ['Energy', `${picojoules.toFixed(1)} pJ, without leakage`],
    ['Channels', channels.map(([from, to]) => `${from}→${to}`).join(' ') || null],
    ...(deliveries.length > 1 ? deliveries : []).map((copy): Row => [
      `To ${copy.destination}`,
      `${copy.hops} hops, ${copy.latency} cycles`,
    ]),
  ]);
}
