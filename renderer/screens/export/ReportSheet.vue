<script setup lang="ts">
import { computed } from 'vue';
import { inputsOf } from '../../../core/scenarios/inputs';
import type { StoredValuation } from '../../../electron/workspace/documents';
import { describeContract } from '../contracts/describe';
import { formMessage } from '../../ui/fields/wording';
import { formatTimestamp } from '../../ui/format/dates';
import { inputText } from '../../ui/format/inputs';
import { METHOD_LABELS, unitsOf } from '../../ui/format/labels';
import { formatNumber } from '../../ui/format/numbers';
import ResultHeadline from '../valuation/ResultHeadline.vue';
import { monthColumns, riskTable } from '../valuation/tables';
import { reportCharts } from './report-charts';
import ReportTable from './ReportTable.vue';

const props = defineProps<{ run: StoredValuation }>();

/** What one page has room for. The report says how much it leaves out. */
const ROOM = { months: 14, inputs: 33, warnings: 3 };
const MONTH_COLUMNS = ['Month', 'Forward', 'Hedge to buy', 'Injected', 'Withdrawn'];

const result = computed(() => props.run.result);
const units = computed(() => unitsOf(result.value));
const charts = computed(() => reportCharts(result.value));
const months = computed(() => (result.value.contractType === 'storage' ? result.value.months : []));
const columns = computed(() => monthColumns(units.value).filter(({ label }) => MONTH_COLUMNS.includes(label)));

/** The header and the footer show the rest. Dated rows come last, as there may be hundreds. */
const inputs = computed(() => {
  const shownElsewhere = /^(Valuation date|Contract type|First day|Last day|Currency|Volume unit|Quote )/;
  const rows = inputsOf(props.run.case).filter(({ group, label }) => group !== 'engine' && !shownElsewhere.test(label));
  const isDated = (label: string): number => Number(/\d{4}-\d\d-\d\d/.test(label));
  return rows.sort((a, b) => isDated(a.label) - isDated(b.label));
});

const leftOut = computed(() =>
  Object.entries({
    months: months.value.length - ROOM.months,
    inputs: inputs.value.length - ROOM.inputs,
    warnings: result.value.warnings.length - ROOM.warnings,
  })
    .filter(([, count]) => count > 0)
    .map(([name, count]) => `${formatNumber(count, 0)} more ${count === 1 ? name.slice(0, -1) : name}`)
    .join(', '),
);
</script>

<template>
  <article class="sheet">
    <header>
      <div class="row">
        <h2 class="fill truncate">{{ run.sources.contract.name }}</h2>
        <b>Valued on {{ run.valuationDate }}</b>
      </div>
      <p class="truncate">{{ describeContract(run.case.contract, units) }}</p>
      <p class="muted truncate">Curve: {{ run.sources.curve.name }} · Model: {{ run.sources.model.name }}</p>
    </header>
    <ResultHeadline class="figures" :result="result" :inputs="run.case" />
    <div v-if="result.warnings.length > 0" class="warnings">
      <p v-for="message in result.warnings.slice(0, ROOM.warnings)" :key="message">
        {{ formMessage({ message }) }}
      </p>
    </div>
    <div class="charts" :class="result.contractType">
      <figure v-for="{ title, image } in charts" :key="title">
        <figcaption>{{ title }}</figcaption>
        <img :src="image" :alt="`Chart: ${title}`" />
      </figure>
    </div>
    <div class="tables">
      <ReportTable v-if="months.length > 0" title="Month" :columns="columns" :rows="months.slice(0, ROOM.months)" />
      <ReportTable :title="months.length > 0 ? 'Cash flow' : 'Statistic'" v-bind="riskTable(result)" />
    </div>
    <section>
      <h3>Inputs</h3>
      <dl>
        <div v-for="row in inputs.slice(0, ROOM.inputs)" :key="row.label" class="row">
          <dt class="fill muted">{{ row.label }}</dt>
          <dd class="truncate">{{ inputText(row.value, row.unit) }}</dd>
        </div>
      </dl>
    </section>
    <footer class="muted">
      <template v-if="leftOut">The Excel workbook has {{ leftOut }}. </template>
      Run {{ run.id }} of {{ formatTimestamp(run.createdAt) }} · {{ METHOD_LABELS[result.method] }}
      <template v-if="result.paths > 0"> · {{ formatNumber(result.paths, 0) }} paths · seed {{ result.seed }}</template>
      · Cavern engine {{ result.engineVersion }}
    </footer>
  </article>
</template>

<style scoped>
/* What A4 and Letter have in common inside 12 mm margins. The charts give way if the rest needs more room. */
.sheet {
  --surface: #ffffff;
  --line: #dde2e9;
  --text-muted: #556274;
  --warning: #7d4e00;
  --warning-soft: #fff3d9;
  display: flex;
  flex-direction: column;
  gap: 2.5mm;
  width: 185mm;
  height: 254mm;
  overflow: hidden;
  color: #17202c;
  font-size: 9px;
  line-height: 1.3;
}

h2 {
  font-size: 17px;
}

header {
  font-size: 10.5px;
}

.figures {
  zoom: 0.66;
}

.warnings {
  color: var(--warning);
}

.charts {
  display: grid;
  grid-auto-rows: minmax(0, 1fr);
  gap: 1mm 4mm;
  min-height: 0;
}

.charts.storage {
  grid-template-columns: 1fr 1fr;
}

figure {
  display: flex;
  flex-direction: column;
  min-width: 0;
}

img {
  width: 100%;
  min-height: 0;
  object-fit: contain;
}

figcaption,
h3 {
  font-size: 10px;
  font-weight: 600;
}

.tables {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 6mm;
  align-items: start;
}

h3 {
  border-bottom: 1px solid var(--text-muted);
}

dl {
  columns: 3;
  column-gap: 5mm;
  font-size: 8.5px;
}

dl > div {
  align-items: start;
  break-inside: avoid;
}

dd {
  max-width: 60%;
}

footer {
  margin-top: auto;
}
</style>
