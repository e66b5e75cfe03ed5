<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { tidy } from '../../../core/case/problem';
import type { Fee } from '../../../core/case/schema';
import type { Units } from '../../../core/case/wording';
import NumberField from '../../ui/fields/NumberField.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import { formatNumber } from '../../ui/format/numbers';
import FoldingSection from '../../ui/widgets/FoldingSection.vue';

/** `size` is the volume that a fee for each unit is multiplied by, and `sizeName` what that is. */
const props = defineProps<{ units: Units; size: number; sizeName: string }>();
const fee = defineModel<Fee>();

const PERIODS = [
  { value: 'term', label: 'For the term' },
  { value: 'year', label: 'A year' },
  { value: 'month', label: 'A month' },
] as const;

/** Kept apart from the fee, which goes while its amount is empty. */
const per = ref<Fee['per']>('term');
watch(
  () => fee.value?.per,
  (given) => (per.value = given ?? per.value),
  { immediate: true },
);
watch(per, (chosen) => fee.value && (fee.value.per = chosen));

const amount = computed({
  get: () => fee.value?.amount,
  set: (typed) => (fee.value = typed === undefined ? undefined : { amount: typed, per: per.value }),
});
const perUnit = computed({
  get: () => amount.value && tidy(amount.value / props.size),
  set: (typed) => (amount.value = typed && tidy(typed * props.size)),
});
const summary = computed(() => {
  const period = PERIODS.find(({ value }) => value === per.value)?.label.toLowerCase();
  return fee.value ? `${formatNumber(fee.value.amount)} ${props.units.money} ${period}` : 'None';
});
</script>

<template>
  <FoldingSection title="Fee" :summary="summary" :in-use="fee !== undefined" :fields="['contract.fee']">
    <div class="field-grid thirds">
      <NumberField
        v-model="amount"
        label="Fee in all"
        field="contract.fee.amount"
        :unit="units.money"
        placeholder="0"
      />
      <NumberField
        v-model="perUnit"
        :label="`Fee per ${units.volume}`"
        :unit="units.price"
        :hint="`Of ${sizeName}`"
        placeholder="0"
      />
      <SelectField v-model="per" label="Charged" :options="PERIODS" />
    </div>
    <p class="hint">
      It accrues evenly and is paid at each month’s end. It lowers the net value, and changes no decision.
    </p>
  </FoldingSection>
</template>

<style scoped>
.thirds {
  grid-template-columns: repeat(3, 1fr);
}
</style>
