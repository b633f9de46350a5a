import { isatty } from 'node:tty';
import { setFlagsFromString } from 'node:v8';
import { type Command, Option } from 'commander';
import { ROLES } from '../roles.ts';
import type { Share } from '../stack/share.ts';

const names = (text: string, before: string[] = []): string[] => [
  ...before,
  ...text.split(',').map((name) => name.trim()),
];

export function register(program: Command): void {
  program
    .command('run')
    .summary('run the whole stack on the devices that a deployment file names')
    .description(
      'Starts the brokers, the adapters, the logic workers and the bridge, and restarts any that dies. Prints a line ' +
        'beginning "ready" once all are up; devices and an outside MQTT broker may come later. Ctrl-C writes the ' +
        'safe outputs and stops everything.',
    )
    .argument('<CONFIG>', 'the deployment file')
    .addOption(
      new Option('--only <ROLE>', 'run one role; embedded NATS goes with logic, embedded MQTT with bridge').choices(
        ROLES,
      ),
    )
    .option('--sites <NAMES>', 'with --only logic, these sites; with --only adapter, their devices', names)
    .option('--devices <NAMES>', 'with --only adapter, these devices; names are divided by commas', names)
    .addHelpText(
      'after',
      `
Environment:
  SIGNALBOX_LOG                                 trace, debug, info (the default), warn, error, fatal or silent
  SIGNALBOX_NATS_ROLE_PASSWORD                  a role's own NATS password; ROLE is ADAPTER, LOGIC, BRIDGE or CLI
  SIGNALBOX_NATS_USER, SIGNALBOX_NATS_PASSWORD  one account for all roles on outside NATS servers
  SIGNALBOX_NATS_FIRST                          the one of nats.servers that this machine tries first
  SIGNALBOX_MQTT_USER, SIGNALBOX_MQTT_PASSWORD  the account on an outside MQTT broker
With _FILE after its name, a password's variable names a file that holds it.

Examples:
  signalbox run signalbox.yaml
  signalbox run signalbox.yaml --only adapter --devices cabinet,signals`,
    )
    .action(run);
}

async function run(file: string, share: Share): Promise<void> {
  const { only } = share;
  // A supervisor reads its files once and then idles, holding for good whatever room V8 took for that.
  setFlagsFromString('--semi-space-growth-factor=1');
  const { formatProblem } = await import('@signalbox/interlocking');
  const { loadDeployment } = await import('../deployment/deployment.ts');
  const { startStack } = await import('../stack/stack.ts');
  const deployment = loadDeployment(file, { timetables: true });
  const { narrowTo } = await import('../stack/share.ts');
  const { upgradeWarnings } = await import('../upkeep/upgrade.ts');
  const upgrades = !only || only === 'logic' ? await upgradeWarnings(narrowTo(deployment, share)) : [];
  for (const warning of [...deployment.warnings, ...upgrades]) console.error(`warning: ${formatProblem(warning)}`);

  // The handlers stay to the end: npm passes Ctrl-C on, so one press can arrive twice.
  const interruption = new AbortController();
  const { signal } = interruption;
  for (const name of ['SIGINT', 'SIGTERM']) process.on(name, () => interruption.abort());
  // From a terminal, a hang-up says that it has closed. A service is sent one to have it read its files again.
  const hasTerminal = [0, 1, 2].some(isatty);
  process.on('SIGHUP', () =>
    hasTerminal ? interruption.abort() : void starting.then((stack) => stack?.reload(false)),
  );
  const interrupted = new Promise((resolve) => signal.addEventListener('abort', resolve));

  const starting = startStack(deployment, { ...share, signal }).catch((error) => {
    if (!signal.aborted) throw error;
    return undefined;
  });
  const stack = await starting;
  if (!stack) return;
  const { nats, mqtt, http } = stack.urls;
  const northbound = !only || only === 'bridge' ? `, MQTT ${mqtt}, health ${http}/healthz` : '';
  const chosen = (share.sites ?? share.devices)?.join(', ');
  const what = chosen ? `${only} for ${chosen}` : (only ?? deployment.sites.map(({ name }) => name).join(', '));
  console.log(`ready: ${what} (NATS ${nats}${northbound})`);
  await interrupted;
  await stack.stop();
  console.log('stopped');
}
