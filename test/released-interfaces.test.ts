import { join } from 'node:path';
import { loadDeployment } from '@signalbox/gateway';
import { Command } from 'commander';
import { describe, expect, test } from 'vitest';
import { check } from '../packages/gateway/src/check.ts';
import { COMMANDS } from '../packages/gateway/src/commands/index.ts';
import { folderWith, signalbox } from './support/cli.ts';
import { deployIn, RELEASES, rowsOf } from './support/releases.ts';
import { losses } from './support/schema-losses.ts';

/** A command's arguments, options with their choices, and environment variables, as its help gives them. */
function offered(help) {
  const section = (title) => new RegExp(`^${title}:\\n((?: .*\\n)+)`, 'm').exec(`${help}\n`)?.[1] ?? '';
  const options = section('Options')
    .split(/^ {2}(?=-)/m)
    .slice(1);
  return {
    positions: help.match(/^Usage: .*/)[0].match(/[<[][A-Z][^>\]]*[>\]]/g) ?? [],
    names: [
      ...options.flatMap((option) => {
        const [flags] = option.split(/ {2}|\n/);
        const choices = /choices:([^)]*)/.exec(option)?.[1].match(/"[^"]*"/g) ?? [];
        return [flags, ...choices.map((choice) => `${flags} ${choice}`)].map((one) => one.replace(/<.*?>/, '<>'));
      }),
      ...(help.match(/SIGNALBOX_\w+/g) ?? []),
    ],
  };
}

async function helpOf(words) {
  if (words.length === 0) return (await signalbox(['--help'])).stdout;
  let text = '';
  const writeOut = (piece) => {
    text += piece;
  };
  const program = new Command('signalbox').configureOutput({ writeOut });
  for (const register of COMMANDS) register(program);
  const find = (parent, word) => parent?.commands.find((one) => [one.name(), ...one.aliases()].includes(word));
  words.reduce(find, program)?.outputHelp();
  return text;
}

test('the comparison of schemas finds what is lost or newly demanded, and lets additions pass', () => {
  const schema = (properties, required = []) => ({ type: 'object', properties, required });
  const old = schema({ description: { type: 'string', maxLength: 9 }, mode: { enum: ['a', 'b'] } });
  const wider = { description: { type: 'string', maxLength: 99 }, mode: { enum: ['c', 'b', 'a'] }, more: {} };
  expect(losses(old, schema(wider), { sent: true })).toEqual([]);
  expect(losses(old, schema({ mode: { enum: ['a'] }, more: {} }, ['more']), { sent: true })).toEqual([
    ' requires more',
    'properties/description is gone',
    'properties/mode/enum has lost "b"',
  ]);
});

describe.each(RELEASES)('of $name, this build', (release) => {
  test('offers every command, argument, option, choice and environment variable', async () => {
    const pages = Object.entries(release.json('help.json'));
    expect(offered(release.json('help.json')['signalbox run'].join('\n')).names).toContain('--only <> "logic"');
    for (const [command, lines] of pages) {
      const help = await helpOf(command.split(' ').slice(1));
      expect(help, command).toMatch(/^Usage: /);
      const [was, is] = [offered(lines.join('\n')), offered(help)];
      expect(is.names, command).toEqual(expect.arrayContaining(was.names));
      expect(is.positions.length, command).toBeGreaterThanOrEqual(was.positions.length);
      const needed = ({ positions }) => positions.filter((position) => position.startsWith('<')).length;
      expect(needed(is), command).toBeLessThanOrEqual(needed(was));
    }
  });

  test.each(['openapi', 'asyncapi', 'deployment', 'site', 'scenario'])('has all of the %s schema', async (kind) => {
    const now = JSON.parse((await signalbox(['schema', kind])).stdout);
    expect(losses(release.json(`schemas/${kind}.json`), now, { sent: !kind.endsWith('api') })).toEqual([]);
  });

  test('loads the site folders and the template, each with its I/O list, timetable and scenarios', () => {
    for (const folder of [...release.sites.map((site) => `sites/${site}`), 'templates/site'])
      expect(check(join(release.folder, folder)).summary).toMatch(/ I\/O rows, .*[1-9]\d* scenarios?$/);
  });

  test('fits the I/O lists to its own shipped sites, which keep every element, route and command', () => {
    const { sites } = loadDeployment(join(release.folder, 'signalbox.yaml'), { timetables: true });
    expect(sites.map(({ name }) => name)).toEqual(release.sites);
    for (const { name, logic, rows } of sites) {
      const was = release.json(`served/${name}.json`);
      // A row that the logic has stopped reading or driving would still load, as a point that is only monitored.
      const unused = rows.filter(({ input, output }) => !input && !output).map(({ point }) => point);
      expect(unused, name).toEqual([]);
      const lacking = (olds, nows, key) => olds.map(key).filter((one) => !nows.map(key).includes(one));
      expect(lacking(was.elements, logic.elements, ({ id, kind }) => `${kind} ${id}`)).toEqual([]);
      expect(lacking(was.commands, logic.commands, ({ text }) => text)).toEqual([]);
    }
  });

  test('keeps every tag at its Modbus unit and register, with its type and its codes', async () => {
    const cwd = folderWith();
    await deployIn(cwd, release);
    const { stdout } = await signalbox(['modbus', 'map', 'signalbox.yaml'], { cwd });
    const now = new Map(rowsOf(stdout).map((row) => [`${row.site} ${row.tag}`, row]));
    for (const { description: _, codes, ...row } of rowsOf(release.text('printed/modbus-map.csv'))) {
      const found = now.get(`${row.site} ${row.tag}`);
      expect(found, `${row.site} ${row.tag}`).toMatchObject(row);
      if (codes) expect(found.codes.split(' ')).toEqual(expect.arrayContaining(codes.split(' ')));
    }
  });
});
