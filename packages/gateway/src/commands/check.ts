import type { Command } from 'commander';

export function register(program: Command): void {
  program
    .command('check')
    .summary('validate a deployment file or a site, without connecting')
    .description(
      'Validates a deployment file with its sites and I/O lists, or a site with its own I/O list and scenarios. ' +
        'Warns of each site whose equations differ from those that it last ran on, and says what a start or reload ' +
        'will do to it. Connects to nothing and writes nothing. Each error gives file, line and remedy, with exit status 2; ' +
        'warnings alone leave it 0.',
    )
    .argument('<CONFIG|SITE>', "a deployment file, a shipped site's id or the path of a site folder")
    .addHelpText('after', '\nExamples:\n  signalbox check signalbox.yaml\n  signalbox check ./my-junction')
    .action(async (target: string) => {
      const { formatProblem } = await import('@signalbox/interlocking');
      const { check } = await import('../check.ts');
      const { summary, warnings, deployment } = check(target);
      if (deployment) warnings.push(...(await (await import('../upkeep/upgrade.ts')).upgradeWarnings(deployment)));
      for (const warning of warnings) console.error(`warning: ${formatProblem(warning)}`);
      console.log(`${target} is valid: ${summary}.`);
    });
}
