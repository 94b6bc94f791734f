package compile

import (
	"slices"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/planner"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/reference"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolve"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/plan"
	"github.com/cypherkit/cypherkit/source"
)

// A Prepared is a request that is known to be valid. Its fields are not exported, since
// graphqlfilter.Prepared is defined as it.
type Prepared struct {
	dialect *Dialect
	request *resolve.Request
	target  frontends.Target
	caller  Caller
	shapes  *Cache[*compiled] // nil if nothing is kept
	prefix  []byte            // of its keys, where it shares the cache
}

// A compiled request is the translation for one shape of variables, less their values.
type compiled struct {
	roots    []resolved.Root
	lowered  []lowered // for each root
	warnings source.Errors
}

type lowered struct {
	templates []frontends.Statement // whose parameters are late
	err       error
}

// Caller returns the one that the request is for, which may be changed in a copy.
func (p *Prepared) Caller() *Caller { return &p.caller }

// IsMutation reports whether the operation is one.
func (p *Prepared) IsMutation() bool { return p.request.Root != p.dialect.settings.Schema.Query }

// Kept returns the bytes that the request's cache holds.
func (p *Prepared) Kept() int { return p.shapes.Size() }

// Translate returns the statements of all the roots, or the first fault.
func (p *Prepared) Translate(variables map[string]any) (*frontends.Translation, error) {
	b, err := p.Bind(variables, p.caller)
	if err != nil {
		return nil, err
	}
	translation := &frontends.Translation{Statements: make([]frontends.Statement, 0, len(b.Roots))}
	for i := range b.Roots {
		if fault, cause := b.Refusal(i); cause != nil {
			return nil, source.Errors{fault, source.Errorf(cause.Span, "%s", cause.Message)}
		} else if fault != nil {
			return nil, fault
		}
		if translation.Statements, err = b.AppendStatements(translation.Statements, i); err != nil {
			return nil, err
		}
	}
	translation.Warnings = b.Warnings
	return translation, nil
}

// Bind checks the variables, and finds or makes the Cypher for their shape.
func (p *Prepared) Bind(variables map[string]any, caller Caller) (Bound, error) {
	given, err := p.request.Bind(variables)
	if err != nil {
		return Bound{}, err
	}
	key := given.Shape
	if p.prefix != nil {
		key = slices.Concat(p.prefix, key)
	}
	c := p.shapes.Get(key)
	if c == nil {
		if c, err = p.compile(given); err != nil {
			return Bound{}, err
		}
		if p.shapes != nil && !p.isReference() { // whose text depends on the values
			p.shapes.Put(key, c, c.size())
		}
	}
	limits := p.request.Limits
	b := Bound{
		Roots: c.roots, Warnings: slices.Clone(c.warnings), Source: p.request.Source, Slots: given.Slots, Type: p.request.Root,
		prepared: p, lowered: c.lowered, caller: caller,
		room: max(limits.MaxVariablesBytes, limits.MaxVariablesBytes+limits.MaxRequestBytes), // the sum may overflow
	}
	if given.Given < len(variables) {
		b.Warnings = append(b.Warnings, p.request.Undeclared(variables)...)
	}
	return b, nil
}

func (p *Prepared) isReference() bool {
	return p.target == frontends.Reference || p.target == frontends.Reference2019
}

func (p *Prepared) compile(variables input.Variables) (*compiled, error) {
	roots, warnings, err := p.request.Plan(variables)
	if err != nil {
		return nil, err
	}
	c := &compiled{roots, make([]lowered, len(roots)), warnings}
	for i := range roots {
		switch root := &roots[i]; {
		case root.Fault != nil, root.Supplied, root.Field.Kind == schema.Typename && p.dialect.settings.Served:
		case p.isReference():
			statement, pinned, err := reference.Lower(&root.Selection, variables.Slots, p.request.Source, p.target)
			c.lowered[i], c.warnings = lowered{[]frontends.Statement{statement}, err}, append(c.warnings, pinned...)
		default:
			c.lowered[i] = p.lower(&root.Selection, planner.Queries(p.request.Root, &root.Selection, p.dialect.rules)...)
		}
	}
	return c, nil
}

func (p *Prepared) lower(s *resolved.Selection, queries ...*plan.Query) lowered {
	options := plan.Options{Target: p.target, Guard: (*plan.Guard)(p.dialect.rules), Params: p.dialect.late}
	templates := make([]frontends.Statement, len(queries))
	for i, q := range queries {
		var err error
		if templates[i], err = plan.Lower(q, options); err != nil {
			return lowered{err: err}
		}
		if s.Write != nil { // it yields the first of all that it wrote to
			templates[i].Shape = frontends.Single
		}
	}
	return lowered{templates: templates}
}

// size counts the Cypher, and the selections that have none.
func (c *compiled) size() (size int) {
	for i := range c.roots {
		size += weight(&c.roots[i].Selection)
		for _, template := range c.lowered[i].templates {
			size += len(template.Cypher)
		}
	}
	return size
}

func weight(s *resolved.Selection) int {
	total := 8 + s.Arguments.Size()
	for _, p := range s.Projections {
		for i := range p.Selections {
			total += weight(&p.Selections[i])
		}
	}
	return total
}
