<script setup lang="ts">
import { computed, watch } from 'vue';
import { isIsoDay, toDay, toIso } from '../../../core/case/days';
import type { Model } from '../../../core/case/schema';
import { useLiveJob } from '../../bridge/live-job';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import InputProblem from '../../ui/documents/InputProblem.vue';
import DateField from '../../ui/fields/DateField.vue';
import NumberField from '../../ui/fields/NumberField.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import { formMessage } from '../../ui/fields/wording';
import { useTheme } from '../../stores/theme';
import DataTable from '../../ui/tables/DataTable.vue';
import WarningList from '../../ui/widgets/WarningList.vue';
import { NO_CURVE, useHubMarket } from './hub-market';
import { bandName, densityChart, fanChart } from './price-charts';
import { chanceRows, lawColumns, momentRows, quantileRows } from './price-tables';
import { FAN_TAILS, fanProbabilities, useModelsView } from './view';

const props = defineProps<{ model: Model | undefined; modelWarnings: string[]; failure?: string }>();
const hubMarket = useHubMarket();
const view = useModelsView();
const theme = useTheme();

const TYPING_MILLISECONDS = 80;
const LONGEST_FAN_DAYS = 5 * 365;
const FIRST_SHOWN_DAY = 90;
const PATH_COUNTS = [0, 1, 3, 10, 20].map((value) => ({
  value,
  label: value === 1 ? '1 path' : `${value || 'No'} paths`,
}));

const priceUnit = computed(() => hubMarket.priceUnit);
const priced = computed(() => hubMarket.priced);
const inputs = computed(() => props.model && hubMarket.setting && { ...hubMarket.setting, model: props.model });

/** Where the curve prices nothing, the valuation date stands in, and the engine says what the curve lacks. */
function daysIntoCurve(days: number): string {
  return priced.value ? toIso(Math.min(priced.value.firstDay + days, priced.value.lastDay)) : hubMarket.date;
}

const day = computed({ get: () => view.day ?? daysIntoCurve(FIRST_SHOWN_DAY), set: (picked) => (view.day = picked) });
watch(
  priced,
  (span) => {
    const picked = toDay(view.day ?? '');
    if (span && !(picked >= span.firstDay && picked <= span.lastDay)) view.day = undefined;
  },
  { immediate: true },
);

const fan = useLiveJob(
  'priceFan',
  () => {
    const probabilities = fanProbabilities(view.tails);
    return (
      inputs.value && {
        ...inputs.value,
        lastDay: daysIntoCurve(LONGEST_FAN_DAYS),
        probabilities,
        samplePaths: view.samplePaths,
      }
    );
  },
  TYPING_MILLISECONDS,
);

const distribution = useLiveJob(
  'priceDistribution',
  () => {
    const threshold = Number(view.threshold) > 0 ? view.threshold : undefined;
    return inputs.value && isIsoDay(day.value) ? { ...inputs.value, date: day.value, threshold } : undefined;
  },
  TYPING_MILLISECONDS,
);

const law = computed(() => distribution.latest);
const warnings = computed(() => [
  ...(hubMarket.hasRunOut
    ? [`The curve ends before that date, so prices are shown as seen from ${hubMarket.setting?.valuationDate}.`]
    : []),
  ...(law.value?.warnings.filter((warning) => !props.modelWarnings.includes(warning)) ?? []),
]);
const fanOption = computed(() => fan.latest && fanChart(fan.latest, day.value, priceUnit.value, theme.palette));
const densityOption = computed(
  () => law.value && densityChart(law.value, view.logScale, priceUnit.value, theme.palette),
);

const whyEmpty = computed(() => {
  if (!hubMarket.summary?.curves) return NO_CURVE;
  return inputs.value && !fan.problem ? 'Computing…' : 'There are no prices to show.';
});
const whyNoDensity = computed(() => {
  if (law.value) return 'The price on this day is certain: it is the curve’s.';
  if (distribution.problem && !fan.problem) return formMessage(distribution.problem);
  return isIsoDay(day.value) ? whyEmpty.value : 'Click a day on the fan, or type one.';
});

function toggle(tail: number): void {
  view.tails = view.tails.includes(tail) ? view.tails.filter((other) => other !== tail) : [...view.tails, tail];
}
</script>

<template>
  <div class="stack distributions">
    <InputProblem v-if="fan.problem" :problem="fan.problem" />
    <WarningList :warnings="warnings" />

    <ChartPanel
      class="fan"
      title="Price fan"
      description="Quantiles and sample paths of the spot price over the forward curve. Click a day for its distribution."
      :option="fanOption"
      :empty="whyEmpty"
      :failure="failure"
      :stale="fan.stale"
      @pick="day = fan.latest?.dates[$event] ?? day"
    >
      <template #actions>
        <div class="row bands" role="group" aria-label="Quantile bands">
          <button
            v-for="tail in FAN_TAILS"
            :key="tail"
            type="button"
            class="button small"
            :aria-pressed="view.tails.includes(tail)"
            @click="toggle(tail)"
          >
            {{ bandName(tail) }}
          </button>
        </div>
        <SelectField v-model="view.samplePaths" label="Sample paths" :options="PATH_COUNTS" compact />
      </template>
    </ChartPanel>

    <div class="day">
      <ChartPanel
        class="density"
        title="Density"
        :aria-label="law ? `Density on ${law.date}` : 'Density'"
        description="The spot price's simulated and analytic density, against a lognormal of the same variance"
        :option="densityOption"
        :empty="whyNoDensity"
        :stale="distribution.stale"
      >
        <template #actions>
          <DateField v-model="day" class="picked" label="Day" compact />
          <button
            type="button"
            class="button small"
            :aria-pressed="view.logScale"
            @click="view.logScale = !view.logScale"
          >
            Log scale
          </button>
        </template>
      </ChartPanel>
      <DataTable
        class="quantiles"
        :title="`Quantiles, ${priceUnit}`"
        :columns="lawColumns('Level')"
        :rows="law ? quantileRows(law) : []"
        :stale="distribution.stale"
      />
      <DataTable
        class="moments"
        title="Moments of the factors’ sum"
        :columns="lawColumns('Moment')"
        :rows="law ? momentRows(law) : []"
        :stale="distribution.stale"
      />
      <DataTable
        class="chance"
        title="Chance of passing"
        :columns="lawColumns('Side')"
        :rows="law ? chanceRows(law) : []"
        :stale="distribution.stale"
        :empty="law && 'Type a price above.'"
      >
        <template #actions>
          <NumberField
            v-model="view.threshold"
            class="picked"
            label="Chance of passing"
            placeholder="Price"
            :error="Number(view.threshold) <= 0 ? 'Must be more than 0.' : undefined"
            compact
          />
        </template>
      </DataTable>
    </div>
  </div>
</template>

<style scoped>
.distributions {
  flex: 1 0 auto;
}

.picked {
  width: 104px;
}
.chance .picked {
  width: 72px;
}

.fan {
  flex: 1 0 170px;
}
.bands {
  gap: 3px;
}

.day {
  display: grid;
  flex: none;
  grid-template:
    'density quantiles' minmax(270px, auto)
    'moments chance' auto / 1fr 310px;
  gap: var(--gap);
}

.density {
  grid-area: density;
}
.quantiles {
  grid-area: quantiles;
}
.moments {
  grid-area: moments;
}
.chance {
  grid-area: chance;
}

.day :deep(:is(td, th)) {
  padding-block: 2px;
}

@container (min-width: 880px) {
  .day {
    grid-template:
      'density quantiles moments' 1fr
      'density quantiles chance' 108px / 1fr minmax(270px, 22%) minmax(310px, 24%);
    min-height: 296px;
  }
}

@media (min-height: 900px) {
  .day {
    min-height: 40%;
  }
  .day > :not(.chance) :deep(td) {
    padding-block: 6px;
  }
}
</style>
