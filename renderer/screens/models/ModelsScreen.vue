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
import { returnAfterDelete } from '../../ui/documents/return-after-delete';
import { problemsOf, provideProblems } from '../../ui/fields/problems';
import { useDocuments } from '../../stores/documents';
import { useNotices } from '../../stores/notices';
import { useSelection } from '../../stores/selection';
import MenuButton from '../../ui/widgets/MenuButton.vue';
import TabBar from '../../ui/widgets/TabBar.vue';
import WarningList from '../../ui/widgets/WarningList.vue';
import DistributionsPanel from './DistributionsPanel.vue';
import { outlineModel } from './factors';
import ModelForm from './ModelForm.vue';
import { useModelsView } from './view';

const documents = useDocuments();
const selection = useSelection();
const notices = useNotices();

const TABS = [
  { value: 'models', label: 'Models' },
  { value: 'calibration', label: 'Calibration' },
] as const;
const view = useModelsView();

const model = computed(() => selection.model?.body.model);
const problems = computed(() => {
  const edited = model.value;
  if (!edited) return [];
  const shape = shapeProblems(modelSchema, edited, ['model']);
  return shape.length > 0 ? shape : problemsOf(() => resolveModel(edited));
});
const soundModel = computed(() => (problems.value.length === 0 ? model.value : undefined));
const warnings = computed(() => (soundModel.value ? resolveModel(soundModel.value).warnings : []));
returnAfterDelete('model');
provideProblems(() => problems.value);

const presets = MODEL_PRESETS.map((preset) => ({
  label: preset.name,
  run: () =>
    notices.attempt(
      async () => (selection.modelId = (await documents.create('model', preset.name, { model: preset.model })).id),
    ),
}));

function showCalibrated(id: number): void {
  selection.modelId = id;
  view.tab = 'models';
}
</script>

<template>
  <div class="screen" :class="view.tab === 'models' ? 'models' : 'stack'">
    <TabBar v-model="view.tab" label="Models or calibration" :tabs="TABS" />
    <CalibrationPanel v-if="view.tab === 'calibration'" @saved="showCalibrated" />
    <template v-else>
      <DocumentList
        v-model="selection.modelId"
        class="list"
        kind="model"
        title="Models"
        :describe="({ body }) => outlineModel(body.model)"
        compact
      >
        <MenuButton label="New from preset" :items="presets" align-end />
      </DocumentList>

      <template v-if="selection.model">
        <div :key="selection.model.id" class="stack scroll form">
          <OriginNote
            v-if="selection.model.body.origin"
            :origin="selection.model.body.origin"
            :model="selection.model.body.model"
          />
          <WarningList :warnings="warnings" />
          <ModelForm v-model="selection.model.body.model" />
        </div>
        <div class="stack prices">
          <DocumentHeader
            :draft="selection.model"
            @duplicated="selection.modelId = $event"
            @restored="selection.modelId = $event"
          />
          <DistributionsPanel class="fill" :model="soundModel" :model-warnings="warnings" />
        </div>
      </template>

      <section v-else class="panel empty prices">
        <h2>{{ documents.ofKind('model').length > 0 ? 'Choose a model on the left' : 'No models yet' }}</h2>
        <p>For a new one, start from a preset, or calibrate to a price history.</p>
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

.prices {
  grid-area: prices;
  min-height: 0;
}
</style>
