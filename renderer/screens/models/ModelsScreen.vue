<script setup lang="ts">
import { computed } from 'vue';
import { shapeProblems } from '../../../core/case/parse';
import { modelSchema } from '../../../core/case/schema';
import { MODEL_PRESETS } from '../../../core/models/presets';
import { resolveModel } from '../../../core/models/spot-model';
import CalibrationPanel from './calibration/CalibrationPanel.vue';
import OriginNote from './calibration/OriginNote.vue';
import DocumentHeader from '../../ui/documents/DocumentHeader.vue';
import DocumentList from '../../ui/documents/DocumentList.vue';
import { problemsOf, provideProblems } from '../../ui/fields/problems';
import { useDocuments } from '../../stores/documents';
import { useNotices } from '../../stores/notices';
import { useSelection } from '../../stores/selection';
import MenuButton from '../../ui/widgets/MenuButton.vue';
import TabBar from '../../ui/widgets/TabBar.vue';
import WarningList from '../../ui/widgets/WarningList.vue';
import { outlineModel } from './factors';
import { useHubMarket } from './hub-market';
import ModelForm from './ModelForm.vue';
import ModelViews from './ModelViews.vue';
import { useModelsView } from './view';

const documents = useDocuments();
const selection = useSelection();
const hubMarket = useHubMarket();
const notices = useNotices();

const TABS = [
  { value: 'models', label: 'Models' },
  { value: 'calibration', label: 'Calibration' },
] as const;
const view = useModelsView();

const model = computed(() => selection.openModel?.body.model);
const problems = computed(() => {
  const edited = model.value;
  if (!edited) return [];
  const shape = shapeProblems(modelSchema, edited, ['model']);
  return shape.length > 0 ? shape : problemsOf(() => resolveModel(edited));
});
const soundModel = computed(() => (problems.value.length === 0 ? model.value : undefined));
const remarks = computed(() => {
  const { warnings = [], notes = [] } = soundModel.value
    ? resolveModel(soundModel.value, hubMarket.setting?.valuationDate)
    : {};
  return { warnings, notes };
});
provideProblems(() => problems.value);

const presets = MODEL_PRESETS.map((preset) => ({
  label: preset.name,
  run: () =>
    notices.attempt(
      async () => (selection.openModelId = (await documents.create('model', preset.name, { model: preset.model })).id),
    ),
}));

function showCalibrated(id: number): void {
  selection.openModelId = id;
  view.tab = 'models';
}
</script>

<template>
  <div class="screen" :class="view.tab === 'models' ? 'models' : 'stack'">
    <TabBar v-model="view.tab" label="Models or calibration" :tabs="TABS" />
    <CalibrationPanel v-if="view.tab === 'calibration'" @saved="showCalibrated" />
    <template v-else>
      <DocumentList
        v-model="selection.openModelId"
        class="list"
        kind="model"
        title="Models"
        :describe="({ body }) => outlineModel(body.model)"
        compact
      >
        <MenuButton label="New from preset" :items="presets" align-end />
      </DocumentList>

      <template v-if="selection.openModel">
        <div :key="selection.openModel.id" class="stack scroll form">
          <OriginNote v-model="selection.openModel.body" />
          <WarningList class="remarks" v-bind="remarks" />
          <ModelForm v-model="selection.openModel.body.model" />
        </div>
        <div class="stack prices">
          <DocumentHeader
            :draft="selection.openModel"
            @duplicated="selection.openModelId = $event"
            @restored="selection.openModelId = $event"
          />
          <ModelViews
            class="fill"
            :draft="selection.openModel"
            :model="soundModel"
            :model-warnings="remarks.warnings"
          />
        </div>
      </template>

      <section v-else class="panel empty prices">
        <h2>{{ documents.ofKind('model').length > 0 ? 'Choose a model on the left' : 'No models yet' }}</h2>
        <p>For a new one, start from a preset, or calibrate to a hub’s prices.</p>
      </section>
    </template>
  </div>
</template>

<style scoped>
/* The list and the form share a column, which leaves the charts most of the window. */
.models {
  display: grid;
  grid-template:
    'tabs prices' auto
    'list prices' auto
    'form prices' minmax(0, 1fr) / clamp(320px, 20%, 380px) minmax(0, 1fr);
}

.models > .list {
  grid-area: list;
  width: auto;
  max-height: 28vh;
}

.form {
  grid-area: form;
}

/* The column is too narrow for the count beside the text. */
.form > .remarks {
  flex-direction: column;
  gap: 2px;
}

.prices {
  grid-area: prices;
  min-height: 0;
}
</style>
