/** Builds a path under `/api`, with each value encoded as one segment: route`indexes/${id}/levels`. */
export function route(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw({ raw: parts }, ...values.map((value) => encodeURIComponent(value)));
}
