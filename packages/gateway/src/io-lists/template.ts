import { buildLogic, type FieldInput, type FieldOutput } from '@signalbox/interlocking';
import { FURTHER_COLUMNS } from '../deployment/io-table.ts';
import { writeIoList } from '../deployment/io-writing.ts';
import { DEFAULT_TICK_MS } from '../deployment/schema.ts';
import { loadSiteFolder } from '../site-folder.ts';

type Row = Record<'point' | 'device' | 'description', string>;

const MEANINGS: Record<FieldInput['kind'], string> = {
  contact: 'contact, on while closed',
  button: 'button, on while pressed',
  circuit: 'track circuit, on while occupied',
  level: 'on or off',
  code: 'a code',
};

/** A row for every input and output of a site's logic. Addresses are left empty: a made-up one would pass `check`. */
export function ioTemplate(site: string, device = ''): string {
  const { inputs, outputs } = buildLogic(loadSiteFolder(site).site, DEFAULT_TICK_MS);
  const numbered = (labels?: readonly string[]): string | undefined =>
    labels?.map((label, code) => `${code} ${label}`).join(', ');
  const row = (way: string, { name, labels, optional }: FieldInput | FieldOutput, meaning: string): Row => ({
    point: optional ? `# ${name}` : name,
    device: optional ? '' : device,
    description: `${way}${optional ? ' (remove the # to wire it)' : ''}: ${numbered(labels) ?? meaning}`,
  });
  const rows = [
    ...inputs.map((input) => row('Input', input, MEANINGS[input.kind])),
    ...outputs.map((output) => row('Output', output, MEANINGS.level)),
  ];
  return writeIoList(rows, FURTHER_COLUMNS);
}
