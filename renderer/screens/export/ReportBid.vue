<script setup lang="ts">
import { computed } from 'vue';
import { verdict, yearTable } from '../../../core/export/backtest-tables';
import { basisOf, bidColumns, feeSentence } from '../../../core/export/bid-tables';
import type { StoredValuation } from '../../../electron/workspace/documents';
import { formMessage } from '../../ui/fields/wording';
import { yearsChart } from '../valuation/backtest/charts';
import { bidChart } from '../valuation/bid/chart';
import { wideImage } from './report-charts';
import ReportTable from './ReportTable.vue';

/** The report's pages on a run's bid and back-test. Nothing is cut short here, so it may run over a page. */
const props = defineProps<{ run: StoredValuation }>();

const remarks = (kind: 'warnings' | 'notes'): string[] =>
  [...new Set([props.run.bid, props.run.backtest].flatMap((study) => study?.[kind] ?? []))].map((message) =>
    formMessage({ message }),
  );
const images = computed(() => {
  const { bid, backtest } = props.run;
  return {
    bid: bid && wideImage((palette) => bidChart(bid, palette)),
    years: backtest && wideImage((palette) => yearsChart(backtest, palette)),
  };
});
</script>

<template>
  <article class="bid-sheet">
    <header class="row">
      <h2 class="fill truncate">{{ run.sources.contract.name }}: {{ run.bid ? 'the bid' : 'the back-test' }}</h2>
      <b>Valued on {{ run.valuationDate }}</b>
    </header>
    <div class="warnings">
      <p v-for="warning in remarks('warnings')" :key="warning">{{ warning }}</p>
    </div>
    <section v-if="run.bid">
      <ReportTable title="Bid" :columns="bidColumns(run.bid)" :rows="run.bid.rows" />
      <p>{{ feeSentence(run.bid) }}</p>
      <img :src="images.bid" alt="Chart: the bid, per unit" />
    </section>
    <section v-if="run.backtest">
      <h3>Back-test: {{ run.backtest.currency }} a year above the intrinsic value</h3>
      <p>{{ verdict(run.backtest) }}</p>
      <ReportTable title="Back-test" heading="Year" v-bind="yearTable(run.backtest)" />
      <img :src="images.years" alt="Chart: promised and earned" />
    </section>
    <footer>
      <p>{{ run.bid?.rows.map((row) => `${row.label}: ${basisOf(row)}.`).join(' ') }}</p>
      <p v-for="note in remarks('notes')" :key="note">{{ note }}</p>
    </footer>
  </article>
</template>

<style scoped>
.bid-sheet {
  --line: #dde2e9;
  --text-muted: #556274;
  width: 185mm;
  color: #17202c;
  font-size: 9px;
  line-height: 1.3;
  break-before: page;
}

@media screen {
  .bid-sheet {
    margin-top: 8mm;
    padding-top: 8mm;
    border-top: 1px dashed var(--text-muted);
  }
}

.bid-sheet > * + * {
  margin-top: 2.5mm;
}

section {
  break-inside: avoid;
}

p {
  margin-block: 0.6mm;
}

h2 {
  font-size: 17px;
}

h3 {
  font-size: 10px;
}

.warnings {
  color: #7d4e00;
}

img {
  display: block;
  width: 100%;
}

footer {
  color: var(--text-muted);
  font-size: 8px;
}
</style>
