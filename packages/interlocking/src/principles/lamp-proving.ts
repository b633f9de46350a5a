import { all, any, eq, more, none, not, prev, when } from '../equations/expression.ts';
import { ASPECTS, aspectCode } from '../logic.ts';
import type { Frame } from './frame.ts';

const [DARK, STOP, CALL_ON] = [aspectCode('dark'), aspectCode('stop'), aspectCode('call-on')];

/** What a signal shows must follow what it is commanded, within the proving time. */
export function lampProving(frame: Frame, id: string): void {
  const { net, site } = frame;
  const { reading, stale } = frame.input(`${id}.shown`, 'code', ASPECTS);
  const shown = net.choice(`${id}.shown`, ASPECTS, when(stale, DARK, reading));
  const commanded = net.choice(`${id}.commanded`, ASPECTS, prev(`${id}.aspect`));
  const differs = all(not(stale), not(eq(shown, commanded)));
  const failed = net.timer(
    `${id}.not_following`,
    all(differs, eq(commanded, prev(commanded))),
    site.settings.lamp_proving,
  );
  net.allOf('site.all_show_stop', eq(shown, STOP));

  const ordinary = all(more(commanded, STOP), not(eq(commanded, CALL_ON)));
  const proceedFails = all(failed, ordinary);
  const proceedFailed = net.latch(`${id}.proceed_lamp_failed`, {
    set: proceedFails,
    reset: net.anyOf(`${id}.retried`),
  });
  const hasLamp = net.flag(`${id}.has_lamp`, any(not(proceedFailed), `${id}.offered.call-on`), {
    false: `the proceed lamp of ${id} has failed; signal.resume ${id} tries it again`,
  });
  net.allOf(`${id}.permissive`, hasLamp, not(stale));
  // Trying a lamp again does not mend it, and neither does darkening it. Its alarm stands until it is seen alight.
  const proceedOut = net.latch(`${id}.proceed_lamp_out`, {
    set: proceedFails,
    reset: all(ordinary, eq(shown, commanded)),
    kept: true,
  });
  frame.alarm(proceedOut, id, 'proceed-lamp', `The proceed lamp of ${id} has failed`);

  // Routes that conflict with this signal's wait for its lamp to go out, not merely for the command.
  const alight = net.flag(`${id}.shows_clear`, more(shown, STOP), { true: `${id} does not show stop` });
  const stray = net.flag(`${id}.stray`, all(differs, alight));
  const goingOut = net.latch(`${id}.lit_by_command`, {
    set: all(alight, not(differs)),
    reset: any(not(alight), failed),
  });
  net.flag(`${id}.uncommanded`, all(stray, not(goingOut)));
  const wrong = net.latch(`${id}.wrong_aspect`, { set: all(failed, stray), reset: none(stray, stale), kept: true });
  // A railway goes on working, and must not trust the lamp again merely because it is not wanted for a while.
  const stopFailed = net.latch(`${id}.stop_lamp_failed`, {
    set: all(failed, eq(commanded, STOP), eq(shown, DARK)),
    reset: site.kind === 'tram' ? not(failed) : eq(shown, STOP),
    kept: site.kind === 'railway' || undefined,
  });
  frame.alarm(wrong, id, 'wrong-aspect', `${id} shows a permissive aspect that nobody commanded`);
  const stopOut =
    site.kind === 'tram'
      ? net.latch(`${id}.stop_lamp_out`, {
          set: any(stopFailed, all('site.test_failed', eq(shown, DARK), not(stale))),
          reset: eq(shown, STOP),
          kept: true,
        })
      : stopFailed;
  frame.alarm(stopOut, id, 'stop-lamp', `The stop lamp of ${id} has failed`);
  if (site.kind === 'tram') {
    net.allOf('site.watched', not(stale));
    frame.trouble('signal', `${id}.misleads`, wrong, `${id} shows a permissive aspect that nobody commanded`);
    frame.trouble('signal', `${id}.dark`, stopFailed, `the stop lamp of ${id} has failed`);
  }
  net.flag(`${id}.cannot_stop`, any(wrong, stopFailed, stale), { true: `${id} cannot be proved to show stop` });
  frame.element(id, 'signal', ['shown'], [`${id}.shown`]);
}
