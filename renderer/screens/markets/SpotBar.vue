<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { spanWords } from '../../../core/case/day-words';
import { toDay, toIso, type IsoDay } from '../../../core/case/days';
import { conventionsOf } from '../../../core/desk/hub';
import { spotEntries, type SpotEntry } from '../../../core/desk/spot-entries';
import { businessDaysOf } from '../../../core/market/conventions/markets';
import type { SpotPrice } from '../../../core/market/prices';
import type { Draft } from '../../stores/documents';
import { usePrices } from '../../stores/prices';
import { unitsOf } from '../../ui/format/labels';
import { SPOT_KIND_WORDS } from '../../ui/import/spot-columns';
import SpotField from './SpotField.vue';

/** The spot prices of the trade date in view, each with its gas days. */
const props = defineProps<{ hub: Draft<'hub'>; spot: SpotPrice[]; date: IsoDay }>();
const prices = usePrices();

/** Clearing a field to type in it must not exchange it for another. */
const stored = shallowRef(props.spot);
watch([() => props.spot, () => props.date], ([spot, date], [, dateBefore]) => {
  if (date !== dateBefore || !prices.lastAuthor(props.hub.id)) stored.value = spot;
});
const entries = computed(() => spotEntries(props.hub.body, stored.value, props.date));
const closed = computed(
  () => entries.value[0].product === 'within-day' && !businessDaysOf(conventionsOf(props.hub.body))(toDay(props.date)),
);

function labelOf({ product, gasDays }: SpotEntry): string {
  if (!product) return 'Spot price';
  return `${product === 'gas-day' ? 'Gas day' : `${SPOT_KIND_WORDS[product]}, for`} ${spanWords({ firstDay: toIso(gasDays.firstDay), lastDay: toIso(gasDays.lastDay) })}`;
}
</script>

<template>
  <div class="row prices">
    <SpotField
      v-for="entry in entries"
      :key="`${entry.date} ${entry.kind}`"
      class="price"
      :hub-id="hub.id"
      :date="entry.date"
      :kind="entry.kind"
      :label="labelOf(entry)"
      :price-unit="unitsOf(hub.body.market).price"
    />
    <span v-if="closed" class="hint">The market is closed on this day, so there is no day-ahead price.</span>
  </div>
</template>

<style scoped>
.prices {
  flex-wrap: wrap;
  align-items: flex-end;
  min-height: 46px;
}

.price {
  width: 235px;
}
</style>
