import type { ComponentType } from 'preact';
import { AlarmBanner } from '../alarms/banner.tsx';
import { AlarmBadge } from '../alarms/marks.tsx';
import { DemoPanel } from '../demo/demo-panel.tsx';
import { WorkingBadges } from '../io/force-badges.tsx';
import { HoldBadge } from '../site/holds.tsx';
import { RecoveryBadges } from '../site/recovery.tsx';

/** Shown under the top bar of every page. */
export const BANNERS: ComponentType[] = [AlarmBanner];

/** Shown beside a site's state: on its card in the overview, and above its pages. */
export const SITE_BADGES: ComponentType<{ site: string }>[] = [RecoveryBadges, WorkingBadges, HoldBadge, AlarmBadge];

/** Shown under the diagram on a site's panel. */
export const PANEL_EXTRAS: ComponentType<{ site: string }>[] = [DemoPanel];
