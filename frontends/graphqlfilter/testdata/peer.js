// Runs the original implementation for peer_test.go. Reads {schema, printed, requests} as JSON on
// standard input, and writes one {cypher, params} or {error} for each request.
const path = require('path');
const peer = name => require(path.join(process.env.CYPHERKIT_PEERS, 'node_modules', name));
const { makeAugmentedSchema, cypherQuery } = peer('neo4j-graphql-js');
const { graphql, buildSchema, validateSchema } = peer('graphql');

// The original wraps integers in its driver's type.
const plain = (_, v) => (v && typeof v.toNumber === 'function' ? v.toNumber() : v);

async function translate(typeDefs, requests) {
  let answer;
  const schema = makeAugmentedSchema({ typeDefs, config: { mutation: false } });
  for (const field of Object.values(schema.getQueryType().getFields())) {
    field.resolve = (_, args, context, info) => {
      const [cypher, params] = cypherQuery(args, context, info);
      answer = { cypher, params };
      return [];
    };
  }
  const answers = [];
  for (const { text, variables } of requests) {
    const { errors } = await graphql(schema, text, null, {}, variables);
    answers.push(errors ? { error: errors[0].message } : answer);
  }
  return answers;
}

async function main({ schema, printed, requests }) {
  if (printed) return validateSchema(buildSchema(printed)).map(e => ({ error: e.message }));
  return translate(schema, requests);
}

main(JSON.parse(require('fs').readFileSync(0, 'utf8'))).then(r => console.log(JSON.stringify(r, plain)));
