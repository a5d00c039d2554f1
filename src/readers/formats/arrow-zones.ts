const TIMESTAMP_TYPE = 10;

/**
 * The time zone of each column of times, from the Arrow schema that pandas and Polars keep in a
 * Parquet file. Parquet itself holds only UTC. The schema is a FlatBuffers message, of which this follows five fields.
 */
export function arrowZones(base64: string): Map<string, string> {
  const framed = Buffer.from(base64, 'base64');
  const bytes = framed.subarray(framed.readInt32LE(0) === -1 ? 8 : 4);
  const follow = (at: number): number => at + bytes.readUInt32LE(at);
  const slot = (table: number, index: number): number | undefined => {
    const slots = table - bytes.readInt32LE(table);
    const offset = 4 + 2 * index < bytes.readUInt16LE(slots) ? bytes.readUInt16LE(slots + 4 + 2 * index) : 0;
    return offset === 0 ? undefined : table + offset;
  };
  const child = (table: number | undefined, index: number): number | undefined => {
    const at = table === undefined ? undefined : slot(table, index);
    return at === undefined ? undefined : follow(at);
  };
  const text = (at?: number): string =>
    at === undefined ? '' : bytes.toString('utf8', at + 4, at + 4 + bytes.readUInt32LE(at));

  const zones = new Map<string, string>();
  // Message.header, then Schema.fields
  const fields = child(child(follow(0), 2), 1);
  for (let i = 0; fields !== undefined && i < bytes.readUInt32LE(fields); i++) {
    const field = follow(fields + 4 + 4 * i);
    // Field.type_type, then Timestamp.timezone of Field.type, and Field.name
    const zone = bytes[slot(field, 2) ?? -1] === TIMESTAMP_TYPE ? text(child(child(field, 3), 1)) : '';
    if (zone) zones.set(text(child(field, 0)), zone);
  }
  return zones;
}
