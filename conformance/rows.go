package conformance

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/shell"
	"github.com/cypherkit/cypherkit/internal/worddiff"
	"github.com/cypherkit/cypherkit/runner"
	"github.com/cypherkit/cypherkit/source"
)

// A database runs cases, and keeps nothing of them.
type database struct {
	runner *runner.Runner
	newest frontends.Target
}

func openDatabase(ctx context.Context, r *runner.Runner) (*database, error) {
	if r == nil {
		return nil, errors.New("the rows level needs a database, in Options.Runner")
	}
	newest, err := r.Target(ctx)
	if err != nil {
		return nil, err
	}
	return &database{r, newest}, r.Rehearse(ctx, requireEmpty)
}

func requireEmpty(ctx context.Context, tx neo4j.ManagedTransaction) error {
	return requireNoRow(ctx, tx, "MATCH (n) RETURN true LIMIT 1", "the database is not empty: the rows level needs an empty one, and never clears it")
}

// danglingEnds finds the end of a relationship that is not among the nodes.
const danglingEnds = `CALL () {
	MATCH (n) RETURN elementId(n) AS id, true AS present
	UNION ALL
	MATCH (a)-->(b) UNWIND [a, b] AS n RETURN elementId(n) AS id, false AS present
} WITH id, max(present) AS present WHERE NOT present RETURN true LIMIT 1`

// requireWhole makes the check that the server leaves until a commit, which never comes.
func requireWhole(ctx context.Context, tx neo4j.ManagedTransaction) error {
	return requireNoRow(ctx, tx, danglingEnds, "a deleted node still has relationships, so the server would refuse to commit")
}

func requireNoRow(ctx context.Context, tx neo4j.ManagedTransaction, query, otherwise string) error {
	response, err := runner.RunIn(ctx, tx, frontends.Statement{Name: "any", Shape: frontends.Single, Cypher: query})
	if err == nil && response.Data["any"] != nil {
		return errors.New(otherwise)
	}
	return err
}

func (db *database) takes(t frontends.Target) bool { return t != frontends.Cypher25 || t == db.newest }

// An effect is what a request did.
type effect struct {
	data  map[string]any
	after *graph // nil unless it was asked for
}

func (db *database) rehearse(ctx context.Context, setup []*source.File, statements []frontends.Statement, wantGraph bool) (effect, error) {
	var build []frontends.Statement
	for _, file := range setup {
		more, err := db.converted(file)
		if err != nil {
			return effect{}, fmt.Errorf("the graph cannot be built: %w", err)
		}
		build = append(build, more...)
	}
	var e effect
	built := false
	err := db.runner.Rehearse(ctx, func(ctx context.Context, tx neo4j.ManagedTransaction) error {
		if err := requireEmpty(ctx, tx); err != nil {
			return err
		}
		if _, err := runner.RunIn(ctx, tx, build...); err != nil {
			return err
		}
		built = true
		response, err := runner.RunIn(ctx, tx, statements...)
		if err != nil {
			return err
		}
		if err := requireWhole(ctx, tx); err != nil {
			return err
		}
		if e.data = response.Data; wantGraph {
			e.after, err = readGraph(ctx, tx)
		}
		return err
	})
	if err != nil && !built {
		err = fmt.Errorf("the graph cannot be built: %w", err)
	}
	return e, err
}

// converted returns the statements of a script, as this server takes them. Their rows
// are not part of the response.
func (db *database) converted(script *source.File) ([]frontends.Statement, error) {
	if strings.TrimSpace(script.Text()) == "" {
		return nil, nil
	}
	translation, err := shell.New(shell.Options{}).Translate(frontends.Request{Name: script.Name(), Text: script.Text(), Target: db.newest})
	if err != nil {
		return nil, err
	}
	for i := range translation.Statements {
		translation.Statements[i].Name = ""
	}
	return translation.Statements, nil
}

// standIns returns the statements of a script, with the names, shapes and parameters
// of the dialect's.
func (db *database) standIns(text string, models []frontends.Statement) ([]frontends.Statement, error) {
	statements, err := db.converted(source.NewFile("expected", text))
	if err != nil {
		return nil, err
	}
	if len(statements) != len(models) {
		return nil, fmt.Errorf("the expected text has %d statements, and the translation has %d", len(statements), len(models))
	}
	for i, model := range models {
		statements[i].Name, statements[i].Shape, statements[i].Params = model.Name, model.Shape, model.Params
	}
	return statements, nil
}

// try runs a translation. That for a target of today is sent untouched, so that
// converting cannot hide a fault in it.
func (db *database) try(ctx context.Context, t *trial, statements []frontends.Statement, wantGraph bool) (_ effect, err error) {
	if t.target == frontends.Reference || t.target == frontends.Reference2019 {
		if statements, err = shell.Convert(statements, db.newest); err != nil {
			return effect{}, err
		}
	}
	return db.rehearse(ctx, t.graph, statements, wantGraph)
}

func (db *database) checkRows(ctx context.Context, v *verdict, t *trial, statements []frontends.Statement) {
	expects := t.expects(t.target)
	data, after := expects[dataBlock], expects[graphAfterBlock]
	got, err := db.try(ctx, t, statements, after != nil)
	if err != nil {
		v.fail("%s%s", source.Format(err), script(statements))
		return
	}
	switch {
	case data == nil:
	case len(data.objects) == 0:
		v.actual[data] = spell(got.data)
		v.differs("the data differs", worddiff.Lines("", spell(got.data)))
	case !v.checkData(data.objects[0], got.data, t.ordered):
		// A value that cannot be known would never come again, so its wildcard stays.
		v.actual[data] = spell(survey(data.objects[0]).canonical(got.data, everyList))
	}
	if after != nil {
		want, err := db.rehearse(ctx, []*source.File{source.NewFile(graphAfterBlock, after.text)}, nil, true)
		if err != nil {
			v.fail("%s", source.Format(err))
			return
		}
		v.checkGraph(want.after, got.after)
	}
}

// checkSameRows lets the expected text say what the rows are.
func (db *database) checkSameRows(ctx context.Context, v *verdict, t *trial, text *comparison, statements []frontends.Statement) {
	pinned, err := db.standIns(text.want.text, statements)
	for i := range min(len(pinned), len(text.want.params)) {
		pinned[i].Params = text.want.params[i]
	}
	var want, got effect
	if err == nil {
		want, err = db.rehearse(ctx, t.graph, pinned, true)
	}
	if err == nil {
		got, err = db.try(ctx, t, statements, true)
	}
	if err != nil {
		v.fail("%s", source.Format(err))
		return
	}
	ordered := t.ordered
	if ordered == nil && slices.ContainsFunc(pinned, sorts) {
		ordered = everyList
	}
	v.checkData(want.data, got.data, ordered)
	v.checkGraph(want.after, got.after)
}

func sorts(s frontends.Statement) bool {
	for n := range ast.Preorder(s.Tree) {
		if _, ok := n.(*ast.SortKey); ok {
			return true
		}
	}
	return false
}
