import { formatAddress } from '@signalbox/adapters';
import { type FieldInput, type FieldOutput, type Logic, suggest } from '@signalbox/interlocking';
import type { Findings } from './findings.ts';
import { type IoList, type IoRow, isCounter } from './io-list.ts';
import { settleTreatments } from './io-treatment.ts';

/** A row with what it means to its site's logic. With neither `input` nor `output`, it is only monitored. */
export interface WiredRow extends IoRow {
  site: string;
  /** The point without its `=value`. */
  name: string;
  code?: number;
  input?: FieldInput;
  output?: FieldOutput;
  /** In shadow mode, in place of `output`: another interlocking drives it, and it is only read. */
  shadowed?: FieldOutput;
}

const MOST_NAMES_COMPARED = 2000;

export const placeOf = ({ device, address }: Pick<IoRow, 'device' | 'address'>): string =>
  `${device} ${formatAddress(address)}`;

/** Checks that the list gives the logic each input and output that it needs exactly once, on an address that can carry it. */
export function wireSite(
  site: string,
  list: IoList,
  logic: Logic | undefined,
  findings: Findings,
  { shadow = false } = {},
): WiredRow[] {
  const inputs = new Map(logic?.inputs.map((input) => [input.name, input]));
  const outputs = new Map(logic?.outputs.map((output) => [output.name, output]));
  const byName = new Map<string, WiredRow[]>();
  const rows = list.rows.map((row): WiredRow => {
    const [stem = '', ...rest] = row.point.split('=');
    const [input, output] = [inputs.get(stem), outputs.get(stem)];
    const wired: WiredRow = { site, name: input || output ? stem : row.point, input, output, ...row };
    const earlier = byName.get(wired.name) ?? [];
    const problem =
      (wired.name === row.point ? undefined : takeValue(wired, rest.join('='))) ??
      misfitOf(wired, shadow) ??
      doublingOf(wired, earlier);
    if (problem) findings.error(row, problem);
    byName.set(wired.name, problem && earlier.length > 0 ? earlier : [...earlier, wired]);
    return wired;
  });
  settleTreatments(rows, logic, findings);

  const monitored = rows.filter(({ input, output }) => !input && !output);
  const driven = [...outputs.values()].filter(({ optional }) => !optional);
  const required = [...inputs.values(), ...(shadow ? [] : driven)].filter(({ optional }) => !optional);
  const unwired = required.map(({ name }) => name).filter((name) => !byName.has(name) && !list.refused.has(name));
  const misspelt = nearMisses(monitored, unwired);
  for (const name of unwired) {
    const what = `The ${inputs.has(name) ? 'input' : 'output'} ${name} is not wired`;
    const row = misspelt.find((miss) => miss.name === name)?.row;
    if (row) findings.error(row, `${what}, and the logic has no "${row.point}". Did you mean ${name}?`);
    else findings.error({ file: list.file, line: list.headerLine }, `${what}. Add a row for it.`);
  }
  if (unwired.length === 0) {
    // Counters and optional points may be left out, so a slip in their names would otherwise pass for a monitored point.
    const isDoubtful = (row: WiredRow): boolean => isCounter(row) || row.point.includes('.');
    const leftOut = [...inputs.values()].flatMap(({ name, optional }) => (optional && !byName.has(name) ? name : []));
    for (const { row, name } of [
      ...nearMisses(monitored.filter(isDoubtful), [...inputs.keys(), ...outputs.keys()]),
      ...nearMisses(
        monitored.filter((row) => !isDoubtful(row)),
        leftOut,
      ),
    ]) {
      findings.warn(row, `The logic has no "${row.point}", so it is only monitored. Did you mean ${name}?`);
    }
  }
  if (rows.length === 0 && list.refused.size === 0 && !logic) {
    findings.error({ file: list.file, line: list.headerLine }, 'The list has no rows. Add one for each point.');
  }
  return shadow ? shadowing(rows, driven, list, findings) : rows;
}

/** With no row left as an output, nothing further on has anything to write. */
function shadowing(rows: WiredRow[], driven: FieldOutput[], list: IoList, findings: Findings): WiredRow[] {
  const place = { file: list.file, line: list.headerLine };
  const wired = new Set(rows.filter(({ output }) => output).map(({ name }) => name));
  const missing = driven.map(({ name }) => name).filter((name) => !wired.has(name) && !list.refused.has(name));
  if (wired.size === 0 && missing.length > 0)
    findings.error(
      place,
      `No output is wired, so shadow mode has nothing to compare. Add a row, as for ${missing[0]}.`,
    );
  else if (missing.length > 0) findings.warn(place, `These are not wired, and so not compared: ${missing.join(', ')}.`);
  return rows.map(({ output, ...row }) => ({ ...row, shadowed: output }));
}

function nearMisses(rows: WiredRow[], names: string[]): { row: WiredRow; name: string }[] {
  if (names.length === 0) return [];
  return rows.slice(0, MOST_NAMES_COMPARED).flatMap((row) => {
    const name = /^Did you mean (.+)\?$/.exec(suggest(row.point.split('=')[0] ?? '', names))?.[1];
    return name ? [{ row, name }] : [];
  });
}

/** Sets the code of a `name=value` row, or says why it has none. */
function takeValue(row: WiredRow, value: string): string | undefined {
  const labels = (row.input ?? row.output)?.labels;
  if (!labels) return `${row.name} is only on or off. Remove "=${value}", and use the invert column if need be.`;
  const code = labels.findIndex((label) => label.toLowerCase() === value.toLowerCase());
  row.code = code >= 0 ? code : /^\d+$/.test(value) && Number(value) < labels.length ? Number(value) : undefined;
  return row.code === undefined ? `${row.name} has no value "${value}". ${suggest(value, labels)}` : undefined;
}

function misfitOf(row: WiredRow, shadow: boolean): string | undefined {
  const { point, address, input, output } = row;
  if (output && !shadow && 'table' in address && (address.table === 'di' || address.table === 'ir')) {
    return `${point} is an output, but ${placeOf(row)} can only be read. Wire it to a coil or a holding register.`;
  }
  if (isCounter(row) && (output || (input && input.kind !== 'contact' && input.kind !== 'button'))) {
    return `${point} is no contact or button, so a pulse counter cannot stand for it. Wire its level instead.`;
  }
  const labels = (input ?? output)?.labels;
  const isCode = labels !== undefined && row.code === undefined;
  if (isCode && row.type === 'bit') {
    return (
      `${point} has several values, but ${placeOf(row)} is one bit. ` +
      `Use a register, or one row for each value, as in ${point}=${labels[1] ?? labels[0]}.`
    );
  }
  if (isCode && row.invert) return `${point} is a code, which cannot be inverted. Clear its invert cell.`;
  return undefined;
}

function doublingOf(row: WiredRow, earlier: WiredRow[]): string | undefined {
  for (const other of earlier) {
    if (isCounter(other) !== isCounter(row)) {
      if (other.device === row.device) continue;
      return `The level and the pulse counter of ${row.name} are on two devices (see line ${other.line}). Use one.`;
    }
    if (row.code !== undefined && other.code !== undefined && row.code !== other.code) continue;
    return (
      `${row.name} is wired twice: to ${placeOf(row)} here, and to ${placeOf(other)} on line ${other.line}. ` +
      'Remove or rename one of the rows.'
    );
  }
  return undefined;
}
