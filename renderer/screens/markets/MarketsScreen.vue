<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { computed, ref, useTemplateRef, watch } from 'vue';
import { isIsoDay, type IsoDay } from '../../../core/case/days';
import type { Draft } from '../../stores/documents';
import { usePrices } from '../../stores/prices';
import { today, useSelection } from '../../stores/selection';
import DocumentHeader from '../../ui/documents/DocumentHeader.vue';
import DocumentList from '../../ui/documents/DocumentList.vue';
import { unitsOf } from '../../ui/format/labels';
import PriceImport from '../../ui/import/PriceImport.vue';
import AppIcon from '../../ui/widgets/AppIcon.vue';
import TabBar from '../../ui/widgets/TabBar.vue';
import SuspectPrices from '../models/screening/SuspectPrices.vue';
import CurveTab from './CurveTab.vue';
import DatingQuestion from './DatingQuestion.vue';
import DayBar from './DayBar.vue';
import HubTerms from './HubTerms.vue';
import NewHubDialog from './NewHubDialog.vue';
import SpotTab from './SpotTab.vue';
import { MARKETS_TABS, useMarketsView } from './view';

const selection = useSelection();
const prices = usePrices();

const { tab } = storeToRefs(useMarketsView());
const naming = ref(false);
const importer = useTemplateRef('importer');
const hub = computed(() => selection.openHub);

/** Undefined follows the hub's latest trade date. */
const picked = ref<IsoDay>();
watch(
  () => hub.value?.id,
  () => (picked.value = undefined),
  { flush: 'sync' },
);
const index = computed(() => hub.value && prices.index(hub.value.id));
const date = computed({
  get: () => picked.value ?? index.value?.tradeDates.at(-1) ?? index.value?.spot.at(-1)?.date ?? today(),
  set: (day) => isIsoDay(day) && (picked.value = day),
});

function outline({ id, body }: Draft<'hub'>): string {
  const { lastTradeDate, lastSpotDate } = prices.summary(id);
  return `${unitsOf(body.market).price}, ${lastTradeDate ?? lastSpotDate ?? (body.simulated ? 'simulated' : 'no prices')}`;
}

function showAdded([hubId]: number[], tradeDate?: IsoDay): void {
  selection.openHubId = hubId;
  picked.value = tradeDate;
  tab.value = tradeDate ? 'curve' : 'spot';
}
</script>

<template>
  <div class="screen">
    <DocumentList v-model="selection.openHubId" kind="hub" title="Hubs" :describe="outline">
      <button type="button" class="button" aria-label="New hub" @click="naming = true">
        <AppIcon name="plus" />New
      </button>
      <div class="stack import">
        <PriceImport ref="importer" :hub-id="hub?.id" pastes :paste-date="date" @added="showAdded" />
      </div>
    </DocumentList>

    <div v-if="hub" :key="hub.id" class="stack fill">
      <DocumentHeader :draft="hub" @duplicated="selection.openHubId = $event" @restored="selection.openHubId = $event">
        <span v-if="hub.body.simulated" class="badge warning" title="Drawn from a model, and never traded"
          >Simulated prices</span
        >
        <button
          v-if="hub.body.market.interestRate === undefined"
          type="button"
          class="button quiet"
          @click="tab = 'terms'"
        >
          Set the interest rate
        </button>
        <button v-if="hub.body.modelId === undefined" type="button" class="button quiet" @click="tab = 'terms'">
          Choose a model
        </button>
        <TabBar v-model="tab" label="Parts of the hub" :tabs="MARKETS_TABS" />
      </DocumentHeader>
      <DatingQuestion :hub="hub" @answer="hub.body.spotDated = $event" />
      <HubTerms
        v-if="tab === 'terms'"
        v-model="hub.body"
        :date="date"
        :has-undated="Boolean(prices.summary(hub.id).undatedSpot)"
      />
      <SuspectPrices v-else-if="tab === 'checks'" :hub="hub" />
      <template v-else-if="index">
        <DayBar v-model="date" :hub="hub" :index="index" />
        <CurveTab
          v-if="tab === 'curve'"
          :key="date"
          :hub="hub"
          :date="date"
          @offer="importer?.offer($event)"
          @edited="date = $event"
        />
        <SpotTab v-else :hub="hub" :spot="index.spot" @pick="date = $event" />
      </template>
    </div>

    <section v-else class="panel empty">
      <h2>No hubs yet</h2>
      <p>Drop a price file here, paste quotes from Excel, or press New.</p>
    </section>

    <NewHubDialog v-if="naming" @close="naming = false" @created="selection.openHubId = $event" />
  </div>
</template>

<style scoped>
.import {
  min-width: max-content;
}
</style>
