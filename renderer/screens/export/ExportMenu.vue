<script setup lang="ts">
import { runCommand } from '../../bridge/commands';
import MenuButton from '../../ui/widgets/MenuButton.vue';

const ITEMS = [
  { label: 'Excel workbook', run: () => runCommand('export-workbook') },
  { label: 'Report', run: () => runCommand('print-report') },
  { label: 'Case file', run: () => runCommand('export-case') },
];
</script>

<template>
  <MenuButton label="Export" :items="ITEMS" align-end />
</template>
