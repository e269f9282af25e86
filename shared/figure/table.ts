/** How results read as text, in the app and on the command line alike. */
import type { CurveView } from '../study/curve-view';
import { grouped, roundToDigits } from '../common/numbers';
import type { Deadlock } from '../engine/contract/deadlock';
import { EVENTS, type Events, type Metrics, type PointSummary } from '../engine/contract/result';
import { offeredBracket, type Bracket } from '../study/saturation-bracket';

export type CurveMetrics = NonNullable<CurveView['staticMetrics']>;

/** A whole point, or one of its classes. */
export interface Row extends Metrics {
  point: PointSummary;
  className: string | null;
}

export interface Column {
  heading: string;
  help: string;
  isText?: boolean;
  text: (row: Row, staticMetrics: CurveMetrics) => string;
}

const NONE = '–';

function fixed(value: number | null, decimals: number): string {
  return value === null ? NONE : value.toFixed(decimals);
}

function rate(value: number | null): string {
  return value !== null && value > 0 && value < 0.001 ? value.toExponential(1) : fixed(value, 4);
}

export const COLUMNS: Column[] = [
  {
    heading: 'Load',
    help: 'Offered flits per terminal per cycle',
    text: (row) => rate(row.offeredLoad),
  },
  {
    heading: 'Packets',
    help: 'Offered packets per terminal per cycle',
    text: (row, staticMetrics) =>
      row.className === null ? rate(row.offeredLoad / staticMetrics.meanPacketFlits) : '',
  },
  {
    heading: 'Capacity',
    help: 'The load as a share of the ideal throughput under uniform traffic',
    text: (row, { capacity }) =>
      capacity === null ? NONE : `${fixed((100 * row.offeredLoad) / capacity, 1)}%`,
  },
  {
    heading: 'Status',
    help: 'How the run ended',
    isText: true,
    text: (row) => (row.className === null ? row.point.status : `  ${row.className}`),
  },
  {
    heading: 'Latency',
    help: "Mean cycles from a packet's creation to its tail's arrival",
    text: (row) => fixed(row.latency.mean, 2),
  },
  {
    heading: '±95%',
    help: 'Half the confidence interval of that mean',
    text: (row) => fixed(row.latency.ci95, 2),
  },
  { heading: 'p50', help: 'Median latency', text: (row) => fixed(row.latency.p50, 0) },
  { heading: 'p99', help: '99th percentile of latency', text: (row) => fixed(row.latency.p99, 0) },
  {
    heading: 'Network',
    help: 'Mean latency without the source queue',
    text: (row) => fixed(row.networkLatency.mean, 2),
  },
  {
    heading: 'Accepted',
    help: 'Delivered flits per terminal per cycle',
    text: (row) => rate(row.acceptedLoad),
  },
  {
    heading: 'Min flow',
    help: 'The load as the worst-served flow sees it delivered',
    text: (row) => rate(row.minimumFlowLoad),
  },
  {
    heading: 'Hops',
    help: 'Mean router-to-router channels crossed',
    text: (row) => fixed(row.hops, 2),
  },
  {
    heading: 'Busiest',
    help: 'Flits per cycle on the busiest channel',
    text: (row) => (row.className === null ? fixed(row.point.maxChannelLoad, 3) : ''),
  },
  {
    heading: 'Cycles',
    help: 'Cycles simulated',
    text: (row) => (row.className === null ? String(row.point.cycles) : ''),
  },
];

/** The point itself, then each class if there are several. */
export function classRows(point: PointSummary): Row[] {
  const classes = point.classes.length > 1 ? point.classes : [];
  return [
    { ...point, point, className: null },
    ...classes.map((metrics) => ({ ...metrics, point, className: metrics.name })),
  ];
}

function count(amount: number, noun: string): string {
  return `${grouped(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

export function describeNetwork({
  routers,
  terminals,
  channelCount,
  capacity,
}: CurveMetrics): string {
  const parts = [
    count(routers, 'router'),
    count(terminals, 'terminal'),
    count(channelCount, 'channel'),
  ];
  return [...parts, ...(capacity === null ? [] : [`capacity ${roundToDigits(capacity, 4)}`])].join(
    ', ',
  );
}

export function describeSaturation(
  { carried, failed }: Bracket,
  points: readonly PointSummary[],
): string {
  if (carried === null || failed === null) return '';
  const offered = offeredBracket(points);
  const isDeadlock = points.some(
    ({ offeredLoad, status }) => offeredLoad === offered.failed && status === 'deadlock',
  );
  if (isDeadlock)
    return `Deadlocks at ${offered.failed}; the run at ${offered.carried} ended before any deadlock.`;
  const delivered = carried === offered.carried ? '' : `, of which ${carried} is delivered`;
  return `Saturates between ${offered.carried} and ${offered.failed}${delivered}.`;
}

/** Empty if nothing but deliveries happened. */
export function describeEvents(events: Events | null | undefined): string {
  if (!events) return '';
  const { roundTrips, roundTripCycles, copies, copyCycles, ...counts } = events;
  const parts = Object.entries(counts)
    .filter(
      ([name, amount]) =>
        amount > 0 ||
        name === 'delivered' ||
        (name === 'trueDeadlocks' && counts.presumedDeadlocks > 0),
    )
    .map(([name, amount]) => `${grouped(amount)} ${EVENTS[name as keyof Events]}`);
  if (roundTrips > 0)
    parts.push(`${(roundTripCycles / roundTrips).toFixed(2)} cycles for a round trip`);
  if (copies > 0)
    parts.push(`${(copyCycles / copies).toFixed(2)} cycles to a multicast's mean destination`);
  return parts.length > 1 ? `${parts.join(', ')}.` : '';
}

/** One line for each buffer in the cycle. Each waits for the next, and the last for the first. */
export function describeDeadlock({ cycle }: Deadlock): string[] {
  return cycle.map(
    ({ fromRouter, router, vc, source, destination, waitsFor }) =>
      `${fromRouter === null ? `injection at ${router}` : `channel ${fromRouter}→${router}`}, VC ${vc}: a packet from ${source} to ${destination} waits for ${waitsFor === 'vc' ? 'a VC' : 'a credit'}`,
  );
}
