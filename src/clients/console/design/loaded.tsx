import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';

interface FailureProps {
  readonly error: Error | null | undefined;
  readonly retry?: () => void;
}

/** A refusal's message already names each file, row and cause. */
export function Failure({ error, retry }: FailureProps): ReactNode {
  if (!error) return null;
  return (
    <div className="note bad" role="alert">
      <p className="text">{error.message}</p>
      {retry && (
        <button type="button" onClick={retry}>
          Try again
        </button>
      )}
    </div>
  );
}

export function Empty({ children }: { readonly children: ReactNode }): ReactNode {
  return <p className="empty">{children}</p>;
}

export function Loading({ children = 'Loading' }: { readonly children?: ReactNode }): ReactNode {
  return (
    <p className="loading" role="status">
      {children}…
    </p>
  );
}

interface LoadedProps<Data> {
  readonly from: UseQueryResult<Data>;
  /** What it is doing, if that can take a while. */
  readonly doing?: string;
  readonly children: (data: Data) => ReactNode;
}

export function Loaded<Data>({ from, doing, children }: LoadedProps<Data>): ReactNode {
  if (from.isError) return <Failure error={from.error} retry={() => void from.refetch()} />;
  return from.isPending ? <Loading>{doing}</Loading> : children(from.data);
}
