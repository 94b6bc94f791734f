// Runs the original implementation for the peer tests. Reads a question as JSON on standard input,
// and writes a list of answers, any of which may be {error}.
//
//   {schema, requests}   {cypher, params} for each query
//   {schema, mutations}  {fields: [{key, cypher, params}]} for each request
//   {augment}            {printed} for each of those schemas
//   {printed}            an error for each fault of that schema
const path = require('path');
const peer = name => require(path.join(process.env.CYPHERKIT_PEERS, 'node_modules', name));
const { makeAugmentedSchema, cypherQuery, cypherMutation } = peer('neo4j-graphql-js');
const { graphql, buildSchema, printSchema, validateSchema } = peer('graphql');

// The original wraps integers in its driver's type.
const isInteger = v => v && typeof v.toNumber === 'function';
const plain = (_, v) => (isInteger(v) ? v.toNumber() : v);
const tagged = (_, v) => (isInteger(v) ? { $int: v.toString() } : v);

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

async function mutate(typeDefs, requests) {
  let fields;
  const schema = makeAugmentedSchema({ typeDefs });
  for (const field of Object.values(schema.getMutationType().getFields())) {
    field.resolve = (_, args, context, info) => {
      const [cypher, params] = cypherMutation(args, context, info);
      fields.push({ key: info.path.key, cypher, params: JSON.parse(JSON.stringify(params, tagged)) });
      return null;
    };
  }
  const answers = [];
  for (const { text, variables } of requests) {
    fields = [];
    const { errors } = await graphql(schema, text, null, {}, variables);
    answers.push(errors ? { error: errors[0].message } : { fields });
  }
  return answers;
}

function augmented(typeDefs) {
  try {
    return { printed: printSchema(makeAugmentedSchema({ typeDefs })) };
  } catch (e) {
    return { error: e.message };
  }
}

async function main({ schema, printed, requests, mutations, augment }) {
  if (augment) return augment.map(augmented);
  if (mutations) return mutate(schema, mutations);
  if (printed) return validateSchema(buildSchema(printed)).map(e => ({ error: e.message }));
  return translate(schema, requests);
}

main(JSON.parse(require('fs').readFileSync(0, 'utf8'))).then(r => console.log(JSON.stringify(r, plain)));
