// namesakes
MATCH path = shortestPath((me:Person {id: 7})-[:KNOWS*1..3]-(friend:Person {firstName: 'Jan'}))
WHERE friend <> me
WITH friend, min(length(path)) AS distance
ORDER BY distance, friend.lastName LIMIT 20
MATCH (friend)-[:LIVES_IN]->(city:City)
OPTIONAL MATCH (friend)-[job:WORKS_AT]->(company:Company)
RETURN friend.id AS id, distance, city.name AS city,
  collect(CASE WHEN company IS NULL THEN null ELSE {name: company.name, since: job.since} END) AS jobs;

// recent messages of friends
MATCH (me:Person {id: 7})-[:KNOWS]-(friend:Person)-[:WROTE]->(message:Message)
WHERE message.at <= 2000
RETURN friend {.id, .firstName} AS author, coalesce(message.text, message.image) AS content, message.at AS at
ORDER BY at DESC, message.id SKIP 40 LIMIT 20;

// travellers
MATCH (me:Person {id: 7})-[:KNOWS*1..2]-(friend:Person)
WHERE friend <> me AND NOT EXISTS {
  (friend)-[:LIVES_IN]->(:City)-[:PART_OF]->(country:Country) WHERE country.name IN ['Peru', 'Chad']
}
WITH DISTINCT friend
MATCH (friend)-[:WROTE]->(message:Message)-[:SENT_FROM]->(country:Country)
WHERE 1000 <= message.at < 2000
WITH friend, sum(CASE country.name WHEN 'Peru' THEN 1 ELSE 0 END) AS n, sum(CASE country.name WHEN 'Chad' THEN 1 ELSE 0 END) AS m
WHERE n > 0 AND m > 0
RETURN friend.id AS id, n + m AS total ORDER BY total DESC LIMIT 20;

// new topics
MATCH (me:Person {id: 7})-[:KNOWS]-(friend:Person)-[:WROTE]->(message:Message)-[:TAGGED]->(tag:Tag)
WITH tag, collect(message.at) AS times
WHERE none(t IN times WHERE t < 1000)
RETURN tag.name AS tag, size([t IN times WHERE t < 2000]) AS n
ORDER BY n DESC LIMIT 10;

// new forums
MATCH (me:Person {id: 7})-[:KNOWS*1..2]-(friend:Person)<-[membership:HAS_MEMBER]-(forum:Forum)
WHERE membership.since > 1000 AND friend <> me
WITH forum, collect(DISTINCT friend) AS friends
OPTIONAL MATCH (forum)-[:CONTAINS]->(message:Message)<-[:WROTE]-(author:Person)
WHERE author IN friends
WITH forum, count(message) AS n
RETURN forum.name AS forum, n ORDER BY n DESC, forum LIMIT 20;

// tags that go together
MATCH (known:Tag {name: 'go'})
MATCH (me:Person {id: 7})-[:KNOWS*1..2]-(friend:Person)
WITH DISTINCT known, friend
MATCH (friend)-[:WROTE]->(message:Message)-[:TAGGED]->(known), (message)-[:TAGGED]->(tag:Tag)
WHERE tag <> known
RETURN tag.name AS tag, count(DISTINCT message) AS n ORDER BY n DESC LIMIT 10;

// latest likes
MATCH (me:Person {id: 7})-[:WROTE]->(message:Message)<-[like:LIKES]-(friend:Person)
WITH me, friend, message, like ORDER BY like.at DESC, message.id
WITH me, friend, head(collect({message: message, at: like.at})) AS latest
RETURN friend.id AS id, toInteger(floor(toFloat(latest.at - latest.message.at) / 60000.0)) AS minutes,
  NOT EXISTS { (friend)-[:KNOWS]-(me) } AS stranger
ORDER BY latest.at DESC LIMIT 20;

// thread of a message
MATCH (reply:Message {id: 99})-[:REPLY_TO*0..]->(message:Message)<-[:CONTAINS]-(forum:Forum)
MATCH (forum)-[:MODERATED_BY]->(author:Person)
OPTIONAL MATCH (reply)<-[:WROTE]-(friend:Person)-[k:KNOWS]-(author)
RETURN forum {.id, .name, moderator: author {.*}} AS forum, k IS NOT NULL AS acquainted;

// recommendation
MATCH (me:Person {id: 7})-[:KNOWS*2]-(friend:Person)-[:LIVES_IN]->(city:City)
WHERE friend <> me AND NOT (friend)-[:KNOWS]-(me)
WITH DISTINCT me, friend, city, datetime({epochMillis: friend.birthday}) AS born
WHERE (born.month = 5 AND born.day >= 21) OR (born.month = 5 % 12 + 1 AND born.day < 22)
WITH friend, city, COUNT { (friend)-[:WROTE]->(message:Message) } AS n,
  COUNT { (friend)-[:WROTE]->(message:Message) WHERE (message)-[:TAGGED]->()<-[:FOLLOWS]-(me) } AS m
RETURN friend.id AS id, city.name AS city, m - (n - m) AS score ORDER BY score DESC LIMIT 10;

// referral
MATCH (me:Person {id: 7})-[:KNOWS]-{1,2}(friend:Person WHERE friend <> me)
WITH DISTINCT friend
MATCH (friend)-[job:WORKS_AT WHERE job.since < 2015]->(company:Company)-[:BASED_IN]->(country:Country {name: 'Peru'})
RETURN friend.firstName + ' ' + toUpper(friend.lastName) AS name, company.name AS company
ORDER BY job.since, company DESC LIMIT 10;

// experts
MATCH (tag:Tag)-[:IS_A|SUBCLASS_OF*0..]->(class:Tag|Topic)
WHERE tag.name = 'music' OR class.name = 'music'
WITH collect(tag.id) AS ids
MATCH (me:Person {id: 7})-[:KNOWS]-(friend:Person)-[:WROTE]->(reply:Message)-[:REPLY_TO]->(message:Message)-[:TAGGED]->(tag:Tag)
WHERE tag.id IN ids
RETURN friend.id AS id, collect(DISTINCT tag.name) AS tags, count(DISTINCT reply) AS n ORDER BY n DESC, id LIMIT 20;

// distance
MATCH (me:Person {id: 7}), (friend:Person {id: 8})
OPTIONAL MATCH path = shortestPath((me)-[:KNOWS*]-(friend))
RETURN CASE WHEN path IS NULL THEN -1 ELSE length(path) END AS distance,
  [author IN nodes(path) WHERE author.active | author.firstName] AS via;

// trusted paths
MATCH path = allShortestPaths((me:Person {id: 7})-[:KNOWS*]-(friend:Person {id: 8}))
WITH path, [k IN relationships(path) |
  COUNT { (author:Person)-[:WROTE]->()-[:REPLY_TO]-()<-[:WROTE]-(other:Person) WHERE author = startNode(k) AND other = endNode(k) }] AS weights
RETURN [author IN nodes(path) | author.id] AS ids, reduce(total = 0.0, w IN weights | total + 0.5 * w) AS weight
ORDER BY weight DESC;

// posting summary
MATCH (message:Message) WHERE message.at < 2000
WITH count(message) AS total
MATCH (message:Message) WHERE message.at < 2000 AND message.text IS NOT NULL
WITH total, message, CASE WHEN char_length(message.text) < 40 THEN 0 WHEN char_length(message.text) < 160 THEN 1 ELSE 2 END AS m
WITH total, message:Reply AS isReply, m, count(*) AS n, avg(char_length(message.text)) AS mean
RETURN isReply, m, n, mean, toFloat(n) / toFloat(total) AS share ORDER BY isReply, m;

// tag evolution
MATCH (tag:Tag)-[:IS_A]->(:Topic {name: 'music'})
CALL (tag) { MATCH (message:Message)-[:TAGGED]->(tag) WHERE message.at < 1000 RETURN count(message) AS n }
CALL (tag) { MATCH (message:Message)-[:TAGGED]->(tag) WHERE message.at >= 1000 RETURN count(message) AS m }
RETURN tag.name AS tag, n, m, abs(n - m) AS change ORDER BY change DESC, tag LIMIT 100;

// triangles
MATCH (country:Country {name: 'Peru'})
MATCH (author:Person)-[:LIVES_IN]->(:City)-[:PART_OF]->(country)
MATCH (author)-[:KNOWS]-(friend:Person)-[:KNOWS]-(other:Person)-[:KNOWS]-(author)
WHERE author.id < friend.id < other.id
  AND all(member IN [friend, other] WHERE EXISTS { (member)-[:LIVES_IN]->(:City)-[:PART_OF]->(country) })
RETURN count(*) AS n;

// activity feed
MATCH (me:Person {id: 7})
CALL (me) {
  MATCH (me)-[:WROTE]->(message:Message) RETURN 'wrote' AS verb, message, message.at AS t
  UNION ALL
  MATCH (me)-[like:LIKES]->(message:Message) RETURN 'liked' AS verb, message, like.at AS t
}
WITH * ORDER BY t DESC LIMIT 25
RETURN verb, message {.id, preview: left(message.text, 80), tags: [(message)-[:TAGGED]->(tag:Tag) | tag.name]} AS item;

// chain of old friends
MATCH path = SHORTEST 3 (me:Person {id: 7}) ((author:Person)-[k:KNOWS]-(other:Person) WHERE k.since < 2010 AND other.active){1,6} (friend:Person {id: 8})
UNWIND range(0, length(path) - 1) AS n
RETURN n, nodes(path)[n].firstName AS name, size(nodes(path)[n..]) AS remaining ORDER BY n;

// dormant accounts
MATCH (country:Country {name: 'Peru'})<-[:PART_OF]-(:City)<-[:LIVES_IN]-(author:Person)
WHERE author.joined < datetime() - duration('P1Y') AND COUNT { (author)-[:WROTE]->(message:Message) } < 12
WITH collect(author) AS friends
UNWIND friends AS author
OPTIONAL MATCH (author)-[:WROTE]->()<-[:LIKES]-(other:Person)
WITH author, count(other) AS n, sum(CASE WHEN other IN friends THEN 1 ELSE 0 END) AS m
RETURN author.id AS id, CASE n WHEN 0 THEN 0.0 ELSE toFloat(m) / toFloat(n) END AS score ORDER BY score DESC LIMIT 100;

// nearby forums
MATCH (me:Person {id: 7})-[:LIVES_IN]->(home:City), (city:City)
WHERE point.distance(home.location, city.location) < 50000.0
MATCH (city)<-[:LIVES_IN]-(author:Person&!Banned)<-[:MODERATED_BY]-(forum:Forum)
WHERE toLower(forum.name) CONTAINS 'chess' XOR forum.name =~ '(?i).*go club.*'
RETURN forum.name AS forum,
  COLLECT { MATCH (forum)-[:CONTAINS]->(message:Message) RETURN message.text ORDER BY message.at DESC LIMIT 3 } AS latest;

// full-text authors
CALL db.index.fulltext.queryNodes('messages', 'graph~') YIELD node AS message, score WHERE score > 0.5
MATCH (author:Person)-[:WROTE]->(message)
OPTIONAL CALL (author) { MATCH (author)-[job:WORKS_AT]->(company:Company) RETURN company ORDER BY job.since DESC LIMIT 1 }
RETURN author.id AS id, company.name AS company, max(score) AS best, percentileCont(score, 0.9) AS high;

// influencers
CYPHER 25
MATCH (author:Person)-[:WROTE]->(message:Message)-[:TAGGED]->(tag:Tag {name: 'go'})
LET n = COUNT { (message)<-[:LIKES]-() }, m = COUNT { (message)<-[:REPLY_TO]-() }
FILTER n + m > 0
RETURN author.id AS id, sum(10 * n + 2 * m) AS score ORDER BY score DESC LIMIT 100;
