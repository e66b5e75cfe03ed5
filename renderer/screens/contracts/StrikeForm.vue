<script setup lang="ts">
import { computed } from 'vue';
import { toDay } from '../../../core/case/days';
import type { IndexFixing, StrikeIndex, SwingTerms } from '../../../core/case/schema';
import type { Units } from '../../../core/case/wording';
import NumberField from '../../ui/fields/NumberField.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import { INDEX_NAMES } from '../../../core/export/inputs/terms';
import { useSelection } from '../../stores/selection';
import type { RowColumn } from './rows';
import RowsEditor from './RowsEditor.vue';

const props = defineProps<{ units: Units }>();
const terms = defineModel<SwingTerms>({ required: true });
const selection = useSelection();

const KINDS = [
  { value: undefined, label: 'Fixed' },
  { value: 'expiry', label: INDEX_NAMES.expiry },
  { value: 'month-before', label: INDEX_NAMES['month-before'] },
] as const;

/** A fixed strike is a whole price, and an indexed one a small amount on top, so neither can stand for the other. */
let otherStrike: number | undefined;

function setKind(fixing: StrikeIndex['fixing'] | undefined): void {
  const { index, strike } = terms.value;
  if (!index !== !fixing) [terms.value.strike, otherStrike] = [otherStrike ?? (fixing ? 0 : NaN), strike];
  terms.value.index = fixing && { ...index, fixing };
}

const columns = computed((): RowColumn<IndexFixing>[] => [
  { key: 'month', label: 'Delivery month', kind: 'text', placeholder: 'YYYY-MM' },
  { key: 'date', label: 'Trade date, if one day’s price', kind: 'day', optional: true },
  { key: 'price', label: 'Index price', kind: 'number', unit: props.units.price },
]);
/** An index starts to fix in the month before the first delivery. */
const mayHaveFixed = computed(() => toDay(terms.value.firstDay) - toDay(selection.valuationDate) < 62);
</script>

<template>
  <section class="panel padded stack" aria-label="Strike">
    <h2>Strike</h2>
    <div class="field-grid parts">
      <SelectField :model-value="terms.index?.fixing" label="Set by" :options="KINDS" @update:model-value="setKind" />
      <NumberField
        v-if="terms.index"
        v-model="terms.index.factor"
        label="Share of the index"
        field="contract.index.factor"
        placeholder="100"
        percent
      />
      <NumberField
        v-model="terms.strike"
        :label="terms.index ? 'Added to the index' : 'Strike'"
        field="contract.strike"
        :unit="units.price"
      />
    </div>
    <p v-if="(terms.index?.factor ?? 1) < 0.1" class="message warning" role="status">
      Is the strike really under 10% of the index? The share is in percent: for a factor of 1.15, type 115.
    </p>
    <p v-if="terms.index" class="hint">
      Each month has its own strike. The index is
      {{
        terms.index.fixing === 'expiry'
          ? 'the price of the month’s future on its last trading day.'
          : 'the average price of the month’s future on its trading days in the month before.'
      }}
      What has fixed comes from the hub’s prices. Add a fixing only for a price that the hub lacks or has differently.
    </p>
    <p v-else class="hint">Each day the holder buys a volume at the strike, and sells it at the spot price.</p>
    <RowsEditor
      v-if="terms.index && (mayHaveFixed || terms.index.fixings)"
      v-model="terms.index.fixings"
      noun="fixing"
      field="contract.index.fixings"
      :columns="columns"
      :new-row="() => ({ month: selection.valuationDate.slice(0, 7), price: NaN })"
    />
  </section>
</template>

<style scoped>
.parts {
  grid-template-columns: minmax(0, 1.9fr) minmax(0, 0.8fr) minmax(0, 1.1fr);
}
</style>
