import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useLocation } from 'wouter';
import type { Permission } from '../api/routes';
import { Announcements } from '../design/announcements';
import { Choice } from '../design/fields';
import { useCommand } from '../design/form';
import { Failure } from '../design/loaded';
import { Boundary } from './boundary';
import { To } from '../context/links';
import { useMe } from '../context/me';
import { signIn, signOut } from './sign-in';
import { applyTheme, chosenTheme, THEMES } from '../context/theme';
import { PointInTimeBar, PointInTimeNotice } from './point-in-time-bar';

const SECTIONS: readonly (readonly [label: string, path: string, needs: Permission])[] = [
  ['Home', '/', 'own-credentials'],
  ['Indexes', '/indexes', 'read-published'],
  ['Reviews', '/reviews', 'read-ledger'],
  ['Changes', '/changes', 'read-ledger'],
  ['Cases', '/cases', 'read-ledger'],
  ['Approvals', '/approvals', 'read-ledger'],
  ['Audit', '/events', 'read-ledger'],
  ['Operations', '/operations', 'read-ledger'],
  ['Notices', '/notices', 'read-published'],
  ['People', '/people', 'read-ledger'],
];

function AccountMenu(): ReactNode {
  const { account, others, roles } = useMe();
  const [theme, setTheme] = useState(chosenTheme);
  const change = useCommand((to?: string) => (to ? signIn({ account: to }) : signOut()));
  return (
    <div className="account">
      {others.includes(account) ? (
        <Choice label="Acting as" options={others} value={account} onChoose={change.mutate} verbatim />
      ) : (
        <strong>{account}</strong>
      )}
      <To path="/account">My account ({roles.join(', ') || 'no role'})</To>
      <Choice
        label="Theme"
        options={THEMES}
        value={theme}
        onChoose={(chosen) => (applyTheme(chosen), setTheme(chosen))}
      />
      <button type="button" onClick={() => change.mutate(undefined)}>
        Sign out
      </button>
      <Failure error={change.error} />
    </div>
  );
}

export function Frame({ children }: { readonly children: ReactNode }): ReactNode {
  const { may, mode } = useMe();
  const [path] = useLocation();
  const main = useRef<HTMLElement>(null);
  const shown = useRef(path);
  const section = `/${path.split('/')[1].replace(/^audit$/, 'events')}`;
  useEffect(() => {
    // As after a real page load, a keyboard or screen reader starts again at the content.
    if (shown.current === path) return;
    shown.current = path;
    scrollTo(0, 0);
    main.current?.focus({ preventScroll: true });
  }, [path]);

  return (
    <div className="frame">
      <a className="skip" href="#content">
        Skip to the content
      </a>
      <header className="side">
        <p className="brand">indexledger</p>
        <nav aria-label="Sections">
          {SECTIONS.filter(([, to, needs]) => to === '/' || may(needs)).map(([label, to]) => (
            <To key={to} path={to} aria-current={to === section ? 'page' : undefined}>
              {label}
            </To>
          ))}
        </nav>
        <AccountMenu />
      </header>
      <div className="body">
        <aside className="top" aria-label="Point in time">
          <PointInTimeBar />
          {mode === 'sandbox' && <span className="badge warn">Sandbox: not an official record</span>}
          <PointInTimeNotice />
        </aside>
        <main id="content" ref={main} tabIndex={-1}>
          <Boundary key={path}>{children}</Boundary>
        </main>
      </div>
      <Announcements />
    </div>
  );
}
