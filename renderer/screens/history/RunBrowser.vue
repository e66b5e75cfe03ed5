<script setup lang="ts">
import { computed, watch } from 'vue';
import { isIsoDay } from '../../../core/case/days';
import { useNavigation } from '../../stores/navigation';
import { useRunList } from './run-list';
import RunFilters from './RunFilters.vue';
import RunTable from './RunTable.vue';
import { PAGE_ROWS, useHistory, type Filter } from './store';
import ValueOverTime from './ValueOverTime.vue';

const history = useHistory();
const navigation = useNavigation();

/** A half-typed date filters nothing; its field says why. */
const filter = computed((): Filter => {
  const { from = '', to = '' } = history.filter;
  return { ...history.filter, from: isIsoDay(from) ? from : undefined, to: isIsoDay(to) ? to : undefined };
});
watch(
  () => JSON.stringify(filter.value),
  () => (history.page = 0),
);

const list = useRunList(() => ({ ...filter.value, offset: history.page * PAGE_ROWS, limit: PAGE_ROWS }));
const charted = computed(() => list.rows.find(({ id }) => id === history.focused?.id) ?? list.rows.at(0));
</script>

<template>
  <div class="screen stack">
    <RunFilters />
    <p v-if="list.problem" class="message error" role="alert">{{ list.problem.message }}</p>
    <template v-if="list.total">
      <RunTable class="list" :rows="list.rows" :total="list.total" :charted="charted" />
      <ValueOverTime v-if="charted" class="fill chart" :run="charted" :filter="filter" />
    </template>
    <div v-else-if="list.total === 0" class="panel empty">
      <template v-if="Object.values(filter).some(Boolean)">
        <h2>No run matches</h2>
        <p>Try fewer words, or clear the filters.</p>
      </template>
      <template v-else>
        <h2>No runs yet</h2>
        <p>Every valuation is kept here with its inputs. You can open it, run it again, compare it and export it.</p>
        <button type="button" class="button primary" @click="navigation.screen = 'valuation'">Value a contract</button>
      </template>
    </div>
  </div>
</template>

<style scoped>
.list {
  flex: 0 1 auto;
  min-height: 150px;
}

.chart {
  min-height: 33%;
}
</style>
