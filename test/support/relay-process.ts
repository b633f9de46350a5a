// The benchmarks use this too, so it imports nothing of vitest's.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

const RELAY = `
const net = require('node:net');
const [from, to] = process.argv.slice(1).map(Number);
net.createServer({ noDelay: true }, (client) => {
  const server = net.connect({ host: '127.0.0.1', port: to, noDelay: true });
  for (const [one, other] of [[client, server], [server, client]]) {
    one.on('error', () => {}).on('close', () => other.end()).pipe(other);
  }
}).listen(from, '127.0.0.1', () => console.log('listening'));
process.stdin.on('end', () => process.exit()).resume();`;

/**
 * Passes one loopback port on to another, and gives its process id. Freezing it freezes whatever is behind it as its
 * client sees it: the kernel goes on accepting, and requests and answers wait in the sockets.
 */
export async function startRelayProcess(context, from, to) {
  const child = spawn(process.execPath, ['-e', RELAY, from, to], { stdio: ['pipe', 'pipe', 'inherit'] });
  context.onTestFinished(() => child.kill('SIGKILL'));
  await once(child.stdout, 'data');
  return child.pid;
}
