<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { savedFit } from '../../../../core/calibration/saved';
import { FAMILIES, FAMILY_NAMES } from '../../../../core/calibration/types';
import { isIsoDay } from '../../../../core/case/days';
import { fitNotes, fitWarnings } from '../../../../core/models/remarks';
import { request } from '../../../bridge/client';
import { useDocuments } from '../../../stores/documents';
import { useNavigation } from '../../../stores/navigation';
import { useNotices } from '../../../stores/notices';
import { useSelection } from '../../../stores/selection';
import { useTheme } from '../../../stores/theme';
import ChartPanel from '../../../ui/charts/ChartPanel.vue';
import DocumentSelect from '../../../ui/documents/DocumentSelect.vue';
import DateField from '../../../ui/fields/DateField.vue';
import SelectField from '../../../ui/fields/SelectField.vue';
import { formatPercent } from '../../../ui/format/numbers';
import WarningList from '../../../ui/widgets/WarningList.vue';
import { useHubMarket } from '../hub-market';
import { tellOfUse } from '../hub-use';
import FindingActions from '../screening/FindingActions.vue';
import { describeDates } from '../screening/marks';
import { historyChart } from './fit-charts';
import FitDetails from './FitDetails.vue';
import FitSummary from './FitSummary.vue';
import JointFit from './JointFit.vue';
import { useCalibration } from './store';

const emit = defineEmits<{ saved: [modelId: number] }>();
const calibration = useCalibration();
const documents = useDocuments();
const hubMarket = useHubMarket();
const navigation = useNavigation();
const notices = useNotices();
const selection = useSelection();
const theme = useTheme();

const FITS = FAMILIES.map((value) => ({ value, label: FAMILY_NAMES[value] }));
const sources = computed(() => [
  { value: true, label: 'Spot and futures', disabled: !calibration.hasFutures },
  { value: false, label: 'Spot alone' },
]);

const { joint, single } = calibration;
const fit = computed(() => (calibration.jointly ? joint : single));
/** One hub's fit must not stand under another's name while that is being fitted. */
const fittedHubId = ref<number>();
watch(
  () => fit.value.result,
  (result) => result && (fittedHubId.value = hubMarket.hub?.id),
  { immediate: true },
);
const shown = computed(() => (fittedHubId.value === hubMarket.hub?.id ? fit.value.latest : undefined));

const remarks = computed(() => {
  if (!shown.value || !hubMarket.hub) return undefined;
  const date = isIsoDay(hubMarket.date) ? hubMarket.date : undefined;
  const { model } = savedFit(shown.value, hubMarket.hub).body;
  return { warnings: fitWarnings(model, date), notes: [...new Set([...fitNotes(model), ...shown.value.notes])] };
});
const suspect = computed(() => shown.value?.findings.find(({ confirmed }) => !confirmed));
const historyAlone = computed(() => {
  const spot = calibration.history?.spot;
  return (
    spot &&
    historyChart(
      { dates: spot.map(({ date }) => date), history: spot.map(({ price }) => price) },
      hubMarket.priceUnit,
      theme.palette,
    )
  );
});

async function save(use: boolean): Promise<void> {
  const [{ result }, { hub }] = [fit.value, hubMarket];
  if (!result || !hub) return;
  const [saved, before] = [savedFit(result, hub), hub.body.modelId];
  const { modelId } = await documents.change(() =>
    request('models.save', { ...saved, useForHub: use ? hub.id : undefined }),
  );
  if (use) tellOfUse(hub, saved.name, before);
  emit('saved', modelId);
}
</script>

<template>
  <section class="panel bar" aria-label="Calibration settings">
    <DocumentSelect v-model="selection.openHubId" kind="hub" label="Hub" />
    <DateField v-model="calibration.from" label="From" />
    <DateField v-model="calibration.to" label="To" />
    <SelectField v-model="calibration.jointly" label="Prices" :options="sources" />
    <SelectField v-model="calibration.family" :label="calibration.jointly ? 'Fast factor' : 'Factor'" :options="FITS" />
    <button type="button" class="button save" :disabled="!fit.result" @click="notices.attempt(() => save(false))">
      Save as model
    </button>
    <button
      type="button"
      class="button primary save"
      :disabled="!fit.result"
      @click="notices.attempt(() => save(true))"
    >
      {{
        fit.busy && !fit.result ? `Fitting ${formatPercent(fit.progress?.fraction ?? 0, 0)}` : 'Save and use for hub'
      }}
    </button>
  </section>

  <section v-if="!hubMarket.summary?.spotDays" class="panel empty">
    <h2>{{ hubMarket.hub ? `${hubMarket.hub.name} has no spot history` : 'There is no hub yet' }}</h2>
    <p>
      A model is fitted to a hub’s own prices. Import several years of daily spot prices, or choose another hub. The fit
      is much better with futures settlements for the same years.
    </p>
    <button type="button" class="button primary" @click="navigation.screen = 'markets'">Open Markets</button>
  </section>
  <div v-else-if="shown && remarks" class="stack fill scroll" :aria-busy="fit.busy">
    <FitSummary v-if="'charts' in shown" :fit="shown" :class="{ stale: fit.stale }" />
    <WarningList v-bind="remarks" />
    <div v-if="suspect && hubMarket.hub && !fit.stale" class="row" role="group" aria-label="Suspect prices">
      <span>Suspect {{ suspect.prices }} prices: {{ describeDates(suspect.dates) }}</span>
      <FindingActions :hub="hubMarket.hub" :finding="suspect" />
    </div>
    <FitDetails v-if="'charts' in shown" :fit="shown" :stale="fit.stale" />
    <JointFit v-else :fit="shown" :stale="fit.stale" />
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
    <ChartPanel class="fill" title="Spot history" :option="historyAlone" />
  </template>
</template>

<style scoped>
.bar {
  display: grid;
  flex: none;
  grid-template-columns: minmax(0, 1fr) 132px 132px 148px 152px auto 156px;
  gap: 8px;
  align-items: start;
  padding: 8px 12px 10px;
}

.save {
  margin-top: 20px;
}
</style>
