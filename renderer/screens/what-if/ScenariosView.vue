<script setup lang="ts">
import { computed, nextTick, ref } from 'vue';
import { LIMITS } from '../../../core/case/limits';
import { describeShocks } from '../../ui/inputs/dials';
import { unitsOf } from '../../../core/case/wording';
import { unchanged, type Outcome } from '../../../core/scenarios/results';
import { unitProblem } from '../../../core/scenarios/units';
import { saveFile } from '../../bridge/files';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import { formMessage } from '../../ui/fields/wording';
import { useDocuments, type Draft } from '../../stores/documents';
import { useNotices } from '../../stores/notices';
import { useTheme } from '../../stores/theme';
import type { Column } from '../../ui/tables/columns';
import DataTable from '../../ui/tables/DataTable.vue';
import IconButton from '../../ui/widgets/IconButton.vue';
import { scenarioChart } from './charts';
import { outcomeColumns, problemOf, valued } from './outcomes';
import { useWhatIf } from './store';
import type { ViewProps } from './view-props';

const props = defineProps<ViewProps>();
const whatIf = useWhatIf();
const documents = useDocuments();
const notices = useNotices();
const theme = useTheme();
const renaming = ref<number>();

interface Row {
  name: string;
  shocks: string;
  outcome?: Outcome;
  draft?: Draft<'scenario'>;
  /** Its amounts are in other units than the case's, or in unknown ones. */
  foreign?: boolean;
}

const saved = computed(() => documents.ofKind('scenario'));

function savedRow(draft: Draft<'scenario'>, at: number): Row {
  const { shocks, units } = draft.body;
  const problem = unitProblem(draft.body, whatIf.units);
  const labels = units ?? (problem ? { currency: '?', unit: '?' } : {});
  const own = { ...props.base, market: { ...props.base.market, ...labels } };
  const outcome = problem
    ? { problem: units ? problem : 'This scenario has amounts of money or gas, but was saved without their unit.' }
    : props.result?.scenarios[at];
  return {
    name: draft.name,
    shocks: describeShocks(own, shocks).join(', '),
    outcome,
    draft,
    foreign: Boolean(problem),
  };
}

const rows = computed((): Row[] => [
  { name: 'Base', shocks: '', outcome: props.result && unchanged(props.result.base) },
  ...saved.value.map(savedRow),
  ...(whatIf.isShocked && !whatIf.isSaved
    ? [
        {
          name: 'Not saved',
          shocks: describeShocks(props.base, whatIf.shocks ?? {}).join(', '),
          outcome: props.sliders,
        },
      ]
    : []),
]);
const nameColumn: Column<Row> = { label: 'Scenario', value: ({ name }) => name };
const columns = computed(() => [nameColumn, ...outcomeColumns<Row>(props.result, props.currency)]);
const chart = computed(() => props.result && scenarioChart(rows.value, props.result, theme.palette));

async function startRenaming(draft: Draft, event: Event): Promise<void> {
  const cell = (event.currentTarget as HTMLElement).closest('td');
  renaming.value = draft.id;
  await nextTick();
  cell?.querySelector('input')?.select();
}

function finishRenaming(draft: Draft, event: Event): void {
  const name = (event.target as HTMLInputElement).value.trim();
  if (renaming.value === draft.id && name) documents.rename(draft, name);
  renaming.value = undefined;
}

function saveScenarioFile(): Promise<boolean> {
  const scenarios = saved.value.map(({ name, body }) => ({ name, ...body }));
  return saveFile('Scenarios', 'json', `${JSON.stringify({ format: 1, scenarios }, null, 2)}\n`);
}
</script>

<template>
  <DataTable class="scenarios" title="Scenarios side by side" :columns="columns" :rows="rows">
    <template #actions>
      <button
        v-if="saved.length > 0"
        type="button"
        class="button quiet"
        title="Saves these scenarios for the command line: cavern value CASE --scenarios FILE"
        @click="notices.attempt(saveScenarioFile)"
      >
        Export scenario file
      </button>
    </template>
    <template #cell="{ row: { draft, name, shocks, outcome, foreign }, column, text }">
      <div v-if="column === nameColumn" class="row">
        <div class="fill about">
          <div v-if="draft && renaming === draft.id" class="control">
            <input
              aria-label="New name"
              :value="name"
              :maxlength="LIMITS.nameLength"
              @blur="finishRenaming(draft, $event)"
              @keydown.enter="finishRenaming(draft, $event)"
              @keydown.esc="renaming = undefined"
            />
          </div>
          <button
            v-else-if="draft && !foreign"
            type="button"
            class="link"
            title="Set the sliders to this scenario"
            :aria-current="whatIf.loaded === draft"
            @click="whatIf.load(draft)"
          >
            {{ name }}
          </button>
          <div v-else>{{ name }}</div>
          <p v-if="shocks !== name" class="hint">{{ shocks }}</p>
          <p v-if="draft?.saveProblem" class="hint wrong" role="alert">
            Not saved. {{ formMessage(draft.saveProblem) }}
          </p>
          <p v-if="draft" class="hint" :class="foreign ? 'caveat' : 'wrong'">
            {{ problemOf(outcome) }}
            <button
              v-if="foreign && !draft.body.units"
              type="button"
              class="link"
              @click="draft.body.units = whatIf.units"
            >
              It is in {{ unitsOf(whatIf.units).price }}
            </button>
          </p>
          <p v-if="draft" class="hint caveat">
            {{
              valued(outcome)
                ?.warnings.map((message) => formMessage({ message }))
                .join(' ')
            }}
          </p>
        </div>
        <span v-if="draft" class="actions">
          <IconButton icon="edit" :label="`Rename ${name}`" @click="startRenaming(draft, $event)" />
          <IconButton
            icon="copy"
            :label="`Duplicate ${name}`"
            @click="notices.attempt(() => documents.duplicate(draft))"
          />
          <IconButton icon="trash" :label="`Delete ${name}`" @click="notices.attempt(() => documents.remove(draft))" />
        </span>
      </div>
      <template v-else>{{ text }}</template>
    </template>
    <p v-if="saved.length === 0" class="hint invitation">
      Move a slider, then save the scenario to keep it here. It applies to any contract, unless it has amounts in
      another currency or unit.
    </p>
  </DataTable>
  <ChartPanel
    class="fill"
    :style="{ minHeight: `${110 + 24 * Math.max(3, Math.min(rows.length, 40))}px` }"
    title="Value by scenario"
    :option="chart"
    :empty="waiting"
  />
</template>

<style scoped>
.scenarios {
  flex: none;
}

.scenarios :deep(td:first-child) {
  width: 100%;
}

.about {
  white-space: normal;
  overflow-wrap: anywhere;
}

.link[aria-current='true'] {
  font-weight: 600;
}

.wrong {
  color: var(--danger);
}

.caveat {
  color: var(--warning);
}

.actions {
  display: flex;
}

.invitation {
  padding: 8px 12px;
}
</style>
