// 100,000 nodes for the suite's schema, with indexes.
CREATE INDEX FOR (p:Person) ON (p.id);
CREATE INDEX FOR (p:Person) ON (p.name);
CREATE INDEX FOR (p:Person) ON (p.age);
CREATE INDEX FOR (c:Company) ON (c.name);
UNWIND range(0, 9999) AS i
CALL (i) {
  CREATE (c:Company {name: 'c' + i, founded: datetime({year: 1950 + i % 70}), location: point({longitude: i % 90, latitude: 20, height: 30})})
  WITH c
  UNWIND range(9 * i, 9 * i + 8) AS j
  CREATE (p:Person {
    id: 'p' + j, name: CASE WHEN j % 10 > 0 THEN 'n' + j END, age: 18 + j % 60, height: 1.5 + j % 50 / 100.0, fun: j % 2 = 0,
    gender: ['female', 'male'][j % 2], birthday: datetime({year: 1950 + j % 75}), location: point({longitude: j % 90, latitude: 20, height: 30})
  })
  FOREACH (works IN CASE WHEN j % 5 > 0 THEN [1] ELSE [] END |
    CREATE (p)-[:WORKS_AT]->(c), (p)-[:WORKED_AT {role: ['Developer', 'Manager', 'Advisor'][j % 3], start: datetime({year: 2000 + j % 20})}]->(c))
  WITH collect(p) AS people
  UNWIND range(1, 6) AS k
  WITH people[k] AS a, people[k / 2] AS b, k
  CREATE (a)-[:KNOWS {since: datetime({year: 2014 + k})}]->(b)
} IN TRANSACTIONS OF 1000 ROWS;
CALL db.awaitIndexes()
