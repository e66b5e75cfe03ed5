<script setup lang="ts">
import { computed } from 'vue';
import { shapeProblems } from '../../core/case/parse';
import { modelSchema } from '../../core/case/schema';
import { MODEL_PRESETS } from '../../core/models/presets';
import { resolveModel } from '../../core/models/spot-model';
import CalibrationPanel from '../calibration/CalibrationPanel.vue';
import OriginNote from '../calibration/OriginNote.vue';
import DocumentHeader from '../documents/DocumentHeader.vue';
import DocumentList from '../documents/DocumentList.vue';
import { problemsOf, provideProblems } from '../fields/problems';
import { useDocuments } from '../stores/documents';
import { useNotices } from '../stores/notices';
import { useSelection } from '../stores/selection';
import MenuButton from '../widgets/MenuButton.vue';
import TabBar from '../widgets/TabBar.vue';
import WarningList from '../widgets/WarningList.vue';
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
  <div class="screen stack" :class="{ browsing: view.tab === 'models' }">
    <TabBar v-model="view.tab" label="Models or calibration" :tabs="TABS" />
    <CalibrationPanel v-if="view.tab === 'calibration'" @saved="showCalibrated" />
    <div v-else class="fill models">
      <DocumentList
        v-model="selection.modelId"
        kind="model"
        title="Models"
        :describe="({ body }) => outlineModel(body.model)"
      >
        <MenuButton label="New from preset" :items="presets" />
      </DocumentList>

      <div v-if="selection.model" :key="selection.model.id" class="stack fill">
        <DocumentHeader
          :draft="selection.model"
          @duplicated="selection.modelId = $event"
          @restored="selection.modelId = $event"
        />
        <div class="fill editor">
          <div class="stack scroll">
            <OriginNote
              v-if="selection.model.body.origin"
              :origin="selection.model.body.origin"
              :model="selection.model.body.model"
            />
            <WarningList :warnings="soundModel ? resolveModel(soundModel).warnings : []" />
            <ModelForm v-model="selection.model.body.model" />
          </div>
          <DistributionsPanel :model="soundModel" />
        </div>
      </div>

      <section v-else class="panel empty">
        <h2>No models yet</h2>
        <p>Start from a preset on the left, or calibrate one to a price history.</p>
      </section>
    </div>
  </div>
</template>

<style scoped>
/* The tabs stand over the list alone, which leaves the charts the window's whole height. */
.browsing > [role='tablist'] {
  position: absolute;
}

.models > :first-child {
  margin-top: 40px;
}

.models {
  display: flex;
  gap: var(--gap);
}

.editor {
  display: grid;
  grid-template-columns: clamp(310px, 22%, 360px) minmax(0, 1fr);
  grid-template-rows: minmax(0, 1fr);
  gap: var(--gap);
}
</style>
