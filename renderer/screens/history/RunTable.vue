<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import type { ValuationSummary } from '../../../electron/workspace/documents';
import { formatTimestamp } from '../../ui/format/dates';
import { METHOD_LABELS } from '../../ui/format/labels';
import { decimalsFor, formatError, formatNumber, NO_FIGURE } from '../../ui/format/numbers';
import { useNotices } from '../../stores/notices';
import type { Column } from '../../ui/tables/columns';
import TableActions from '../../ui/tables/TableActions.vue';
import IconButton from '../../ui/widgets/IconButton.vue';
import { PAGE_ROWS, useHistory } from './store';

const props = defineProps<{ rows: ValuationSummary[]; total: number; charted: ValuationSummary | undefined }>();
const history = useHistory();
const notices = useNotices();
const scroller = useTemplateRef('scroller');

const EXPORTED: Column<ValuationSummary>[] = [
  { label: 'Run', value: (run) => run.id },
  { label: 'Run at', value: (run) => formatTimestamp(run.createdAt) },
  { label: 'Contract', value: (run) => run.sources.contract.name },
  { label: 'Hub', value: (run) => run.sources.curve.name },
  { label: 'Model', value: (run) => run.sources.model.name },
  { label: 'Valuation date', value: (run) => run.valuationDate },
  { label: 'Method', value: (run) => METHOD_LABELS[run.method] },
  { label: 'Value', value: (run) => run.value },
  { label: 'Standard error', value: (run) => run.standardError },
  { label: 'Intrinsic', value: (run) => run.intrinsic },
  { label: 'Currency', value: (run) => run.currency },
];

const first = computed(() => history.page * PAGE_ROWS);
const lastPage = computed(() => Math.max(0, Math.ceil(props.total / PAGE_ROWS) - 1));
const range = computed(() =>
  [first.value + 1, first.value + props.rows.length].map((at) => formatNumber(at, 0)).join('–'),
);
const turns = computed(() => [
  { label: 'Newest', page: 0 },
  { label: 'Newer', page: Math.max(0, history.page - 1) },
  { label: 'Older', page: Math.min(lastPage.value, history.page + 1) },
  { label: 'Oldest', page: lastPage.value },
]);

const ticks = computed(() => {
  const ids = history.ticked.map(({ id }) => id);
  return ['Tick two runs to compare them', 'Tick one more run', `Runs ${ids.join(' and ')}`][ids.length];
});

function money(run: ValuationSummary, amount: number): string {
  return formatNumber(amount, decimalsFor(run.value));
}

/** Up and Down keep to the column of the control that has the focus. */
function step({ target }: KeyboardEvent, by: number): void {
  const cell = (target as HTMLElement).closest('td');
  const row = cell?.closest('tr');
  const next = by > 0 ? row?.nextElementSibling : row?.previousElementSibling;
  next?.children[cell?.cellIndex ?? 0].querySelector<HTMLElement>('button, input')?.focus();
}

watch(lastPage, (last) => (history.page = Math.min(history.page, last)), { immediate: true });
watch(first, () => scroller.value?.scrollTo(0, 0));
</script>

<template>
  <section class="panel runs" aria-label="Runs">
    <header class="panel-header">
      <h2>Runs</h2>
      <span class="hint fill" role="status"
        >{{ total > PAGE_ROWS ? `${range} of` : '' }} {{ formatNumber(total, 0) }}</span
      >
      <template v-if="lastPage > 0">
        <button
          v-for="{ label, page } in turns"
          :key="label"
          type="button"
          class="button quiet"
          :disabled="page === history.page"
          @click="history.page = page"
        >
          {{ label }}
        </button>
      </template>
      <span class="hint">{{ ticks }}</span>
      <button
        type="button"
        class="button"
        :class="{ primary: history.ticked.length === 2 }"
        :disabled="history.ticked.length < 2"
        @click="history.open(...history.ticked)"
      >
        Compare
      </button>
      <TableActions title="Runs" :columns="EXPORTED" :rows="rows" />
    </header>
    <div ref="scroller" class="scroll">
      <table class="table" aria-label="Runs">
        <thead>
          <tr>
            <th scope="col" class="text">Run</th>
            <th scope="col" class="text name">Contract</th>
            <th scope="col" class="text name">Hub</th>
            <th scope="col" class="text name">Model</th>
            <th scope="col" class="text">Valuation date</th>
            <th scope="col" class="text">Method</th>
            <th scope="col">Value</th>
            <th scope="col">Standard error</th>
            <th scope="col">Intrinsic</th>
            <th scope="col" class="text">Run at</th>
            <th scope="col"><span class="visually-hidden">Actions</span></th>
          </tr>
        </thead>
        <tbody @keydown.down.prevent="step($event, 1)" @keydown.up.prevent="step($event, -1)">
          <tr
            v-for="run in rows"
            :key="run.id"
            :aria-current="run.id === charted?.id"
            @click="history.focused = run"
            @focusin="history.focused = run"
          >
            <td class="text">
              <label class="check">
                <input
                  type="checkbox"
                  :aria-label="`Compare run ${run.id}`"
                  :checked="history.ticked.some(({ id }) => id === run.id)"
                  @change="history.toggle(run)"
                />
                {{ run.id }}
              </label>
            </td>
            <td class="text name">
              <button type="button" class="link truncate" :title="`Open run ${run.id}`" @click="history.open(run)">
                {{ run.sources.contract.name }}
              </button>
            </td>
            <td class="text name truncate" :title="run.sources.curve.name">{{ run.sources.curve.name }}</td>
            <td class="text name truncate" :title="run.sources.model.name">{{ run.sources.model.name }}</td>
            <td class="text">{{ run.valuationDate }}</td>
            <td class="text">{{ METHOD_LABELS[run.method] }}</td>
            <td>
              <b>{{ money(run, run.value) }}</b> <span class="hint">{{ run.currency }}</span>
            </td>
            <td>{{ run.standardError > 0 ? formatError(run.standardError, decimalsFor(run.value)) : NO_FIGURE }}</td>
            <td>{{ money(run, run.intrinsic) }}</td>
            <td class="text muted">{{ formatTimestamp(run.createdAt) }}</td>
            <td class="actions">
              <IconButton
                icon="trash"
                :label="`Delete run ${run.id}`"
                @click="notices.attempt(() => history.remove(run))"
              />
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped>
.runs {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.scroll {
  scroll-padding-top: 30px;
}

/* The names share what the figures leave. */
.name {
  width: 17%;
  max-width: 0;
}

.link {
  display: block;
  max-width: 100%;
}

.table .actions {
  padding: 0 6px;
}

.actions > button {
  display: flex;
}

.table tbody tr[aria-current='true'] {
  background: var(--accent-soft);
}
</style>
