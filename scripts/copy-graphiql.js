// Puts GraphiQL's files in the package, so that its page needs no CDN and the gateway needs no React.
import { copyFileSync } from 'node:fs';

const FILES = {
  'react.js': 'node_modules/react/umd/react.production.min.js',
  'react-dom.js': 'node_modules/react-dom/umd/react-dom.production.min.js',
  'react.LICENSE': 'node_modules/react/LICENSE',
  'graphiql.js': 'node_modules/graphiql/graphiql.min.js',
  'graphiql.css': 'node_modules/graphiql/graphiql.min.css',
  'graphiql.LICENSE': 'node_modules/graphiql/LICENSE',
  'page.css': 'browser/page.css',
};

for (const [name, source] of Object.entries(FILES)) copyFileSync(source, `dist/graphiql/${name}`);
