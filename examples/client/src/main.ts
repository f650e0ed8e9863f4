import { firstValueFrom } from 'rxjs';
import { connect } from './client.js';
import { MedianRateDocument, PolicyChangedDocument, ProviderDocument } from './gql/graphql.js';
import { codegenIds } from './ids.js';

const client = connect();
const persistedClient = connect(codegenIds());

const provider = await client.query({ query: ProviderDocument, variables: { npi: '9000000015' } });
console.log(`Query: ${provider.data?.provider?.name}`);

const rates = await persistedClient.query({ query: MedianRateDocument, variables: { code: '70553' } });
console.log(`Persisted query: the median rate is ${rates.data?.rateSummary?.median}`);

const event = await firstValueFrom(client.subscribe({ query: PolicyChangedDocument }));
if (event.error) throw event.error;
console.log(`Subscription: ${event.data?.policyChanged.change.summary}`);
