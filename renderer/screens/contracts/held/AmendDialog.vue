<script setup lang="ts">
import { computed, ref } from 'vue';
import { isIsoDay, toDay, toIso } from '../../../../core/case/days';
import { request } from '../../../bridge/client';
import { plain } from '../../../bridge/plain';
import { useTask } from '../../../bridge/task';
import { partsInWorkspace } from '../../../stores/cases';
import { useDocuments, type Draft } from '../../../stores/documents';
import { useNotices } from '../../../stores/notices';
import { useSelection } from '../../../stores/selection';
import DateField from '../../../ui/fields/DateField.vue';
import { formMessage } from '../../../ui/fields/wording';
import ModalDialog from '../../../ui/import/ModalDialog.vue';
import { changesBetween } from './changes';

/** Turns the selected held contract's draft into an amendment, after saying what that will do. */
const props = defineProps<{ held: Draft<'contract'> }>();
const emit = defineEmits<{ close: [] }>();
const documents = useDocuments();
const notices = useNotices();
const selection = useSelection();
const task = useTask();

const draft = computed(() => selection.record ?? props.held);
const changes = computed(() => changesBetween(partsInWorkspace(props.held), partsInWorkspace(draft.value)));
const changesTerms = computed(() => selection.trial.includes('contract'));

const { firstDay, lastDay } = props.held.body.contract;
/** The first gas day that has not traded yet. An amendment cannot wait for a later one. */
const nextDay = toIso(toDay(selection.market?.knownThrough ?? selection.valuationDate) + 1);
const latest = nextDay < lastDay ? nextDay : lastDay;
const from = ref(latest);
/** Before the term begins there is no past to keep. After that, the user must choose. */
const asksWhen = computed(() => changesTerms.value && nextDay > firstDay);
const kind = ref<'from' | 'correction'>();
const BACKDATED =
  'That day has already traded. Flows from then on are priced again, and the next close shows the difference under Corrections.';
const outside = computed(() => isIsoDay(from.value) && (from.value < firstDay || from.value > latest));
const ready = computed(
  () =>
    !task.busy &&
    (!asksWhen.value ||
      kind.value === 'correction' ||
      (kind.value === 'from' && isIsoDay(from.value) && !outside.value)),
);

async function amend(): Promise<void> {
  if (!ready.value) return;
  const { contract, hubId, modelId = null, engine } = plain(draft.value.body);
  const changed = Object.entries({ contract, hubId, modelId, engine }).filter(([key]) =>
    selection.trial.some((tried) => tried === key),
  );
  const amendment = {
    id: props.held.id,
    ...Object.fromEntries(changed),
    ...(kind.value === 'from' && { from: from.value }),
  };
  const done = await task.run(async () => {
    await documents.change(() => request('contracts.amend', amendment));
    return true;
  });
  if (!done) return;
  selection.dropTrial();
  notices.tell(`“${props.held.name}” is amended${amendment.from ? ` from gas day ${amendment.from}` : ''}.`);
  emit('close');
}
</script>

<template>
  <ModalDialog :title="`Amend “${held.name}”`" :width="640" @accept="amend" @close="emit('close')">
    <div class="scroll changes" tabindex="0">
      <table class="table" aria-label="Changes">
        <thead>
          <tr>
            <th scope="col" class="text">What changes</th>
            <th scope="col">As held</th>
            <th scope="col">Amended</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ label, before, after } in changes" :key="label">
            <th scope="row" class="text">{{ label }}</th>
            <td>{{ before }}</td>
            <td>{{ after }}</td>
          </tr>
        </tbody>
      </table>
    </div>
    <fieldset v-if="asksWhen" class="stack">
      <legend>When do the new terms apply?</legend>
      <label>
        <input v-model="kind" type="radio" value="from" />
        <span>
          <b>From a gas day.</b> The contract has been changed. Flows before that day keep the old terms, and the cash
          that they made stays as it is.
        </span>
      </label>
      <DateField
        v-if="kind === 'from'"
        v-model="from"
        class="from"
        label="First gas day of the new terms"
        :hint="from < nextDay ? BACKDATED : undefined"
        :error="
          outside
            ? `Choose a day from ${firstDay} to ${latest}. For a later change, use the rows by date in the terms.`
            : undefined
        "
      />
      <label>
        <input v-model="kind" type="radio" value="correction" />
        <span>
          <b>Since the start, as a correction.</b> The terms were entered wrongly. All past flows are priced again on
          the new terms, and the next close shows the difference under Corrections.
        </span>
      </label>
    </fieldset>
    <p v-else-if="changesTerms">
      The term has not begun, so the new terms apply to all of it. The next close shows the change in value under
      Corrections.
    </p>
    <p v-else>
      From the next close on, the book values the contract in this way. Its terms and its ledger do not change.
    </p>
    <p v-if="task.problem" class="message error" role="alert">{{ formMessage(task.problem) }}</p>
    <template #footer><button class="button primary" :disabled="!ready">Amend</button></template>
  </ModalDialog>
</template>

<style scoped>
.changes {
  flex: none;
  max-height: 220px;
}

.table :is(th, td) {
  white-space: normal;
  overflow-wrap: anywhere;
}

fieldset {
  margin: 0;
  padding: 0;
  border: 0;
}

legend {
  margin-bottom: 8px;
  padding: 0;
  font-weight: 600;
}

label {
  display: flex;
  gap: 8px;
  align-items: start;
}

.from {
  width: 420px;
  margin-left: 28px;
}
</style>
