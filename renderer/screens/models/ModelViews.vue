<script setup lang="ts">
import { computed } from 'vue';
import type { Model } from '../../../core/case/schema';
import type { Draft } from '../../stores/documents';
import { useSelection } from '../../stores/selection';
import DocumentSelect from '../../ui/documents/DocumentSelect.vue';
import DateField from '../../ui/fields/DateField.vue';
import { useFormProblems } from '../../ui/fields/problems';
import { formMessage } from '../../ui/fields/wording';
import TabBar from '../../ui/widgets/TabBar.vue';
import DistributionsPanel from './DistributionsPanel.vue';
import FuturesPanel from './FuturesPanel.vue';
import { useHubMarket } from './hub-market';
import MarketPanel from './market/MarketPanel.vue';
import ModelUse from './ModelUse.vue';
import OptionsPanel from './options/OptionsPanel.vue';
import { MODEL_VIEWS, useModelsView } from './view';

/** `model` is undefined while it has a problem. Its warnings are shown beside its form, and not again here. */
defineProps<{ draft: Draft<'model'>; model: Model | undefined; modelWarnings: string[] }>();
const hubMarket = useHubMarket();
const selection = useSelection();
const view = useModelsView();

const problems = useFormProblems();
const failure = computed(() => problems.value.map((problem) => formMessage(problem)).at(0));
</script>

<template>
  <div class="stack scroll views">
    <section class="panel inputs" aria-label="Prices shown">
      <DocumentSelect v-model="selection.openHubId" kind="hub" label="Hub" />
      <DateField v-model="hubMarket.date" label="Seen from" />
      <TabBar v-model="view.shown" class="level" label="What the model shows" :tabs="MODEL_VIEWS" />
      <div class="row level"><ModelUse :model="draft" /></div>
    </section>
    <DistributionsPanel v-if="view.shown === 'spot'" v-bind="{ model, modelWarnings, failure }" />
    <FuturesPanel v-else-if="view.shown === 'futures'" v-bind="{ model, failure }" />
    <OptionsPanel v-else-if="view.shown === 'options'" v-bind="{ draft, model, failure }" />
    <MarketPanel v-else v-bind="{ model, failure }" />
  </div>
</template>

<style scoped>
.views {
  container-type: inline-size;
}

.inputs {
  position: relative;
  display: grid;
  flex: none;
  grid-template-columns: minmax(100px, 20%) 118px auto minmax(0, 1fr);
  gap: 8px;
  align-items: start;
  padding: 8px 12px 10px;
}

/* With the fields, below their labels. */
.level {
  min-height: 28px;
  margin-top: 20px;
}
</style>
