import { once } from 'node:events';
import { createServer } from 'node:http';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { afterAll, beforeAll } from 'vitest';

/** An OpenID Connect issuer on loopback. */
export function useIssuer() {
  const issuer = { isDown: false };
  const server = createServer(async (request, response) => {
    const keys = [{ ...(await exportJWK(issuer.keys.publicKey)), kid: 'one' }];
    response
      .writeHead(issuer.isDown ? 500 : 200)
      .end(JSON.stringify(request.url === '/keys' ? { keys } : { jwks_uri: `${issuer.url}/keys` }));
  });
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    Object.assign(issuer, { keys: await generateKeyPair('ES256'), url: `http://127.0.0.1:${server.address().port}` });
  });
  afterAll(() => void server.close());
  return Object.assign(issuer, {
    settings: () => ({ OIDC_ISSUER: issuer.url, OIDC_AUDIENCE: 'payergraph' }),
    token: (claims = {}, key = issuer.keys.privateKey, alg = 'ES256') =>
      new SignJWT({
        iss: issuer.url,
        aud: 'payergraph',
        sub: 'user-1',
        exp: Date.now() / 1000 + 600,
        tenant: 'clinic',
        scope: 'openid read',
        ...claims,
      })
        .setProtectedHeader({ alg, kid: 'one' })
        .sign(key),
  });
}
