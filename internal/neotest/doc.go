// Package neotest gives tests the real Neo4j servers that scripts/neo4j.sh starts.
//
// It finds them in CYPHERKIT_TEST_NEO4J5 and CYPHERKIT_TEST_CYPHER25, and never
// reads NEO4J_URI, which may name someone's production data. A test whose server is
// not there is skipped, or fails if CYPHERKIT_TEST_REQUIRE is set.
//
// Most tests share an empty database, and work in transactions that are rolled back:
//
//	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
//		tx := s.Begin(t)
//		tx.Run("CREATE (:Person {name: 'Ann'})", nil)
//		names := tx.Run("MATCH (p:Person) RETURN p.name", nil).Column(0)
//	})
//
// One that commits, or creates an index, calls [EachAlone] or [ConnectAlone]. It then
// waits for every other test in every process, and the database is emptied after it.
// A test keeps its turn until it ends, so call t.Parallel first, if at all.
package neotest
