package schema

import (
	"slices"
	"strings"

	gql "github.com/vektah/gqlparser/v2/ast"
)

const (
	aggregateSuffix = "Aggregate"
	// CountField is the Statistic that counts rows. Each other is named after its function.
	CountField = "count"
)

// generateAggregates adds MovieAggregate beside the root field Movie, and actorsAggregate beside
// each list over a relationship. Each takes the arguments that narrow its neighbour, and so shows
// nothing that the neighbour would not. Where a name is taken, there is no such field.
func (l *loader) generateAggregates() {
	totals := map[*Type]*Type{}
	for _, host := range slices.Clone(l.Types) {
		for _, f := range slices.Clone(host.Fields) {
			lists := host == l.Query && f.Kind == Match && f.Name == f.Target.Name || host.Kind == Node && (f.Kind == Neighbor || f.Kind == Edge)
			if !lists || !f.List() || f.Fault != nil || host.byName[f.Name+aggregateSuffix] != nil {
				continue
			}
			if _, made := totals[f.Target]; !made {
				totals[f.Target] = l.totalsOf(f.Target)
			}
			t := totals[f.Target]
			if t == nil {
				continue
			}
			arguments := slices.DeleteFunc(slices.Clone(f.definition.Arguments), func(a *gql.ArgumentDefinition) bool {
				return a.Name == firstArgument || a.Name == offsetArgument || a.Name == orderByArgument
			})
			host.generateField(&Field{Name: f.Name + aggregateSuffix, Kind: Aggregated, Written: gql.NamedType(t.Name, f.definition.Position), Target: t, Of: f}, arguments)
		}
	}
}

func (l *loader) totalsOf(rows *Type) *Type {
	at := rows.definition.Position
	t := l.generateType("_"+strings.TrimPrefix(rows.Name, "_")+aggregateSuffix, Totals, at)
	if t == nil {
		return nil
	}
	t.generateField(&Field{Name: CountField, Kind: Statistic, Written: gql.NonNullNamedType("Int", at)}, nil)
	for _, f := range rows.Fields {
		if f.Kind != Property || !f.sortable() || f.Class&(Text|Number|Temporal) == 0 {
			continue
		}
		name := f.Name
		for name == CountField || name != f.Name && rows.byName[name] != nil {
			name += "_"
		}
		if summary := l.summaryOf(f); summary != nil {
			t.generateField(&Field{Name: name, Kind: Summary, Written: gql.NonNullNamedType(summary.Name, at), Target: summary, Of: f}, nil)
		}
	}
	return t
}

// summaryOf returns the type with the functions of a property, such as _Neo4jIntAggregate.
func (l *loader) summaryOf(f *Field) *Type {
	name, at := compositePrefix+f.TypeName()+aggregateSuffix, f.definition.Position
	if t := l.Named[name]; t != nil && t.Kind == Totals {
		return t
	}
	t := l.generateType(name, Totals, at)
	if t == nil {
		return nil
	}
	add := func(function, result string) {
		t.generateField(&Field{Name: function, Kind: Statistic, Written: gql.NamedType(result, at), Target: f.Target, Constructor: f.Constructor}, nil)
	}
	add("min", f.Written.Name())
	add("max", f.Written.Name())
	if f.Class == Number {
		add("sum", f.Written.Name())
		add("avg", "Float")
	}
	return t
}
