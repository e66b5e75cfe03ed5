<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { LIMITS } from '../../../../core/case/limits';

import type { PriceRow } from '../../../../core/market/import/types';
import { factorOf, FAMILIES, FAMILY_NAMES, type Calibration } from '../../../../core/calibration/types';
import { runJob } from '../../../bridge/jobs';
import ChartPanel from '../../../ui/charts/ChartPanel.vue';
import ImportButton from '../../../ui/import/ImportButton.vue';
import ImportDialog from '../../../ui/import/ImportDialog.vue';
import ImportTarget from '../../../ui/import/ImportTarget.vue';
import { formatImportedPrice, type Offer } from '../../../ui/import/offer';
import DateField from '../../../ui/fields/DateField.vue';
import SelectField from '../../../ui/fields/SelectField.vue';
import { formatPercent } from '../../../ui/format/numbers';
import { useDocuments } from '../../../stores/documents';
import { useNotices } from '../../../stores/notices';
import { useTheme } from '../../../stores/theme';
import type { Column } from '../../../ui/tables/columns';
import WarningList from '../../../ui/widgets/WarningList.vue';
import { historyChart } from './fit-charts';
import FitDetails from './FitDetails.vue';
import FitSummary from './FitSummary.vue';
import { rounded } from './parameters';
import { useCalibration } from './store';

const emit = defineEmits<{ saved: [modelId: number] }>();
const calibration = useCalibration();
const documents = useDocuments();
const notices = useNotices();
const theme = useTheme();

const FITS = FAMILIES.map((value) => ({ value, label: FAMILY_NAMES[value] }));
const COLUMNS: Column<PriceRow>[] = [
  { label: 'Date', value: (row) => row.date },
  { label: 'Price', value: (row) => row.price, format: formatImportedPrice },
];

const offer = shallowRef<Offer>();
const { fit } = calibration;
/** The fit of the history before this one, which must not stand under the new one's name. */
const formerFit = shallowRef<Calibration>();
const historyAlone = computed(
  () =>
    calibration.history &&
    historyChart(
      {
        dates: calibration.history.prices.map(({ date }) => date),
        history: calibration.history.prices.map(({ price }) => price),
      },
      theme.palette,
    ),
);

function accept(rows: PriceRow[], source: string): void {
  const isSame = JSON.stringify(rows) === JSON.stringify(calibration.history?.prices);
  formerFit.value = isSame ? undefined : fit.latest;
  calibration.load(source, rows);
  offer.value = undefined;
}

async function save(): Promise<void> {
  if (!fit.result || !calibration.history) return;
  const { family, data } = fit.result;
  const parameters = rounded(fit.result.parameters);
  const model = { factors: [factorOf(parameters)] };
  const { firstDay, lastDay, rows } = data;
  const source = calibration.history.source.slice(0, LIMITS.nameLength);
  const years = [...new Set([firstDay.slice(0, 4), lastDay.slice(0, 4)])].join('–');
  const origin = { source, firstDay, lastDay, rows, family, parameters };
  emit('saved', (await documents.create('model', `${FAMILY_NAMES[family]} ${years}, ${source}`, { model, origin })).id);
}
</script>

<template>
  <ImportTarget class="stack fill" prompt="Drop the file to import its price history" @offer="offer = $event">
    <template v-if="calibration.history">
      <section class="panel bar" aria-label="Calibration settings">
        <div class="source">
          <div class="hint">Price history</div>
          <div class="row">
            <strong class="truncate" :title="calibration.history.source">{{ calibration.history.source }}</strong>
            <ImportButton label="Import another" @offer="offer = $event" />
          </div>
        </div>
        <DateField v-model="calibration.from" label="From" />
        <DateField v-model="calibration.to" label="To" />
        <SelectField v-model="calibration.family" label="Fit" :options="FITS" />
        <button type="button" class="button primary save" :disabled="!fit.result" @click="notices.attempt(save)">
          {{ fit.busy ? `Fitting ${formatPercent(fit.progress?.fraction ?? 0, 0)}` : 'Save as model' }}
        </button>
      </section>

      <div v-if="fit.latest && fit.latest !== formerFit" class="stack fill scroll" :aria-busy="fit.busy">
        <FitSummary :fit="fit.latest" :class="{ stale: fit.stale }" />
        <WarningList :warnings="fit.latest.warnings" />
        <FitDetails :fit="fit.latest" :stale="fit.stale" />
      </div>
      <template v-else>
        <div v-if="fit.problem" class="message error row" role="alert">
          <span class="fill">{{ fit.problem.message }}</span>
          <button
            v-if="fit.problem.field === 'skipNonPositive'"
            type="button"
            class="button"
            @click="calibration.skipNonPositive = true"
          >
            Leave them out
          </button>
        </div>
        <ChartPanel class="fill" title="History" :option="historyAlone" />
      </template>
    </template>

    <section v-else class="panel empty">
      <h2>Calibrate a model to a price history</h2>
      <p>
        Drop a file of daily spot prices here, or paste dates and prices from Excel. CSV, TSV, .xlsx and .xls all work,
        as downloaded. Several years give a useful fit.
      </p>
      <ImportButton label="Import a history" primary @offer="offer = $event" />
    </section>

    <ImportDialog
      v-if="offer !== undefined"
      v-slot="{ rows, ready, subject }"
      :offer="offer"
      noun="price"
      :columns="COLUMNS"
      :read="(request, options) => runJob('importHistory', request, options)"
      @close="offer = undefined"
    >
      <button type="button" class="button primary" :disabled="!ready" @click="accept(rows, subject)">Calibrate</button>
    </ImportDialog>
  </ImportTarget>
</template>

<style scoped>
.bar {
  display: grid;
  flex: none;
  grid-template-columns: minmax(0, 1fr) 128px 128px 160px 120px;
  gap: 10px;
  align-items: start;
  padding: 8px 12px 10px;
}

.source {
  display: grid;
  gap: 3px;
}

.save {
  margin-top: 20px;
}
</style>
