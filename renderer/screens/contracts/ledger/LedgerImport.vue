<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { counted, inputError } from '../../../../core/case/problem';
import type { Recorded } from '../../../../core/desk/blotter/entries';
import {
  roleChoices,
  withLedgerAnswer,
  type LedgerList,
  type LedgerOptions,
} from '../../../../core/desk/ledger-file/types';
import type { ImportRequest } from '../../../../core/market/import/types';
import type { LedgerImport } from '../../../../electron/workspace/desk/import-ledger';
import { request } from '../../../bridge/client';
import { withTicket } from '../../../bridge/jobs';
import { useTask } from '../../../bridge/task';
import SelectField from '../../../ui/fields/SelectField.vue';
import type { Units } from '../../../ui/format/labels';
import ModalDialog from '../../../ui/import/ModalDialog.vue';
import OpenQuestion from '../../../ui/import/OpenQuestion.vue';
import DataTable from '../../../ui/tables/DataTable.vue';
import { dealColumns, flowColumns } from './columns';
import { useRecording } from './recording';

/** Shows a file's rows as they are understood, and records them when the user agrees. */
const props = defineProps<{
  /** With several, the user chooses the one that gets the new rows. */
  contracts: { id: number; name: string }[];
  list: LedgerList;
  units: Units;
  name: string;
  source: ImportRequest['source'];
}>();
const emit = defineEmits<{ close: [] }>();
const recording = useRecording();
const task = useTask();

const contractId = shallowRef(props.contracts[0].id);
const options = shallowRef<LedgerOptions>({});
const shown = shallowRef<LedgerImport>();
const file = computed(() => ({
  contractId: contractId.value,
  list: props.list,
  source: props.source,
  options: options.value,
}));

watch(
  file,
  () =>
    task.run(
      async (job) =>
        (shown.value = await withTicket(
          (ticket) => request('ledger.import', { ...ticket, ...file.value, preview: true }),
          job,
        )),
    ),
  { immediate: true },
);

const open = computed(() => shown.value?.questions.find(({ answer }) => answer === undefined));
const answered = computed(() => shown.value?.questions.filter(({ answer }) => answer !== undefined) ?? []);
const problem = computed(() => task.problem?.message ?? shown.value?.problem);
const warnings = computed(() => [...(shown.value?.recorded?.questions ?? []), ...(shown.value?.warnings ?? [])]);
const count = computed(() => shown.value?.recorded?.[props.list].length ?? 0);
const counts = computed(() => counted(count.value, props.list.slice(0, -1)));

function answer(option: keyof LedgerOptions, value: string | undefined): void {
  // Roles and words belong to the columns of one sheet.
  if (value !== undefined) options.value = withLedgerAnswer(option === 'sheet' ? {} : options.value, option, value);
}

async function send(confirmed: boolean): Promise<Recorded> {
  const { recorded, problem } = await withTicket((ticket) =>
    request('ledger.import', { ...ticket, ...file.value, confirmed }),
  );
  if (!recorded) throw inputError(problem ?? 'The ledger has changed meanwhile. Import the file again.');
  return recorded;
}

async function accept(): Promise<void> {
  if (await task.run(() => recording.send(send, `Recorded ${counts.value} from ${props.name}.`))) emit('close');
}
</script>

<template>
  <ModalDialog
    :title="`Import ${list} from ${name}`"
    :hint="task.busy ? 'Reading…' : 'Your answers are remembered for files with these headings.'"
    :width="1040"
    @accept="accept"
    @close="$emit('close')"
  >
    <div v-if="shown?.columns.length" class="roles" role="group" aria-label="Columns">
      <SelectField
        v-for="{ name: heading, role, example } in shown.columns"
        :key="heading"
        :class="{ unused: role === 'unused' }"
        :model-value="role"
        :label="heading"
        :hint="example"
        :options="roleChoices(list)"
        @update:model-value="answer('roles', `${heading}=${$event}`)"
      />
    </div>
    <div v-if="answered.length > 0 || contracts.length > 1" class="answers">
      <SelectField
        v-if="contracts.length > 1"
        v-model="contractId"
        label="Book new deals to"
        :options="contracts.map(({ id, name }) => ({ value: id, label: name }))"
      />
      <SelectField
        v-for="{ option, subject, choices, answer: given } in answered"
        :key="subject"
        :model-value="given"
        :label="subject"
        :options="choices"
        @update:model-value="answer(option, $event)"
      />
    </div>
    <OpenQuestion v-if="open" :question="open" @answer="answer(open.option, $event)" />
    <p v-if="problem" class="message error" role="alert">{{ problem }}</p>
    <p v-for="warning in warnings" :key="warning" class="message warning">{{ warning }}</p>
    <template v-if="shown?.recorded">
      <DataTable
        v-if="list === 'deals'"
        class="rows"
        title="Deals to record"
        :columns="dealColumns(units, shown.recorded.deals)"
        :rows="shown.recorded.deals"
        :stale="task.busy"
        empty="The file has nothing new."
      />
      <DataTable
        v-else
        class="rows"
        title="Flows to record"
        :columns="flowColumns(units)"
        :rows="shown.recorded.flows"
        :stale="task.busy"
        empty="The file has nothing new."
      />
      <p class="hint">{{ shown.notes.join(' ') }}</p>
    </template>
    <template #footer>
      <button class="button primary" :disabled="task.busy || count === 0 || !!problem">
        Record {{ count > 0 ? counts : list }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.roles,
.answers {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(130px, 1fr));
  gap: 8px;
}

.answers {
  grid-template-columns: repeat(auto-fill, minmax(270px, 1fr));
}

.unused :deep(select) {
  background: var(--surface-sunken);
  color: var(--text-muted);
}

.rows {
  min-height: 130px;
  max-height: 300px;
}
</style>
