import { expect, test } from 'vitest';
import { GUIDES } from '../../src/commands/help/guides.ts';
import { etlProgram } from '../../src/commands/program.ts';
import { hasColours } from '../../src/support/colour.ts';
import { etl } from '../support/run.ts';

const commandsOf = (command, name = '') => [
  [name, command],
  ...command.commands.flatMap((inner) => commandsOf(inner, `${name} ${inner.name()}`.trim())),
];

test('every command has examples that it accepts, and common flags that it has', () => {
  const commands = commandsOf(etlProgram());
  expect(Object.keys(GUIDES).sort()).toEqual(commands.map(([name]) => name).sort());
  for (const [name, { options }] of commands) {
    expect(options.map(({ long }) => long)).toEqual(expect.arrayContaining(GUIDES[name].common ?? []));
    for (const [line] of GUIDES[name].examples) {
      const program = etlProgram();
      const ran = [];
      for (const [name, command] of commandsOf(program))
        if (command.commands.length === 0) command.action(() => void ran.push(name));
      program.parse(line.replace(/ [<>] .*/, '').split(' '), { from: 'user' });
      expect(ran.length === 1 && line.startsWith(name), line).toBe(true);
    }
  }
});

test('help leads with the steps, and a command with examples and --dry-run', async () => {
  expect((await etl(['--help'])).stdout).toMatch(/in order:\n +etl init .*\n +etl audit .*\n +etl run --dry-run/);
  const { stdout } = await etl(['run', '--help']);
  expect(stdout).toMatch(/Examples:.*Common options:\n {2}--dry-run.*Source:/s);
  expect(stdout.match(/^ {2}--target/gm)).toHaveLength(1);
  expect(stdout).not.toContain('\u001B');
  expect((await etl(['run', '--help'], { env: { FORCE_COLOR: '1' } })).stdout).toContain('\u001B[36m--dry-run');
});

test.each([
  [true, {}, true],
  [true, { NO_COLOR: '1' }, false],
  [true, { NO_COLOR: '' }, true],
  [true, { TERM: 'dumb' }, false],
  [true, { FORCE_COLOR: '0' }, false],
  [false, {}, false],
  [false, { FORCE_COLOR: '1' }, true],
])('a terminal: %s, with %j, has colours: %s', (isTTY, env, expected) => {
  expect(hasColours({ isTTY }, env)).toBe(expected);
});
