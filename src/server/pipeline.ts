import { setMaxListeners } from 'node:events';
import { ApolloServer, type ApolloServerPlugin, HeaderMap } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import {
  createSourceEventStream,
  type DocumentNode,
  type ExecutionArgs,
  execute,
  type FormattedExecutionResult,
  GraphQLError,
  type GraphQLFormattedError,
  OperationTypeNode,
} from 'graphql';
import { type Context, createContext } from '../domains/context.js';
import type { Backend } from '../domains/operation.js';
import type { Caller } from '../platform/access.js';
import { authenticate } from './authenticate.js';
import { errorFormatter, publicError } from './errors.js';
import { buildSchema } from './schema.js';

export interface OperationRequest {
  query: string;
  variables?: Record<string, unknown> | null;
  operationName?: string | null;
}

export interface StreamClient {
  authorization: string | undefined;
  requestId: string;
  method: string;
  /** Aborts when the client has left. */
  signal: AbortSignal;
}

/** Errors alone when the operation could not start. */
export type Outcome =
  { errors: readonly GraphQLFormattedError[] } | { results: AsyncIterable<FormattedExecutionResult> };

interface PipelineContext extends Context {
  /** Set by a transport that can stream. */
  takeSubscription?(document: DocumentNode): void;
}

/** Apollo parses and validates a subscription as it does any operation, and hands it over in place of running it. */
const subscriptionHandover: ApolloServerPlugin<PipelineContext> = {
  requestDidStart: async () => ({
    async didResolveOperation({ operation, contextValue }) {
      if (operation?.operation !== OperationTypeNode.SUBSCRIPTION || contextValue.takeSubscription) return;
      const message = 'A subscription needs a WebSocket (graphql-ws), or the header "Accept: text/event-stream".';
      throw new GraphQLError(message, { extensions: { code: 'BAD_REQUEST', http: { status: 400 } } });
    },
    async responseForOperation({ operation, document, contextValue }) {
      if (operation?.operation !== OperationTypeNode.SUBSCRIPTION) return null;
      contextValue.takeSubscription?.(document);
      return { http: { headers: new HeaderMap() }, body: { kind: 'single', singleResult: {} } };
    },
  }),
};

async function* just(result: FormattedExecutionResult): AsyncGenerator<FormattedExecutionResult> {
  yield result;
}

/** What every operation goes through, whether it came over HTTP, a WebSocket or SSE. */
export class Pipeline {
  readonly schema = buildSchema();
  readonly apollo: ApolloServer<PipelineContext>;
  private readonly formatError: ReturnType<typeof errorFormatter>;

  constructor(readonly backend: Backend) {
    this.formatError = errorFormatter(backend.logger);
    this.apollo = new ApolloServer<PipelineContext>({
      schema: this.schema,
      logger: backend.logger,
      formatError: this.formatError,
      introspection: true,
      includeStacktraceInErrorResponses: false,
      stopOnTerminationSignals: false,
      // Their cache would be shared by all tenants, and an operation's text can hold patient data.
      persistedQueries: false,
      // A browser never attaches a bearer key on its own, so there is no forged request to prevent.
      csrfPrevention: false,
      plugins: [
        subscriptionHandover,
        ApolloServerPluginCacheControlDisabled(),
        ApolloServerPluginLandingPageDisabled(),
        // An APOLLO_KEY in the environment must not send anything anywhere.
        ApolloServerPluginUsageReportingDisabled(),
        ApolloServerPluginSchemaReportingDisabled(),
      ],
    });
  }

  authenticate({ authorization, requestId }: Pick<StreamClient, 'authorization' | 'requestId'>): Promise<Caller> {
    return authenticate(this.backend.database.db, authorization, requestId);
  }

  contextFor(caller: Caller, signal: AbortSignal): Context {
    // Every vendor call of the operation listens to it.
    setMaxListeners(0, signal);
    return createContext(this.backend, caller, signal);
  }

  /** Runs any operation for a transport that can stream. */
  async stream({ query, variables, operationName }: OperationRequest, client: StreamClient): Promise<Outcome> {
    try {
      const context = this.contextFor(await this.authenticate(client), client.signal);
      const handedOver: DocumentNode[] = [];
      const http = { method: client.method, headers: new HeaderMap(), search: '', body: null };
      const { body } = await this.apollo.executeOperation(
        { query, variables: variables ?? undefined, operationName: operationName ?? undefined, http },
        { contextValue: { ...context, takeSubscription: (document) => handedOver.push(document) } },
      );
      const [document] = handedOver;
      if (document)
        return await this.subscribe(
          { schema: this.schema, document, variableValues: variables, operationName },
          context,
          client,
        );
      const result = body.kind === 'single' ? body.singleResult : body.initialResult;
      return result.data === undefined ? { errors: result.errors ?? [] } : { results: just(result) };
    } catch (error) {
      return { errors: [publicError(error, this.backend.logger)] };
    }
  }

  private async subscribe(args: ExecutionArgs, contextValue: Context, client: StreamClient): Promise<Outcome> {
    const events = await createSourceEventStream({ ...args, contextValue });
    if (Symbol.asyncIterator in events) return { results: this.resultsOf(events, args, client) };
    return { errors: this.formatted(events.errors ?? []) };
  }

  /** Each event gets a context of its own, so its loaders are fresh, and a key that was revoked gets no more. */
  private async *resultsOf(
    events: AsyncIterable<unknown>,
    args: ExecutionArgs,
    client: StreamClient,
  ): AsyncGenerator<FormattedExecutionResult> {
    try {
      for await (const rootValue of events) {
        const contextValue = this.contextFor(await this.authenticate(client), client.signal);
        const { data, errors } = await execute({ ...args, rootValue, contextValue });
        yield errors ? { data, errors: this.formatted(errors) } : { data };
      }
    } catch (error) {
      yield { errors: [publicError(error, this.backend.logger)] };
    }
  }

  /** As Apollo would: an error with no path is one of the variables'. */
  private formatted(errors: readonly GraphQLError[]): GraphQLFormattedError[] {
    return errors.map((error) => {
      const code = error.path ? 'INTERNAL_SERVER_ERROR' : 'BAD_USER_INPUT';
      return this.formatError({ ...error.toJSON(), extensions: { code } }, error);
    });
  }
}
