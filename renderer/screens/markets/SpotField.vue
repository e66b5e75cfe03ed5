<script setup lang="ts">
import type { IsoDay } from '../../../core/case/days';
import { amount } from '../../../core/case/schema/values';
import type { SpotPrice } from '../../../core/market/prices';
import { usePrices } from '../../stores/prices';
import NumberField from '../../ui/fields/NumberField.vue';
import { useTypedPrices } from './typed-prices';

/** One stored spot price. Mount it anew for another date or kind. */
const props = defineProps<{ hubId: number; date: IsoDay; kind: SpotPrice['kind']; label: string; priceUnit: string }>();
const { hubId, date, kind } = props;
const prices = usePrices();

const spot = useTypedPrices(
  hubId,
  async () => (await prices.loadIndex(hubId)).spot.find((price) => price.date === date && price.kind === kind)?.price,
  (price) => ({ spot: [{ date, kind, price: amount.safeParse(price).data ?? null }] }),
);
</script>

<template>
  <NumberField
    v-if="spot"
    v-model="spot.value"
    :label="label"
    :unit="priceUnit"
    :placeholder="kind === 'weekend' ? 'As day-ahead' : 'None'"
    :error="
      Number.isFinite(spot.value) && !amount.safeParse(spot.value).success ? 'Too large to be a price.' : undefined
    "
  />
</template>
