package graphqlfilter

import (
	"fmt"
	"slices"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/planner"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/reference"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolve"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/frontends/plan"
	"github.com/cypherkit/cypherkit/source"
)

// A Prepared is a request that is known to be valid. It is safe for concurrent use.
//
// Its Cypher depends on the shape of the variables, such as which keys a filter has, and
// not on their values. It keeps the Cypher for a bounded number of shapes, so that most
// translations only check the variables and fill in the parameters.
type Prepared struct {
	dialect *Dialect
	request *resolve.Request
	target  frontends.Target
	params  map[string]any
	shapes  *cache // nil if nothing is kept
}

// A compiled request is the translation for one shape of variables, less their values.
type compiled struct {
	templates []frontends.Statement // whose parameters are late
	warnings  source.Errors
}

// WithParams is [Dialect.WithParams] for a prepared request. The two share what is kept.
func (p *Prepared) WithParams(params map[string]any) *Prepared {
	with := *p
	with.params = params
	return &with
}

// Translate returns what [Dialect.Translate] does for the request with those variables.
func (p *Prepared) Translate(variables map[string]any) (*frontends.Translation, error) {
	bound, err := p.request.Bind(variables)
	if err != nil {
		return nil, err
	}
	translate := p.translatePlan
	if p.target == frontends.Reference || p.target == frontends.Reference2019 {
		translate = p.translateReference
	}
	translation, err := translate(bound)
	if err != nil {
		return nil, err
	}
	if err := p.checkSize(translation); err != nil {
		return nil, err
	}
	if bound.Given < len(variables) {
		translation.Warnings = append(translation.Warnings, p.request.Undeclared(variables)...)
	}
	return translation, nil
}

func (p *Prepared) translatePlan(variables input.Variables) (_ *frontends.Translation, err error) {
	c := p.shapes.get(variables.Shape)
	if c == nil {
		if c, err = p.compile(variables); err != nil {
			return nil, err
		}
		p.shapes.put(variables.Shape, c)
	}
	statements := make([]frontends.Statement, len(c.templates))
	for i := range c.templates {
		if statements[i], err = p.fill(&c.templates[i], variables.Slots); err != nil {
			return nil, err
		}
	}
	return &frontends.Translation{Statements: statements, Warnings: slices.Clone(c.warnings)}, nil
}

func (p *Prepared) compile(variables input.Variables) (*compiled, error) {
	roots, warnings, err := p.request.Plan(variables)
	if err != nil {
		return nil, err
	}
	c := &compiled{make([]frontends.Statement, len(roots)), warnings}
	options := plan.Options{Target: p.target, Guard: (*plan.Guard)(p.dialect.rules), Params: p.dialect.late}
	for i := range roots {
		if c.templates[i], err = plan.Lower(planner.Query(p.dialect.schema, &roots[i]), options); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// lateParams stands in for the application's parameters, so that what is kept suits any
// values of theirs.
func lateParams(names []string) map[string]any {
	params := map[string]any{schema.ApplicationParameter: lower.Late{}}
	for _, name := range names {
		params[name] = lower.Late{}
	}
	return params
}

func (p *Prepared) fill(template *frontends.Statement, slots input.Slots) (_ frontends.Statement, err error) {
	statement := *template
	if p.shapes != nil { // or else nobody sees the template again
		statement.Params = make(map[string]any, len(template.Params))
	}
	for name, value := range template.Params {
		switch late := value.(type) {
		case *planner.Binding:
			value = late.Value.Plain(slots)
		case lower.Late:
			var given bool
			if value, given = p.params[name]; !given {
				return statement, fmt.Errorf("%s needs the application's parameter $%s; give it with WithParams", statement.Name, name)
			}
			if value, err = lower.Plain(value, p.dialect.limits.MaxDepth); err != nil {
				return statement, fmt.Errorf("the application's parameter $%s: %w", name, err)
			}
		}
		statement.Params[name] = value
	}
	return statement, nil
}

func (p *Prepared) translateReference(variables input.Variables) (*frontends.Translation, error) {
	roots, warnings, err := p.request.Plan(variables)
	if err != nil {
		return nil, err
	}
	translation := &frontends.Translation{Warnings: warnings}
	for i := range roots {
		statement, pinned, err := reference.Lower(&roots[i], variables.Slots, p.request.Source, p.target)
		if err != nil {
			return nil, err
		}
		translation.Statements = append(translation.Statements, statement)
		translation.Warnings = append(translation.Warnings, pinned...)
	}
	return translation, nil
}

// checkSize refuses a request that uses a large value so often that its parameters
// outgrow all that it could have sent.
func (p *Prepared) checkSize(translation *frontends.Translation) error {
	limits := p.dialect.limits
	room := max(limits.MaxVariablesBytes, limits.MaxVariablesBytes+limits.MaxRequestBytes) // the sum may overflow
	for _, s := range translation.Statements {
		if room = roomAfter(s.Params, room); room < 0 {
			return p.request.Source.Errorf(nil,
				"the request repeats its values until they take more than the limit of %d bytes (MaxVariablesBytes)", limits.MaxVariablesBytes)
		}
	}
	return nil
}

// roomAfter counts a byte for each value, and those of text. It stops below zero.
func roomAfter(value any, room int) int {
	switch v := value.(type) {
	case string:
		room -= len(v)
	case []any:
		for i := 0; i < len(v) && room >= 0; i++ {
			room = roomAfter(v[i], room)
		}
	case map[string]any:
		for _, entry := range v {
			if room = roomAfter(entry, room); room < 0 {
				break
			}
		}
	}
	return room - 1
}
