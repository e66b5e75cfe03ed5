<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { LIMITS } from '../../../../core/case/limits';
import { unitsOf } from '../../../../core/case/wording';
import type { OpeningQuestion } from '../../../../core/desk/opening-price';
import { request } from '../../../bridge/client';
import { useDocuments } from '../../../stores/documents';
import { useNotices } from '../../../stores/notices';
import { useSelection } from '../../../stores/selection';
import NumberField from '../../../ui/fields/NumberField.vue';
import { formatPrice, formatVolume } from '../../../ui/format/numbers';
import ModalDialog from '../../../ui/import/ModalDialog.vue';

/** Puts the selected bid into the book. If it opens with gas in store, it first asks what that gas cost. */
defineProps<{ primary?: boolean; disabled?: boolean }>();
const documents = useDocuments();
const notices = useNotices();
const selection = useSelection();

const units = computed(() => unitsOf(selection.hub?.body.market));
/** The opening gas, while its cost is being asked for. */
const gas = shallowRef<OpeningQuestion>();
const price = ref<number>();
const usable = computed(() => Math.abs(price.value ?? NaN) <= LIMITS.magnitude);
const isFar = computed(() => {
  const ratio = (price.value ?? NaN) / (gas.value?.offeredPrice ?? NaN);
  return ratio > 2 || ratio < 0.5;
});

async function hold(openingPrice?: number): Promise<void> {
  const { contract } = selection;
  if (!contract) return;
  const answer = await documents.change(() => request('contracts.hold', { id: contract.id, openingPrice }));
  gas.value = answer.question;
  price.value = gas.value?.offeredPrice;
  if (!gas.value) notices.tell(`“${contract.name}” is now held, and counts in the book.`);
}
</script>

<template>
  <button
    type="button"
    class="button"
    :class="{ primary }"
    :disabled="disabled"
    title="You have won this contract: give it a ledger, and count it in the book"
    @click="notices.attempt(() => hold())"
  >
    Mark as held
  </button>
  <ModalDialog
    v-if="gas"
    title="What did the gas in store cost?"
    :width="500"
    @accept="usable && notices.attempt(() => hold(price))"
    @close="gas = undefined"
  >
    <p>
      The ledger opens on {{ gas.date }} with {{ formatVolume(gas.stock) }} {{ units.volume }} in store. The P&amp;L
      counts that gas as bought at this price. Without a cost, all of its value would look like profit.
    </p>
    <NumberField
      v-model="price"
      label="Cost of the opening gas"
      :unit="units.price"
      :hint="
        gas.offeredPrice === undefined
          ? 'The hub has no price for that day.'
          : `The hub’s price for that gas day is ${formatPrice(gas.offeredPrice)}.`
      "
    />
    <p v-if="isFar" class="message warning" role="status">
      That is far from the hub’s price. Check it before you go on: the difference shows as P&amp;L from the first day.
    </p>
    <template #footer><button class="button primary" :disabled="!usable">Hold</button></template>
  </ModalDialog>
</template>
