import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseEnv } from 'node:util';
import { z } from 'zod';
import { badInput, errorCode } from '../model/errors.js';
import { decodeText } from './files/encoding.js';

export type Environment = Record<string, string | undefined>;

export interface Config {
  /** Null runs the embedded database. */
  databaseUrl: string | null;
  dataDir: string;
  secret: string | null;
  host: string;
  port: number;
  logLevel: string;
}

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

const settings = z.object({
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must start with postgres:// or postgresql://')
    .optional(),
  PAYERGRAPH_DATA_DIR: z.string().default('.payergraph'),
  PAYERGRAPH_SECRET: z.string().min(16, 'must be at least 16 characters').optional(),
  HOST: z.string().default('127.0.0.1'),
  PORT: z
    .string()
    .refine((port) => /^\d+$/.test(port) && Number(port) <= 65535, 'must be a whole number from 0 to 65535')
    .transform(Number)
    .default(4000),
  LOG_LEVEL: z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(', ')}`).default('info'),
});

function withoutBlanks(environment: Environment): Environment {
  return Object.fromEntries(Object.entries(environment).filter(([, value]) => value?.trim()));
}

/** Lists every fault at once, and never quotes a value: some are secrets. */
export function parseConfig(environment: Environment): Config {
  const given = withoutBlanks(environment);
  const { data, error } = settings.safeParse(given);
  const faults = error?.issues.map((issue) => `${issue.path.join('.')} ${issue.message}`) ?? [];
  if (given.DATABASE_URL && !given.PAYERGRAPH_SECRET) {
    faults.push('PAYERGRAPH_SECRET is required with DATABASE_URL; make one with: openssl rand -base64 32');
  }
  if (!data || faults.length > 0) throw badInput(`Invalid settings:\n  ${faults.join('\n  ')}`);
  return {
    databaseUrl: data.DATABASE_URL ?? null,
    dataDir: resolve(data.PAYERGRAPH_DATA_DIR),
    secret: data.PAYERGRAPH_SECRET ?? null,
    host: data.HOST,
    port: data.PORT,
    logLevel: data.LOG_LEVEL,
  };
}

/** The process's environment, over the `.env` file of the working directory. */
export function readEnvironment(): Environment {
  try {
    return { ...parseEnv(decodeText(readFileSync('.env'))), ...process.env };
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'EISDIR') return process.env;
    throw error;
  }
}
