import { hostname, networkInterfaces } from 'node:os';
import type { MessagePort } from 'node:worker_threads';
import { QueueTime } from '@signalbox/bus';
import {
  MessageSecurityMode,
  SecurityPolicy,
  StatusCodes,
  setErrorLogger,
  setWarningLogger,
  UserTokenType,
} from 'node-opcua-client';
import { OPCUAServer } from 'node-opcua-server';
import { Access } from './access.ts';
import { Conditions } from './conditions.ts';
import { Events } from './events.ts';
import type { FromThread, Log, Questions, ThreadSettings, ToThread } from './messages.ts';
import { addMethods, type Give } from './methods.ts';
import { type AddressSpace, NAMESPACE_URI, sharedIdOf } from './nodes.ts';
import { SiteTree } from './tree.ts';
import { type Certificates, ClientTrust, storeOf } from './trust.ts';

const MOST_SESSIONS = 50;
const MOST_CONNECTIONS = 100;
const MOST_MONITORED_ITEMS = 200_000;
const MOST_NODES_A_REQUEST = 10_000;
const MOST_CALLS_A_REQUEST = 100;
/** From the strongest. */
const MODES = [
  ['sign-and-encrypt', MessageSecurityMode.SignAndEncrypt],
  ['sign', MessageSecurityMode.Sign],
  ['none', MessageSecurityMode.None],
] as const;
const POLICIES = [
  SecurityPolicy.Basic256Sha256,
  SecurityPolicy.Aes128_Sha256_RsaOaep,
  SecurityPolicy.Aes256_Sha256_RsaPss,
];

/** The whole life of the server's thread. An error that nothing catches ends it, and the bridge starts another. */
export async function serveOpcua(
  settings: ThreadSettings,
  certificates: Certificates,
  port: MessagePort,
): Promise<void> {
  // The library would print across the log, in colour, at any stranger's asking.
  setWarningLogger(() => {});
  setErrorLogger(() => {});
  const post = (message: FromThread): void => port.postMessage(message);
  const log: Log = (level, fields, text) => post({ kind: 'log', level, fields, text });
  const asked = new Map<number, (answer: never) => void>();
  let number = 0;
  const ask =
    (name: keyof Questions) =>
    (...given: unknown[]): Promise<never> =>
      new Promise((answered) => {
        asked.set(++number, answered);
        post({ kind: 'question', number, name, given });
      });
  const bridge: Questions = { signIn: ask('signIn'), sitesOf: ask('sitesOf'), give: ask('give') };

  const access = new Access(bridge, settings.publicView, log);
  const trust = new ClientTrust(certificates, log);
  const server = createServer(settings, certificates, access, trust);
  await server.initialize();
  access.watch(server, (certificate) => trust.holds(certificate));
  // Our users have no certificates, so clients are not offered that way of signing in.
  for (const endpoint of server.endpoints.flatMap((one) => one.endpointDescriptions())) {
    const offered = endpoint.userIdentityTokens ?? [];
    endpoint.userIdentityTokens = offered.filter(({ tokenType }) => tokenType !== UserTokenType.Certificate);
  }

  const space = server.engine.addressSpace as AddressSpace;
  const namespace = space.registerNamespace(NAMESPACE_URI);
  space.installAlarmsAndConditionsService();
  // An order is stamped as its call is read, which may be long after it was made.
  const queueTime = new QueueTime();
  const give: Give = (context, site, order) => {
    const expires = order.expires - Math.round(queueTime.receipt().queuedMs);
    return bridge.give(site, { ...order, expires }, access.passOf(context));
  };
  const events = new Events(namespace, access);
  const conditions = new Conditions(space, events, give);
  const folder = namespace.addFolder(space.rootFolder.objects, { nodeId: sharedIdOf('Sites'), browseName: 'Sites' });
  const trees = new Map<string, SiteTree>();
  for (const site of settings.sites) {
    const tree = new SiteTree(namespace, folder, site);
    addMethods(tree, site.commands, give);
    conditions.add(tree);
    trees.set(site.name, tree);
  }

  port.on('message', (message: ToThread) => {
    if (message.kind === 'answer') {
      asked.get(message.number)?.(message.answer as never);
      asked.delete(message.number);
      return;
    }
    for (const change of message.changes) {
      const tree = trees.get(change.kind === 'event' ? change.event.site : change.site);
      if (!tree) continue;
      if (change.kind === 'value') tree.show(change.tag, change.reading);
      else if (change.kind === 'event') events.raise(tree, change.event);
      else conditions.show(change.site, change.alarms);
    }
    post({ kind: 'taken', sessions: server.currentSessionCount });
  });
  await server.start();
  post({ kind: 'listening' });
}

function createServer(
  settings: ThreadSettings,
  certificates: Certificates,
  access: Access,
  trust: ClientTrust,
): OPCUAServer {
  const [first, ...others] = namesOf(settings);
  const least = MODES.findIndex(([name]) => name === settings.security);
  return new OPCUAServer({
    host: settings.host,
    port: settings.port,
    hostname: first,
    alternateHostname: others,
    serverInfo: {
      applicationUri: certificates.applicationUri,
      applicationName: { text: 'signalbox' },
      productUri: 'urn:signalbox',
    },
    buildInfo: { productName: 'signalbox', manufacturerName: 'signalbox' },
    certificateKeyPairProvider: certificates.keys,
    serverCertificateManager: storeOf((chain) => trust.check(chain)),
    userCertificateManager: storeOf(async () => StatusCodes.BadCertificateUntrusted),
    securityModes: MODES.slice(0, least + 1).map(([, mode]) => mode),
    securityPolicies: POLICIES,
    allowAnonymous: settings.publicView,
    userManager: {
      isValidUserAsync(name, password, callback) {
        access.signIn(this, name, password).then((isValid) => callback(null, isValid), callback);
      },
    },
    maxConnectionsPerEndpoint: MOST_CONNECTIONS,
    serverCapabilities: {
      maxSessions: MOST_SESSIONS,
      maxMonitoredItems: MOST_MONITORED_ITEMS,
      minSupportedSampleRate: 0,
      operationLimits: {
        maxNodesPerRead: MOST_NODES_A_REQUEST,
        maxNodesPerBrowse: MOST_NODES_A_REQUEST,
        maxMonitoredItemsPerCall: MOST_NODES_A_REQUEST,
        maxNodesPerMethodCall: MOST_CALLS_A_REQUEST,
      },
    },
  });
}

/** Many clients connect to the URL that an endpoint gives, rather than to the one that they were given. */
function namesOf({ host, names }: ThreadSettings): string[] {
  const addresses = Object.values(networkInterfaces()).flatMap((all = []) =>
    all.filter(({ family }) => family === 'IPv4'),
  );
  const isEverywhere = host === '0.0.0.0' || host === '::';
  const own = isEverywhere ? [hostname(), ...addresses.map(({ address }) => address)] : [host];
  const all = [...names, ...own, ...(own.includes('127.0.0.1') ? ['localhost'] : [])];
  return [...new Set(all.map((name) => (name.includes(':') ? `[${name}]` : name.toLowerCase())))];
}
