<script setup lang="ts">
import { computed, reactive, watch } from 'vue';
import { LIMITS } from '../../../../core/case/limits';
import type { Deal } from '../../../../core/desk/blotter/entries';
import { describeDays, parsePeriod } from '../../../../core/market/periods';
import { request } from '../../../bridge/client';
import { useTask } from '../../../bridge/task';
import type { Draft } from '../../../stores/documents';
import DateField from '../../../ui/fields/DateField.vue';
import NumberField from '../../../ui/fields/NumberField.vue';
import SelectField from '../../../ui/fields/SelectField.vue';
import TextField from '../../../ui/fields/TextField.vue';
import { unitsOf } from '../../../ui/format/labels';
import { formatNumber, formatVolume } from '../../../ui/format/numbers';
import ModalDialog from '../../../ui/import/ModalDialog.vue';
import { draftOf, entryOf, lotOf, newDraft, partsOf, SEVERAL } from './deal-draft';
import { useRecording } from './recording';

/** Adds a deal, or corrects `deal`. */
const props = defineProps<{ hub: Draft<'hub'>; contracts: Draft<'contract'>[]; contractId?: number; deal?: Deal }>();
const emit = defineEmits<{ close: [] }>();
const recording = useRecording();
const task = useTask();

const SIDES = [
  { value: 1, label: 'Buy' },
  { value: -1, label: 'Sell' },
] as const;
const SETTLEMENTS = [
  { value: 'daily', label: 'Physical' },
  { value: 'final', label: 'Cash' },
] as const;
const SETTLEMENT_HINTS = {
  daily: 'Against each gas day’s spot price',
  final: 'At the future’s final settlement price',
};
const FIELDS = ['id', 'tradeDate', 'period', 'volume', 'price', 'settlement'];

const { lot } = props.hub.body;
const units = unitsOf(props.hub.body.market);
const draft = reactive(props.deal ? draftOf(props.deal) : newDraft('', props.contractId ?? props.contracts[0].id, lot));
void request('prices.summaries', { hubId: props.hub.id }).then(
  ([{ lastTradeDate = '' }]) => (draft.tradeDate ||= lastTradeDate),
);

const holders = computed(() => [
  ...props.contracts.map(({ id, name }) => ({ value: id, label: name })),
  ...(props.contracts.length > 1 ? [{ value: SEVERAL, label: 'Several contracts' }] : []),
]);
const days = computed(() => (draft.period.length <= LIMITS.nameLength ? parsePeriod(draft.period) : undefined));
const whole = computed(() => {
  const volume = partsOf(draft, lot).reduce((sum, part) => sum + part.volume, 0);
  const lots = Math.abs(volume) / (lotOf(draft, lot) ?? NaN);
  const inLots = Number.isNaN(lots)
    ? ''
    : `, or ${formatNumber(lots, Number.isInteger(lots) ? 0 : 2)} ${lots === 1 ? 'lot' : 'lots'}`;
  return volume
    ? `${volume < 0 ? 'Sells' : 'Buys'} ${formatVolume(Math.abs(volume))} ${units.volume} in all${inLots}.`
    : '';
});

const errorOf = (field: string): string | undefined =>
  task.problem?.field === field ? task.problem.message : undefined;
watch(draft, () => (task.problem = undefined));

async function accept(): Promise<void> {
  if (task.busy) return;
  const { deal: old } = props;
  const recorded = await task.run(() => {
    const deal = entryOf(draft, lot);
    return old
      ? recording.send(
          (confirmed) => request('ledger.correctDeal', { hubId: old.hubId, key: old.key, deal, confirmed }),
          'Corrected the deal.',
        )
      : recording.send((confirmed) => request('ledger.record', { deals: [deal], confirmed }), 'Recorded the deal.');
  });
  if (recorded) emit('close');
}
</script>

<template>
  <ModalDialog
    :title="deal ? 'Correct a deal' : `Add a deal on ${hub.name}`"
    :hint="whole"
    :width="640"
    @accept="accept"
    @close="$emit('close')"
  >
    <div class="fields">
      <TextField
        v-model="draft.period"
        label="Delivery"
        placeholder="Jan 28, Q1 28, Winter 27"
        :hint="days && describeDays(days)"
        :error="errorOf('period')"
      />
      <DateField v-model="draft.tradeDate" label="Trade date" :error="errorOf('tradeDate')" />
      <SelectField v-model="draft.contractId" label="Booked to" :options="holders" />
      <template v-if="draft.contractId !== SEVERAL">
        <SelectField v-model="draft.side" label="Side" :options="SIDES" />
        <NumberField v-model="draft.size" label="Size" :error="errorOf('volume')" />
        <SelectField
          v-model="draft.inLots"
          label="Size in"
          :options="[
            ...(lot ? [{ value: true, label: 'Lots' }] : []),
            { value: false, label: `${units.volume} over the period` },
          ]"
        />
      </template>
      <NumberField v-model="draft.price" label="Price" :unit="units.price" :error="errorOf('price')" />
      <SelectField
        v-model="draft.settlement"
        label="Settlement"
        :options="SETTLEMENTS"
        :hint="SETTLEMENT_HINTS[draft.settlement]"
        :error="errorOf('settlement')"
      />
      <TextField v-model="draft.id" label="Deal id" placeholder="Optional" :error="errorOf('id')" />
    </div>
    <template v-if="draft.contractId === SEVERAL">
      <p class="hint">Each contract’s volume over the whole period: positive if bought, negative if sold.</p>
      <div class="fields">
        <NumberField
          v-for="{ id, name } in contracts"
          :key="id"
          v-model="draft.shares[id]"
          :label="name"
          :unit="units.volume"
          :error="errorOf('volume')"
        />
      </div>
    </template>
    <p v-if="task.problem && !FIELDS.includes(task.problem.field ?? '')" class="message error" role="alert">
      {{ task.problem.message }}
    </p>
    <template #footer>
      <button class="button primary">{{ deal ? 'Correct' : 'Record' }}</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 10px;
}
</style>
