<script setup lang="ts">
import { computed } from 'vue';
import { endOfMonth, isIsoDay, toDay, toIso, type IsoDay } from '../../../../core/case/days';
import { ledgerSchema, type Contract, type Flow, type Hedge, type Ledger } from '../../../../core/case/schema';
import { flowsOf } from '../../../../core/contracts/contract-types';
import { standingOf, type Standing } from '../../../../core/contracts/ledger';
import { PastSpot } from '../../../../core/contracts/ledger/spot';
import { periodLabel } from '../../../../core/market/periods';
import { usePrices } from '../../../stores/prices';
import { useSelection } from '../../../stores/selection';
import { wordsFor } from '../../../ui/contract-types';
import DateField from '../../../ui/fields/DateField.vue';
import NumberField from '../../../ui/fields/NumberField.vue';
import { problemsOf } from '../../../ui/fields/problems';
import type { Units } from '../../../ui/format/labels';
import { formatNumber, formatVolume } from '../../../ui/format/numbers';
import { volumeIn } from '../measures';
import type { RowColumn } from '../rows';
import RowsEditor from '../RowsEditor.vue';
import LedgerImport from './LedgerImport.vue';

/** What has been done under a held contract: its flows and its hedges, typed, pasted or imported. */
const props = defineProps<{ contract: Contract; units: Units; valuationDate: IsoDay }>();
const ledger = defineModel<Ledger>({ default: () => ({}) });
const selection = useSelection();
const prices = usePrices();

const PAGE_ROWS = { flows: 7, hedges: 10 };
const words = computed(() => wordsFor(props.contract.type).flows);

function set(changes: Ledger): void {
  ledger.value = { ...ledger.value, ...changes };
}

const standing = computed(() => {
  let found: Standing | undefined;
  if (!ledgerSchema.safeParse(ledger.value).success || !isIsoDay(props.valuationDate)) return found;
  problemsOf(() => (found = standingOf({ ...props, ledger: ledger.value })));
  return found;
});

const dealt = computed((): RowColumn<Flow & Hedge>[] => [
  { key: 'volume', label: 'Volume', kind: 'number', ...volumeIn(props.units) },
  { key: 'price', label: 'Price', kind: 'number', unit: props.units.price },
]);
const flowColumns = computed(() => [{ key: 'date', label: 'Day', kind: 'day' }, ...dealt.value] as RowColumn<Flow>[]);
const hedgeColumns = computed(
  () =>
    [
      { key: 'tradeDate', label: 'Trade date', kind: 'day' },
      { key: 'period', label: 'Delivery', kind: 'text' },
      ...dealt.value,
    ] as RowColumn<Hedge>[],
);

const pastSpot = computed(() => new PastSpot({ spotPrices: selection.hub && prices.index(selection.hub.id)?.spot }));

/** A day without flow, at the hub's spot price, or else at the last flow's. */
function stillDay(date: IsoDay): Flow {
  const price = pastSpot.value.published(toDay(date)) ?? ledger.value.flows?.at(-1)?.price;
  return {
    date,
    volume: 0,
    price: price ?? selection.market?.spot ?? selection.market?.curve.quotes?.at(0)?.price ?? 0,
  };
}

function newFlow(last: Flow | undefined): Flow {
  const { firstDay, lastDay } = props.contract;
  const goesOn = last && isIsoDay(last.date) && last.date < lastDay;
  return stillDay(goesOn ? toIso(toDay(last.date) + 1) : (last?.date ?? ledger.value.openingDate ?? firstDay));
}

function newHedge(): Hedge {
  const tradeDate = isIsoDay(props.valuationDate) ? props.valuationDate : props.contract.firstDay;
  const firstDay = endOfMonth(toDay(tradeDate)) + 1;
  return { tradeDate, period: periodLabel({ firstDay, lastDay: endOfMonth(firstDay) }), volume: 0, price: 0 };
}

const missingDays = computed(() => {
  const from = standing.value?.unrecordedFrom;
  const end = Math.min(toDay(props.valuationDate), toDay(props.contract.lastDay) + 1);
  return from ? Array.from({ length: end - toDay(from) }, (_, at) => toIso(toDay(from) + at)) : [];
});
</script>

<template>
  <div class="ledger">
    <section v-if="words" class="panel padded stack scroll" aria-label="Flows">
      <h2 class="row">
        <span class="fill">Flows</span>
        <span v-if="standing?.stock !== undefined" class="total">
          {{ formatVolume(standing.stock) }} {{ units.volume }} {{ words.held }}, as of {{ valuationDate }}
        </span>
      </h2>
      <div class="field-grid">
        <DateField
          :model-value="ledger.openingDate ?? contract.firstDay"
          label="Ledger opens on"
          field="ledger.openingDate"
          :hint="`With ${formatVolume(flowsOf(contract)?.stock ?? 0)} ${units.volume} ${words.held}, from the terms`"
          @update:model-value="set({ openingDate: $event === contract.firstDay ? undefined : $event })"
        />
        <NumberField
          v-if="words.inward && flowsOf(contract)?.stock"
          :model-value="ledger.openingPrice"
          label="That gas cost"
          field="ledger.openingPrice"
          :unit="units.price"
          placeholder="Nothing"
          @update:model-value="set({ openingPrice: $event })"
        />
      </div>
      <p class="hint">
        {{
          words.inward
            ? 'Positive is injected and negative withdrawn, at the price dealt. The costs and fuel of the terms come on top.'
            : 'What was taken, and the price that it was sold at. The strike is in the terms.'
        }}
      </p>
      <RowsEditor
        :model-value="ledger.flows"
        noun="flow"
        field="ledger.flows"
        :columns="flowColumns"
        :new-row="newFlow"
        :page-rows="PAGE_ROWS.flows"
        latest
        @update:model-value="set({ flows: $event })"
      >
        <button
          v-if="missingDays.length > 0"
          type="button"
          class="button"
          title="Each with no flow, for you to correct"
          @click="set({ flows: [...(ledger.flows ?? []), ...missingDays.map(stillDay)] })"
        >
          Add {{ formatNumber(missingDays.length, 0) }} missing {{ missingDays.length === 1 ? 'day' : 'days' }}
        </button>
        <LedgerImport
          :model-value="ledger.flows"
          list="flows"
          :units="units"
          @update:model-value="set({ flows: $event })"
        />
      </RowsEditor>
    </section>
    <section class="panel padded stack scroll" aria-label="Hedges">
      <h2>Hedges</h2>
      <p class="hint">
        Positive is bought and negative sold, over the whole delivery: Jan 28, Q1 28, Winter 27 or a range of days. Any
        cell takes rows pasted from a spreadsheet.
      </p>
      <RowsEditor
        :model-value="ledger.hedges"
        noun="hedge"
        field="ledger.hedges"
        :columns="hedgeColumns"
        :new-row="newHedge"
        :page-rows="PAGE_ROWS.hedges"
        latest
        @update:model-value="set({ hedges: $event })"
      >
        <LedgerImport
          :model-value="ledger.hedges"
          list="hedges"
          :units="units"
          @update:model-value="set({ hedges: $event })"
        />
      </RowsEditor>
    </section>
  </div>
</template>

<style scoped>
.ledger {
  display: grid;
  grid-template-rows: minmax(0, 1fr);
  grid-template-columns: minmax(0, 5fr) minmax(0, 6fr);
  gap: var(--gap);
}

section:only-child {
  grid-column: span 2;
}

.total {
  font-weight: 400;
}
</style>
