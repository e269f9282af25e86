import { CustomChart, LineChart } from 'echarts/charts';
import { GraphicComponent, GridComponent } from 'echarts/components';
import { init, setPlatformAPI, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import type { Sheet } from '../../../shared/figure/arrange';
import { chartOption } from '../../../shared/figure/chart';
import type { Chart, Figure, NetworkPicture } from '../../../shared/figure/model';
import { marksToSvg } from '../../../shared/figure/print/marks';
import { networkMarks } from '../../../shared/figure/print/network-marks';
import type { FigureSettings } from '../../../shared/study/figure-settings';
import { FONT_FAMILY, widthOf } from './fonts';

use([LineChart, CustomChart, GridComponent, GraphicComponent, SVGRenderer]);
setPlatformAPI({
  measureText: (text, font) => ({
    width: widthOf(text, Number(/([\d.]+)px/.exec(font ?? '')?.[1] ?? 12)),
  }),
});

const COLOURS = { text: '#000000', grid: '#e0e0e0', background: '#ffffff' };

function chartContents(chart: Chart & Figure, sheet: Sheet, { legend }: FigureSettings): string {
  const instance = init(null, null, {
    renderer: 'svg',
    ssr: true,
    width: sheet.width,
    height: sheet.height,
  });
  try {
    instance.setOption(
      chartOption(chart, { ...sheet, fontFamily: FONT_FAMILY, colours: COLOURS }, legend),
    );
    // A file has no hover styles, and its ids must not depend on how many charts came before it.
    return instance
      .renderToSVGString()
      .replace(/^<svg[^>]*>|<style\s*>[^]*<\/style>|<\/svg>$/g, '')
      .replace(/<[^>]+>/g, (tag) =>
        tag
          .replace(/ (class|ecmeta_\w+|pointer-events)="[^"]*"/g, '')
          .replace(/zr\d+-/g, 'flitwork-'),
      );
  } finally {
    instance.dispose();
  }
}

/** One unit is a point, and the size is the true one. */
export function toSvg(
  figure: (Chart | NetworkPicture) & Figure,
  sheet: Sheet,
  settings: FigureSettings,
  stamp: readonly string[],
): string {
  const { width, height } = sheet;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}pt" height="${height}pt" viewBox="0 0 ${width} ${height}">`,
    `<metadata>${stamp.join('\n')}</metadata>`,
    `<rect width="${width}" height="${height}" fill="${COLOURS.background}"/>`,
    figure.kind === 'chart'
      ? chartContents(figure, sheet, settings)
      : marksToSvg(networkMarks(figure, sheet), FONT_FAMILY),
    '</svg>\n',
  ].join('\n');
}
