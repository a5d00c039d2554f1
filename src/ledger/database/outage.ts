/** SQL states of a broken connection, a want of resources and a server that is stopping; and their like in sockets. */
const CODES = /^(08...|53...|57P0.|ECONN\w+|EPIPE|ETIMEDOUT|E(HOST|NET)UNREACH|ENOTFOUND|EAI_AGAIN)$/;

/** What `pg` and TypeORM say, with no code, when a connection has gone. */
const MESSAGES =
  /^(Connection terminated|timeout exceeded when trying|Query runner already released|.*is not queryable)/;

/** Whether an error means that the database could not be reached, so that the same work may succeed later. */
export function isOutage(error: unknown): boolean {
  if (!(error instanceof Object)) return false;
  const { code, message } = error as { code?: unknown; message?: unknown };
  return CODES.test(String(code)) || MESSAGES.test(String(message));
}
