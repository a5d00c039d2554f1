import type { ReactNode } from 'react';

export interface Moment {
  readonly title: ReactNode;
  readonly detail?: ReactNode;
  /** By default, done. */
  readonly state?: 'done' | 'now' | 'ahead';
}

const STATES = { done: '', now: 'Now: ', ahead: 'To come: ' };

export function Timeline({ of }: { readonly of: readonly Moment[] }): ReactNode {
  return (
    <ol className="timeline">
      {of.map(({ title, detail, state = 'done' }, i) => (
        <li key={i} className={state} aria-current={state === 'now' ? 'step' : undefined}>
          <span className="unseen">{STATES[state]}</span>
          <strong>{title}</strong>
          {detail && <div className="quiet text">{detail}</div>}
        </li>
      ))}
    </ol>
  );
}
