/**
 * Every NATS subject that signalbox uses. The second token says who may publish, so that rights can go by prefix.
 * Pass `*` for a name to get the wildcard form.
 */
export const subjects = {
  /** Adapter → logic and bridge: an InputFrame. */
  inputs: (site: string, device: string): string => `signalbox.in.${site}.${device}`,
  /** Logic → adapter: an OutputFrame. */
  outputs: (site: string, device: string): string => `signalbox.out.${site}.${device}`,
  /** Logic → adapter: a RereadRequest. */
  reread: (site: string, device: string): string => `signalbox.out.${site}.${device}.reread`,
  /** Adapter → adapters: a DeviceClaim. As a request, it is answered by the claim that stands in its way. */
  claim: (digest: string): string => `signalbox.claim.${digest}`,
  /** Logic → bridge: a StateFrame. */
  state: (site: string): string => `signalbox.state.${site}`,
  /** Request to the logic: a CommandRequest, answered by a CommandReply. */
  command: (site: string): string => `signalbox.command.${site}`,
  /** Request to the bridge: a CommandRequest about an alarm, answered by a CommandReply. */
  alarmCommand: (site: string): string => `signalbox.alarm-command.${site}`,
  /** Request to the logic: an ExplainRequest, answered by an Explanation. */
  explain: (site: string): string => `signalbox.explain.${site}`,
  /** Request to the logic, answered by the day's planned and actual runs. */
  runs: (site: string): string => `signalbox.runs.${site}`,
  /** Request to an adapter: a ToolRequest, answered by a ToolResult. It only ever reads from the device. */
  tool: (site: string, device: string): string => `signalbox.tool.${site}.${device}`,
  /** Request to the demo's simulator: a trick, answered by a DemoReply. */
  demo: (site: string): string => `signalbox.demo.${site}`,
  /** Request from the bridge to every other process, each of which answers with a MetricsReport. */
  metrics: 'signalbox.metrics.all',
  /** Logic → the books stream: a SiteEvent that is an entry in one of the site's operating books. */
  book: (site: string, book: string): string => `signalbox.book.${site}.${book}`,
  /** Logic or bridge → the events stream: a SiteEvent. */
  event: (site: string): string => `signalbox.event.${site}`,
  /** Logic → the journal stream. */
  journal: (site: string): string => `signalbox.journal.${site}`,
};

/** Site and device names become subject tokens and topic levels, so they are held to what is plain text in both. */
export const NAME_PATTERN = /^[A-Za-z0-9][A-Za-z0-9_-]{0,63}$/;
