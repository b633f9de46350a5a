import type { NatsConnection } from '@nats-io/transport-node';
import { type DemoReply, decode, demoRequest, encode, MESSAGE_VERSION, subjects, type Trick } from '@signalbox/bus';
import { ANY, INCIDENTS, type IncidentKind, type Incidents, incidentTargets, type Traffic } from '@signalbox/simulator';
import type { SimulatedSite } from './simulation.ts';

/** How long each incident lasts. A failed vehicle waits long enough for a visitor to arrange its rescue. */
const LASTS_MS: Record<IncidentKind, number> = {
  unshunt: 20_000,
  unshunt_tail: 20_000,
  flicker: 5000,
  light: 120_000,
  set_back: 5000,
  turn_back: 300_000,
  fail: 300_000,
};
const MOST_INCIDENTS = 10;

/** One trick. `play` gives the reason if it cannot be played. */
interface Lever extends Omit<Trick, 'on'> {
  isOn(): boolean;
  play(on: boolean): string | undefined;
}

/** Answers the console's demo panel. Nothing else listens on this subject, so a real deployment has no such panel. */
export function serveTricks(
  bus: NatsConnection,
  simulated: SimulatedSite,
  traffic: Traffic,
  incidents: Incidents,
  tell: (text: string) => void,
): void {
  const levers = leversOf(simulated, traffic, incidents);
  const play = ({ kind, target, on }: Trick, user: string): string | undefined => {
    const lever = levers.find((one) => one.kind === kind && one.target === target);
    if (!lever) return 'the demo has no such trick';
    const why = lever.play(on);
    if (why === undefined) tell(`${user} at the demo panel: ${[kind, target, on ? '' : 'undone'].join(' ').trim()}`);
    return why;
  };
  bus.subscribe(subjects.demo(simulated.name), {
    callback(_error, message) {
      const request = decode(demoRequest, message.data);
      const why = request ? request.trick && play(request.trick, request.user) : 'that is no trick';
      const tricks = levers.map(({ kind, target, isOn }) => ({ kind, target, on: isOn() }));
      message.respond(encode({ v: MESSAGE_VERSION, tricks, why } satisfies DemoReply));
    },
  });
}

function leversOf(
  { site, field, devices, deviceNames }: SimulatedSite,
  traffic: Traffic,
  incidents: Incidents,
): Lever[] {
  const press = (kind: Trick['kind'], target: string, play: () => string | undefined): Lever => ({
    kind,
    target,
    isOn: () => false,
    play,
  });
  const toggle = (kind: Trick['kind'], target: string, change: (on: boolean) => void): Lever => {
    let isOn = false;
    return {
      kind,
      target,
      isOn: () => isOn,
      play(on) {
        isOn = on;
        change(on);
        return undefined;
      },
    };
  };
  return [
    ...traffic.entrances.map((entrance) =>
      press('send', entrance, () => (traffic.send(entrance) ? undefined : 'there is no room for another just now')),
    ),
    { kind: 'overrun', target: '', isOn: () => traffic.overrunning, play: (on) => void traffic.overrun(on) },
    ...field.allParts().map((part) => toggle('break', part, (on) => field.setBroken(part, on))),
    ...INCIDENTS.filter((kind) => incidentTargets(site)[kind].length > 0).map((kind) =>
      press('incident', kind, () => {
        if (incidents.underWay >= MOST_INCIDENTS) return `${MOST_INCIDENTS} incidents are under way already`;
        incidents.begin(kind, ANY, LASTS_MS[kind]);
        return undefined;
      }),
    ),
    ...devices.map((device, index) =>
      toggle('cable', deviceNames[index] ?? '', (on) => (on ? device.pullCable() : device.plugCable())),
    ),
    press('clear', '', () => void traffic.clear()),
  ];
}
