<script setup lang="ts">
import { computed } from 'vue';
import { dayWords, shortDayWords } from '../../../core/case/day-words';
import type { BookReport } from '../../../core/desk/close/report';
import { formatSigned } from '../../ui/format/numbers';
import KeyFigure from '../../ui/widgets/KeyFigure.vue';
import { decimalsOf, toneOf } from './money';

/** Each currency's P&L, with the trade dates that it runs between. */
const props = defineProps<{ report: BookReport }>();
const decimals = computed(() => decimalsOf(props.report));

const totals = computed(() =>
  props.report.totals.map((total) => {
    const own = props.report.contracts.filter(({ currency }) => currency === total.currency);
    const from = own
      .flatMap(({ since }) => since ?? [])
      .sort()
      .at(0);
    const to = own.map(({ tradeDate }) => tradeDate).sort()[own.length - 1];
    return { ...total, dates: from ? `${shortDayWords(from)} to ${dayWords(to)}` : `First close, ${dayWords(to)}` };
  }),
);
</script>

<template>
  <div class="totals">
    <div v-for="{ currency, dates, ...total } in totals" :key="currency" class="row total">
      <KeyFigure
        :label="`P&L in ${currency}`"
        :class="toneOf(total.profit.total, decimals)"
        :figure="formatSigned(total.profit.total, decimals)"
        :unit="currency"
        large
      >
        {{ dates }}
      </KeyFigure>
      <dl class="hint" :aria-label="`P&L to date in ${currency}`">
        <dt>Month to date</dt>
        <dd>{{ formatSigned(total.monthToDate.total, decimals) }}</dd>
        <dt>Year to date</dt>
        <dd>{{ formatSigned(total.yearToDate.total, decimals) }}</dd>
        <dt>Since start</dt>
        <dd>{{ formatSigned(total.total, decimals) }}</dd>
      </dl>
    </div>
  </div>
</template>

<style scoped>
.totals {
  display: flex;
  flex-wrap: wrap;
  gap: 6px 28px;
}

.total {
  gap: 14px;
}

dl {
  display: grid;
  grid-template-columns: auto auto;
  gap: 2px 8px;
}

dd {
  font-weight: 600;
  text-align: right;
}
</style>
