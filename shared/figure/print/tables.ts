import { roundToDigits } from '../../common/numbers';
import type { Chart, Figure, NetworkPicture, Table } from '../model';
import { toCsv, toMarkdown, toTex } from './text';

type Cell = string | number | null | undefined;

const exact = (value: number | undefined): number | undefined => value && roundToDigits(value, 12);

function chartRows({ panels, x, y }: Chart): Cell[][] {
  const rows = panels.flatMap(({ title, traces }) =>
    traces.flatMap(({ name, role, kind, data }) =>
      data.map((datum): Cell[] => [
        title,
        name,
        role,
        x.isNominal ? x.ticks[Math.round(datum.x)].label : exact(datum.x),
        kind === 'rule' ? null : exact(datum.y - (datum.base ?? 0)),
        exact(datum.error),
        datum.isApproximate ? 'yes' : null,
      ]),
    ),
  );
  return [['Panel', 'Series', 'Part', x.label || 'x', y.label, 'Half interval', 'Rough'], ...rows];
}

function networkRows({ panels }: NetworkPicture): Cell[][] {
  const heading = panels[0].overlay.rampTop === null ? 'Value' : panels[0].overlay.caption;
  if (panels[0].values)
    return [
      ['Series', 'Router', heading],
      ...panels.flatMap(({ title, values }) =>
        values!.map((value, router) => [title, router, value]),
      ),
    ];
  const rows = panels.flatMap(({ title, drawing, overlay }) =>
    drawing.channels.map(({ from, to }, channel): Cell[] => {
      const mark = overlay.channels.get(channel);
      const unmarked = overlay.rampTop !== null && overlay.channels.size > 0 ? 0 : null;
      return [title, from, to, mark ? (mark.value ?? 'marked') : unmarked];
    }),
  );
  return [['Series', 'From', 'To', heading], ...rows];
}

export function figureToCsv(figure: Figure): string {
  if (figure.kind === 'table')
    return toCsv([figure.columns.map(({ heading }) => heading), ...figure.rows]);
  return toCsv(figure.kind === 'chart' ? chartRows(figure) : networkRows(figure));
}

export function tableToMarkdown({ columns, rows, notes }: Table & Figure): string {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  return `${[
    line(columns.map(({ heading }) => toMarkdown(heading))),
    line(columns.map(({ isText }) => (isText ? '---' : '--:'))),
    ...rows.map((row) => line(row.map(toMarkdown))),
    ...notes.map((note) => `\n${toMarkdown(note)}`),
  ].join('\n')}\n`;
}

/** A page is too narrow for all the columns, so here each series is a column. */
export function tableToTex({ columns, rows, notes }: Table & Figure): string[] {
  const line = (column: number): string =>
    `${[columns[column].heading, ...rows.map((row) => row[column])].map(toTex).join(' & ')} \\\\`;
  return [
    `\\begin{tabular}{l${'r'.repeat(rows.length)}}`,
    '\\toprule',
    ...columns.flatMap(({ isSetting }, column) => {
      const endsGroup = column === 0 || (isSetting && !columns[column + 1].isSetting);
      return endsGroup ? [line(column), '\\midrule'] : [line(column)];
    }),
    '\\bottomrule',
    `\\multicolumn{${rows.length + 1}}{l}{\\scriptsize ${toTex(notes.at(-1) ?? '')}}`,
    '\\end{tabular}%',
  ];
}
