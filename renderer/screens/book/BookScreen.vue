<script setup lang="ts">
import { computed, defineAsyncComponent, ref } from 'vue';
import { z } from 'zod';
import type { HedgeKind } from '../../../core/desk/trades';
import { request } from '../../bridge/client';
import { onCommand } from '../../bridge/commands';
import { saveEncoded } from '../../bridge/files';
import { withTicket } from '../../bridge/jobs';
import { useBook } from '../../stores/book';
import { useNotices } from '../../stores/notices';
import { useSetting } from '../../stores/settings';
import DateField from '../../ui/fields/DateField.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import { formMessage } from '../../ui/fields/wording';
import { MODIFIER_KEY } from '../../ui/format/labels';
import PriceImport from '../../ui/import/PriceImport.vue';
import JobProgress from '../../ui/widgets/JobProgress.vue';
import TabBar from '../../ui/widgets/TabBar.vue';
import BookRemarks from './BookRemarks.vue';
import BookTotals from './BookTotals.vue';
import EmptyBook from './EmptyBook.vue';
import PositionView from './PositionView.vue';
import TodayView from './TodayView.vue';
import ValueView from './ValueView.vue';

const BlotterView = defineAsyncComponent(() => import('../contracts/ledger/BlotterView.vue'));
const ProfitView = defineAsyncComponent(() => import('./ProfitView.vue'));
const RiskView = defineAsyncComponent(() => import('./RiskView.vue'));
const ScenarioView = defineAsyncComponent(() => import('./ScenarioView.vue'));

const book = useBook();
const notices = useNotices();
const { task } = book;
book.follow();

const TABS = [
  { value: 'today', label: 'Today' },
  { value: 'profit', label: 'P&L' },
  { value: 'position', label: 'Position' },
  { value: 'blotter', label: 'Blotter' },
  { value: 'risk', label: 'Risk' },
  { value: 'value', label: 'Value' },
  { value: 'scenario', label: 'Scenario' },
] as const;
const tab = ref<(typeof TABS)[number]['value']>('today');

const HEDGES = [
  { value: 'delta', label: 'Delta hedge' },
  { value: 'intrinsic', label: 'Intrinsic hedge' },
] as const;
const hedge = useSetting<HedgeKind>('hedge', z.enum(['delta', 'intrinsic']), 'delta');

/** The report, unless it has no figures. */
const report = computed(() => (book.report?.contracts.length ? book.report : undefined));

/** The blotter needs no close, so a hub whose contracts cannot be valued is offered too. */
const hubs = computed(() => book.hubs.map(({ id, name }) => ({ value: id, label: name })));
const chosenHub = ref<number>();
const hubId = computed({
  get: () => (hubs.value.find(({ value }) => value === chosenHub.value) ?? hubs.value.at(0))?.value,
  set: (id) => (chosenHub.value = id),
});
const hub = computed(() => report.value?.hubs.find(({ id }) => id === hubId.value));

async function exportBook(): Promise<void> {
  if (!report.value || !book.dateIsValid) return;
  if (!book.current) await book.close();
  if (!book.current) return;
  const { name, base64 } = await withTicket((ticket) => request('book.export', { ...ticket, date: book.date }));
  await saveEncoded(name, base64);
}

onCommand('value', book.close);
onCommand('cancel', task.cancel);
onCommand('export-workbook', () => notices.attempt(exportBook));
</script>

<template>
  <div v-if="book.held.length > 0" class="screen stack">
    <section class="panel head" aria-label="Totals">
      <BookTotals v-if="report" class="fill" :class="{ stale: book.outdated }" :report="report" />
      <p v-else class="fill muted">
        <template v-if="book.report !== undefined">
          Import the day’s prices, or press <b>Close the day</b>, to get the P&amp;L, the nominations and the trades to
          do.
        </template>
      </p>
      <div class="row controls">
        <DateField v-model="book.pickedDate" class="date" label="Earlier trade date" />
        <PriceImport @added="book.pickedDate = undefined" />
        <button type="button" class="button" :disabled="!report" @click="notices.attempt(exportBook)">Export</button>
        <button
          type="button"
          class="button"
          :class="{ primary: book.outdated || !report }"
          :title="`Values the book, and stores its P&L (${MODIFIER_KEY}+Enter)`"
          :disabled="!book.dateIsValid"
          @click="book.close"
        >
          Close the day
        </button>
      </div>
    </section>
    <div class="row bar">
      <TabBar v-model="tab" label="Book" :tabs="TABS" />
      <JobProgress v-if="task.busy" class="fill" :progress="task.progress" @cancel="task.cancel" />
      <div v-else class="fill row">
        <p v-if="report && book.outdated && !book.closing" class="message warning truncate status" role="status">
          These figures are out of date. Press <b>Close the day</b> to update them.
        </p>
        <p v-else-if="report && !report.stored" class="message truncate status" role="status">
          An earlier day, worked out from today’s records. It is not stored.
        </p>
      </div>
      <TabBar v-if="tab === 'today'" v-model="hedge" label="Hedge" :tabs="HEDGES" />
      <SelectField
        v-else-if="hubs.length > 1 && ['position', 'blotter', 'risk'].includes(tab)"
        v-model="hubId"
        class="hub"
        label="Hub"
        :options="hubs"
        compact
      />
    </div>
    <p v-if="task.problem" class="message error" role="alert">{{ formMessage(task.problem) }}</p>
    <BookRemarks v-if="book.report" :report="book.report" />

    <BlotterView v-if="tab === 'blotter' && hubId" :key="hubId" class="fill" :hub-id="hubId" />
    <ScenarioView v-else-if="tab === 'scenario'" class="fill" />
    <template v-else-if="report">
      <TodayView v-if="tab === 'today'" class="fill" :report="report" :kind="hedge" />
      <ProfitView v-else-if="tab === 'profit'" class="fill" :report="report" />
      <ValueView v-else-if="tab === 'value'" class="fill" :report="report" />
      <p v-else-if="!hub" class="panel empty">No contract at this hub is in the close.</p>
      <PositionView v-else-if="tab === 'position'" class="fill" :hub="hub" />
      <RiskView v-else class="fill" :report="report" :hub="hub" />
    </template>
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

.hub {
  width: 220px;
}

.status {
  padding-block: 4px;
}
</style>
