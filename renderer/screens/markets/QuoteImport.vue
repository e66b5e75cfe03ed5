<script setup lang="ts">
import type { Quote } from '../../../core/case/schema';

import type { QuoteRow } from '../../../core/market/import/types';
import { daysOfQuote } from '../../../core/market/quotes';
import { runJob } from '../../bridge/jobs';
import { useDocuments } from '../../stores/documents';
import { useNotices } from '../../stores/notices';
import { useSelection } from '../../stores/selection';
import type { Column } from '../../ui/tables/columns';
import { checkMarket, periodText } from './check';
import ImportDialog from '../../ui/import/ImportDialog.vue';
import { formatImportedPrice, type Offer } from '../../ui/import/offer';

const props = defineProps<{ offer: Offer }>();
const emit = defineEmits<{ close: [] }>();
const documents = useDocuments();
const notices = useNotices();
const selection = useSelection();

const COLUMNS: Column<QuoteRow>[] = [
  { label: 'Period', value: (row) => (/^\d/.test(periodText(row)) ? '' : periodText(row)) },
  { label: 'First day', value: (row) => row.firstDay },
  { label: 'Last day', value: (row) => row.lastDay },
  { label: 'Price', value: (row) => row.price, format: formatImportedPrice },
];

function warningsAbout(quotes: QuoteRow[]): string[] {
  const { problems, warnings } = checkMarket({ curve: { quotes } });
  return [...problems.map(({ message }) => message), ...warnings];
}

async function saveAsNew(quotes: QuoteRow[], subject: string): Promise<void> {
  const name = typeof props.offer === 'string' ? 'Pasted curve' : subject.replace(/\.(?:csv|tsv|txt|xls[xm]?)\b/i, '');
  selection.curveId = (await documents.create('curve', name, { market: { curve: { quotes } } })).id;
  emit('close');
}

/** With `merge`, the open curve keeps its quotes for the periods that the import does not price. */
function update(quotes: QuoteRow[], merge: boolean): void {
  const draft = selection.curve;
  if (!draft) return;
  const { curve } = draft.body.market;
  const before = curve.quotes ?? [];
  const keyOf = (quote: Quote): string => JSON.stringify(daysOfQuote(quote));
  const priced = new Set(quotes.map(keyOf));
  const kept = merge ? before.filter((quote) => !priced.has(keyOf(quote))) : [];
  const startOf = (quote: Quote): number => daysOfQuote(quote)?.firstDay ?? Number.MAX_VALUE;
  curve.quotes = [...kept, ...quotes].sort((a, b) => startOf(a) - startOf(b));
  if (before.length > 0)
    notices.tell(`Updated the quotes of “${draft.name}”.`, { label: 'Undo', run: () => (curve.quotes = before) });
  emit('close');
}
</script>

<template>
  <ImportDialog
    v-slot="{ rows, ready, subject }"
    :offer="offer"
    noun="quote"
    :columns="COLUMNS"
    :read="(request, options) => runJob('importQuotes', request, options)"
    :warnings-about="warningsAbout"
    @close="emit('close')"
  >
    <template v-if="selection.curve?.body.market.curve.quotes?.length">
      <button
        type="button"
        class="button"
        :disabled="!ready"
        :title="`Sets these periods in “${selection.curve.name}” and keeps its other quotes`"
        @click="update(rows, true)"
      >
        Merge into open curve
      </button>
      <button
        type="button"
        class="button"
        :disabled="!ready"
        :title="`Replaces every quote of “${selection.curve.name}”`"
        @click="update(rows, false)"
      >
        Replace its quotes
      </button>
    </template>
    <button
      v-if="selection.curve && !selection.curve.body.market.curve.quotes?.length"
      type="button"
      class="button primary"
      :disabled="!ready"
      @click="update(rows, false)"
    >
      Use these quotes
    </button>
    <button
      v-else
      type="button"
      class="button primary"
      :disabled="!ready"
      @click="notices.attempt(() => saveAsNew(rows, subject))"
    >
      Save as new curve
    </button>
  </ImportDialog>
</template>
