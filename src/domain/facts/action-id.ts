import { type Day, formatDay } from '../base/calendar/day.js';

/** The id of an action that its vendor gave none. The same action gets the same id from any file. */
export function madeActionId(security: string, type: string, exDate: Day): string {
  return `${security}-${type}-${formatDay(exDate)}`;
}
