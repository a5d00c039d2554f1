import type { RequestBody, Params, RoutePath, RouteReply, Schema } from './routes';

/** The API refused a request, or could not be reached. */
export class Refused extends Error {
  readonly code: string;
  readonly faults: readonly Schema['FaultView'][];

  constructor({ code, message, faults }: Schema['ErrorReply']) {
    super(message);
    this.code = code;
    this.faults = faults;
  }
}

let csrf = '';

/** Commands prove with it that they come from this page. */
export function setCsrfToken(token = ''): void {
  csrf = token;
}

function filled(path: string, params: object): string {
  const rest = new Map(Object.entries(params).filter(([, value]) => value !== undefined && value !== ''));
  const segments = path.replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = encodeURIComponent(String(rest.get(name)));
    rest.delete(name);
    return value;
  });
  const query = new URLSearchParams([...rest].map(([name, value]) => [name, String(value)])).toString();
  return `/api/${segments}${query && `?${query}`}`;
}

async function send(address: string, request: RequestInit): Promise<Response> {
  const reply = await fetch(address, request).catch((error: unknown) => {
    if (request.signal?.aborted) throw error;
    const doubt = request.method === 'POST' ? ' The command may or may not have been recorded.' : '';
    throw new Refused({ code: 'unavailable', message: `The server did not answer.${doubt}`, faults: [] });
  });
  if (reply.ok) return reply;
  const body = (await reply.json().catch(() => ({}))) as Partial<Schema['ErrorReply']>;
  throw new Refused({ code: 'internal-error', message: `The server answered ${reply.status}.`, faults: [], ...body });
}

export async function get<P extends RoutePath<'get'>>(
  path: P,
  params: Params<'get', P>,
  signal?: AbortSignal,
): Promise<RouteReply<'get', P>> {
  return (await (await send(filled(path, params), { signal })).json()) as RouteReply<'get', P>;
}

export async function post<P extends RoutePath<'post'>>(
  path: P,
  params: Params<'post', P>,
  request: RequestBody<P>,
  files?: readonly File[],
): Promise<RouteReply<'post', P>> {
  const headers = new Headers({ 'indexledger-csrf': csrf });
  let body: FormData | string = JSON.stringify(request);
  if (files) {
    const form = new FormData();
    form.append('request', body);
    for (const file of files) form.append('file', file);
    body = form;
  } else headers.set('content-type', 'application/json');
  return (await (await send(filled(path, params), { method: 'POST', headers, body })).json()) as RouteReply<'post', P>;
}

export function saveFile(content: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Fetches before it saves, so that a refusal is shown and not saved as the file. */
export async function download<P extends RoutePath<'get'>>(
  path: P,
  params: Params<'get', P>,
  name: string,
): Promise<void> {
  const reply = await send(filled(path, params), {});
  const given = /filename\*=UTF-8''([^;]+)/.exec(reply.headers.get('content-disposition') ?? '')?.[1];
  saveFile(await reply.blob(), given ? decodeURIComponent(given) : name);
}
