// Times one task of the Node peers. See peer.go for what it reads and writes.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createInterface } from 'node:readline';

const require = createRequire(import.meta.url);
const [task, file] = process.argv.slice(2);
const inputs = readFileSync(file, 'utf8').split('\0');

// translator returns a function that takes a parsed request as far as its Cypher.
function translator(typeDefs) {
  const { cypherQuery } = require('neo4j-graphql-js');
  const { buildSchema, execute } = require('graphql');
  // The suite's schema spells out its generated types, so it is not augmented.
  const schema = buildSchema(typeDefs, { assumeValidSDL: true });
  for (const field of Object.values(schema.getQueryType().getFields())) {
    field.resolve = (_, args, context, info) => {
      context.cypher = cypherQuery(args, context, info)[0];
      return [];
    };
  }
  const translate = (document, variables) => {
    const context = {};
    const { errors } = execute(schema, document, null, context, variables);
    if (errors) throw errors[0];
    return context.cypher;
  };
  return { schema, translate };
}

// requests reads inputs that are a schema, then a text and its variables for each request.
function requests(prepare) {
  const peer = translator(inputs[0]);
  const work = [];
  for (let i = 1; i < inputs.length; i += 2) work.push(prepare(peer, inputs[i], JSON.parse(inputs[i + 1])));
  return work;
}

// Each task returns a function for each of its inputs.
const tasks = {
  translate() {
    const { parse, validate } = require('graphql');
    return requests(({ schema, translate }, text, variables) => () => {
      const document = parse(text);
      const [error] = validate(schema, document);
      if (error) throw error;
      return translate(document, variables);
    });
  },
  prepared() {
    const { parse } = require('graphql');
    return requests(({ translate }, text, variables) => {
      const document = parse(text);
      return () => translate(document, variables);
    });
  },
  async format() {
    const { formatQuery } = await import('@neo4j-cypher/language-support');
    return inputs.map(text => () => formatQuery(text).formattedQuery);
  },
  async build() {
    const Cypher = await import('@neo4j/cypher-builder');
    return [() => {
      const p = new Cypher.NamedNode('p');
      const age = p.property('age');
      return new Cypher.Match(new Cypher.Pattern(p, { labels: ['Person'] }))
        .where(Cypher.gte(age, new Cypher.Param(18)))
        .return(p).orderBy([age, 'DESC']).limit(new Cypher.Param(10))
        .build().cypher;
    }];
  },
};

const refused = [];
const work = (await tasks[task]()).filter((run, i) => {
  try {
    return run().length > 0;
  } catch {
    refused.push(i);
    return false;
  }
});

function round(ms) {
  const start = performance.now();
  let count = 0;
  do {
    for (let n = 0; n < 100; n += work.length) {
      for (const run of work) if (run().length > 0) count++;
    }
  } while (performance.now() - start < ms);
  return (performance.now() - start) * 1e6 / count;
}

console.log(JSON.stringify(refused));
for await (const ms of createInterface({ input: process.stdin })) console.log(round(Number(ms)));
