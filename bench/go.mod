module github.com/cypherkit/cypherkit/bench

go 1.26.0

require (
	github.com/cypherkit/cypherkit v0.0.0
	github.com/neo4j/neo4j-go-driver/v5 v5.28.4
	github.com/vektah/gqlparser/v2 v2.5.64
)

require (
	github.com/agnivade/levenshtein v1.2.2 // indirect
	github.com/cucumber/gherkin/go/v42 v42.0.1 // indirect
	github.com/cucumber/messages/go/v34 v34.2.0 // indirect
	github.com/google/uuid v1.6.0 // indirect
)

replace github.com/cypherkit/cypherkit => ../
