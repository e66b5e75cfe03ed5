<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { WHY_OPTIONS_SETTLE_NO_STORAGE } from '../../../../core/calibration/options/match';
import type { Model } from '../../../../core/case/schema';
import { volatilitiesOn, withExpiries, withVolatility } from '../../../../core/desk/hub-volatilities';
import { request } from '../../../bridge/client';
import { withTicket } from '../../../bridge/jobs';
import { useLiveJob } from '../../../bridge/live-job';
import { plain } from '../../../bridge/plain';
import { useTask } from '../../../bridge/task';
import { useDocuments, type Draft } from '../../../stores/documents';
import { useNotices } from '../../../stores/notices';
import { useSelection } from '../../../stores/selection';
import { useTheme } from '../../../stores/theme';
import ChartPanel from '../../../ui/charts/ChartPanel.vue';
import { formMessage } from '../../../ui/fields/wording';
import ImportButton from '../../../ui/import/ImportButton.vue';
import { sourceOf } from '../../../ui/import/offer';
import WarningList from '../../../ui/widgets/WarningList.vue';
import { NO_CURVE, useHubMarket } from '../hub-market';
import { optionsChart, type OptionLine } from './chart';
import VolatilityTable from './VolatilityTable.vue';

const props = defineProps<{ draft: Draft<'model'>; model: Model | undefined; failure?: string }>();
const [documents, hubMarket, notices, selection] = [useDocuments(), useHubMarket(), useNotices(), useSelection()];
const theme = useTheme();
const task = useTask();

const TYPING_MILLISECONDS = 150;

const date = computed(() => hubMarket.setting?.valuationDate);
const quoted = computed(() => hubMarket.hub && date.value && volatilitiesOn(hubMarket.hub.body, date.value));
const options = useLiveJob(
  'optionVolatilities',
  () => {
    const { hub, setting } = hubMarket;
    if (!hub || !setting || !props.model) return undefined;
    const through = quoted.value ? quoted.value.months.at(-1)?.month : undefined;
    return { ...setting, market: withExpiries(setting.market, hub.body), model: props.model, through };
  },
  TYPING_MILLISECONDS,
);
const rows = computed((): OptionLine[] => {
  const market = new Map(quoted.value ? quoted.value.months.map(({ month, volatility }) => [month, volatility]) : []);
  return (options.latest ?? []).map(({ month, expiry, volatility }) => ({
    month,
    expiry,
    model: volatility,
    market: market.get(month),
  }));
});
const older = computed(() => Boolean(quoted.value && quoted.value.tradeDate !== date.value));
const whyEmpty = computed(() => {
  if (!hubMarket.summary?.curves) return NO_CURVE;
  return options.problem ? formMessage(options.problem) : 'Computing…';
});

function type(month: string, volatility: number | undefined): void {
  const { hub } = hubMarket;
  if (hub && date.value) hub.body.volatilities = withVolatility(hub.body, date.value, month, volatility);
}

/** What the last import had to say. */
const remarks = shallowRef<{ warnings: string[]; notes: string[] }>();

async function take(offer: File | string): Promise<void> {
  const [{ hub }, tradeDate] = [hubMarket, date.value];
  if (!hub || !tradeDate) return;
  const before = plain(hub.body.volatilities ?? []);
  remarks.value = await task.run(async (job) => {
    const asked = { hubId: hub.id, source: await sourceOf(offer), tradeDate };
    const { tradeDates, ...said } = await documents.change(() =>
      withTicket((ticket) => request('volatilities.import', { ...ticket, ...asked }), job),
    );
    const span = tradeDates.length > 1 ? `${tradeDates[0]} to ${tradeDates.at(-1)}` : tradeDates[0];
    const run = (): void => void (hub.body.volatilities = before);
    notices.tell(`${hub.name} now has option volatilities for ${span}.`, { label: 'Undo', run });
    return said;
  });
}

/** One figure goes into its field. Anything longer is a table. */
function paste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (!/[\t\n]/.test(text.trim())) return;
  event.preventDefault();
  void take(text);
}

async function match(): Promise<void> {
  const [{ hub }, { draft }] = [hubMarket, props];
  if (!hub || !date.value) return;
  const [asked, before] = [{ hubId: hub.id, modelId: draft.id, date: date.value }, plain(draft.body.model)];
  const matched = await task.run((job) =>
    documents.change(() => withTicket((ticket) => request('models.match', { ...ticket, ...asked }), job)),
  );
  if (!matched) return;
  selection.openModelId = matched.modelId;
  const run = (): void => void (draft.body.model = before);
  if (matched.modelId === draft.id) notices.tell(`${draft.name} is matched again.`, { label: 'Undo', run });
  else notices.tell('The matched model is saved as a copy. To use it, choose it for an Asian option or a swing.');
}
</script>

<template>
  <p v-if="task.problem" class="message error" role="alert">{{ task.problem.message }}</p>
  <WarningList v-if="remarks" v-bind="remarks" />
  <div class="options" @paste="paste">
    <div class="stack">
      <ChartPanel
        class="fill"
        title="At-the-money volatility"
        description="The Black volatility of each month's option, in the market and in the model"
        :option="rows.length > 0 ? optionsChart(rows, theme.palette) : undefined"
        :empty="whyEmpty"
        :failure="failure"
        :stale="options.stale"
      />
      <p class="hint">
        A matched model suits an Asian option or a swing with a fixed strike. {{ WHY_OPTIONS_SETTLE_NO_STORAGE }}
      </p>
    </div>
    <section class="panel quotes" aria-label="Options">
      <header class="panel-header">
        <h2 class="fill truncate">Options</h2>
        <ImportButton v-if="date" label="Import" @offer="take" />
        <button type="button" class="button primary" :disabled="!quoted || !model || task.busy" @click="match">
          Match options
        </button>
      </header>
      <VolatilityTable
        :key="`${hubMarket.hub?.id} ${date}`"
        v-bind="{ rows, older }"
        :stale="options.stale"
        @type="type"
      />
      <p v-if="date" class="hint about">
        <template v-if="quoted && older">Those of {{ quoted.tradeDate }} are in use.</template>
        Type the market’s volatilities of {{ date }}, or paste rows of a month and a volatility into any field.
      </p>
    </section>
  </div>
</template>

<style scoped>
.options {
  display: grid;
  flex: 1 0 400px;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 370px;
  gap: var(--gap);
  min-height: 0;
}

.quotes {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.about {
  padding: 6px 10px;
}
</style>
