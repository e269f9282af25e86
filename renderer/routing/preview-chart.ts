import { maximum } from '../../shared/common/numbers';
import type { PointSummary } from '../../shared/engine/contract/result';
import { makeAxis } from '../../shared/figure/axis';
import type { Chart, Trace } from '../../shared/figure/model';
import { styleOf } from '../../shared/figure/styles';
import { previewBracket } from '../../shared/study/preview-loads';

/** Each curve ends in a line at the first load whose latency did not settle. */
export function previewChart(
  curves: readonly { name: string; points: PointSummary[]; colour: string }[],
): Chart & { title: string } {
  const traces = curves.flatMap(({ name, points, colour }): Trace[] => {
    const style = styleOf(0, { colour });
    const { failed } = previewBracket(points);
    const data = points.flatMap(({ offeredLoad: x, latency: { mean } }) =>
      mean === null ? [] : [{ x, y: mean }],
    );
    const end: Trace = {
      name,
      kind: 'rule',
      style: { ...style, dash: 'dotted' },
      data: failed === null ? [] : [{ x: failed, y: 0 }],
    };
    return [{ name, kind: 'line', style, data }, end];
  });
  const reach = (axis: 'x' | 'y'): number[] => [
    1.02 * maximum(traces.flatMap(({ data }) => data.map((datum) => datum[axis]))),
  ];
  return {
    kind: 'chart',
    title: '',
    x: makeAxis({ label: 'Offered load (flits/terminal/cycle)', values: reach('x') }, 'x', {
      isLog: false,
    }),
    y: makeAxis({ label: 'Latency (cycles)', values: reach('y') }, 'y', { isLog: false }),
    panels: [{ title: '', traces }],
  };
}
