CREATE (ann:Person:Admin {name: 'Ann', age: 30, email: 'ann@example.com', tags: ['go', 'cypher']}),
  (bo:Person {name: 'Bo', age: 20, tags: []}),
  (cy:Person {name: 'Cy'}),
  (:Person {name: 'Alice', age: 30}),
  (ann)-[:KNOWS]->(bo),
  (cy)-[:LIKES]->(bo),
  (bo)-[:KNOWS]->(:Club {name: 'Chess'})
