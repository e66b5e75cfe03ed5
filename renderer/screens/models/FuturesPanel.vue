<script setup lang="ts">
import { computed } from 'vue';
import type { Model } from '../../../core/case/schema';
import { conventionsOf } from '../../../core/desk/hub';
import type { FuturesOutlook } from '../../../core/engines/results/prices';
import { useLiveJob } from '../../bridge/live-job';
import { useTheme } from '../../stores/theme';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import { formMessage } from '../../ui/fields/wording';
import { formatMonth } from '../../ui/format/dates';
import { formatPercent, formatPrice } from '../../ui/format/numbers';
import type { Column } from '../../ui/tables/columns';
import DataTable from '../../ui/tables/DataTable.vue';
import { NO_CURVE, useHubMarket } from './hub-market';
import { fanChart } from './price-charts';
import { fanProbabilities, useModelsView } from './view';

const props = defineProps<{ model: Model | undefined; failure?: string }>();
const hubMarket = useHubMarket();
const theme = useTheme();
const view = useModelsView();

const TYPING_MILLISECONDS = 150;
/** The fans are simulated, so they keep to bands that their paths can place. */
const TAILS = [0.05, 0.25];

const outlook = useLiveJob(
  'futuresOutlook',
  () =>
    props.model &&
    hubMarket.setting && {
      ...hubMarket.setting,
      model: props.model,
      roll: hubMarket.hub && conventionsOf(hubMarket.hub.body).roll,
      month: view.month,
      probabilities: fanProbabilities(TAILS),
    },
  TYPING_MILLISECONDS,
);

const months = computed(() => outlook.latest?.months ?? []);
const monthOptions = computed(() => months.value.map(({ month }) => ({ value: month, label: formatMonth(month) })));
const columns = computed((): Column<FuturesOutlook['months'][number]>[] => [
  { label: 'Month', value: (row) => formatMonth(row.month) },
  { label: 'Last trade', value: (row) => row.expiry },
  { label: 'Price', value: (row) => row.forward, format: formatPrice },
  { label: 'Volatility', value: (row) => row.blackVolatility, format: formatPercent },
]);
const [futureChart, spreadChart] = (['future', 'spread'] as const).map((name) =>
  computed(() => {
    const fan = outlook.latest?.[name]?.fan;
    return fan && fanChart(fan, undefined, hubMarket.priceUnit, theme.palette);
  }),
);
const spreadTitle = computed(() => {
  const year = outlook.latest?.spread?.year;
  return year ? `Winter ${year}/${String(year + 1).slice(2)} less summer ${year}` : 'Winter less summer';
});
const whyEmpty = computed(() => {
  if (!hubMarket.summary?.curves) return NO_CURVE;
  if (outlook.problem) return formMessage(outlook.problem);
  return outlook.busy ? 'Computing…' : 'There are no prices to show.';
});
</script>

<template>
  <div class="futures">
    <ChartPanel
      title="Futures price"
      description="Quantiles of one month's futures price on each day until it expires"
      :option="futureChart"
      :empty="whyEmpty"
      :failure="failure"
      :stale="outlook.stale"
    >
      <template #actions>
        <SelectField
          v-if="outlook.latest"
          :model-value="outlook.latest.future.month"
          label="Delivery month"
          :options="monthOptions"
          compact
          @update:model-value="view.month = $event"
        />
      </template>
    </ChartPanel>
    <DataTable class="months" title="Black volatility" :columns="columns" :rows="months" :stale="outlook.stale">
      <p class="hint about">
        The volatility is the model’s for the at-the-money option on each future. Prices are in
        {{ hubMarket.priceUnit }}.
      </p>
    </DataTable>
    <ChartPanel
      :title="spreadTitle"
      description="Quantiles of the summer-winter spread on each day until the summer's first month expires"
      :option="spreadChart"
      :empty="outlook.latest ? 'The curve prices no whole year from April to March that has yet to begin.' : whyEmpty"
      :stale="outlook.stale"
    />
  </div>
</template>

<style scoped>
.futures {
  display: grid;
  flex: 1 0 440px;
  grid-template: repeat(2, minmax(0, 1fr)) / minmax(0, 1fr) 310px;
  gap: var(--gap);
  min-height: 0;
}

.months {
  grid-row: span 2;
}

.about {
  padding: 6px 10px;
}
</style>
