<script setup lang="ts">
import { computed } from 'vue';
import { isIsoDay, toDay } from '../../../core/case/days';
import type { SwingTerms } from '../../../core/case/schema';
import type { Units } from '../../../core/case/wording';
import { maximumTake } from '../../../core/contracts/swing';
import { useSelection } from '../../stores/selection';
import DateField from '../../ui/fields/DateField.vue';
import NumberField from '../../ui/fields/NumberField.vue';
import { formatVolume } from '../../ui/format/numbers';
import FeeForm from './FeeForm.vue';
import { rateIn, volumeIn } from './measures';

defineProps<{ units: Units }>();
const terms = defineModel<SwingTerms>({ required: true });
const selection = useSelection();

/** The daily maximum on every day of the term. */
const fullTake = computed(() => {
  const { firstDay, lastDay, dailyMax } = terms.value;
  return isIsoDay(firstDay) && isIsoDay(lastDay) ? (toDay(lastDay) - toDay(firstDay) + 1) * dailyMax : NaN;
});
</script>

<template>
  <section class="panel padded stack" aria-label="Term and price">
    <h2>Term and price</h2>
    <div class="field-grid thirds">
      <DateField v-model="terms.firstDay" label="First day" field="contract.firstDay" />
      <DateField v-model="terms.lastDay" label="Last day" field="contract.lastDay" />
      <NumberField v-model="terms.strike" label="Strike" field="contract.strike" :unit="units.price" />
    </div>
    <p class="hint">Each day the holder takes a volume at the strike, and sells it at the spot price.</p>
  </section>

  <section class="panel padded stack" aria-label="Volumes">
    <h2>Volumes</h2>
    <div class="field-grid halves">
      <NumberField
        v-model="terms.dailyMin"
        label="Daily minimum"
        field="contract.dailyMin"
        v-bind="rateIn(units, terms.dailyMax)"
        placeholder="0"
      />
      <NumberField v-model="terms.dailyMax" label="Daily maximum" field="contract.dailyMax" v-bind="rateIn(units)" />
      <NumberField
        v-model="terms.totalMin"
        label="Total minimum"
        field="contract.totalMin"
        v-bind="volumeIn(units, terms.totalMax ?? fullTake)"
        placeholder="None"
      />
      <NumberField
        v-model="terms.totalMax"
        label="Total maximum"
        field="contract.totalMax"
        v-bind="volumeIn(units, fullTake)"
        placeholder="None"
      />
      <NumberField
        v-model="terms.shortfallPenalty"
        label="Shortfall penalty"
        field="contract.shortfallPenalty"
        :unit="units.price"
        placeholder="The minimum is firm"
        hint="On the last day, for each unit under the total minimum"
      />
      <NumberField
        v-model="terms.taken"
        label="Taken so far"
        field="contract.taken"
        v-bind="volumeIn(units, terms.totalMax ?? fullTake)"
        placeholder="0"
        :hint="selection.status === 'held' ? 'Before the ledger’s flows' : 'Before the valuation date'"
      />
    </div>
    <p class="hint">
      The daily maximum on every day comes to {{ formatVolume(fullTake) }} {{ units.volume }}. A minimum can be typed as
      a share of its maximum.
    </p>
  </section>

  <FeeForm v-model="terms.fee" :units="units" :size="maximumTake(terms)" size-name="the maximum take" />
</template>

<style scoped>
.halves {
  grid-template-columns: repeat(2, 1fr);
}

.thirds {
  grid-template-columns: repeat(3, 1fr);
}
</style>
