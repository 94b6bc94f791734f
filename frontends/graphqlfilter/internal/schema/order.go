package schema

import (
	"maps"
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"
)

// A namedOrder is a value of an ordering, such as director_name_asc.
type namedOrder struct {
	name string
	Order
}

// orders returns every value that an ordering of t can have. Its own fields come first, and
// keep a name that another would have too.
func (t *Type) orders() (orders []namedOrder) {
	taken := map[string]bool{}
	add := func(name string, f, via *Field) {
		if !taken[name] {
			taken[name] = true
			orders = append(orders, namedOrder{name + "_asc", Order{Field: f, Via: via}}, namedOrder{name + "_desc", Order{Field: f, Via: via, Descending: true}})
		}
	}
	for _, f := range t.Fields {
		if f.sortable() {
			add(f.Name, f, nil)
		}
	}
	for _, f := range t.Fields {
		switch {
		case f.Varies:
		case f.Class == ToMany:
			add(f.Name+"_count", f, nil)
		case f.Kind == End, f.Class == ToOne && f.Far != nil:
			for _, beyond := range f.Target.Fields {
				if beyond.Kind == Property && beyond.sortable() {
					add(f.Name+"_"+beyond.Name, beyond, f)
				}
			}
		}
	}
	return orders
}

// orderingFor returns the name of t's ordering. The types that show one relationship from its two
// sides share one, as in the original, so each adds the values for the node that it leads to.
func (l *loader) orderingFor(t *Type) string {
	if l.ordered[t] != "" || !slices.ContainsFunc(t.Fields, (*Field).sortable) {
		return l.ordered[t]
	}
	name, _ := l.claim(t, l.origins[t.Name].ordering, "Ordering", gql.Enum)
	if l.ordered[t] = name; l.generated[name] == "" {
		return name
	}
	d := l.definitions[name]
	shared := slices.Clone(d.EnumValues)
	for _, order := range t.orders() {
		if shared.ForName(order.name) == nil {
			d.EnumValues = append(d.EnumValues, &gql.EnumValueDefinition{Name: order.name, Position: order.Field.definition.Position})
		}
	}
	return name
}

func (l *loader) bindOrdering(enum string, t *Type) map[string]Order {
	if orders := l.orderings[binding{enum, t}]; orders != nil {
		return orders
	}
	l.Inputs[enum].Shapes = true
	orders := map[string]Order{}
	for _, order := range t.orders() {
		orders[order.name] = order.Order
	}
	l.orderings[binding{enum, t}] = orders
	return orders
}

// checkOrderings warns of each value of an ordering that means nothing for any type that it sorts.
func (l *loader) checkOrderings() {
	sorts := map[string][]map[string]Order{}
	for b, orders := range l.orderings {
		sorts[b.input] = append(sorts[b.input], orders)
	}
	for _, enum := range slices.Sorted(maps.Keys(sorts)) {
		for _, value := range l.definitions[enum].EnumValues {
			if !slices.ContainsFunc(sorts[enum], func(orders map[string]Order) bool { return orders[value.Name].Field != nil }) {
				l.warnf(value.Position, "%s is not a field that can be sorted, with _asc or _desc", value.Name)
			}
		}
	}
}
