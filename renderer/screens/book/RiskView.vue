<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { BookReport, HubClose, Risk } from '../../../core/desk/close/report';
import { useBook } from '../../stores/book';
import { useDocuments } from '../../stores/documents';
import NumberField from '../../ui/fields/NumberField.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import { formatNumber } from '../../ui/format/numbers';
import type { Column } from '../../ui/tables/columns';
import CashDistribution from './CashDistribution.vue';
import { decimalsOf, totalRow, type MoneyRow } from './money';
import MoneyTable from './MoneyTable.vue';

/** The whole book's value at risk, and one hub's limit and cash still to come. */
const props = defineProps<{ report: BookReport; hub: HubClose }>();
const book = useBook();
const documents = useDocuments();

const LEVELS = [
  { value: '0.95', label: '95%' },
  { value: '0.99', label: '99%' },
] as const;
type Level = (typeof LEVELS)[number]['value'];
type Row = MoneyRow & Risk & Pick<HubClose, 'riskLimit'>;

const money = (amount: number): string => formatNumber(amount, decimalsOf(props.report));

/** A currency with one hub needs no total. */
const rows = computed((): Row[] => {
  const { hubs, totals } = props.report;
  const shared = totals.filter((total) => hubs.filter(({ currency }) => currency === total.currency).length > 1);
  return [...hubs, ...shared.map(totalRow)];
});

function stateOf({ valueAtRisk, riskLimit, isTotal }: Row): string {
  if (!valueAtRisk) return 'Too little price history. Import more past prices';
  if (!riskLimit) return isTotal ? '' : 'No limit is set';
  const level = LEVELS.find(({ value }) => value === riskLimit.confidence)?.label;
  return `${riskLimit.passed ? 'Over' : 'Within'} the limit at ${level}`;
}

const columns: Column<Row>[] = [
  ...LEVELS.map(({ value, label }): Column<Row> => ({
    label: `At ${label}`,
    value: ({ valueAtRisk }) => valueAtRisk?.[value],
    format: money,
  })),
  { label: 'Daily moves used', value: ({ moves }) => moves, format: (moves) => formatNumber(moves, 0) },
  { label: 'Limit', value: ({ riskLimit }) => riskLimit?.amount, format: money },
  { label: 'State', value: stateOf },
];

const amount = ref<number>();
const confidence = ref<Level>('0.99');
watch(
  () => props.hub.id,
  (id) => {
    const limit = documents.find('hub', id)?.body.riskLimit;
    [amount.value, confidence.value] = [limit?.amount, limit?.confidence ?? '0.99'];
  },
  { immediate: true },
);
const amountError = computed(() => ((amount.value ?? 1) <= 0 ? 'A limit must be more than 0.' : undefined));

function setLimit(): void {
  const hub = documents.find('hub', props.hub.id);
  if (hub) hub.body.riskLimit = amount.value ? { amount: amount.value, confidence: confidence.value } : undefined;
}
</script>

<template>
  <div class="stack scroll">
    <MoneyTable
      class="risk"
      title="Value at risk over one day"
      heading="Hub"
      :columns="columns"
      :rows="rows"
      :stale="book.outdated"
    >
      <form class="row limit" @submit.prevent="setLimit">
        <span class="truncate" aria-hidden="true">Limit for {{ hub.name }}</span>
        <NumberField
          v-model="amount"
          class="amount"
          label="Limit"
          :unit="hub.currency"
          placeholder="None"
          :error="amountError"
          compact
        />
        <SelectField v-model="confidence" label="Confidence of the limit" :options="LEVELS" compact />
        <button type="submit" class="button" :disabled="!((amount ?? 1) > 0)">Set the limit</button>
        <span class="hint fill">
          Each past daily move of the hub’s prices is applied to today’s net position. At 95%, one move in twenty lost
          more than the figure. A hedged book loses more often than that, since time decay and large moves are left out.
        </span>
      </form>
    </MoneyTable>
    <CashDistribution :key="hub.id" class="distribution" :hub="hub" />
  </div>
</template>

<style scoped>
.risk {
  flex: none;
}

.limit {
  padding: 8px 12px;
}

.limit > .hint {
  margin-left: 16px;
}

.amount {
  width: 160px;
}

.distribution {
  flex: 1 0 280px;
  min-height: 0;
}
</style>
