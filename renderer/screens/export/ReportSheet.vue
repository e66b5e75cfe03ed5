<script setup lang="ts">
import { computed } from 'vue';
import type { StoredValuation } from '../../../electron/workspace/documents';
import { formMessage } from '../../ui/fields/wording';
import { formatTimestamp } from '../../ui/format/dates';
import { inputText } from '../../../core/export/inputs/text';
import { METHOD_LABELS, unitsOf } from '../../ui/format/labels';
import { formatNumber } from '../../ui/format/numbers';
import { describeContract } from '../contracts/describe';
import { positionTable } from '../../../core/export/valuation/position-table';
import { chartsOf } from '../valuation/result-charts';
import { viewOf } from '../../../core/export/valuation/result-view';
import ResultHeadline from '../valuation/ResultHeadline.vue';
import { reportCharts } from './report-charts';
import { reportInputs } from './report-inputs';
import ReportTable from './ReportTable.vue';

const props = defineProps<{ run: StoredValuation }>();

/** What one page has room for. The report says how much it leaves out. */
const ROOM = { months: 14, inputs: 36, warnings: 3, tables: 3, tableRows: 6 };

const result = computed(() => props.run.result);
const view = computed(() => viewOf(result.value, props.run.case));
const charts = computed(() => reportCharts(chartsOf(result.value, view.value)));
const terms = computed(() => reportInputs(props.run.case));

const months = computed(() => {
  const table = view.value.months;
  const columns = table?.columns.filter(({ label }) => !/^Delta$|^Intrinsic| at$/.test(label)) ?? [];
  return table && { title: 'Month', columns, rows: table.rows.slice(0, ROOM.months) };
});

const position = computed(() => positionTable(result.value));

const leftOut = computed(() =>
  Object.entries({
    month: (view.value.months?.rows.length ?? 0) - ROOM.months,
    input: terms.value.inputs.length - ROOM.inputs,
    'dated term': terms.value.tables.reduce(
      (sum, { rows }, at) => sum + Math.max(0, rows.length - (at < ROOM.tables ? ROOM.tableRows : 0)),
      0,
    ),
    warning: result.value.warnings.length - ROOM.warnings,
    note: result.value.notes?.length ?? 0,
  })
    .filter(([, count]) => count > 0)
    .map(([name, count]) => `${formatNumber(count, 0)} more ${name}${count === 1 ? '' : 's'}`)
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
      <p class="truncate">{{ describeContract(run.case.contract, unitsOf(result)) }}</p>
      <p class="muted truncate">Hub: {{ run.sources.curve.name }} · Model: {{ run.sources.model.name }}</p>
    </header>

    <ResultHeadline class="figures" :result="result" :figures="view.headline" :model-range="run.bid?.modelRange" />
    <div v-if="result.warnings.length > 0 || run.flags?.length" class="warnings">
      <p>{{ run.flags?.map(({ label }) => label).join(' · ') }}</p>
      <p v-for="message in result.warnings.slice(0, ROOM.warnings)" :key="message">{{ formMessage({ message }) }}</p>
    </div>

    <ReportTable v-if="position" v-bind="position" />

    <div class="charts">
      <figure v-for="{ title, image } in charts" :key="title">
        <figcaption>{{ title }}</figcaption>
        <img :src="image" :alt="`Chart: ${title}`" />
      </figure>
    </div>

    <div class="row wide">
      <ReportTable v-if="months" v-bind="months" />
      <ReportTable v-bind="view.risk" />
    </div>

    <section>
      <h3>Inputs</h3>
      <dl>
        <div v-for="row in terms.inputs.slice(0, ROOM.inputs)" :key="row.label" class="row">
          <dt class="fill muted">{{ row.label }}</dt>
          <dd class="truncate">{{ inputText(row.value, row.unit === 'date' ? '' : row.unit) }}</dd>
        </div>
      </dl>
    </section>
    <div v-if="terms.tables.length > 0" class="row wide dated">
      <section v-for="table in terms.tables.slice(0, ROOM.tables)" :key="table.title" class="fill">
        <h4 class="truncate">{{ table.title }}</h4>
        <ReportTable v-bind="table" :heading="table.columns[0].label" :rows="table.rows.slice(0, ROOM.tableRows)" />
      </section>
    </div>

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

/* Two lines say what a warning is about, and the workbook has the rest. */
.warnings > p {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}

.charts {
  display: grid;
  grid-auto-rows: minmax(0, 1fr);
  grid-template-columns: 1fr 1fr;
  gap: 1mm 4mm;
  min-height: 0;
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

.wide {
  gap: 6mm;
  align-items: start;
}

.dated {
  font-size: 8.5px;
}

.dated > section {
  flex-basis: auto;
  max-width: 90mm;
}

h4 {
  margin: 0;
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
