// Starts GraphiQL. The key, queries and results stay in memory: they can be patient data.

type Fetcher = (operation: object) => Promise<unknown>;

interface Preset {
  key: string;
  query?: string;
  variables?: Record<string, string>;
}

declare const React: { createElement(component: unknown, properties: object): unknown };
declare const ReactDOM: { createRoot(container: Element): { render(element: unknown): void } };
declare const GraphiQL: unknown;

const FIRST_QUERY = '{\n  plans {\n    nodes { id payer name }\n  }\n}\n';

function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

function post(key: string, operation: object): Promise<Response> {
  return fetch('graphql', {
    method: 'POST',
    headers: { authorization: `Bearer ${key}`, 'content-type': 'application/json' },
    body: JSON.stringify(operation),
  });
}

function memoryStorage() {
  const items = new Map<string, string>();
  return {
    getItem: (name: string) => items.get(name) ?? null,
    setItem: (name: string, value: string) => items.set(name, value),
    removeItem: (name: string) => items.delete(name),
    clear: () => items.clear(),
    get length() {
      return items.size;
    },
  };
}

function openGraphiql({ key, query = FIRST_QUERY, variables }: Preset): void {
  const fetcher: Fetcher = async (operation) => (await post(key, operation)).json();
  byId('sign-in').remove();
  ReactDOM.createRoot(byId('graphiql')).render(
    React.createElement(GraphiQL, {
      fetcher,
      storage: memoryStorage(),
      defaultQuery: query,
      variables: variables && JSON.stringify(variables, null, 2),
      isHeadersEditorEnabled: false,
      defaultEditorToolsVisibility: variables ? 'variables' : false,
    }),
  );
}

function askForKey(): void {
  const form = byId('sign-in');
  form.hidden = false;
  form.addEventListener('submit', async (event) => {
    event.preventDefault();
    const key = (byId('key') as HTMLInputElement).value.trim();
    const response = await post(key, { query: '{ __typename }' }).catch(() => null);
    if (response?.ok) openGraphiql({ key });
    else
      byId('problem').textContent =
        response?.status === 401 ? 'That key is unknown or revoked.' : 'The gateway did not answer.';
  });
}

const preset: Preset | null = JSON.parse(byId('preset').textContent ?? 'null');
if (preset) openGraphiql(preset);
else askForKey();
