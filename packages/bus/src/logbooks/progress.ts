import type { ShownEntry } from './entries.ts';

type Item = Pick<
  ShownEntry,
  'kind' | 'receipts' | 'awaited' | 'isolated_by' | 'earthed_by' | 'cleared_by' | 'unearthed_by' | 'granted_by'
>;

/** What later entries have added to an open item, in words. Empty where they have added nothing. */
export function progressOf(item: Item): string {
  const { kind, receipts = [], awaited = [] } = item;
  const received = receipts.map(({ name, train }) => (train ? `${name} of ${train}` : name));
  const parts = [
    received.length > 0 && `received by ${received.join(', ')}`,
    received.length > 0 && awaited.length > 0 && `not yet by ${awaited.join(', ')}`,
    kind === 'isolation' && (item.isolated_by ? `isolated by ${item.isolated_by}` : 'not yet reported isolated'),
    item.earthed_by && `earthed by ${item.earthed_by}`,
    item.cleared_by && `cause reported gone by ${item.cleared_by}`,
    item.unearthed_by && `earths taken off by ${item.unearthed_by}`,
    kind === 'line-clear' && (item.granted_by ? `given by ${item.granted_by}` : 'not yet given'),
  ];
  return parts.filter(Boolean).join('; ');
}
