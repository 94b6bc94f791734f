package conformance

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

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

func (db *database) rehearse(ctx context.Context, setup []*source.File, statements []frontends.Statement, wantGraph bool) (e effect, err error) {
	e.after, err = db.onGraph(ctx, setup, wantGraph, func(ctx context.Context, tx neo4j.ManagedTransaction) error {
		response, err := runner.RunIn(ctx, tx, statements...)
		if err == nil {
			e.data = response.Data
		}
		return err
	})
	return e, err
}

// onGraph builds a graph, calls work, and rolls both back. It returns the graph that
// work left, if that is wanted.
func (db *database) onGraph(ctx context.Context, setup []*source.File, wantGraph bool,
	work func(context.Context, neo4j.ManagedTransaction) error,
) (after *graph, err error) {
	var build []frontends.Statement
	for _, file := range setup {
		more, err := db.converted(file)
		if err != nil {
			return nil, fmt.Errorf("the graph cannot be built: %w", err)
		}
		build = append(build, more...)
	}
	built := false
	err = db.runner.Rehearse(ctx, func(ctx context.Context, tx neo4j.ManagedTransaction) error {
		if err := requireEmpty(ctx, tx); err != nil {
			return err
		}
		if _, err := runner.RunIn(ctx, tx, build...); err != nil {
			return err
		}
		built = true
		if err := work(ctx, tx); err != nil {
			return err
		}
		err := requireWhole(ctx, tx)
		if err == nil && wantGraph {
			after, err = readGraph(ctx, tx)
		}
		return err
	})
	if err != nil && !built {
		err = fmt.Errorf("the graph cannot be built: %w", err)
	}
	return after, err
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

// standIns returns the statements of the expected text, with the names and shapes of the
// dialect's, and with their parameters unless the case has its own.
func (db *database) standIns(want side, models []frontends.Statement) ([]frontends.Statement, error) {
	statements, err := want.statements(models)
	if err != nil {
		return nil, err
	}
	if want.params != nil && len(want.params) != len(models) {
		return nil, fmt.Errorf("the params block has %d objects, and the translation has %d statements", len(want.params), len(models))
	}
	for i, params := range want.params {
		statements[i].Params = params
	}
	return shell.Convert(statements, db.newest)
}

// runnable converts the output of a reference target. That for a target of today is sent
// untouched, so that converting cannot hide a fault in it.
func (db *database) runnable(t *trial, statements []frontends.Statement) ([]frontends.Statement, error) {
	if t.target == frontends.Reference || t.target == frontends.Reference2019 {
		return shell.Convert(statements, db.newest)
	}
	return statements, nil
}

// checkRows judges a translation on the server: by the case's data and graph-after, and
// by its Cypher if there is one that the translation does not match as text.
func (db *database) checkRows(ctx context.Context, v *verdict, t *trial, text *comparison, translated []frontends.Statement) {
	statements, err := db.runnable(t, translated)
	if err == nil && needsDatabase(t.expects(t.target)) {
		err = db.checkEffect(ctx, v, t, text, statements)
	}
	if err != nil {
		v.fail("%s%s", source.Format(err), script(translated))
	}
	if text == nil || text.level != "" {
		return
	}
	if v.Status == Failed && !text.unrecorded() && needsDatabase(t.expects(t.target)) {
		return // an update mends the data first
	}
	if !text.unrecorded() {
		if err := db.checkExpectedText(ctx, v, t, text, statements); err != nil {
			v.fail("%s", source.Format(err))
		}
	}
	if v.Status == Failed || text.unrecorded() {
		text.explain(v, Rows)
	}
}

// checkExpectedText lets the expected Cypher say what the rows are. Where they cannot be
// the same twice, as with randomUUID(), it must give the case's data and graph-after.
func (db *database) checkExpectedText(ctx context.Context, v *verdict, t *trial, text *comparison, statements []frontends.Statement) error {
	pinned, err := db.standIns(text.want, statements)
	if err != nil {
		return err
	}
	unrepeatable := func(s frontends.Statement) bool { return !repeatable(s) }
	if !needsDatabase(t.expects(t.target)) || !slices.ContainsFunc(slices.Concat(pinned, db.builders(t)), unrepeatable) {
		return db.checkSameRows(ctx, v, t, text, pinned, statements)
	}
	own := &verdict{actual: map[*expectation]string{}}
	if err := db.checkEffect(ctx, own, t, text, pinned); err != nil {
		return fmt.Errorf("the expected Cypher fails: %w", err)
	}
	if own.Status == Failed {
		v.fail("the expected Cypher does not give what the case expects:\n%s", own.Detail)
	}
	return nil
}

// builders returns the statements that build a case's graph, which has been built before.
func (db *database) builders(t *trial) (all []frontends.Statement) {
	for _, file := range t.graph {
		statements, _ := db.converted(file)
		all = append(all, statements...)
	}
	return all
}

// checkEffect compares what statements give and do with the data and graph-after blocks.
func (db *database) checkEffect(ctx context.Context, v *verdict, t *trial, text *comparison, statements []frontends.Statement) error {
	expects := t.expects(t.target)
	data, after := expects[dataBlock], expects[graphAfterBlock]
	got, err := db.rehearse(ctx, t.graph, statements, after != nil)
	if err != nil {
		return err
	}
	if data != nil {
		v.checkData(data, got.data, t.ordered, text.outline(statements))
	}
	if after != nil {
		want, err := db.rehearse(ctx, []*source.File{source.NewFile(graphAfterBlock, after.text)}, nil, true)
		if err != nil {
			v.fail("%s", source.Format(err))
			return nil
		}
		v.checkGraph(want.after, got.after, true)
	}
	return nil
}

// checkData counts the order of the lists that the case names or, if it names none, of
// those that its Cypher sorts.
func (v *verdict) checkData(data *expectation, got map[string]any, ordered ordering, expected *outline) {
	if len(data.objects) == 0 {
		v.actual[data] = spell(got)
		v.differs("the data differs", worddiff.Lines("", spell(got)))
		return
	}
	want := data.objects[0]
	v.checkOrderedPaths(want, ordered)
	if diff := dataDiff(want, got, ordered.or(listsIn(want, expected, sorted))); diff != "" {
		v.differs("the data differs", diff)
		// A value that cannot be known would never come again, so its wildcard stays.
		v.actual[data] = spell(survey(want).canonical(got, everyList))
	}
}
