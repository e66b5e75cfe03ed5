import { useDocuments, type Draft } from '../../stores/documents';
import { useNotices } from '../../stores/notices';

/** The contracts on a hub that do not follow its model. */
export function contractsApart(hub: Draft<'hub'>): Draft<'contract'>[] {
  return useDocuments()
    .ofKind('contract')
    .filter(({ body }) => body.hubId === hub.id && (body.modelId ?? hub.body.modelId) !== hub.body.modelId);
}

/** Says that the hub has a new model, and offers the one before back. */
export function tellOfUse(hub: Draft<'hub'>, modelName: string, before: number | undefined): void {
  useNotices().tell(`${hub.name} now uses ${modelName}.`, { label: 'Undo', run: () => (hub.body.modelId = before) });
}

export function useForHub(hub: Draft<'hub'>, model: Draft<'model'>): void {
  tellOfUse(hub, model.name, hub.body.modelId);
  hub.body.modelId = model.id;
}
