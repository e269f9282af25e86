import { describeProblem } from '../../shared/common/input-error';
import { ENGINE_VERSION, summarise } from '../../shared/engine/contract/result';
import type { RunReport } from '../../shared/reports';
import type { Study } from '../../shared/study/expand';
import type { Curve } from '../host/sweeps/curve';

export function toJson(study: Study, curves: readonly Curve[], withDetails: boolean): string {
  return JSON.stringify({
    title: study.title,
    engineVersion: ENGINE_VERSION,
    series: curves.map((curve) => {
      const { routers, terminals, channels, capacity, meanPacketFlits, warnings } =
        curve.plan!.staticMetrics;
      return {
        name: curve.series.name,
        varied: curve.series.varied,
        topology: { routers, terminals, channels: channels.length },
        capacity,
        meanPacketFlits,
        saturation: curve.view().saturation,
        warnings: [...study.warnings, ...warnings],
        error: curve.fault && describeProblem(curve.fault.problem),
        ...(withDetails && { channelEnds: channels }),
      };
    }),
    points: curves.flatMap(({ series, points, plan }) =>
      points.map(({ result, cached }) => {
        const { capacity, meanPacketFlits } = plan!.staticMetrics;
        return {
          series: series.name,
          ...(withDetails ? result : summarise(result)),
          offeredPackets: result.offeredLoad / meanPacketFlits,
          offeredFractionOfCapacity: capacity && result.offeredLoad / capacity,
          cached,
        };
      }),
    ),
  } satisfies RunReport);
}
