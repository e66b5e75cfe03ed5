<script setup lang="ts">
import { computed } from 'vue';
import { isIsoDay, toDay, toIso } from '../../../core/case/days';
import type { AsianTerms, Fixing } from '../../../core/case/schema';
import { listFixings } from '../../../core/contracts/fixings';
import { useSelection } from '../../stores/selection';
import DateField from '../../ui/fields/DateField.vue';
import NumberField from '../../ui/fields/NumberField.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import type { Units } from '../../ui/format/labels';
import { formatPrice } from '../../ui/format/numbers';
import FoldingSection from '../../ui/widgets/FoldingSection.vue';
import { countOf } from './describe';
import { volumeIn } from './measures';
import type { RowColumn } from './rows';
import RowsEditor from './RowsEditor.vue';

const props = defineProps<{ units: Units }>();
const terms = defineModel<AsianTerms>({ required: true });

const RIGHTS = [
  { value: 'call', label: 'Call' },
  { value: 'put', label: 'Put' },
] as const;
const selection = useSelection();
/** The past fixings that have no price typed, each with the hub's spot price of its day if there is one. */
const untyped = computed(() => {
  const valued = selection.terms && 'fixings' in selection.terms ? selection.terms.fixings : undefined;
  const prices = new Map(valued?.map(({ date, price }) => [date, price]));
  const past = (terms.value.fixings ?? listFixings(terms.value, 'all') ?? []).filter(
    ({ date, price, weight }) => date < selection.valuationDate && price === undefined && weight !== 0,
  );
  return new Map(past.map(({ date }) => [date, prices.get(date)]));
});
const unpriced = computed(() => [...untyped.value.values()].filter((price) => price === undefined).length);

function hubPrice({ date }: Fixing): string | undefined {
  const price = untyped.value.get(date);
  return price === undefined ? undefined : `Hub: ${formatPrice(price)}`;
}

const columns = computed((): RowColumn<Fixing>[] => [
  { key: 'date', label: 'Day', kind: 'day' },
  { key: 'price', label: 'Price, if past', kind: 'number', unit: props.units.price, placeholder: hubPrice },
  { key: 'weight', label: 'Weight', kind: 'number', placeholder: '1' },
]);

function nextFixing(last: Fixing | undefined): Fixing {
  return { date: last && isIsoDay(last.date) ? toIso(toDay(last.date) + 1) : terms.value.firstDay };
}

function list(days: 'all' | 'weekdays'): void {
  terms.value.fixings = listFixings(terms.value, days) ?? terms.value.fixings;
}
</script>

<template>
  <section class="panel padded stack" aria-label="Option">
    <h2>Option</h2>
    <div class="field-grid">
      <SelectField v-model="terms.right" label="Right" :options="RIGHTS" />
      <NumberField v-model="terms.strike" label="Strike" field="contract.strike" :unit="units.price" />
      <NumberField
        v-model="terms.volume"
        label="Volume"
        field="contract.volume"
        v-bind="volumeIn(units)"
        placeholder="1"
        hint="In all, not per day"
      />
    </div>
    <div class="field-grid">
      <DateField v-model="terms.firstDay" label="First day" field="contract.firstDay" hint="Of the averaging window" />
      <DateField v-model="terms.lastDay" label="Last day" field="contract.lastDay" hint="The option is paid on it" />
    </div>
  </section>

  <FoldingSection
    title="Fixings"
    :summary="terms.fixings ? countOf(terms.fixings.length, 'fixing') : 'Every day, equal weights'"
    in-use
    :fields="['contract.fixings']"
  >
    <p class="hint">
      Every day in the window fixes with equal weight, unless fixings are listed. A past fixing takes the hub’s spot
      price of its day, or Friday’s for a weekend without one, unless its price is typed or pasted here.
    </p>
    <p v-if="untyped.size > 0" role="note">
      Past fixings from the hub’s spot prices: {{ untyped.size - unpriced }}.
      <template v-if="unpriced > 0">
        Without a price: {{ unpriced }}. Type their prices, or list only the days that fix.
      </template>
    </p>
    <div class="row">
      <button type="button" class="button" @click="list('all')">List every day</button>
      <button type="button" class="button" @click="list('weekdays')">List weekdays</button>
      <button v-if="terms.fixings" type="button" class="button quiet" @click="terms.fixings = undefined">
        Clear the list
      </button>
    </div>
    <RowsEditor
      v-model="terms.fixings"
      noun="fixing"
      field="contract.fixings"
      :columns="columns"
      :new-row="nextFixing"
    />
  </FoldingSection>
</template>
