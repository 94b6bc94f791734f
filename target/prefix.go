package target

import (
	"maps"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/render"
)

// languageOf returns the language that the server reads s in. The newer server runs
// both, and a statement that asks for the older keeps it.
func languageOf(s *ast.Statement, server Server) Server {
	if s != nil && slices.ContainsFunc(s.Prefixes, func(p *ast.Prefix) bool { return p.Version == "5" }) {
		return Neo4j5
	}
	return server
}

// settings lists the values of each option of CYPHER, in lower case. An option with
// no list may have any.
var settings = map[string][]string{
	"runtime":                  {"default", "interpreted", "legacy", "parallel", "pipelined", "slotted"},
	"planner":                  {"default", "cost", "dp", "idp"},
	"connectcomponentsplanner": nil, "updatestrategy": nil, "expressionengine": nil, "operatorengine": nil,
	"interpretedpipesfallback": nil, "replan": nil, "inferschemaparts": nil, "eageranalyzer": nil,
	"statefulshortestplanningmode": nil, "planvarexpandinto": nil, "debug": nil, "cache": nil,
}

func version(c *converter, p *ast.Prefix) {
	for _, s := range p.Settings {
		checkSetting(c, s)
	}
	major, _, _ := strings.Cut(p.Version, ".")
	switch {
	case p.Version == "", p.Version == "5", p.Version == "25" && c.options.Server == Cypher25:
	case p.Version != "25" && !slices.Contains([]string{"2", "3", "4"}, major):
		c.refuse(p, "there is no Cypher %s", p.Version)
	default:
		c.rewrite(changed(p, func(p *ast.Prefix) { p.Version = "" }), "this server does not run Cypher %s; leave the version out", p.Version)
	}
}

func checkSetting(c *converter, s *ast.Setting) {
	name := strings.ToLower(s.Name)
	values, known := settings[name]
	switch {
	case !known || name == "cache" && c.options.Server == Neo4j5:
		c.refuse(s, "CYPHER has no option %s%s", s.Name, suggest.Hint(name, slices.Collect(maps.Keys(settings))))
	case values != nil && !slices.Contains(values, strings.ToLower(s.Value)):
		c.refuse(s, "%s is one of %s", s.Name, strings.Join(values[1:], ", "))
	}
}

// conflicts refuses prefixes that say two things.
func conflicts(c *converter, s *ast.Statement) {
	said := map[string]string{}
	say := func(at ast.Node, what, value string) {
		if before, ok := said[what]; ok && before != value && what != "debug" {
			c.refuse(at, "the %s cannot be both %s and %s", what, before, value)
		}
		said[what] = value
	}
	for _, p := range s.Prefixes {
		if p.Kind != ast.Cypher {
			say(p, "mode", string(p.Kind))
		} else if p.Version != "" {
			say(p, "version", p.Version)
		}
		for _, setting := range p.Settings {
			say(setting, strings.ToLower(setting.Name), strings.ToLower(setting.Value))
		}
	}
}

// nameLanguage adds CYPHER 25 where it is needed, since a database may default to
// Cypher 5.
func nameLanguage(c *converter, s *ast.Statement) {
	if c.needs25 == nil || slices.ContainsFunc(s.Prefixes, func(p *ast.Prefix) bool { return p.Version != "" }) {
		return
	}
	s = changed(s, func(s *ast.Statement) { s.Prefixes = slices.Clone(s.Prefixes) })
	prefix := &ast.Prefix{Kind: ast.Cypher, Version: "25"}
	switch i := slices.IndexFunc(s.Prefixes, func(p *ast.Prefix) bool { return p.Kind == ast.Cypher }); {
	case i >= 0:
		s.Prefixes[i] = changed(s.Prefixes[i], func(p *ast.Prefix) { p.Version = prefix.Version })
	case len(s.Prefixes) > 0 || s.Span().File == nil:
		s.Prefixes = append(s.Prefixes, prefix)
	default: // after the comments that head the statement
		var heading string
		s.Query, heading = withGapBefore(s.Query, separator(s.Span().Text()))
		s.Prefixes = append(s.Prefixes, ast.Spaced(heading, prefix, ""))
	}
	c.improve(*c.needs25, s,
		"this needs Cypher 25, which may not be the database's default; start the statement with CYPHER 25")
}

// separator returns the line break that a text has, or else a space.
func separator(text string) string {
	for _, end := range lineEnds {
		if strings.Contains(text, end) {
			return end
		}
	}
	return " "
}

// dropEmptyPrefix removes a CYPHER that has lost its version and says nothing else.
func dropEmptyPrefix(c *converter, s *ast.Statement) {
	if before := original(c, s).Prefixes; len(before) != 1 || len(s.Prefixes) != 1 || s.Prefixes[0] == before[0] {
		return
	}
	p := s.Prefixes[0]
	if p.Version != "" || p.Settings != nil {
		return
	}
	query, between := withGapBefore(s.Query, gapBefore(p))
	if lex.HasComment(between) {
		query, _ = withGapBefore(s.Query, closed(gapBefore(p))+between)
	}
	c.replace(changed(s, func(s *ast.Statement) { s.Prefixes, s.Query = nil, query }))
}

// keepColumnName gives a rewritten item the name that its old text gave its column.
func keepColumnName(c *converter, item *ast.Item) {
	before, here := original(c, item), c.here()
	unseen := is[*ast.Subquery](here.subquery) && !here.inUnion
	if item == before || item.Alias != nil || !is[*ast.Return](c.parent()) || unseen {
		return
	}
	name, _ := render.Column(before) // the tree has been rendered once
	if now, _ := render.Column(item); now != name {
		c.replace(changed(item, func(item *ast.Item) { item.Alias = ast.Var(name) }))
	}
}
