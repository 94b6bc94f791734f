// Ann and Bob work at Neo4j, and Cy at Acme. Di has no age, and Ed no friend and no employer.
CREATE (neo:Company {name: 'Neo4j'}), (acme:Company {name: 'Acme'}),
  (ann:Person {name: 'Ann', age: 41, born: date('1983-02-01')})-[:WORKS_AT]->(neo),
  (bob:Person {name: 'Bob', age: 17, born: date('2007-06-30')})-[:WORKS_AT]->(neo),
  (cy:Person {name: "Cy O'Neil", age: 30})-[:WORKS_AT]->(acme),
  (di:Person {name: 'Di'}), (:Person {name: 'Ed', age: 52}),
  (ann)-[:KNOWS {year: 2001}]->(bob), (ann)-[:KNOWS {year: 2020}]->(cy),
  (bob)-[:KNOWS {year: 2010}]->(ann), (cy)-[:KNOWS]->(di), (di)-[:KNOWS {year: 1999}]->(di)
