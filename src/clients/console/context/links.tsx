import type { ComponentProps, ReactNode } from 'react';
import { Link, useLocation, useSearchParams } from 'wouter';
import { VANTAGE_PARAMS } from './point-in-time';

type Query = Readonly<Record<string, string | number | undefined>>;

/** A path from its segments, which may be users' text. */
export function pathOf(...segments: readonly (string | number)[]): string {
  return `/${segments.map((segment) => encodeURIComponent(segment)).join('/')}`;
}

/** Makes addresses that keep the present point in time, unless `query` says otherwise. */
function useAddress(): (path: string, query?: Query) => string {
  const [params] = useSearchParams();
  return (path, query) => {
    const kept = Object.fromEntries(VANTAGE_PARAMS.map((name) => [name, params.get(name)]));
    const given = Object.entries({ ...kept, ...query }).flatMap(([name, value]) => (value ? [[name, `${value}`]] : []));
    return given.length > 0 ? `${path}?${new URLSearchParams(given).toString()}` : path;
  };
}

export function useGo(): (path: string, query?: Query) => void {
  const [[, navigate], address] = [useLocation(), useAddress()];
  return (path, query) => navigate(address(path, query));
}

type ToProps = Omit<ComponentProps<'a'>, 'href' | 'ref'> & { readonly path: string; readonly query?: Query };

export function To({ path, query, ...rest }: ToProps): ReactNode {
  return <Link href={useAddress()(path, query)} {...rest} />;
}

const FOLDERS = {
  index: 'indexes',
  review: 'reviews',
  change: 'changes',
  case: 'cases',
  notice: 'notices',
  event: 'events',
} as const;

interface RefProps {
  readonly to: keyof typeof FOLDERS;
  readonly id: string | number | null | undefined;
  readonly children?: ReactNode;
}

/** A link to a thing by its id, or nothing if there is none. */
export function Ref({ to, id, children = id }: RefProps): ReactNode {
  return id ? <To path={pathOf(FOLDERS[to], id)}>{children}</To> : null;
}
