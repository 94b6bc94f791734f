// Serves a schema file with neo4j-graphql-js on Apollo Server. See service.go for how it is started.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const { ApolloServer } = require('apollo-server');
const neo4j = require('neo4j-driver');
const { makeAugmentedSchema } = require('neo4j-graphql-js');

const schema = makeAugmentedSchema({ typeDefs: readFileSync(process.argv[2], 'utf8'), config: { mutation: false } });
const driver = neo4j.driver(process.env.NEO4J_URI);
const { url } = await new ApolloServer({ schema, context: { driver }, cache: 'bounded' }).listen({ host: '127.0.0.1', port: 0 });
console.error(`serving ${url}graphql`);
