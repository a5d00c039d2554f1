import type { ComponentProps, ReactNode } from 'react';
import { Page } from '../../design/page';

const TABS = [
  ['Import', '/operations'],
  ['Flags and the close', '/operations/close'],
  ['Coming actions', '/operations/actions'],
  ['Overrides and disruptions', '/operations/overrides'],
  ['Calendars', '/operations/calendars'],
] as const;

export function OperationsPage(props: Omit<ComponentProps<typeof Page>, 'tabs'>): ReactNode {
  return <Page {...props} tabs={TABS} />;
}
