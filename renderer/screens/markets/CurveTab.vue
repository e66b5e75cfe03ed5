<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { toDay, toIso, type Day, type IsoDay } from '../../../core/case/days';
import { LIMITS } from '../../../core/case/limits';
import type { Quote } from '../../../core/case/schema';
import { contestBetween } from '../../../core/desk/hub-addition';
import { toPeriodPrice } from '../../../core/desk/hub-prices';
import type { PeriodPrice } from '../../../core/market/prices';
import { strayQuoteWarnings } from '../../../core/market/stray-quotes';
import { periodNames } from '../../../core/market/curve-remarks';
import { daysOfQuote } from '../../../core/market/quotes';
import { plain } from '../../bridge/plain';
import type { Draft } from '../../stores/documents';
import { useNotices } from '../../stores/notices';
import { usePrices } from '../../stores/prices';
import { useTheme } from '../../stores/theme';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import FormProblems from '../../ui/fields/FormProblems.vue';
import { provideProblems } from '../../ui/fields/problems';
import { unitsOf } from '../../ui/format/labels';
import IconButton from '../../ui/widgets/IconButton.vue';
import WarningList from '../../ui/widgets/WarningList.vue';
import { checkCurve, periodText } from './check';
import { curveChart } from './curve-chart';
import QuoteGrid from './QuoteGrid.vue';
import { useTypedPrices } from './typed-prices';

/** One trade date's quotes, and the daily curve that they make. Mount it anew for another date. */
const props = defineProps<{ hub: Draft<'hub'>; date: IsoDay }>();
/** `edited` asks the screen to stay on this date, even if it should lose its last quote. */
const emit = defineEmits<{ offer: [text: string]; edited: [date: IsoDay] }>();
const [hubId, tradeDate] = [props.hub.id, props.date];
const prices = usePrices();
const notices = useNotices();
const theme = useTheme();

const storable = (quotes: Quote[]): Quote[] => quotes.filter(({ price }) => Math.abs(price) <= LIMITS.magnitude);

const typed = useTypedPrices(
  hubId,
  async (): Promise<Quote[]> => {
    const { curve } = await prices.loadOn(hubId, tradeDate);
    return curve?.tradeDate === tradeDate ? curve.quotes : [];
  },
  (quotes) => ({ curves: [{ tradeDate, quotes: storable(quotes) }] }),
);
const quotes = computed({
  get: () => typed.value?.value ?? [],
  set: (value) => (typed.value = { value }),
});
/** The curve that a valuation on this day would use. */
const nearest = computed(() => (quotes.value.length > 0 ? undefined : prices.on(hubId, tradeDate)?.curve));

const priceUnit = computed(() => unitsOf(props.hub.body.market).price);
const checked = computed(() => checkCurve({ quotes: quotes.value, shape: props.hub.body.market.curve.shape }));
/** The days to come that no longer trade, as the workspace prices them. */
const estimates = computed(() => {
  const { curve, days = [] } = (quotes.value.length > 0 && prices.market(hubId, tradeDate)?.market) || {};
  const own = new Map(days.map(({ date, price, estimated }) => [toDay(date), estimated ? price : NaN]));
  return (curve?.quotes ?? []).flatMap((quote) => {
    const period = quote.estimated ? daysOfQuote(quote) : undefined;
    const first = Math.max(period?.firstDay ?? Infinity, toDay(tradeDate) + 1);
    const daily = Array.from({ length: Math.max(0, (period?.lastDay ?? 0) - first + 1) }, (_, at): [Day, number] => [
      first + at,
      own.get(first + at) ?? quote.price,
    ]).filter(([, price]) => !Number.isNaN(price));
    return daily.length > 0 ? [daily] : [];
  });
});
const chart = computed(() => {
  const { built } = checked.value;
  return built && curveChart(built.daily, built.quotes, estimates.value.flat(), priceUnit.value, theme.palette);
});
provideProblems(() => checked.value.problems);

const strays = computed(() => {
  const before = prices.on(hubId, toIso(toDay(tradeDate) - 1))?.curve;
  if (!before || before.tradeDate >= tradeDate) return [];
  const resolved = (some: Quote[]): PeriodPrice[] => some.map(toPeriodPrice).filter((quote) => quote !== undefined);
  return strayQuoteWarnings(
    { ...before, quotes: resolved(before.quotes) },
    { tradeDate, quotes: resolved(quotes.value) },
  );
});

const lastTyped = shallowRef<Quote>();
/** The finer quotes to which the price that was typed last loses. */
const contest = computed(() => {
  if (!checked.value.built || checked.value.warnings.length === 0) return undefined;
  const complete = quotes.value.flatMap((quote) => {
    const days = daysOfQuote(quote);
    return days && Number.isFinite(quote.price) ? [{ ...days, price: quote.price, quote }] : [];
  });
  const old = complete.filter(({ quote }) => quote !== lastTyped.value);
  const found = contestBetween(
    old,
    complete.filter(({ quote }) => quote === lastTyped.value),
  );
  return found && { ...found, quotes: old.filter((one) => found.finer.includes(one)).map(({ quote }) => quote) };
});

function remove(unwanted: Quote[], what: string): void {
  const before = quotes.value;
  emit('edited', tradeDate);
  quotes.value = before.filter((quote) => !unwanted.includes(quote));
  const restored = { curves: [{ tradeDate, quotes: storable(before) }] };
  notices.tell(`Removed ${what}.`, { label: 'Undo', run: () => prices.set(hubId, plain(restored)) });
}
</script>

<template>
  <div v-if="typed" class="fill editor" @input="emit('edited', tradeDate)">
    <QuoteGrid
      v-model="quotes"
      :price-unit="priceUnit"
      :today="toDay(tradeDate)"
      :estimates="estimates"
      @offer="emit('offer', $event)"
      @edited="lastTyped = $event"
      @remove="remove([$event], periodText($event) || 'a quote')"
    >
      <template #actions>
        <IconButton
          icon="trash"
          label="Remove this day’s quotes"
          :disabled="quotes.length === 0"
          @click="remove(quotes, `the quotes of ${tradeDate}`)"
        />
      </template>
      <template #empty>
        <button
          v-if="nearest && nearest.tradeDate !== tradeDate"
          type="button"
          class="button"
          @click="quotes = plain(nearest.quotes)"
        >
          Start from the quotes of {{ nearest.tradeDate }}
        </button>
      </template>
    </QuoteGrid>
    <div class="stack">
      <FormProblems />
      <p v-if="storable(quotes).length < quotes.length" class="message warning" role="status">
        A quote is not kept, and no valuation uses it, until it has a price.
      </p>
      <WarningList :warnings="[...strays, ...checked.warnings]" :notes="checked.notes" />
      <div v-if="contest" class="message row">
        <span class="fill">To use your {{ periodNames(contest.losers) }} instead, remove the shorter periods.</span>
        <button type="button" class="button small" @click="remove(contest.quotes, periodNames(contest.finer))">
          Remove {{ periodNames(contest.finer) }}
        </button>
      </div>
      <ChartPanel
        class="fill"
        :title="`Daily curve of ${tradeDate}`"
        description="The daily forward curve over its quotes"
        :option="chart"
        empty="The curve appears with its first quote."
      />
    </div>
  </div>
</template>

<style scoped>
.editor {
  display: grid;
  grid-template-columns: clamp(440px, 34%, 560px) minmax(0, 1fr);
  grid-template-rows: minmax(0, 1fr);
  gap: var(--gap);
}
</style>
