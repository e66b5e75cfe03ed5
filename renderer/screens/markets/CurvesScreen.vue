<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { isIsoDay, toDay } from '../../../core/case/days';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import DocumentHeader from '../../ui/documents/DocumentHeader.vue';
import DocumentList from '../../ui/documents/DocumentList.vue';
import { returnAfterDelete } from '../../ui/documents/return-after-delete';
import FormProblems from '../../ui/fields/FormProblems.vue';
import { provideProblems } from '../../ui/fields/problems';
import { unitsOf } from '../../ui/format/labels';
import { useDocuments } from '../../stores/documents';
import { useNotices } from '../../stores/notices';
import { today, useSelection } from '../../stores/selection';
import { useTheme } from '../../stores/theme';
import AppIcon from '../../ui/widgets/AppIcon.vue';
import WarningList from '../../ui/widgets/WarningList.vue';
import { checkMarket } from './check';
import { curveChart } from './curve-chart';
import { outlineCurve } from './describe';
import ImportButton from '../../ui/import/ImportButton.vue';
import ImportTarget from '../../ui/import/ImportTarget.vue';
import type { Offer } from '../../ui/import/offer';
import MarketForm from './MarketForm.vue';
import QuoteGrid from './QuoteGrid.vue';
import QuoteImport from './QuoteImport.vue';

const documents = useDocuments();
const selection = useSelection();
const notices = useNotices();
const theme = useTheme();

const offer = shallowRef<Offer>();
const market = computed(() => selection.curve?.body.market);
const priceUnit = computed(() => unitsOf(market.value).price);
const startDay = computed(() => (isIsoDay(selection.valuationDate) ? selection.valuationDate : today()));
const checked = computed(() => market.value && checkMarket(market.value));
const chart = computed(() => {
  const built = checked.value?.built;
  return built && curveChart(built.daily, built.quotes, priceUnit.value, theme.palette);
});
returnAfterDelete('curve');
provideProblems(() => checked.value?.problems ?? []);

async function create(): Promise<void> {
  selection.curveId = (await documents.create('curve', 'New curve', { market: { curve: { quotes: [] } } })).id;
}
</script>

<template>
  <ImportTarget class="screen" prompt="Drop the file to import its quotes" @offer="offer = $event">
    <DocumentList
      v-model="selection.curveId"
      kind="curve"
      title="Curves"
      :describe="({ body }) => outlineCurve(body.market)"
    >
      <button type="button" class="button" aria-label="New curve" @click="notices.attempt(create)">
        <AppIcon name="plus" />New
      </button>
      <ImportButton label="Import" @offer="offer = $event" />
    </DocumentList>

    <div v-if="selection.curve && market && checked" :key="selection.curve.id" class="stack fill">
      <DocumentHeader
        :draft="selection.curve"
        @duplicated="selection.curveId = $event"
        @restored="selection.curveId = $event"
      />
      <div class="fill editor">
        <QuoteGrid
          :model-value="market.curve.quotes ?? []"
          :price-unit="priceUnit"
          :today="toDay(startDay)"
          @update:model-value="market.curve.quotes = $event"
          @offer="offer = $event"
        />
        <div class="stack">
          <MarketForm class="terms" :model-value="market" :price-unit="priceUnit" :today="startDay" />
          <FormProblems />
          <ChartPanel
            class="fill"
            title="Daily curve"
            description="The daily forward curve over its quotes"
            :option="chart"
            empty="The curve appears with its first quote."
          />
          <WarningList :warnings="checked.warnings" />
        </div>
      </div>
    </div>

    <section v-else class="panel empty">
      <h2>{{ documents.ofKind('curve').length > 0 ? 'Choose a curve on the left' : 'No curves yet' }}</h2>
      <p>For a new one, drop a file of quotes here, paste them from Excel, or press New.</p>
    </section>

    <QuoteImport v-if="offer !== undefined" :offer="offer" @close="offer = undefined" />
  </ImportTarget>
</template>

<style scoped>
.editor {
  display: grid;
  grid-template-columns: clamp(440px, 34%, 560px) minmax(0, 1fr);
  grid-template-rows: minmax(0, 1fr);
  gap: var(--gap);
}

.terms {
  flex: none;
  max-height: 45%;
}
</style>
