import { useDocuments, type Draft } from '../../stores/documents';
import { useNotices } from '../../stores/notices';

/** The contracts on a hub that do not follow its model. */
export function contractsApart(hub: Draft<'hub'>): Draft<'contract'>[] {
  return useDocuments()
    .ofKind('contract')
    .filter(({ body }) => body.hubId === hub.id && (body.modelId ?? hub.body.modelId) !== hub.body.modelId);
}

/** The one way in which this screen changes what a contract is valued on. */
export function useForHub(hub: Draft<'hub'>, model: Draft<'model'>): void {
  const before = hub.body.modelId;
  hub.body.modelId = model.id;
  useNotices().tell(`${hub.name} now uses ${model.name}.`, { label: 'Undo', run: () => (hub.body.modelId = before) });
}
