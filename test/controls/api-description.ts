import { describeRoutes } from '../../src/modules/app/describe-routes.js';

/** The routes of one method in the OpenAPI document, with their schemas written out. */
export async function routesOf(method) {
  const { paths, components }: any = await describeRoutes();
  const resolved = (schema) =>
    schema?.$ref
      ? components.schemas[schema.$ref.split('/').at(-1)]
      : schema?.allOf
        ? resolved(schema.allOf[0])
        : schema;
  return Object.entries<any>(paths).flatMap(([path, { [method]: operation }]) => {
    if (!operation || !path.startsWith('/api/')) return [];
    const { 'application/json': json, 'multipart/form-data': form } = operation.requestBody?.content ?? {};
    const body = resolved(form ? resolved(form.schema).properties.request : json?.schema);
    const query = (operation.parameters ?? []).filter((parameter) => parameter.in === 'query');
    return { path: path.slice('/api/'.length), hasFiles: form !== undefined, body, query };
  });
}
