import type { Counter, ElementHold } from '@signalbox/runtime';
import type { UserRole } from '../users/roles.ts';

export interface SiteSummary {
  site: string;
  /** As its site file calls it. */
  name: string;
  kind?: 'tram' | 'railway';
  hasLogic: boolean;
  hasTimetable: boolean;
  /** That of the site's clocks, by which its times are shown. */
  timeZone: string;
  /** The caller's own. */
  role?: UserRole;
}

/** The first message of a stream. */
export interface Hello {
  user?: string;
  sites: SiteSummary[];
}

export interface FeedMessage {
  feed: string;
  site: string;
  /** These are all the items there are. Otherwise they are those that changed, and `null` is one that is gone. */
  full?: boolean;
  items: Record<string, unknown>;
}

/** Says that all before it was current when it was sent. */
export interface Beat {
  time: number;
  /** On a clock that is never set. */
  uptimeMs: number;
}

export interface SiteStatus {
  /** Absent for a site that is only monitored. */
  running?: boolean;
  /** Each device and road controller. */
  links: { name: string; kind: 'device' | 'road'; ok: boolean; problem?: string }[];
  /** What the road controllers say their lamps show. */
  roadLamps: Record<string, Record<string, string>>;
}

export interface DescribedCommand {
  text: string;
  element: string;
  counted?: Counter;
  /** It is counted only in some states, which the answer `confirm` shows. */
  sometimes?: boolean;
  restricts: boolean;
  caution?: string;
}

export interface DescribedRoute {
  name: string;
  entrance: string;
  /** The section in which it ends. */
  exit: string;
  /** The signal at the far end of that section, if there is one. */
  exitSignal?: string;
  sections: string[];
  /** It takes this way while each of these loops is, or is not, excluded to that track. */
  when: { loop: string; track: string; is: boolean }[];
}

export type { ElementHold, HoldName } from '@signalbox/runtime';

/** What a console needs to know of a site to work it. */
export interface SiteDescription {
  name: string;
  kind?: 'tram' | 'railway';
  /** A section has its `detectors`, by the names that their alarms have. */
  elements: { id: string; kind: string; detectors?: string[] }[];
  commands: DescribedCommand[];
  holds: ElementHold[];
  /** A route that an excluded loop gives further ways is listed once for each, its usual way first. */
  routes: DescribedRoute[];
  /** In their order along the line, where it runs by a timetable. */
  stations?: string[];
}
