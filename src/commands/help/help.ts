import { type Command, Help, type HelpConfiguration } from 'commander';
import { coloursOf } from '../../support/colour.ts';
import { launcher } from '../next/launcher.ts';
import { GUIDES, type Guide } from './guides.ts';

const COMMON = 'Common options:';
// Commander removes them again where the stream has none.
const { bold, cyan, dim } = coloursOf({ isTTY: true }, {});

/** Puts examples after the description, and the common options before the others. */
export const HELP: HelpConfiguration = {
  styleTitle: bold,
  styleOptionTerm: cyan,
  styleArgumentTerm: cyan,
  styleSubcommandTerm: cyan,
  subcommandTerm: (command) => command.name(),

  formatHelp(command: Command, helper: Help): string {
    const { examples = [], common = [] } = guideOf(command) ?? {};
    const leading = common.flatMap((flag) => command.options.find(({ long }) => long === flag) ?? []);
    for (const option of leading) option.helpGroup(COMMON);
    const options = [...new Set([...leading, ...command.options])];
    // Commander lists the groups, and the flags in each, in the order of a command's options.
    const sorted: Command = Object.create(command, { options: { value: options } });
    const [usage, description, ...rest] = Help.prototype.formatHelp.call(helper, sorted, helper).split('\n\n');
    const lead = command.parent ? [exampleList(examples, helper)] : steps(examples, helper);
    return [usage, description, ...lead, ...rest].join('\n\n');
  },
};

function guideOf(command: Command): Guide | undefined {
  const words: string[] = [];
  for (let one = command; one.parent; one = one.parent) words.unshift(one.name());
  return GUIDES[words.join(' ')];
}

function steps(examples: Guide['examples'], helper: Help): string[] {
  return [
    exampleList(examples, helper, 'The steps, in order:'),
    exampleList(
      [['run backup.wpress', 'migrate a backup into out/site.sqlite']],
      helper,
      'Or at once, without a config:',
    ),
  ];
}

function exampleList(examples: Guide['examples'], { helpWidth = 80 }: Help, title?: string): string {
  const start = launcher()[0] === 'npx' ? 'npx etl' : 'etl';
  const width = Math.max(...examples.map(([line]) => line.length));
  const fits = examples.every(([, purpose]) => `  ${start}   # ${purpose}`.length + width <= helpWidth);
  const lines = examples.map(([line, purpose]) =>
    fits
      ? `  ${cyan(`${start} ${line.padEnd(width)}`)}  ${dim(`# ${purpose}`)}`
      : `  ${dim(`# ${purpose}`)}\n  ${cyan(`${start} ${line}`)}`,
  );
  return [bold(title ?? (examples.length === 1 ? 'Example:' : 'Examples:')), ...lines].join('\n');
}
