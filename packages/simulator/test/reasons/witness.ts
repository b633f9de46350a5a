export const NEVER = Number.NEGATIVE_INFINITY;

/**
 * What a bystander knows of a site: the commands that were accepted, the wires both ways, where the vehicles are, and
 * the properties that an operator is shown. It reads no inner equation. Times are the logic's own, in ms.
 */
export class Witness {
  /** The moment of which it speaks. */
  now = 0;
  /** Whether a failure or a false report may have made the detectors differ from where the vehicles are. */
  misled = false;
  #series = new Map();
  #beganMs = 0;
  #lastTick = Number.POSITIVE_INFINITY;

  constructor(site, logic) {
    this.site = site;
    this.logic = logic;
    this.labels = new Map([...logic.inputs, ...logic.outputs].map(({ name, labels }) => [name, labels]));
  }

  hear(run, result, input, vehicles) {
    const { logic, site } = this;
    const isNew = run.tick < this.#lastTick;
    if (isNew) this.#beganMs = this.now;
    this.#lastTick = run.tick;
    this.now = this.#beganMs + run.tick * logic.tickMs;
    if (isNew) {
      this.#happens('power');
      for (const { name } of logic.inputs) this.#note(`input ${name}`, 'stale');
    }
    for (const [name, reading] of Object.entries(input.readings ?? {}))
      this.#note(`input ${name}`, typeof reading === 'number' ? this.#inWords(name, reading) : 'stale');
    for (const name of input.pulses ?? []) this.#happens(`pulse ${name}`);
    if (input.command) this.#happens('a command');
    if (input.gap) this.#happens('gap');
    if (input.declareEmpty) this.#happens('switch_on');
    for (const { command } of result.events.filter(({ kind }) => kind === 'command')) {
      const words = command.split(' ');
      for (const index of words.keys()) this.#happens(words.slice(0, index + 1).join(' '));
    }
    if (isNew || result.outputsChanged)
      for (const { name } of logic.outputs) this.#note(`output ${name}`, this.#inWords(name, Number(run.output(name))));
    if (isNew || result.changed.length > 0) {
      for (const [id, { properties }] of Object.entries(run.elements(isNew ? undefined : result.changed)))
        for (const [property, value] of Object.entries(properties)) this.#note(`shown ${id}.${property}`, value);
    }
    if (!input.readings && !input.pulses && !input.command) return;
    if (input.readings || input.pulses) this.#happens('an input');
    for (const id of site.plan.sections) {
      const inside = vehicles.filter((one) => one.isIn(id));
      this.#note(`vehicles ${id}`, inside.length);
      this.#note(
        `wholly in ${id}`,
        inside.filter(({ stretches }) => stretches.every((one) => one.section === id)).length,
      );
      for (const heading of [1, -1])
        this.#note(`heading ${heading} in ${id}`, inside.filter((one) => one.heading === heading).length);
    }
  }

  /** A wire from the field: a word, a boolean or `stale`. */
  input = (name) => this.#value(`input ${name}`);
  output = (name) => this.#value(`output ${name}`);
  /** A published property, such as `R1.state`. */
  shown = (name) => this.#value(`shown ${name}`);
  vehiclesIn = (section) => this.#value(`vehicles ${section}`) ?? 0;
  headingIn = (section, heading) => this.#value(`heading ${heading} in ${section}`) ?? 0;

  /** What the wire last read while it could be read, unless the logic has lost power since. */
  lastGood(name) {
    const found = this.#past(`input ${name}`).findLast(({ value }) => value !== 'stale');
    return found && found.at >= this.last('power') ? found.value : undefined;
  }

  /** When any of these last happened: a command or its first words, `pulse CONTACT`, `gap`, `switch_on` or `power`. */
  last(...happenings) {
    return Math.max(NEVER, ...happenings.flat().map((one) => this.#past(one).at(-1)?.at ?? NEVER));
  }

  /** Whether one of `these` has happened, and none of `those` after it. */
  since(these, ...those) {
    return this.last(these) > NEVER && this.last(these) >= this.last(...those);
  }

  /** The last moment at which `input NAME`, `output NAME`, `shown NAME` or `vehicles SECTION` passed the test. */
  lastWhen(key, test) {
    const past = this.#past(key);
    const index = past.findLastIndex(({ value }) => (typeof test === 'function' ? test(value) : value === test));
    return index < 0 ? NEVER : index === past.length - 1 ? this.now : past[index + 1].at - this.logic.tickMs;
  }

  /** Each value that it has had, with its first and last moment. */
  spells(key) {
    const past = this.#past(key);
    return past.map((one, index) => ({
      ...one,
      until: past[index + 1] ? past[index + 1].at - this.logic.tickMs : this.now,
    }));
  }

  /** Asks as of an earlier moment. */
  asOf(at, ask) {
    const { now } = this;
    this.now = at;
    try {
      return ask();
    } finally {
      this.now = now;
    }
  }

  /** The latest changes, for a report. */
  diary(entries) {
    const all = [...this.#series]
      .filter(([key]) => !/^(heading|wholly|an? )/.test(key))
      .flatMap(([key, past]) => past.slice(-entries).map((one) => ({ key, ...one })));
    const lines = all.sort((one, other) => one.at - other.at).slice(-entries);
    return lines.map(({ at, key, value }) => `${(at / 1000).toFixed(2)} ${key} ${value ?? ''}`);
  }

  #inWords(name, code) {
    return this.labels.get(name)?.[code] ?? code === 1;
  }

  #past(key) {
    const past = this.#series.get(key) ?? [];
    return past.length === 0 || past.at(-1).at <= this.now ? past : past.filter(({ at }) => at <= this.now);
  }

  #value(key) {
    return this.#past(key).at(-1)?.value;
  }

  #note(key, value) {
    if (this.#series.get(key)?.at(-1).value !== value) this.#happens(key, value);
  }

  #happens(key, value = undefined) {
    if (!this.#series.has(key)) this.#series.set(key, []);
    this.#series.get(key).push({ at: this.now, value });
  }
}
