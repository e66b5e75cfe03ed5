<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import { calendarOf, type Day } from '../../../core/case/days';
import { LIMITS } from '../../../core/case/limits';
import type { Quote } from '../../../core/case/schema';
import { describeDays, followingPeriod, monthsFrom, periodLabel } from '../../../core/market/periods';
import { mean } from '../../../core/math/statistics';
import { daysOfQuote, QUOTES_FIELD } from '../../../core/market/quotes';
import { pastedCells, readBlock } from '../contracts/rows';
import FormProblems from '../../ui/fields/FormProblems.vue';
import NumberField from '../../ui/fields/NumberField.vue';
import TextField from '../../ui/fields/TextField.vue';
import { formatPrice } from '../../ui/format/numbers';
import type { Column } from '../../ui/tables/columns';
import TableActions from '../../ui/tables/TableActions.vue';
import AppIcon from '../../ui/widgets/AppIcon.vue';
import IconButton from '../../ui/widgets/IconButton.vue';
import { deliveryText, periodText } from './check';

/** Only the rows in view exist in the page, so that thousands stay quick. */
const props = defineProps<{ priceUnit: string; today: number; estimates: [Day, number][][] }>();
const quotes = defineModel<Quote[]>({ required: true });
/** A pasted table goes through the importer and its preview. */
const emit = defineEmits<{ offer: [text: string]; edited: [quote: Quote]; remove: [quote: Quote] }>();

const ROW_PIXELS = 32;
const ROWS = { above: 8, drawn: 72 };
const body = useTemplateRef('body');
const scrolled = ref(0);
const first = computed(() =>
  Math.max(0, Math.min(Math.floor(scrolled.value / ROW_PIXELS) - ROWS.above, quotes.value.length - ROWS.drawn)),
);
const drawn = computed(() =>
  quotes.value.slice(first.value, first.value + ROWS.drawn).map((quote, at) => ({ quote, index: first.value + at })),
);
const exported = computed((): Column<Quote>[] => [
  { label: 'Period', value: periodText },
  { label: 'Price', unit: props.priceUnit, value: (quote) => quote.price },
]);

const namesDays = (quote: Quote): boolean => deliveryText(quote) !== '' && periodText(quote) === deliveryText(quote);

function setPeriod(quote: Quote, period = ''): void {
  Object.assign(quote, { period, firstDay: undefined, lastDay: undefined });
}

function setPrice(quote: Quote, price = NaN): void {
  quote.price = price;
  emit('edited', quote);
}

async function focus(index: number, column: number): Promise<void> {
  await nextTick();
  body.value?.querySelectorAll<HTMLInputElement>(`[data-row="${index}"] input`)[column]?.focus();
}

function nextQuote(last: Quote | undefined): Quote {
  const days = last && daysOfQuote(last);
  const { year, month } = calendarOf(props.today);
  return {
    period: periodLabel(days ? followingPeriod(days) : monthsFrom(year, month + 1, 1)),
    price: last?.price ?? NaN,
  };
}

async function add(): Promise<void> {
  const index = quotes.value.length;
  quotes.value = [...quotes.value, nextQuote(quotes.value.at(-1))];
  scrolled.value = index * ROW_PIXELS;
  await focus(index, 1);
}

/** One pasted column fills down from the cell, as in a spreadsheet. */
function paste(event: ClipboardEvent, index: number, column: 'period' | 'price'): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  const cells = pastedCells(text);
  if (!cells) return;
  event.preventDefault();
  const lines = text.trimEnd().split(/\r?\n/, LIMITS.quotes + 1);
  if (text.includes('\t') || index + lines.length > LIMITS.quotes) return emit('offer', text);
  const prices = column === 'price' ? readBlock(cells, ['number']).rows.map(([price]) => Number(price)) : [];
  const fits = (line: string, down: number): boolean =>
    column === 'price' ? Number.isFinite(prices[down]) : daysOfQuote({ period: line, price: 0 }) !== undefined;
  if (!lines.every(fits)) return emit('offer', text);

  const next = quotes.value.map((quote) => ({ ...quote }));
  lines.forEach((line, down) => {
    const quote = (next[index + down] ??= { ...nextQuote(next.at(-1)), price: NaN });
    if (column === 'period') setPeriod(quote, line.trim());
    else quote.price = prices[down];
  });
  quotes.value = next;
}
</script>

<template>
  <section class="panel quote-grid" aria-label="Quotes">
    <header class="panel-header">
      <h2 class="fill">Quotes</h2>
      <slot name="actions" />
      <TableActions title="Quotes" :columns="exported" :rows="quotes" />
    </header>
    <div v-if="quotes.length === 0" class="empty">
      <h2>No quotes on this day</h2>
      <p>Paste periods and prices from Excel, drop a file here, or add quotes one by one.</p>
      <slot name="empty" />
    </div>
    <template v-else>
      <div class="line headings hint" aria-hidden="true">
        <span /><span>Period</span><span>Delivery</span><span class="price truncate">{{ priceUnit }}</span>
      </div>
      <div
        v-for="days in estimates"
        :key="days[0][0]"
        class="line estimate"
        title="These days no longer trade. They keep their last ratio to the next month, and start from the latest spot price. Add a quote for them to use your own price."
      >
        <span /><span><span class="badge">Estimated</span></span>
        <span class="hint truncate">{{
          describeDays({ firstDay: days[0][0], lastDay: days[days.length - 1][0] })
        }}</span>
        <span class="price">{{ formatPrice(mean(days.map(([, price]) => price))) }}</span>
      </div>
      <div ref="body" class="fill scroll body" @scroll="scrolled = body?.scrollTop ?? 0">
        <div :style="{ height: `${quotes.length * ROW_PIXELS}px`, paddingTop: `${first * ROW_PIXELS}px` }">
          <div
            v-for="{ quote, index } in drawn"
            :key="index"
            class="line"
            :data-row="index"
            :style="{ height: `${ROW_PIXELS}px` }"
          >
            <span class="hint place">{{ index + 1 }}</span>
            <TextField
              :model-value="periodText(quote)"
              :label="`Period, quote ${index + 1}`"
              :field="`${QUOTES_FIELD}[${index}].period`"
              :class="{ days: namesDays(quote) }"
              placeholder="Q1 27"
              compact
              @update:model-value="setPeriod(quote, $event)"
              @paste="paste($event, index, 'period')"
              @keydown.up.prevent="focus(index - 1, 0)"
              @keydown.down.enter.exact.prevent="focus(index + 1, 0)"
            />
            <span v-if="!namesDays(quote)" class="hint truncate">{{ deliveryText(quote) }}</span>
            <NumberField
              :model-value="quote.price"
              :label="`Price, quote ${index + 1}`"
              :field="`${QUOTES_FIELD}[${index}].price`"
              compact
              @update:model-value="setPrice(quote, $event)"
              @paste="paste($event, index, 'price')"
              @keydown.up.prevent="focus(index - 1, 1)"
              @keydown.down.enter.exact.prevent="focus(index + 1, 1)"
            />
            <IconButton icon="close" :label="`Remove quote ${index + 1}`" @click="emit('remove', quote)" />
          </div>
        </div>
      </div>
    </template>
    <footer class="stack">
      <FormProblems :within="QUOTES_FIELD" />
      <div class="row">
        <button type="button" class="button" :disabled="quotes.length >= LIMITS.quotes" @click="add">
          <AppIcon name="plus" />Add quote
        </button>
        <span class="hint">Jan 27, Q1 27, Win 27, Cal 27, NGF27 or days</span>
      </div>
    </footer>
  </section>
</template>

<style scoped>
.quote-grid {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.line {
  display: grid;
  grid-template-columns: 28px minmax(0, 1fr) 150px minmax(0, 0.8fr) 26px;
  gap: 6px;
  align-items: center;
  padding: 0 2px 0 6px;
}

.headings {
  padding-right: 12px;
  padding-bottom: 3px;
}

.days {
  grid-column: span 2;
}

.estimate {
  flex: none;
  height: 28px;
  padding-right: 12px;
}

.estimate > .price {
  padding-right: 9px;
}

.body {
  overflow-anchor: none;
  scrollbar-gutter: stable;
}

.place,
.price {
  text-align: right;
}

/* A row has a fixed height, so a field's own message floats over the rows below, and only while it is edited. */
.line :deep(.note) {
  position: absolute;
  z-index: 2;
  top: 100%;
  right: 0;
  width: 220px;
  padding: 4px 8px;
  border-radius: 4px;
  background: var(--danger-soft);
}

.line :deep(.field:not(:focus-within) .note) {
  display: none;
}

footer {
  gap: 6px;
  padding: 8px 10px;
  border-top: 1px solid var(--line);
}
</style>
