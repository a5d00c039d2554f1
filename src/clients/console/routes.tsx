import { type ComponentType, lazy, type ReactNode, Suspense } from 'react';
import { Route, Switch } from 'wouter';
import { Empty, Loading } from './design/loaded';
import { Page } from './design/page';
import { Checkpoints } from './pages/audit/checkpoints';
import { Compare } from './pages/audit/compare';
import { EventPage } from './pages/audit/event';
import { EventLog } from './pages/audit/event-log';
import { Evidence } from './pages/audit/evidence';
import { Verification } from './pages/audit/verification';
import { CasePage } from './pages/cases/case';
import { CaseList } from './pages/cases/case-list';
import { ChangePage } from './pages/changes/change';
import { ChangeList } from './pages/changes/change-list';
import { Approvals } from './pages/controls/approvals';
import { ControlsReport } from './pages/controls/controls-report';
import { Home } from './pages/home/home';
import { IndexPage } from './pages/indexes/index-page';
import { IndexList } from './pages/indexes/index-list';
import { NoticeList, NoticePage } from './pages/notices/notices';
import { Calendars } from './pages/operations/calendars';
import { ComingActions } from './pages/operations/coming-actions';
import { DayClose } from './pages/operations/day-close';
import { Imports } from './pages/operations/imports';
import { Overrides } from './pages/operations/overrides';
import { MyAccount } from './pages/people/my-account';
import { People } from './pages/people/people';
import { ReviewPage } from './pages/reviews/review';
import { ReviewList } from './pages/reviews/review-list';
import { To } from './context/links';

// Only the editor needs a YAML library.
const Editor = lazy(async () => ({ default: (await import('./pages/changes/editor')).Editor }));

const PAGES: Readonly<Record<string, ComponentType<{ id: string; part?: string }>>> = {
  '/': Home,
  '/indexes': IndexList,
  '/indexes/:id/:part?': IndexPage,
  '/reviews': ReviewList,
  '/reviews/:id': ReviewPage,
  '/changes': ChangeList,
  '/changes/new': Editor,
  '/changes/:id/amend': Editor,
  '/changes/:id': ChangePage,
  '/cases': CaseList,
  '/cases/:id': CasePage,
  '/approvals': Approvals,
  '/events': EventLog,
  '/events/:id': EventPage,
  '/audit/compare': Compare,
  '/audit/verification': Verification,
  '/audit/checkpoints': Checkpoints,
  '/audit/controls': ControlsReport,
  '/audit/evidence': Evidence,
  '/operations': Imports,
  '/operations/close': DayClose,
  '/operations/actions': ComingActions,
  '/operations/overrides': Overrides,
  '/operations/calendars': Calendars,
  '/notices': NoticeList,
  '/notices/:id': NoticePage,
  '/people': People,
  '/account': MyAccount,
};

export function Routes(): ReactNode {
  return (
    <Suspense fallback={<Loading />}>
      <Switch>
        {Object.entries(PAGES).map(([path, Shown]) => (
          <Route key={path} path={path}>
            {({ id = '', part }: { id?: string; part?: string }) => <Shown id={id} part={part} />}
          </Route>
        ))}
        <Route>
          <Page title="There is no such page">
            <Empty>
              Check the address, or go <To path="/">home</To>.
            </Empty>
          </Page>
        </Route>
      </Switch>
    </Suspense>
  );
}
