import { readdirSync, readFileSync } from 'node:fs';

const SDL_FOLDER = new URL('../../schema/', import.meta.url);

/** The schema as clients know it, without the federation's additions. */
export function readSdl(): string {
  const files = readdirSync(SDL_FOLDER).filter((name) => name.endsWith('.graphql'));
  return files
    .sort()
    .map((name) => readFileSync(new URL(name, SDL_FOLDER), 'utf8'))
    .join('\n');
}
