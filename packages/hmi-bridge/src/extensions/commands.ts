import type { Extension } from '../extension.ts';
import { digestOf } from '../users/accounts.ts';

/** A flood of commands must not crowd out the road link, so past this many waiting replies a refusal is not sent. */
const MOST_REPLIES_IN_FLIGHT = 500;
const MOST_RETAINED_REMEMBERED = 1000;
const LEAST_STEP_MS = 1000;
const RETAINED = 'the command was retained, so it could act again later; clear it, and publish without retain';

/** Signed commands over MQTT. */
export const commands: Extension = {
  name: 'commands',
  lasting: true,
  start({ mqtt, topics, gate }, scope) {
    const filter = topics.everySite('command');
    /** The digest of what the broker was last seen to retain, by topic. */
    const retained = new Map<string, string>();
    /** The messages that came live and are being looked for among the retained ones. */
    const sought = new Set<string>();
    let inFlight = 0;
    // Commands can wait in a stalled broker too. That matters only when the clock is set back, so only then is it asked.
    let aheadMs = Date.now() - performance.now();
    gate.queueTime.roundTrip = async () => {
      const wasAheadMs = aheadMs;
      aheadMs = Date.now() - performance.now();
      if (wasAheadMs - aheadMs > LEAST_STEP_MS) await mqtt.roundTrip();
    };

    scope.on(mqtt.messages(filter), async ({ topic, payload, retained: wasStored }) => {
      const [site = ''] = topics.levels(topic);
      const digest = digestOf(payload.toString('latin1'));
      if (payload.length === 0) retained.delete(topic);
      if (wasStored) {
        // It comes again with every look, and is answered once.
        const known = retained.get(topic) === digest;
        const room = retained.has(topic) || retained.size < MOST_RETAINED_REMEMBERED || sought.has(digest);
        if (room) retained.set(topic, digest);
        if (known || !room || sought.has(digest)) return;
      }

      // MQTT 3.1.1 takes the retain flag off a message that it delivers live, so the broker has to be asked.
      const objection = async (): Promise<string | undefined> => {
        if (wasStored || retained.get(topic) === digest) return RETAINED;
        sought.add(digest);
        await mqtt.recallRetained(filter);
        sought.delete(digest);
        return retained.get(topic) === digest ? RETAINED : undefined;
      };
      const { reply, cause } = await gate.giveSigned({ site, via: 'mqtt', payload }, objection);
      if (!reply.result || (cause && inFlight >= MOST_REPLIES_IN_FLIGHT)) return;
      inFlight++;
      await mqtt.publish(topics.of(site.slice(0, 1000), 'command', 'reply'), reply, { qos: 1 });
      inFlight--;
    });
  },
};
