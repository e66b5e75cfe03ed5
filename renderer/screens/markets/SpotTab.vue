<script setup lang="ts">
import type { EChartsOption } from 'echarts';
import { computed } from 'vue';
import { toDay, toIso, type IsoDay } from '../../../core/case/days';
import { counted } from '../../../core/case/problem';
import { conventionsOf } from '../../../core/desk/hub';
import { GasDayPrices, withDating } from '../../../core/market/conventions/gas-days';
import type { SpotPrice } from '../../../core/market/prices';
import type { Draft } from '../../stores/documents';
import { useNotices } from '../../stores/notices';
import { usePrices } from '../../stores/prices';
import { useTheme } from '../../stores/theme';
import { dayAxis, valueAxis } from '../../ui/charts/axes';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import { line } from '../../ui/charts/series';
import { tooltip } from '../../ui/charts/tooltip';
import { unitsOf } from '../../ui/format/labels';
import { formatPrice } from '../../ui/format/numbers';
import { spotColumns, spotRows } from '../../ui/import/spot-columns';
import DataTable from '../../ui/tables/DataTable.vue';
import IconButton from '../../ui/widgets/IconButton.vue';

const props = defineProps<{ hub: Draft<'hub'>; spot: SpotPrice[] }>();
/** A day whose price the user wants to see in its field. */
defineEmits<{ pick: [date: IsoDay] }>();
const prices = usePrices();
const notices = useNotices();
const theme = useTheme();

/** A mistyped year must not make an axis of a million days. */
const MOST_DAYS_DRAWN = 36_600;

const priceUnit = computed(() => unitsOf(props.hub.body.market).price);
const conventions = computed(() => conventionsOf(props.hub.body));
const dated = computed(() => withDating(props.spot, props.hub.body.spotDated));
const latestFirst = computed(() => spotRows(dated.value, conventions.value));

const chart = computed((): EChartsOption | undefined => {
  const byDay = new GasDayPrices(dated.value, conventions.value);
  const { lastDay } = byDay;
  if (lastDay === undefined) return undefined;
  const firstDay = Math.max(toDay(props.spot[0].date), lastDay - MOST_DAYS_DRAWN);
  const dates = Array.from({ length: lastDay - firstDay + 1 }, (_, at) => toIso(firstDay + at));
  const points = byDay.within({ firstDay, lastDay }).map(({ date, price }) => [toDay(date) - firstDay, price]);
  const [colour] = theme.palette.series;
  return {
    xAxis: dayAxis(dates),
    yAxis: valueAxis(priceUnit.value),
    tooltip: tooltip(({ value }) => {
      const [at, price] = value as number[];
      return { title: dates[at], rows: [{ label: 'Spot price', value: formatPrice(price), colour }] };
    }),
    series: [line('Spot price', points, colour, { width: 1.2 })],
  };
});

async function removeAll(): Promise<void> {
  const removed = counted(props.spot.length, 'spot price');
  const undo = await prices.set(props.hub.id, { spot: props.spot.map((spot) => ({ ...spot, price: null })) });
  notices.tell(`Removed ${removed}.`, { label: 'Undo', run: undo });
}
</script>

<template>
  <div class="fill history">
    <DataTable title="Spot prices" :columns="spotColumns(priceUnit)" :rows="latestFirst" empty="None yet.">
      <template #actions>
        <IconButton
          icon="trash"
          label="Remove all spot prices"
          :disabled="spot.length === 0"
          @click="notices.attempt(removeAll)"
        />
      </template>
      <template #cell="{ row, column, text }">
        <button
          v-if="column.label === 'Trade date'"
          type="button"
          class="link"
          title="Edit this trade date’s prices above"
          @click="$emit('pick', toIso(row.tradeDay))"
        >
          {{ text }}
        </button>
        <template v-else>{{ text }}</template>
      </template>
    </DataTable>
    <ChartPanel
      :title="spot.length > 1 ? `Price of each gas day since ${spot[0].date}` : 'Price of each gas day'"
      description="The spot price of each gas day"
      :option="chart"
      empty="Import a file of daily prices, or type a day’s price above."
    />
  </div>
</template>

<style scoped>
.history {
  display: grid;
  grid-template-columns: clamp(490px, 38%, 560px) minmax(0, 1fr);
  grid-template-rows: minmax(0, 1fr);
  gap: var(--gap);
}
</style>
