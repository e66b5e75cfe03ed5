<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { Case } from '../../../core/case/schema';
import type { Position } from '../../../core/desk/position';
import type { Draft } from '../../stores/documents';
import { useNotices } from '../../stores/notices';
import NumberField from '../../ui/fields/NumberField.vue';
import { unitsOf } from '../../ui/format/labels';
import { formatPrice } from '../../ui/format/numbers';
import { record, undoByPlace } from './record';
import { nominationText } from './words';

/** Today's advised move with its price, which can be corrected, and the button that puts it in the ledger. */
const props = defineProps<{
  contract: Draft<'contract'>;
  held: Case;
  position: Position;
  disabled?: boolean;
  /** Values again, once the ledger has changed. */
  revalue: () => unknown;
}>();
const notices = useNotices();

const price = ref<number>();
watch(
  () => props.position.nomination?.price,
  (advised) => (price.value = advised && Number(advised.toPrecision(6))),
  { immediate: true },
);

const place = computed(() => `move ${props.contract.id} ${props.held.valuationDate}`);
const undo = computed(() => undoByPlace.get(place.value));
const ready = computed(
  () => !props.disabled && props.position.nomination?.recorded === false && Number.isFinite(price.value),
);

async function recordMove(): Promise<void> {
  const { contract, position } = props;
  if (!ready.value || !position.nomination || price.value === undefined) return;
  const { date, volume } = position.nomination;
  if (contract.body.ledger?.flows?.some((flow) => flow.date === date)) return;
  await record(place.value, [{ contract, flows: [{ date, volume, price: price.value }] }], props.revalue);
}

defineExpose({ ready, recordMove });
</script>

<template>
  <div class="row move">
    <span class="fill" :class="position.nomination ? 'advice' : 'muted'">{{ nominationText(held, position) }}</span>
    <template v-if="position.nomination?.recorded">
      <span v-if="position.nomination.volume" class="muted"
        >at {{ formatPrice(position.nomination.price) }} {{ unitsOf(held.market).price }}</span
      >
      <span class="badge">Recorded</span>
      <button
        v-if="undo"
        type="button"
        class="link"
        :aria-label="`Undo the move of ${contract.name}`"
        @click="notices.attempt(undo)"
      >
        Undo
      </button>
    </template>
    <template v-else-if="position.nomination">
      <NumberField
        v-if="position.nomination.volume"
        v-model="price"
        class="price"
        :label="`Price for ${contract.name}`"
        :unit="unitsOf(held.market).price"
        :disabled="disabled"
        compact
      />
      <button
        type="button"
        class="button small"
        :aria-label="`Record the move of ${contract.name}`"
        :disabled="!ready"
        @click="notices.attempt(recordMove)"
      >
        Record
      </button>
    </template>
  </div>
</template>

<style scoped>
.move {
  --control-height: 24px;
  min-height: 24px;
  white-space: nowrap;
}

.advice {
  font-weight: 600;
}

.price {
  flex: none;
  width: 132px;
}
</style>
