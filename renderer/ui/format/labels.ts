export const MODIFIER_KEY = navigator.userAgent.includes('Macintosh') ? '⌘' : 'Ctrl';

export { unitsOf, type Units } from '../../../core/case/wording';
export { FACTOR_LABELS, METHOD_LABELS } from '../../../core/export/labels';
