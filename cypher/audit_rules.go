package cypher

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/source"
)

// refuse reports a condition that is surely lost.
func (a *audit) refuse(at ast.Node, format string, args ...any) {
	a.findings = append(a.findings, source.Errorf(at.Span(), format, args...))
}

// suspect reports what is probably a mistake: an error if the query may write, since a
// wrong write cannot be taken back, and else a warning.
func (a *audit) suspect(at ast.Node, format string, args ...any) {
	a.refuse(at, format, args...)
	a.findings[len(a.findings)-1].Warning = !a.mayWrite
}

// checkMentions reports what the Go values at a name assume of v, and no pattern wrote.
func (a *audit) checkMentions(name *ast.Variable, v *variable) {
	mentions, f := a.mentions[name], a.factsOf(v)
	delete(a.mentions, name)
	for _, m := range mentions {
		v.inGo = true
		if m.assumed == nil {
			continue
		}
		for _, condition := range m.assumed.conditionsAfter(nil) {
			// An element of a list, say, may be a node that an earlier pattern matched.
			if !condition.among(f.conditions) && (v.origin != computed || !condition.among(a.written)) {
				a.refuse(name, "%s uses %q with %s, which no pattern has written for it, so the condition would be lost; "+
					"put that value in the Match that finds %q, or use the value without it", m.keyword, name.Name, condition, name.Name)
				return
			}
		}
		// Of a variable that comes from elsewhere, a label only says what the caller knows.
		first := m.assumed.first()
		f.relationship = first.relationship
		if labels := first.names; !f.imply(labels) &&
			(v.origin == builtPattern || v.origin == computed && !m.passes(v) && a.mayBeOther(v, first)) {
			a.suspect(name, "%s uses %q as a %s, which no pattern has asked of it; "+
				"put that value in the Match that finds %q, or use the one that is there", m.keyword, name.Name, f.spell(labels), name.Name)
		}
	}
}

// passes reports whether a mention only declares v or hands it on, so that a test of its
// labels may still follow.
func (m mention) passes(v *variable) bool {
	return m.keyword == "WITH" || v.symbol == nil || m.node == v.symbol.Declaration
}

// String names the call that made a condition, for messages.
func (d *detail) String() string {
	if d.method == having {
		return fmt.Sprintf("%s(%q, …)", d.method, d.key)
	}
	return string(d.method) + "(…)"
}

// imply reports whether what is known passes the test of those labels, or types.
func (f facts) imply(labels []string) bool {
	if f.relationship {
		return len(labels) == 0 || len(f.labels) > 0 && subset(f.labels, labels)
	}
	return subset(labels, f.labels)
}

func (f facts) spell(labels []string) string {
	if f.relationship {
		return ":" + strings.Join(labels, "|")
	}
	return ":" + strings.Join(labels, "&")
}

func subset(some, all []string) bool {
	return !slices.ContainsFunc(some, func(s string) bool { return !slices.Contains(all, s) })
}

// checkRebinding looks at an element that binds a new variable with the name of an earlier
// one. It may have been meant as that one, and would then match any node, or create one.
func (a *audit) checkRebinding(e element, earlier *variable) {
	name := e.name.Name
	effect := "match any node"
	switch {
	case e.relationship && e.use != matching, e.alone && e.use == creating:
		return // These cannot refer to a variable, in scope or not.
	case e.relationship:
		effect = "match any relationship"
	case e.use != matching:
		effect = "make a new node"
	}
	switch how := earlier.dropped; {
	case how == nil:
		// In a read, this is among the warnings of package scope.
		if a.mayWrite && !earlier.early {
			a.refuse(e.name, "the subquery does not import %q, so its pattern would %s, and the query may write; "+
				"import %q, as in Call(subquery, %s), or give one of the two another name", name, effect, name, name)
		}
	case !e.built && !earlier.inGo, earlier.deleted, how.local && how.depth != a.depth:
	case !a.meansAnother(e, earlier):
		a.suspect(e.name, "%s %q, so the pattern after it would %s; %s, or give one of the two another name", how.cause, name, effect, how.remedy)
	}
}

// meansAnother reports whether an element is evidently not meant as the dropped variable
// whose name it has.
func (a *audit) meansAnother(e element, earlier *variable) bool {
	f, how, conditions := a.factsOf(earlier), earlier.dropped, e.conditions
	// The earlier conditions are kept if each is repeated, or replaced, as {id: 1} is by {id: 2}.
	keeps := !slices.ContainsFunc(f.conditions, func(d *detail) bool { return !slices.ContainsFunc(conditions, d.rivals) })
	adds := slices.ContainsFunc(conditions, func(d *detail) bool { return !d.among(f.conditions) }) || e.described && !e.built
	labelled := len(f.labels) > 0 && len(e.labels) > 0
	switch {
	case labelled && !slices.ContainsFunc(e.labels, func(l string) bool { return slices.Contains(f.labels, l) }):
		return true
	case e.relationship && len(a.info.SymbolOf(e.name).Uses) == 0:
		return true // Nothing reads it, so it might as well have no name.
	case e.use == matching && how.afresh:
		// MATCH (u) WITH count(u) AS total MATCH (u) …
		return how.aggregated || keeps
	case e.use == matching && how.merged:
		// MATCH (u)-->(a) WITH u, count(a) AS n MATCH (u)-->(a) …, where a bare (a) would be any node.
		return (how.aggregated || keeps) && (adds || e.tied) || keeps && !earlier.narrowed
	case e.use == matching:
		return keeps && adds
	case adds, labelled && !f.imply(e.labels):
		return true // CREATE and MERGE take no labels or properties on a bound variable.
	}
	// OPTIONAL MATCH (u)-->(profile) WITH u, count(profile) AS n WHERE n = 0 CREATE (u)-->(profile)
	return earlier.optional && how.aggregated || e.alone && keeps && (how.afresh || how.merged)
}
