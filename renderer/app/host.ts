import { bridge } from '../bridge/client';
import { onCommand, runCommand } from '../bridge/commands';
import { SCREEN_ORDER } from '../bridge/shortcuts';
import { useDocuments } from '../stores/documents';
import { useNavigation } from '../stores/navigation';
import { THEMES, useTheme } from '../stores/theme';
import { useValuation } from '../stores/valuation';
import { handleShortcut } from './shortcuts';

/** Ties the window to its host for as long as it is open: menu commands, shortcuts, reloads and closing. */
export function connectToHost(): void {
  const navigation = useNavigation();
  const theme = useTheme();
  const documents = useDocuments();
  const valuation = useValuation();
  let workspaceReplaced = false;

  for (const screen of SCREEN_ORDER) onCommand(`show:${screen}`, () => (navigation.screen = screen));
  onCommand('show:curves', () => runCommand('show:markets'));
  for (const choice of THEMES) onCommand(`theme:${choice}`, () => (theme.choice = choice));
  onCommand('cancel', () => valuation.task.cancel());
  onCommand('value', () => {
    navigation.screen = 'valuation';
    return valuation.run();
  });
  window.addEventListener('keydown', handleShortcut);

  bridge.onEvent((event) => {
    if (event.type === 'command') runCommand(event.command);
    if (event.type !== 'reload') return;
    workspaceReplaced = true;
    location.reload();
  });

  window.addEventListener('blur', () => void documents.saveAll());
  window.addEventListener('beforeunload', (event) => {
    if (workspaceReplaced || documents.unsaved.length === 0) return;
    void documents.saveAll();
    event.preventDefault();
    event.returnValue = 'Some edits are not saved.';
  });
}
