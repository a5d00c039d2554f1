import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { createServer as createSecureServer } from 'node:tls';

const wires = new Set<any>();

afterAll(() => {
  for (const wire of wires) wire.close();
});

/** A loopback proxy whose connections can be dropped, and which can refuse new ones. `join` may look inside. */
export async function startWire(target: () => number, { join = undefined, tls = undefined } = {}) {
  const sockets = new Set<any>();
  const accept = (client) => {
    if (wire.isCut) return client.destroy();
    const server = connect(target(), '127.0.0.1');
    for (const socket of [client, server]) {
      sockets.add(socket.setNoDelay());
      socket.on('error', () => {});
      socket.on('close', () => [client, server].forEach((each) => (sockets.delete(each), each.destroy())));
    }
    if (join) join(client, server, wire);
    else client.pipe(server).pipe(client);
  };
  const listener = tls ? createSecureServer(tls, accept) : createServer(accept);
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  const wire = {
    port: (listener.address() as any).port,
    isCut: false,
    drop: () => sockets.forEach((socket) => socket.destroy()),
    cut: () => ((wire.isCut = true), wire.drop()),
    mend: () => (wire.isCut = false),
    close: () => (listener.close(), wire.drop()),
  };
  wires.add(wire);
  return wire;
}

const int32 = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
const framed = (...parts) => Buffer.concat([int32(Buffer.concat(parts).length), ...parts]);

function onFrames(socket, take) {
  let held = Buffer.alloc(0);
  socket.on('data', (chunk) => {
    held = Buffer.concat([held, chunk]);
    while (held.length >= 4 && held.length >= 4 + held.readInt32BE()) {
      const end = 4 + held.readInt32BE();
      take(held.subarray(4, end));
      held = held.subarray(end);
    }
  });
}

/** JoinGroup, Heartbeat, LeaveGroup and SyncGroup. */
const OF_GROUPS = [11, 12, 13, 14];
const [METADATA, FIND_COORDINATOR, SASL_HANDSHAKE, API_VERSIONS, SASL_AUTHENTICATE] = [3, 10, 17, 18, 36];

/**
 * A wire to the mock broker, which is made to give the wire's port as its own. The mock has neither TLS nor SASL, so
 * with `tls` the wire ends TLS, and with `login` it asks for that SASL PLAIN user and password before all else.
 * With `coordinator`, the members of groups are kept by the mock on that port, which can die without loss of data.
 */
export function startKafkaWire(port, { tls = undefined, login = undefined, coordinator = undefined } = {}) {
  const join = (client, broker, wire) => {
    const asked = new Map();
    let isAdmitted = login === undefined;
    let groups;
    const toCoordinator = (request) => {
      if (!groups) {
        groups = connect(coordinator(), '127.0.0.1')
          .on('error', () => {})
          .on('close', () => client.destroy());
        client.on('close', () => groups.destroy());
        onFrames(groups, (reply) => client.write(framed(reply)));
      }
      return groups.write(framed(request));
    };
    onFrames(client, (request) => {
      const [kind, id] = [request.readInt16BE(), request.subarray(4, 8)];
      if (coordinator && OF_GROUPS.includes(kind)) return toCoordinator(request);
      asked.set(id.readInt32BE(), kind);
      if (kind === SASL_HANDSHAKE)
        return client.write(framed(id, Buffer.from('0000000000010005', 'hex'), Buffer.from('PLAIN')));
      if (kind === SASL_AUTHENTICATE) {
        isAdmitted = request.toString('latin1').endsWith(`\0${login.username}\0${login.password}`);
        return client.write(framed(id, Buffer.from(`${isAdmitted ? '0000' : '003a'}ffff00000000`, 'hex')));
      }
      return isAdmitted || kind === API_VERSIONS ? broker.write(framed(request)) : client.destroy();
    });
    onFrames(broker, (reply) => {
      const kind = asked.get(reply.readInt32BE());
      asked.delete(reply.readInt32BE());
      if (kind === API_VERSIONS && login) {
        const sasl = Buffer.from('001100000001002400000000', 'hex');
        return client.write(framed(reply.subarray(0, 6), int32(reply.readInt32BE(6) + 2), sasl, reply.subarray(10)));
      }
      const at = reply.indexOf(Buffer.concat([Buffer.from('127.0.0.1'), int32(port)]));
      if (at >= 0 && [METADATA, FIND_COORDINATOR].includes(kind)) reply.writeInt32BE(wire.port, at + 9);
      return client.write(framed(reply));
    });
  };
  return startWire(() => port, { join, tls });
}
