package graphqlfilter

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/render"
)

// Indexes returns the statements that create the constraints of @id and @unique, and the indexes of
// @index and @search. Each does nothing if the database has its like already, and none drops anything.
func (s *Schema) Indexes() ([]frontends.Statement, error) {
	var statements []frontends.Statement
	for _, index := range s.model.Indexes {
		tree := &ast.Statement{Query: creation(index)}
		text, err := render.Compact(tree)
		if err != nil {
			return nil, err
		}
		statements = append(statements, frontends.Statement{Tree: tree, Cypher: text, Params: map[string]any{}})
	}
	return statements, nil
}

func creation(index *schema.Index) ast.Query {
	v := ast.Var("n")
	pattern := ast.Path(lower.Node(v, index.On.Labels[0]))
	if index.On.Kind == schema.Relationship {
		v = ast.Var("r")
		pattern = lower.Step(nil, lower.Relationship(v, index.On.Relation, ast.Undirected), lower.Node(nil, ""))
	}
	if index.Unique {
		keys := []*ast.Property{ast.Prop(v, index.Fields[0].Property)}
		return ast.Clauses(&ast.CreateConstraint{IfNotExists: true, Constraint: &ast.Constraint{Pattern: pattern, Keys: keys, Kind: ast.UniqueConstraint}})
	}
	create := &ast.CreateIndex{IfNotExists: true, Pattern: pattern}
	for _, f := range index.Fields {
		create.Keys = append(create.Keys, ast.Prop(v, f.Property))
	}
	if index.Name != "" {
		create.Kind, create.Name = ast.FulltextIndex, &ast.Identifier{Name: index.Name}
	}
	return ast.Clauses(create)
}
