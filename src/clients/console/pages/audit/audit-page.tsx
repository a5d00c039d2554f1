import type { ComponentProps, ReactNode } from 'react';
import { Page } from '../../design/page';

const TABS = [
  ['Event log', '/events'],
  ['Two states', '/audit/compare'],
  ['Verification', '/audit/verification'],
  ['Checkpoints', '/audit/checkpoints'],
  ['Controls', '/audit/controls'],
  ['Evidence and report', '/audit/evidence'],
] as const;

export function AuditPage(props: Omit<ComponentProps<typeof Page>, 'tabs'>): ReactNode {
  return <Page {...props} tabs={TABS} />;
}
