import type { components, paths } from '#api-schema';

// The routes, as types drawn from the OpenAPI document. A change to the API fails the type check here.

export type Schema = components['schemas'];

type Method = 'get' | 'post';
type Json<Message> = Message extends { content: { 'application/json': infer Content } } ? Content : never;
type OrNothing<Part> = [NonNullable<Part>] extends [never] ? unknown : NonNullable<Part>;

export type RoutePath<M extends Method> = {
  [P in keyof paths]: paths[P][M] extends { responses: object } ? P : never;
}[keyof paths];

/** The parameters of the path and of the query, together. */
export type Params<M extends Method, P extends RoutePath<M>> = paths[P][M] extends {
  parameters: { path?: infer InPath; query?: infer InQuery };
}
  ? object & OrNothing<InPath> & OrNothing<InQuery>
  : never;

export type RouteReply<M extends Method, P extends RoutePath<M>> = paths[P][M] extends { responses: infer All }
  ? Json<All[Extract<keyof All, 200 | 201>]>
  : never;

export type RequestBody<P extends RoutePath<'post'>> = paths[P]['post'] extends {
  requestBody?: { content: infer Content };
}
  ? Content extends { 'application/json': infer Plain }
    ? Plain
    : Content extends { 'multipart/form-data': { request?: infer Beside } }
      ? Beside
      : Record<string, never>
  : Record<string, never>;

export type Permission = Schema['MeView']['permissions'][number];
export type FactKind = Schema['ImportView']['kind'];
export type Variant = Schema['GapView']['variant'];
