<script setup lang="ts">
import TabBar from '../../ui/widgets/TabBar.vue';
import { useHedgeChoice } from './hedge-choice';

const { kind, wholeLots } = useHedgeChoice();

const KINDS = [
  { value: 'delta', label: 'Delta hedge' },
  { value: 'intrinsic', label: 'Intrinsic hedge' },
] as const;
</script>

<template>
  <label class="check"><input v-model="wholeLots" type="checkbox" />Whole lots</label>
  <TabBar v-model="kind" label="Hedge" :tabs="KINDS" />
</template>
