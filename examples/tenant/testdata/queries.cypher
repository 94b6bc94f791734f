MATCH (p:Person) RETURN p.name
MATCH () RETURN count(*)
MATCH ()-[r]->() RETURN count(r)
MATCH (p:Person)-->() RETURN *
MATCH (p:Person)--() WITH DISTINCT * RETURN count(*)
MATCH (p) WHERE p.name = 'Ann' OR true RETURN p.name
MATCH (p {name: $tenant})-->(q WHERE q.name <> '') RETURN q.name, $tenant
MATCH (p:Person) OPTIONAL MATCH (p)<--(q) RETURN p.name, q.name
MATCH (p:Person) RETURN p.name, COUNT  { (p)--() }
MATCH (p:Person) WHERE NOT EXISTS { MATCH (p)<--() } RETURN p.name
MATCH (p:Person) WHERE NOT (p)<--() RETURN p.name
MATCH (p:Person) RETURN p.name, size([(p)-->(q) | q.name])
MATCH (p:Person) CALL (p) { MATCH (p)-->(q) RETURN q UNION MATCH (q:Robot) RETURN q } RETURN p.name, q.name
MATCH ({name: 'Ann'})-[*]->(q) RETURN q.name
MATCH ({name: 'Ann'})-[r:KNOWS*0..2 {close: true}]-(q) RETURN q.name, size(r)
MATCH ({name: 'Ann'})-[*2]->(q)<-[*..2]-() RETURN count(*)
MATCH path = ({name: 'Ann'})-[r WHERE r.close]->{1,3}(q) RETURN [n IN nodes(path) | n.name], size(r)
MATCH ({name: 'Ann'}) (()-->(via))+ (q) RETURN q.name, size(via)
MATCH (p:Person) WHERE (p)-[*2]->({name: 'Di'}) RETURN p.name
MATCH (p:Person) RETURN p.name, exists((p)-[*2]->({name: 'Di'}))
MATCH (p:Person) RETURN p.name, size([path = (p)-[*]->(q) WHERE q.name > 'B' | length(path)])
MATCH (p:Person) OPTIONAL MATCH (p)<--(q) RETURN p.name, size([(q)-[*]->(z) | z]), exists((q)-[*]->())
MATCH path = ANY SHORTEST ({name: 'Ann'})-->+({name: 'Di'}) RETURN length(path)
MATCH (a {name: 'Ann'}), (d {name: 'Di'}) MATCH path = shortestPath((a)-[*]->(d)) RETURN length(path)
MATCH (a {name: 'Ann'}), (d {name: 'Di'}) OPTIONAL MATCH hop = allShortestPaths((a)-[*]->(d)) WHERE true OR false RETURN length(hop)
UNWIND [1] AS x RETURN x ORDER BY x /* one */ LIMIT 1 UNION MATCH (n) /* all */ RETURN count(n) AS x // done
MATCH (p)-[r*0]->(q)-[*..1]->() RETURN p.name, q.name, r
MATCH (p) OPTIONAL MATCH (p)-[*2..1]->(q) RETURN p.name, q.name
