// Runs one outside client for clients_test.go: node clients.js TASK URL. Writes its findings as JSON.
const path = require('node:path');
const installed = require('node:module').createRequire(path.resolve(process.env.CYPHERKIT_CLIENTS, 'package.json'));
const graphql = installed('graphql');
const [task, url] = process.argv.slice(2);

async function audit() {
  const results = await installed('graphql-http').auditServer({ url });
  return results.map(({ name, status, reason }) => ({ name, status, reason }));
}

// schema prints the schema that introspection gives, and that on standard input, in the same order.
async function schema() {
  // Every option but experimentalDirectiveDeprecation, whose fields a server need not have.
  const query = graphql.getIntrospectionQuery({
    descriptions: true,
    specifiedByUrl: true,
    directiveIsRepeatable: true,
    schemaDescription: true,
    inputValueDeprecation: true,
    oneOf: true,
  });
  const response = await fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify({ query }) });
  const { data, errors } = await response.json();
  if (errors) throw new Error(JSON.stringify(errors));
  const introspected = graphql.buildClientSchema(data);
  const written = graphql.buildSchema(require('node:fs').readFileSync(0, 'utf8'));
  // @_generated is for loading a printed schema again, and clients are not told of it.
  const print = s => graphql.printSchema(graphql.lexicographicSortSchema(s)).replace(/^directive @_generated .*\n\n/m, '');
  return { faults: graphql.validateSchema(introspected).map(String), introspected: print(introspected), written: print(written) };
}

const works = graphql.parse(`
  query Works($name: String!, $first: Int) {
    Person(name: $name) { name works(first: $first, orderBy: title_asc) { ...Cover } }
  }
  fragment Cover on Work { id title ... on Movie { genre released { year } } ... on Book { pages } }`);
const create = graphql.parse('mutation Create($id: ID, $title: String!) { CreateBook(id: $id, title: $title, pages: 90) { id title } }');
const partial = graphql.parse('query Partial($among: Int!) { Person(name: "Ann") { name } share(among: $among) }');

// use sends the three requests. A client's query and mutate each give {data, errors}.
async function use({ query, mutate }) {
  return {
    query: await query(works, { name: 'Ann', first: 2 }),
    mutation: await mutate(create, { id: task, title: 'Née' }),
    partial: await query(partial, { among: 0 }),
  };
}

const outcome = (data, errors) => ({ data, errors: errors?.map(e => ({ path: e.path, code: e.extensions.code })) });

function apollo() {
  const { ApolloClient, CombinedGraphQLErrors, HttpLink, InMemoryCache } = installed('@apollo/client');
  // The cache cannot match a fragment on an interface unless it is told the members, with any server.
  const cache = new InMemoryCache({ possibleTypes: { Work: ['Book', 'Movie'] } });
  const client = new ApolloClient({ link: new HttpLink({ uri: url }), cache });
  // By default a response with errors is thrown, and its data is on the error.
  const settle = promise => promise.then(r => outcome(r.data), e => {
    if (!CombinedGraphQLErrors.is(e)) throw e;
    return outcome(e.data, e.errors);
  });
  return use({
    query: (query, variables) => settle(client.query({ query, variables })),
    mutate: (mutation, variables) => settle(client.mutate({ mutation, variables })),
  });
}

function urql() {
  const { Client, cacheExchange, fetchExchange } = installed('@urql/core');
  const client = new Client({ url, exchanges: [cacheExchange, fetchExchange] });
  const settle = ({ data, error }) => {
    if (error?.networkError) throw error;
    return outcome(data, error?.graphQLErrors);
  };
  return use({
    query: (query, variables) => client.query(query, variables).then(settle),
    mutate: (mutation, variables) => client.mutation(mutation, variables).then(settle),
  });
}

({ audit, schema, apollo, urql })[task]().then(findings => console.log(JSON.stringify(findings)));
