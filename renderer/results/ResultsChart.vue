<script setup lang="ts">
import { CustomChart, LineChart } from 'echarts/charts';
import { GraphicComponent, GridComponent, TooltipComponent } from 'echarts/components';
import { init, use, type EChartsType } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { onMounted, onUnmounted, shallowRef, useTemplateRef, watchEffect } from 'vue';
import { formatNumber } from '../../shared/figure/axis';
import { chartOption } from '../../shared/figure/chart';
import type { Chart, Datum } from '../../shared/figure/model';
import type { FigureSettings } from '../../shared/study/figure-settings';
import { FONT, useTheme } from '../shell/theme';

use([LineChart, CustomChart, GridComponent, GraphicComponent, TooltipComponent, SVGRenderer]);

const {
  chart,
  legend = 'auto',
  textSize = 12.5,
} = defineProps<{
  chart: Chart & { title: string };
  legend?: FigureSettings['legend'];
  textSize?: number;
}>();
const theme = useTheme();
const element = useTemplateRef<HTMLElement>('element');
const instance = shallowRef<EChartsType>();
const size = shallowRef({ width: 0, height: 0 });
const ruler = document.createElement('canvas').getContext('2d')!;
const observer = new ResizeObserver(
  ([{ contentRect }]) => (size.value = { width: contentRect.width, height: contentRect.height }),
);

/** An element, not HTML, so that a series' name stays text. */
function tooltip({
  seriesName,
  data,
}: {
  seriesName: string;
  data: { datum: Datum };
}): HTMLElement {
  const { x, y, base = 0, error } = data.datum;
  const box = document.createElement('div');
  box.style.whiteSpace = 'pre';
  box.textContent = [
    seriesName,
    chart.x.isNominal
      ? chart.x.ticks[Math.round(x)].label
      : `${chart.x.label}: ${formatNumber(x, 4)}`,
    `${chart.y.label}: ${formatNumber(y - base, 4)}${error ? ` ± ${formatNumber(error, 2)}` : ''}`,
  ].join('\n');
  return box;
}

watchEffect(() => {
  if (size.value.width === 0 || size.value.height === 0) return;
  const { muted: text, line: grid, panel: background } = theme.palette;
  ruler.font = `${textSize}px ${FONT}`;
  const measure = (words: string): number => ruler.measureText(words).width;
  const look = {
    ...size.value,
    textSize,
    measure,
    fontFamily: FONT,
    colours: { text, grid, background },
    recolour: theme.recolour,
  };
  instance.value?.resize(size.value);
  instance.value?.setOption(
    {
      ...chartOption(chart, look, legend),
      tooltip: {
        formatter: tooltip,
        confine: true,
        backgroundColor: background,
        textStyle: { color: theme.palette.text, fontSize: 12, fontFamily: FONT },
      },
    },
    { notMerge: true },
  );
});

onMounted(() => {
  instance.value = init(element.value, null, { renderer: 'svg', width: 1, height: 1 });
  observer.observe(element.value!);
});

onUnmounted(() => {
  observer.disconnect();
  instance.value?.dispose();
});
</script>

<template>
  <div ref="element" class="chart" role="img" :aria-label="`Chart of ${chart.y.label}`" />
</template>

<style scoped>
.chart {
  position: absolute;
  inset: 0;
  overflow: hidden;
}
</style>
