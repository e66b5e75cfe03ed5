<script setup lang="ts">
import type { IsoDay } from '../../../core/case/days';
import { amount } from '../../../core/case/schema/values';
import { usePrices } from '../../stores/prices';
import NumberField from '../../ui/fields/NumberField.vue';
import { useTypedPrices } from './typed-prices';

const props = defineProps<{ hubId: number; date: IsoDay; priceUnit: string }>();
const { hubId, date } = props;
const prices = usePrices();

const spot = useTypedPrices(
  hubId,
  async () => (await prices.loadOn(hubId, date)).spot.find((price) => price.date === date)?.price,
  (price) => ({ spot: [{ date, price: amount.safeParse(price).data ?? null }] }),
);
</script>

<template>
  <NumberField
    v-if="spot"
    v-model="spot.value"
    label="Spot price"
    :unit="priceUnit"
    placeholder="None"
    :error="
      Number.isFinite(spot.value) && !amount.safeParse(spot.value).success ? 'Too large to be a price.' : undefined
    "
    title="The price of gas on this day. It stands in place of the curve’s for this day alone."
    compact
  />
</template>
