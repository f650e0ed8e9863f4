// The same operations under a persisted-only key, by the ids of either manifest.
import { firstValueFrom } from 'rxjs';
import { connect } from './client.js';
import { MedianRateDocument, PolicyChangedDocument } from './gql/graphql.js';
import { apolloIds, codegenIds } from './ids.js';

const client = connect(process.argv.includes('apollo') ? apolloIds() : codegenIds());

const rates = await client.query({ query: MedianRateDocument, variables: { code: '70553' } });
console.log(`Persisted query: the median rate is ${rates.data?.rateSummary?.median}`);

const event = await firstValueFrom(client.subscribe({ query: PolicyChangedDocument }));
if (event.error) throw event.error;
console.log(`Persisted subscription: ${event.data?.policyChanged.change.summary}`);
