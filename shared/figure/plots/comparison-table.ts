import { isSettings, type Settings } from '../../study/fields';
import { label } from '../../study/names';
import { formatNumber } from '../axis';
import type { Context } from '../context';
import { read, titleOf, type Reading } from '../metrics';
import type { Table } from '../model';
import type { MetricName } from '../../study/figure-settings';
import { channelBitsOf, type SeriesData } from '../subject';

const NONE = '–';
const LONGEST_SETTING = 40;
const NOT_COMPARED = ['budget', 'layout', 'load', 'loadUnit'];

interface Column {
  heading: string;
  help?: string;
  isText?: boolean;
  isSetting?: boolean;
  cell(series: SeriesData): string | number | null;
}

function flatten(settings: Settings, prefix = ''): [string, unknown][] {
  return Object.entries(settings).flatMap(([key, value]): [string, unknown][] =>
    isSettings(value) ? flatten(value, `${prefix}${key}.`) : [[`${prefix}${key}`, value]],
  );
}

/** A kind's own settings are compared only among the series that have them. */
function differingSettings(all: readonly SeriesData[]): Column[] {
  const flat = new Map(all.map((series) => [series, new Map(flatten(series.settings))]));
  const keys = new Set([...flat.values()].flatMap((own) => [...own.keys()]));
  return [...keys]
    .filter((key) => {
      const kindKey = key.replace(/[^.]*$/, 'kind');
      const byKind = Map.groupBy(flat.values(), (own) => (key === kindKey ? '' : own.get(kindKey)));
      const differs = (group: Map<string, unknown>[]): boolean =>
        new Set(group.map((own) => JSON.stringify(own.get(key)))).size > 1;
      const given = [...flat.values()].filter((own) => own.has(key));
      return (
        !NOT_COMPARED.includes(key.split('.')[0]) &&
        (differs(given) || [...byKind.values()].some(differs))
      );
    })
    .map((key) => ({
      heading: key.replace(/\.kind$/, ''),
      help: 'A setting in which the series differ',
      isText: true,
      isSetting: true,
      cell(series) {
        const value = flat.get(series)!.get(key);
        const text = value === undefined ? NONE : label(value) || 'none';
        return text.length > LONGEST_SETTING ? `${text.slice(0, LONGEST_SETTING)}…` : text;
      },
    }));
}

function describe(reading: Reading | null, name: MetricName): string | null {
  if (!reading) return null;
  const { y, error, isApproximate } = reading;
  const number = (value: number): string =>
    value >= 1000 ? value.toFixed(0) : formatNumber(value, 3);
  if (name === 'saturation' && isApproximate) return `≥ ${number(y)}`;
  if (name === 'designThroughput' && isApproximate) return `≤ ${number(y)}`;
  const ends = new Set(error ? [number(y - error), number(y + error)] : [number(y)]);
  return `${[...ends].join('–')}${isApproximate && !error ? '*' : ''}`;
}

export function table(context: Context): Table {
  const shown = context.all.flatMap((series) => {
    const dressed = context.dress(series.name);
    return dressed ? [{ series, name: dressed.name }] : [];
  });
  const measure = (name: MetricName, heading: string): Column => {
    const title = titleOf(name, context);
    const unit = /\((?!.*\/cycle|fraction).*\)$/.exec(title)?.[0];
    return {
      heading: unit ? `${heading} ${unit}` : heading,
      help: title,
      cell: (series) => describe(read(name, series, context), name),
    };
  };
  const isPackaged = context.all.some(({ settings }) => settings.budget);
  const columns: Column[] = [
    ...differingSettings(shown.map(({ series }) => series)),
    { heading: 'Routers', cell: ({ staticMetrics }) => staticMetrics!.routers },
    {
      heading: 'Channels',
      help: 'Each is one-way',
      cell: ({ staticMetrics }) => staticMetrics!.channels.length,
    },
    { heading: 'Diameter', cell: ({ analysis }) => analysis!.topology.diameter },
    {
      heading: 'Bisection',
      help: 'Channels, both ways',
      cell: ({ analysis }) =>
        analysis!.topology.bisection && [...new Set(analysis!.topology.bisection)].join('–'),
    },
    { heading: 'Width (bits)', cell: channelBitsOf },
    { heading: 'Deadlock', isText: true, cell: ({ analysis }) => analysis!.deadlock.verdict },
    measure('idleLatency', 'Idle latency'),
    measure('clock', 'Cycle'),
    measure('saturation', 'Saturation'),
    measure('worstCase', 'Worst case'),
    ...(isPackaged
      ? [
          measure('designThroughput', 'Design throughput'),
          measure('designLatency', 'Design latency'),
        ]
      : []),
    {
      heading: 'At load',
      help: `Of the energy and power, in ${context.loadUnitName}`,
      cell(series) {
        const point = context.pointOf(series);
        return point && formatNumber(context.load(series, point.offeredLoad), 3);
      },
    },
    measure('energy', 'Energy'),
    measure('power', 'Power'),
    measure('peakPower', 'Peak'),
    measure('wireLength', 'Wire'),
    measure('cost', 'Cost'),
  ];
  const rows = shown.map(({ series, name }) => [
    name,
    ...columns.map((column) => String(column.cell(series) ?? NONE)),
  ]);
  const hasUnconverged = rows.some((row) => row.slice(1).some((cell) => cell.endsWith('*')));
  context.notes.add(
    `Loads are in ${context.loadUnitName}. A range is a pair of bounds.${hasUnconverged ? ' * The run had not converged.' : ''}`,
  );
  return {
    kind: 'table',
    columns: [{ heading: 'Series', isText: true } as Column, ...columns].map(
      ({ heading, help = heading, isText = false, isSetting = false }) => ({
        heading,
        help,
        isText,
        isSetting,
      }),
    ),
    rows,
  };
}
