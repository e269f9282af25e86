import type { CurveView } from '../../shared/study/curve-view';
import {
  classRows,
  COLUMNS,
  describeDeadlock,
  describeEvents,
  describeNetwork,
  describeSaturation,
} from '../../shared/figure/table';
import { OVERLOADED } from '../../shared/engine/contract/result';
import type { Study } from '../../shared/study/expand';
import type { Curve } from '../host/sweeps/curve';

/** Names come from the user's file, and must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

function align(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row
      .map((cell, column) =>
        COLUMNS[column].isText ? cell.padEnd(widths[column]) : cell.padStart(widths[column]),
      )
      .join('  '),
  );
}

function describeCurve({ name, staticMetrics, points, saturation }: CurveView): string[] {
  const rows = points
    .flatMap((point) => classRows(point))
    .map((row) => COLUMNS.map(({ text }) => text(row, staticMetrics!)));
  const notes = points.flatMap(({ offeredLoad, status, reason, deadlock, events }) => {
    const counts = describeEvents(events) && `At ${offeredLoad}: ${describeEvents(events)}`;
    if (status === 'ok' || reason === OVERLOADED) return [counts];
    const cycle = deadlock ? describeDeadlock(deadlock).map((line) => `    ${line}`) : [];
    return [`At ${offeredLoad}: ${reason}`, ...cycle, counts];
  });
  const table = align([COLUMNS.map(({ heading }) => heading), ...rows]);
  return [
    `${name}: ${describeNetwork(staticMetrics!)}`,
    ...table,
    ...notes,
    describeSaturation(saturation, points),
  ].filter((line) => line !== '');
}

export function toTables(study: Study, curves: readonly Curve[]): string {
  const heading = [study.title, 'Loads are in flits per terminal per cycle, and times in cycles.'];
  return [heading, ...curves.map((curve) => describeCurve(curve.view()))]
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n');
}
