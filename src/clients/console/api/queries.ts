import { QueryCache, QueryClient, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { get, Refused } from './client';
import type { Params, RoutePath, RouteReply } from './routes';

export const SESSION_KEY = ['session'];

export const queries: QueryClient = new QueryClient({
  defaultOptions: { queries: { retry: false, staleTime: 15_000, refetchOnWindowFocus: false, networkMode: 'always' } },
  queryCache: new QueryCache({
    onError: (error, { queryKey }) => {
      const hasLapsed = error instanceof Refused && error.code === 'unauthenticated' && queryKey !== SESSION_KEY;
      if (hasLapsed) void queries.invalidateQueries({ queryKey: SESSION_KEY });
    },
  }),
});

interface Options<Data> {
  readonly enabled?: boolean;
  /** Asks again every half second for as long as this holds. */
  readonly pollWhile?: (data: Data) => boolean;
}

export function useGet<P extends RoutePath<'get'>>(
  path: P,
  params: Params<'get', P>,
  { enabled = true, pollWhile }: Options<RouteReply<'get', P>> = {},
): UseQueryResult<RouteReply<'get', P>> {
  return useQuery<RouteReply<'get', P>>({
    queryKey: [path, params],
    queryFn: ({ signal }) => get(path, params, signal),
    enabled,
    refetchInterval: ({ state: { data } }) => (data && pollWhile?.(data) ? 500 : false),
  });
}

/** After a command. Anything on the page may have changed. */
export function refresh(): Promise<void> {
  return queries.invalidateQueries();
}

/**
 * After a change of account. Nothing that one account has read may be shown to the next, or asked for again before the
 * session says who that is.
 */
export function startAfresh(): Promise<void> {
  queries.removeQueries({ predicate: ({ queryKey }) => queryKey !== SESSION_KEY });
  return queries.resetQueries({ queryKey: SESSION_KEY });
}
