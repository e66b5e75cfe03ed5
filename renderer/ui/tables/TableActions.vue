<script setup lang="ts" generic="Row">
import { saveFile } from '../../bridge/files';
import { useNotices } from '../../stores/notices';
import IconButton from '../widgets/IconButton.vue';
import type { Column } from './columns';

const props = defineProps<{ title: string; columns: readonly Column<Row>[]; rows: readonly Row[] }>();
const notices = useNotices();
/** Without it, Excel reads a CSV file in the local code page. */
const BYTE_ORDER_MARK = '\uFEFF';

async function text(delimiter: ',' | '\t'): Promise<string> {
  const { toDelimited } = await import('./delimited');
  return toDelimited(props.columns, props.rows, delimiter);
}

/** Through the copy event, which needs no clipboard permission: the app grants none. */
async function copy(): Promise<void> {
  const table = await text('\t');
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', table);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  if (!copied) throw new Error('The table could not be copied. Save it as CSV instead.');
  notices.tell(`Copied “${props.title}”.`);
}

async function save(): Promise<void> {
  await saveFile(props.title, 'csv', BYTE_ORDER_MARK + (await text(',')));
}
</script>

<template>
  <IconButton icon="copy" label="Copy table" :disabled="rows.length === 0" @click="notices.attempt(copy)" />
  <IconButton icon="download" label="Save as CSV" :disabled="rows.length === 0" @click="notices.attempt(save)" />
</template>
