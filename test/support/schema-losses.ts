const PROSE = new Set(['description', 'summary', 'title', 'example', 'examples', 'version']);
/** Below these keys come the user's own names, one of which may well be `description`. */
const NAMES = new Set(['properties', 'paths', 'channels', 'schemas', 'messages']);

/**
 * What a JSON Schema or an API's description has lost, as paths. Additions are no loss, except a key that has become
 * required in what the user sends.
 */
export function losses(old, now, { sent = false } = {}, path = []) {
  const here = path.join('/');
  const key = path.at(-1) ?? '';
  if (now === undefined) return [`${here} is gone`];
  if (old === null || typeof old !== 'object') {
    const eased = (/^max/.test(key) && now > old) || (/^min/.test(key) && now < old);
    return old === now || eased ? [] : [`${here} was ${old}, and is ${JSON.stringify(now)}`];
  }
  const fits = (one, other) => losses(one, other, { sent }, path).length === 0;
  if (Array.isArray(old)) {
    const lost = old.filter((item) => ![now].flat().some((other) => fits(item, other)));
    return lost.map((item) => `${here} has lost ${JSON.stringify(item).slice(0, 200)}`);
  }
  if (!old.anyOf && now?.anyOf?.some((choice) => fits(old, choice))) return [];
  const isNames = NAMES.has(key);
  const demanded = sent && !isNames && Array.isArray(now?.required) ? now.required : [];
  return [
    ...demanded.filter((name) => !old.required?.includes(name)).map((name) => `${here} requires ${name}`),
    ...Object.keys(old)
      .filter((name) => isNames || !(PROSE.has(name) || (sent && name === 'required')))
      .flatMap((name) => losses(old[name], now?.[name], { sent: sent || name === 'requestBody' }, [...path, name])),
  ];
}
