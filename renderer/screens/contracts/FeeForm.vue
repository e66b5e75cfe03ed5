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

/** The fee for each unit, which outlasts a size that is half typed. */
const rate = ref<number>();

function setAmount(amount: number | undefined): void {
  fee.value = amount === undefined ? undefined : { amount, per: per.value };
}

function setRate(typed: number | undefined): void {
  rate.value = typed;
  fee.value =
    typed === undefined ? undefined : { amount: tidy(typed * props.size), per: per.value, fixedPerUnit: true };
}

watch(
  () => ({ size: props.size, amount: fee.value?.amount }),
  ({ size, amount }, before) => {
    if (!(size > 0)) return;
    // Bundles and Undo change both at once.
    const onlyResized = before && Object.is(amount, before.amount);
    if (onlyResized && fee.value?.fixedPerUnit && rate.value !== undefined) setRate(rate.value);
    else if (onlyResized && fee.value?.fixedPerUnit) setAmount(amount);
    else rate.value = amount && tidy(amount / size);
  },
  { immediate: true },
);

const summary = computed(() => {
  const period = PERIODS.find(({ value }) => value === per.value)?.label.toLowerCase();
  return fee.value ? `${formatNumber(fee.value.amount)} ${props.units.money} ${period}` : 'None';
});
</script>

<template>
  <FoldingSection title="Fee" :summary="summary" :in-use="fee !== undefined" :fields="['contract.fee']">
    <div class="field-grid thirds">
      <NumberField
        :model-value="fee?.amount"
        label="Total fee"
        @update:model-value="setAmount"
        field="contract.fee.amount"
        :unit="units.money"
        placeholder="0"
      />
      <NumberField
        :model-value="rate"
        @update:model-value="setRate"
        :label="`Fee per ${units.volume}`"
        :unit="units.price"
        :hint="`Of ${sizeName}`"
        placeholder="0"
      />
      <SelectField v-model="per" label="Charged" :options="PERIODS" />
    </div>
    <p class="hint">
      <template v-if="fee">
        If {{ sizeName }} changes, the {{ fee.fixedPerUnit ? `fee per ${units.volume}` : 'total fee' }} stays as you
        typed it.
      </template>
      The fee accrues evenly and is paid at the end of each month. It lowers the net value, but changes no decision.
    </p>
  </FoldingSection>
</template>

<style scoped>
.thirds {
  grid-template-columns: repeat(3, 1fr);
}
</style>
