<script setup lang="ts">
import { computed } from 'vue';
import type { SwingTerms } from '../../../core/case/schema';
import type { Units } from '../../../core/case/wording';
import { maximumTake, mostOver, swingDays } from '../../../core/contracts/swing/days';
import { useSelection } from '../../stores/selection';
import DateField from '../../ui/fields/DateField.vue';
import NumberField from '../../ui/fields/NumberField.vue';
import { provideHeatContent } from '../../ui/fields/typing';
import { formatVolume } from '../../ui/format/numbers';
import FeeForm from './FeeForm.vue';
import HeatContentField from './HeatContentField.vue';
import { rateIn, takeIn } from './measures';
import StrikeForm from './StrikeForm.vue';
import SwingPeriods from './SwingPeriods.vue';

const props = defineProps<{ units: Units }>();
const terms = defineModel<SwingTerms>({ required: true });
const selection = useSelection();
provideHeatContent(terms, () => props.units.volume);

const everyDay = computed(() => mostOver(swingDays(terms.value)));
const most = computed(() => (everyDay.value > 0 ? maximumTake(terms.value) : NaN));
</script>

<template>
  <section class="panel padded stack" aria-label="Term and volumes">
    <h2>Term and volumes</h2>
    <div class="field-grid halves">
      <DateField v-model="terms.firstDay" label="First day" field="contract.firstDay" />
      <DateField v-model="terms.lastDay" label="Last day" field="contract.lastDay" />
      <NumberField
        v-model="terms.dailyMin"
        label="Daily minimum"
        field="contract.dailyMin"
        v-bind="rateIn(units, undefined, terms.dailyMax)"
        placeholder="0"
      />
      <NumberField v-model="terms.dailyMax" label="Daily maximum" field="contract.dailyMax" v-bind="rateIn(units)" />
      <NumberField
        v-model="terms.totalMin"
        label="Total minimum"
        field="contract.totalMin"
        v-bind="takeIn(units, terms.totalMax ?? everyDay)"
        placeholder="None"
      />
      <NumberField
        v-model="terms.totalMax"
        label="Total maximum"
        field="contract.totalMax"
        v-bind="takeIn(units, everyDay)"
        placeholder="None"
      />
      <NumberField
        v-model="terms.shortfallPenalty"
        label="Shortfall penalty"
        field="contract.shortfallPenalty"
        :unit="units.price"
        placeholder="The minimum is firm"
        hint="Paid on the last day for each unit under the minimum"
      />
      <NumberField
        v-model="terms.taken"
        label="Taken so far"
        field="contract.taken"
        v-bind="takeIn(units, terms.totalMax ?? everyDay)"
        placeholder="0"
        :hint="
          selection.status === 'held' ? 'Before the first flow in the ledger' : 'Before the next gas day to nominate'
        "
      />
      <HeatContentField v-model="terms.heatContent" :units="units" :size="most" size-name="The maximum take" />
    </div>
    <p class="hint">
      Taking the daily maximum on every day comes to {{ formatVolume(everyDay) }} {{ units.volume }}. A minimum can be
      typed as a share of its maximum.
    </p>
  </section>

  <StrikeForm v-model="terms" :units="units" />
  <SwingPeriods v-model="terms" :units="units" />
  <FeeForm v-model="terms.fee" :units="units" :size="most" size-name="the maximum take" />
</template>

<style scoped>
.halves {
  grid-template-columns: repeat(2, 1fr);
}
</style>
