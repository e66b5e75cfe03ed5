import { watch } from 'vue';
import { useDocuments } from '../../stores/documents';
import { useSelection } from '../../stores/selection';

/** A curve or model is deleted by opening it, which puts it in use. Afterwards the contract gets its own back. */
export function returnAfterDelete(kind: 'curve' | 'model'): void {
  const documents = useDocuments();
  const selection = useSelection();
  const arrivedWith = selection[kind]?.id;
  watch(
    () => selection[kind],
    (open) => {
      if (!open && documents.find(kind, arrivedWith)) selection[`${kind}Id`] = arrivedWith;
    },
  );
}
