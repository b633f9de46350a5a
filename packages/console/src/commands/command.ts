import type { DescribedCommand, ShownElement, SiteStatus } from '@signalbox/hmi-bridge';
import { describe } from '../live/description.ts';
import { hello, itemsOf, link } from '../live/store.ts';
import { ask, dismiss, type Notice, type Subject, show } from './questions.ts';
import { type Particulars, type Reply, send } from './send.ts';

export { type Particulars, type Reply, send } from './send.ts';

/**
 * Gives a command as an operator does: asks for the sign-in, the site, the look, the reason and the confirmation that
 * it needs, and shows the answer. Gives `undefined` if they think better of it.
 */
export async function command(site: string, text: string, particulars: Particulars = {}): Promise<Reply | undefined> {
  if (!hello.value.user && !(await ask({ kind: 'sign-in' }))) return undefined;
  const reply = await give({ site, text }, particulars);
  if (!reply) return undefined;
  const wantsReason = reply.result === 'accepted' && reply.count !== undefined && !reply.reasoned;
  show({ site, text, reply, wantsReason });
  return reply;
}

/** For a command that was counted and acted at once. */
export async function giveReason(notice: Notice): Promise<void> {
  const { site, text, reply } = notice;
  const given = await ask({ kind: 'reason', site, text, afterwards: true });
  const recorded = given && (await command(site, `counter.reason ${reply.counter} ${reply.count}`, given));
  if (recorded?.result === 'accepted') dismiss(notice);
}

async function give(subject: Subject, given: Particulars): Promise<(Reply & { reasoned?: boolean }) | undefined> {
  const { site, text } = subject;
  let known: DescribedCommand | undefined;
  try {
    known = (await describe(site)).commands.find((one) => one.text === text);
  } catch (error) {
    // Without the description, a caution would be passed over.
    return { id: '', result: 'refused', why: (error as Error).message };
  }
  if (onlyWithdrawsOrder(subject) && !(await ask({ kind: 'withdraw-order', ...subject }))) return undefined;
  if (known?.restricts) return { ...(await send(site, text, given)), reasoned: Boolean(given.reason) };

  // An operator needs the site for every command of the logic, and is asked first so that the look comes last.
  if (known && hello.value.sites.find((one) => one.site === site)?.role === 'operator' && otherHolder(site)) {
    const taken = await takeOver(subject);
    if (taken?.result !== 'accepted') return taken;
  }
  if (text === 'site.take' && otherHolder(site)) return takeOver(subject);
  if (text === 'site.off' && !(await ask({ kind: 'switch-off', ...subject }))) return undefined;

  const alwaysCounted = Boolean(known?.counted && !known.sometimes);
  let particulars: Particulars | undefined = given;
  if (alwaysCounted && !given.reason) particulars = await ask({ kind: 'reason', ...subject });
  if (!alwaysCounted && known?.caution && !(await ask({ kind: 'caution', caution: known.caution, ...subject })))
    return undefined;
  let reply = particulars && (await send(site, text, particulars));

  if (reply?.result === 'refused' && reply.why?.endsWith('site.take') && otherHolder(site)) {
    const taken = await takeOver(subject);
    if (taken?.result !== 'accepted') return taken;
    reply = await send(site, text, particulars);
  }
  if (reply?.result === 'refused' && known?.sometimes && reply.why?.endsWith('needs a reason')) {
    particulars = await ask({ kind: 'reason', ...subject });
    reply = particulars && (await send(site, text, particulars));
  }
  if (reply?.result !== 'confirm') return reply && { ...reply, reasoned: true };
  const sure = await ask({ kind: 'confirm', caution: known?.caution, reason: particulars?.reason, ...subject });
  return sure && { ...(await send(site, text, { confirms: reply.id })), reasoned: true };
}

/** A stop is never delayed by a question, unless the signal is known to be at stop and the stop would free a way. */
function onlyWithdrawsOrder({ site, text }: Subject): boolean {
  const [verb, id = ''] = text.split(' ');
  const signal = itemsOf<ShownElement>('elements', site)[id];
  const live = link.value === 'live' && itemsOf<SiteStatus>('status', site).site?.running === true;
  if (verb !== 'signal.stop' || !live || signal?.quality !== 'good') return false;
  return signal.properties.on_order === true && signal.properties.aspect === 'stop';
}

function otherHolder(site: string): string | undefined {
  const holder = itemsOf<ShownElement>('elements', site).desk?.properties.holder;
  return holder && holder !== hello.value.user ? `${holder}` : undefined;
}

async function takeOver(subject: Subject): Promise<Reply | undefined> {
  const sure = await ask({ kind: 'take-over', holder: otherHolder(subject.site) ?? '', ...subject });
  return sure && send(subject.site, 'site.take');
}
