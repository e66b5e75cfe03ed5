<script setup lang="ts">
import { computed, ref } from 'vue';
import { onCommand } from '../../bridge/commands';
import { saveFile } from '../../bridge/files';
import { useBook } from '../../stores/book';
import { useNotices } from '../../stores/notices';
import DateField from '../../ui/fields/DateField.vue';
import { formMessage } from '../../ui/fields/wording';
import { MODIFIER_KEY } from '../../ui/format/labels';
import { decimalsFor, formatNumber, formatSigned, NO_FIGURE } from '../../ui/format/numbers';
import PriceImport from '../../ui/import/PriceImport.vue';
import JobProgress from '../../ui/widgets/JobProgress.vue';
import KeyFigure from '../../ui/widgets/KeyFigure.vue';
import TabBar from '../../ui/widgets/TabBar.vue';
import WarningList from '../../ui/widgets/WarningList.vue';
import { bookTables, currencyOf, lastProfit, sizeOfBook, totalsOf } from './columns';
import EmptyBook from './EmptyBook.vue';
import { useHedgeChoice } from './hedge-choice';
import HedgeChoice from './HedgeChoice.vue';
import MoneyTable from './MoneyTable.vue';
import ProfitView from './ProfitView.vue';
import RiskView from './RiskView.vue';
import ScenarioView from './ScenarioView.vue';
import TodayView from './TodayView.vue';
import { latestDateOf, markedOf } from './view';
import { byRemark } from './words';

const book = useBook();
const notices = useNotices();
const { wholeLots } = useHedgeChoice();
const { task } = book;
book.follow();

const TABS = [
  { value: 'today', label: 'Today' },
  { value: 'values', label: 'Values' },
  { value: 'profit', label: 'Profit' },
  { value: 'risk', label: 'Risk' },
  { value: 'scenario', label: 'Scenario' },
] as const;
const tab = ref<(typeof TABS)[number]['value']>('today');

const marked = computed(() => markedOf(book.entries));
const stale = computed(() => marked.value.some(({ fresh }) => !fresh));
const decimals = computed(() => decimalsFor(sizeOfBook(marked.value)));
const tables = computed(() => bookTables(marked.value));
const totals = computed(() => {
  const rows = marked.value.map(({ contract, mark }) => {
    const amounts = {
      value: mark.position.value,
      day: lastProfit(mark).total,
      start: mark.sinceStart.total,
      days: mark.since ? 1 : 0,
    };
    return { name: contract.name, currency: currencyOf(mark), amounts };
  });
  return totalsOf(rows, { value: '', day: '', start: '', days: '' });
});

/** Those that no flag beside the contract gives already. */
function remarks(kind: 'warnings' | 'notes'): string[] {
  return byRemark(
    marked.value.flatMap(({ contract, mark, flags }) =>
      mark[kind]
        .filter((remark) => !flags.some(({ message }) => message === remark))
        .map((remark) => ({ name: contract.name, remark })),
    ),
  );
}

const status = computed(() => {
  const missing = book.entries.length - marked.value.length;
  if (stale.value) return 'Stale: the inputs have changed. Value the book.';
  if (missing === 0 || marked.value.length === 0) return undefined;
  return `The totals leave out ${missing} ${missing === 1 ? 'contract' : 'contracts'} with no value.`;
});

function valueNewPrices(): void {
  book.pickedDate = undefined;
  void book.value(true);
}

async function exportBook(): Promise<void> {
  if (marked.value.length === 0) return;
  const { bookWorkbook } = await import('./workbook');
  await saveFile(`Book ${latestDateOf(book.entries)}`, 'xlsx', bookWorkbook(book.entries, wholeLots.value));
}

onCommand('value', () => book.value());
onCommand('cancel', task.cancel);
onCommand('export-workbook', () => notices.attempt(exportBook));
</script>

<template>
  <div v-if="book.held.length > 0" class="screen stack">
    <section class="panel head" aria-label="Totals">
      <div class="fill totals" :class="{ stale }">
        <KeyFigure
          v-for="{ currency, amounts } in totals"
          :key="currency"
          :label="`Position value in ${currency}`"
          :figure="formatNumber(amounts.value, decimals)"
          :unit="currency"
          large
        >
          Since last mark
          <b :class="{ gain: amounts.day > 0, loss: amounts.day < 0 }">{{
            amounts.days ? formatSigned(amounts.day, decimals) : NO_FIGURE
          }}</b>
          · since start <b>{{ formatSigned(amounts.start, decimals) }}</b>
        </KeyFigure>
        <p v-if="totals.length === 0" class="muted">
          Import the day’s prices, or press <b>Value book</b>, for the values, today’s nominations and the trades to do.
        </p>
      </div>
      <div class="row controls">
        <DateField v-model="book.pickedDate" class="date" label="Date, if not the latest" />
        <PriceImport @added="valueNewPrices" />
        <button type="button" class="button" :disabled="marked.length === 0" @click="notices.attempt(exportBook)">
          Export
        </button>
        <button
          type="button"
          class="button primary"
          :title="`${MODIFIER_KEY}+Enter`"
          :disabled="!book.dateIsValid"
          @click="book.value()"
        >
          Value book
        </button>
      </div>
    </section>
    <div class="row bar">
      <TabBar v-model="tab" label="Book" :tabs="TABS" />
      <JobProgress v-if="task.busy" class="fill" :progress="task.progress" @cancel="task.cancel" />
      <div v-else class="fill row">
        <p v-if="status" class="message warning truncate status" role="status">{{ status }}</p>
      </div>
      <HedgeChoice v-if="tab === 'today'" />
    </div>
    <p v-if="task.problem" class="message error" role="alert">{{ formMessage(task.problem) }}</p>
    <WarningList
      v-if="tab !== 'risk' && tab !== 'scenario'"
      :warnings="remarks('warnings')"
      :notes="remarks('notes')"
    />

    <TodayView v-if="tab === 'today'" class="fill" :decimals="decimals" />
    <div v-else-if="tab === 'values'" class="fill stack scroll">
      <MoneyTable
        v-bind="tables.values"
        :stale="stale"
        hint="The first four add up to the position value. With what is earned but not yet paid, and the cash so far, that is the profit since the start."
      />
      <MoneyTable v-bind="tables.cash" :stale="stale" />
    </div>
    <ProfitView v-else-if="tab === 'profit'" class="fill" :marked="marked" :stale="stale" />
    <RiskView v-else-if="tab === 'risk'" class="fill" @cancel="tab = 'today'" />
    <ScenarioView v-else class="fill" />
  </div>
  <EmptyBook v-else />
</template>

<style scoped>
.head {
  display: flex;
  flex: none;
  align-items: center;
  gap: 16px;
  min-height: 84px;
  padding: 8px 12px;
}

.totals {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 32px;
}

.controls {
  flex: none;
  align-items: end;
}

.date {
  width: 134px;
}

.bar {
  flex: none;
  gap: 12px;
  height: var(--control-height);
}

.status {
  padding-block: 4px;
}
</style>
