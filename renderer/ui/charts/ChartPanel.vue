<script setup lang="ts">
import type { EChartsOption } from 'echarts';
import type { EChartsType } from 'echarts/core';
import { onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watch, watchEffect } from 'vue';
import { saveFile } from '../../bridge/files';
import { useNotices } from '../../stores/notices';
import { useTheme } from '../../stores/theme';
import IconButton from '../widgets/IconButton.vue';
import { PNG_SCALE, titledPng } from './png';
import { chartTheme, stillOption } from './theme';

/** Fills the height that its parent gives it. Slots: `actions` in the header, and the default one under the chart. */
const props = defineProps<{
  title: string;
  /** Without one, the panel shows `empty`. */
  option: EChartsOption | undefined;
  /** What the chart shows, for a screen reader. */
  description?: string;
  empty?: string;
  /** Why there is no chart, where that is the user's to mend. */
  failure?: string;
  stale?: boolean;
}>();
/** A click in the plot, in the axes' own terms: an index on a category axis. */
const emit = defineEmits<{ pick: [x: number, y: number] }>();

/** The width moves in steps, so that a resize seldom means a new layout. */
const STEP_PIXELS = 40;
const width = shallowRef(0);

const theme = useTheme();
const notices = useNotices();
const plot = useTemplateRef('plot');
const chart = shallowRef<EChartsType>();
const resizing = new ResizeObserver(([{ contentRect }]) => {
  width.value = STEP_PIXELS * Math.floor(contentRect.width / STEP_PIXELS);
  chart.value?.resize();
});

onMounted(async () => {
  const { init } = await import('./echarts');
  if (!plot.value) return;
  const created = init(plot.value, chartTheme(theme.palette));
  created.getZr().on('click', ({ offsetX, offsetY }) => {
    if (!props.option || !created.containPixel('grid', [offsetX, offsetY])) return;
    const [x, y] = created.convertFromPixel('grid', [offsetX, offsetY]);
    emit('pick', x, y);
  });
  width.value = STEP_PIXELS * Math.floor(plot.value.clientWidth / STEP_PIXELS);
  chart.value = created;
  resizing.observe(plot.value);
});

onBeforeUnmount(() => {
  resizing.disconnect();
  chart.value?.dispose();
});

function draw(): void {
  const { option } = props;
  if (!option) chart.value?.clear();
  else chart.value?.setOption(stillOption(option, width.value), true);
}

watchEffect(draw, { flush: 'post' });
watch(
  () => theme.palette,
  (palette) => {
    chart.value?.setTheme(chartTheme(palette));
    draw();
  },
);

async function savePng(): Promise<void> {
  const canvas = chart.value?.renderToCanvas({ pixelRatio: PNG_SCALE });
  if (canvas) await saveFile(props.title, 'png', await titledPng(canvas, props.title, theme.palette));
}
</script>

<template>
  <section class="panel chart-panel" :aria-label="title">
    <header class="panel-header">
      <h2 class="fill truncate">{{ title }}</h2>
      <slot name="actions" />
      <IconButton icon="image" label="Save as PNG" :disabled="!option" @click="notices.attempt(savePng)" />
    </header>
    <div class="frame" :class="{ stale }">
      <div ref="plot" class="plot" role="img" :aria-label="description ?? title" />
      <div v-if="!option" class="plot empty">
        <p :class="{ 'message error': failure }">{{ failure ?? empty }}</p>
      </div>
    </div>
    <slot />
  </section>
</template>

<style scoped>
.chart-panel {
  display: flex;
  flex-direction: column;
}

.frame {
  position: relative;
  flex: 1;
  min-height: 110px;
}

.plot {
  position: absolute !important;
  inset: 0;
  overflow: hidden;
}
</style>
