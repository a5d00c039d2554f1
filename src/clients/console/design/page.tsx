import { type ReactNode, useId } from 'react';
import { useLocation } from 'wouter';
import { To } from '../context/links';
import { words } from './figures';

interface PageProps {
  readonly title: string;
  /** A line under the title. */
  readonly about?: ReactNode;
  readonly actions?: ReactNode;
  readonly tabs?: readonly (readonly [label: string, path: string])[];
  readonly children: ReactNode;
}

export function Page({ title, about, actions, tabs, children }: PageProps): ReactNode {
  const [here] = useLocation();
  return (
    <>
      <title>{`${title} · indexledger`}</title>
      <div className="heading">
        <div>
          <h1>{title}</h1>
          {about && <p className="quiet">{about}</p>}
        </div>
        {actions && <div className="row actions">{actions}</div>}
      </div>
      {tabs && (
        <nav className="tabs" aria-label={`Parts of ${title}`}>
          {tabs.map(([label, path]) => (
            <To key={path} path={path} aria-current={decodeURI(path) === here ? 'page' : undefined}>
              {label}
            </To>
          ))}
        </nav>
      )}
      {children}
    </>
  );
}

interface CardProps {
  readonly title: string;
  readonly hint?: ReactNode;
  readonly actions?: ReactNode;
  readonly children?: ReactNode;
}

export function Card({ title, hint, actions, children }: CardProps): ReactNode {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <div className="heading">
        <div>
          <h2 id={id}>{title}</h2>
          {hint && <p className="quiet">{hint}</p>}
        </div>
        {actions && <div className="row actions">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

/** Side by side where there is room. */
export function Columns({ children }: { readonly children: ReactNode }): ReactNode {
  return <div className="columns">{children}</div>;
}

interface FactsProps {
  /** Entries with nothing to show are left out. */
  readonly of: Readonly<Record<string, ReactNode>>;
  /** Across the page, in large figures. */
  readonly headline?: boolean;
}

export function Facts({ of, headline }: FactsProps): ReactNode {
  const shown = Object.entries(of).filter(([, value]) => value === 0 || Boolean(value));
  return (
    <dl className={headline ? 'headline' : 'facts'}>
      {shown.map(([term, value]) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export type Tone = 'good' | 'warn' | 'bad' | 'info';

export function Note({ tone = 'info', children }: { readonly tone?: Tone; readonly children: ReactNode }): ReactNode {
  return <div className={`note ${tone}`}>{children}</div>;
}

export function Notes({ of, tone = 'warn' }: { readonly of?: readonly string[]; readonly tone?: Tone }): ReactNode {
  if (!of?.length) return null;
  return (
    <Note tone={tone}>
      {of.map((text, i) => (
        <p key={i}>{text}</p>
      ))}
    </Note>
  );
}

const STATUSES: Readonly<Record<Tone, string>> = {
  good: 'approved active confirmed current done signed-off in-effect ready restated accepted added new for sitting on',
  warn: 'open awaiting-sign-off due pending stale refer waiting invited announced revised corrected warning late differs off',
  bad: 'held failed overdue rejected recalculate serious removed against breach',
  info: 'proposed consulting running queued reissued changed',
};

export function Status({ of }: { readonly of: string }): ReactNode {
  const tone = Object.entries(STATUSES).find(([, names]) => names.split(' ').includes(of))?.[0];
  return <span className={`badge ${tone ?? ''}`}>{words(of)}</span>;
}

export function Code({ children }: { readonly children: ReactNode }): ReactNode {
  return <code className="hash">{children}</code>;
}

/** Text or JSON as it is. It can be scrolled by keyboard. */
export function Listing({ label, of }: { readonly label: string; readonly of: unknown }): ReactNode {
  return (
    <pre role="group" aria-label={label} tabIndex={0}>
      {typeof of === 'string' ? of : JSON.stringify(of, null, 2)}
    </pre>
  );
}
