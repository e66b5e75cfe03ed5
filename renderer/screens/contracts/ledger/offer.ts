import { shallowRef, type ShallowRef } from 'vue';
import { checkLedgerFileSize } from '../../../../core/desk/ledger-file/types';
import type { ImportRequest } from '../../../../core/market/import/types';
import { toBase64 } from '../../../bridge/files';
import { useNotices } from '../../../stores/notices';

type Offered = { name: string; source: ImportRequest['source'] } | undefined;

/** The file that waits in the import dialog. */
export function useOffer(): { offered: ShallowRef<Offered>; offer(file: File): void } {
  const notices = useNotices();
  const offered = shallowRef<Offered>();
  const offer = (file: File): void =>
    void notices.attempt(async () => {
      checkLedgerFileSize(file.size);
      offered.value = { name: file.name, source: { base64: await toBase64(file) } };
    });
  return { offered, offer };
}
