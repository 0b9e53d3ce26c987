// A static host for the site, on the loopback address only.
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';

/** Set by playground/make. */
export const SITE = process.env.SITE ?? 'build/playground';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
};

/** Port 0 takes any that is free. `folder` starts and ends with a slash. */
export async function serve(port: number, folder = '/'): Promise<{ server: Server; address: string }> {
  const server = createServer((request, response) => {
    const path = request.url?.split('?')[0] ?? '';
    const name = path === folder ? 'index.html' : path.startsWith(folder) ? path.slice(folder.length) : '';
    try {
      if (!readdirSync(SITE).includes(name)) throw new Error();
      const content = readFileSync(join(SITE, name));
      const type = TYPES[extname(name)] ?? 'application/octet-stream';
      response.writeHead(200, { 'content-type': type, 'cache-control': 'no-cache' }).end(content);
    } catch {
      response.writeHead(404).end('Not found\n');
    }
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { server, address: `http://localhost:${(server.address() as AddressInfo).port}${folder}` };
}

export function downloadBytes(): { plain: number; compressed: number } {
  const files = readdirSync(SITE).map((name) => readFileSync(join(SITE, name)));
  const total = (parts: Uint8Array[]) => parts.reduce((sum, part) => sum + part.length, 0);
  return { plain: total(files), compressed: total(files.map((file) => gzipSync(file))) };
}
