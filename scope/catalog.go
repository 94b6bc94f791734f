package scope

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/internal/effect"
)

// A Catalog lists the names that a query uses. Each list is sorted, with no repeats.
type Catalog struct {
	// Labels also holds the names in a test such as x:Name, unless x is known to be
	// a relationship.
	Labels []string
	Types  []string
	// Properties leaves out the keys of parameters, and of what is known to be no
	// node or relationship.
	Properties []string
	Parameters []string
	Functions  []string
	Procedures []string
	// Dynamic says that the query computes a label, a type or a property key, so
	// that the lists may lack some.
	Dynamic bool
	// MayWrite is false only if the query surely changes nothing. Any procedure may
	// write, but for Neo4j's own that only report.
	MayWrite bool
}

// CatalogOf returns the catalog of n and all that is below it.
func CatalogOf(n ast.Node) Catalog {
	c := cataloger{Catalog: Catalog{MayWrite: effect.MayWrite(n)}, info: Resolve(n)}
	for node := range ast.Preorder(n) {
		c.noteLabels(node)
		c.noteProperties(node)
		c.noteCalls(node)
	}
	for _, list := range []*[]string{&c.Labels, &c.Types, &c.Properties, &c.Parameters, &c.Functions, &c.Procedures} {
		slices.Sort(*list)
		*list = slices.Compact(*list)
	}
	return c.Catalog
}

type cataloger struct {
	Catalog
	info *Info
}

func (c *cataloger) noteLabels(n ast.Node) {
	switch n := n.(type) {
	case *ast.NodePattern:
		c.labels(&c.Labels, n.Labels)
	case *ast.RelationshipPattern:
		c.labels(&c.Types, n.Types)
	case *ast.HasLabels:
		c.labels(c.listFor(n.Operand), n.Labels)
	case *ast.LabelChange:
		for _, label := range n.Labels {
			c.labels(&c.Labels, label)
		}
	case *ast.IndexHint:
		c.labels(c.listFor(n.Variable), n.Label)
	case *ast.ScanHint:
		c.labels(c.listFor(n.Variable), n.Label)
	case *ast.LegacyIndex:
		c.labels(&c.Labels, n.Label)
	}
}

func (c *cataloger) listFor(subject ast.Expr) *[]string {
	if c.info.is(subject, builtin.Relationship) {
		return &c.Types
	}
	return &c.Labels
}

func (c *cataloger) labels(list *[]string, labels ast.LabelExpr) {
	ast.Walk(labels, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Label:
			*list = append(*list, n.Name)
		case *ast.DynamicLabel:
			c.Dynamic = true
			return false
		}
		return true
	})
}

func (c *cataloger) noteProperties(n ast.Node) {
	switch n := n.(type) {
	case *ast.Property:
		c.property(n.Subject, n.Key)
	case *ast.PropertyExists:
		c.property(n.Variable, n.Key)
	case *ast.Index:
		if key, _ := n.Index.(*ast.String); key != nil {
			c.property(n.Subject, key.Value)
		} else if c.mayBeEntity(n.Subject) && !c.info.is(n.Index, builtin.Number) {
			c.Dynamic = true
		}
	case *ast.MapProjection:
		for _, item := range n.Items {
			if selector, _ := item.(*ast.PropertySelector); selector != nil {
				c.property(n.Variable, selector.Key)
			}
		}
	case *ast.NodePattern:
		c.keys(n.Properties)
	case *ast.RelationshipPattern:
		c.keys(n.Properties)
	case *ast.Assignment:
		if _, whole := n.Target.(*ast.Variable); whole {
			c.keys(n.Value)
		}
	case *ast.IndexHint:
		c.Properties = append(c.Properties, n.Keys...)
	case *ast.LegacyIndex:
		c.Properties = append(c.Properties, n.Keys...)
	}
}

func (c *cataloger) property(subject ast.Expr, key string) {
	if c.mayBeEntity(subject) {
		c.Properties = append(c.Properties, key)
	}
}

// mayBeEntity takes a path of keys from a parameter for plain data.
func (c *cataloger) mayBeEntity(e ast.Expr) bool {
	root := e
	for p, _ := root.(*ast.Property); p != nil; p, _ = root.(*ast.Property) {
		root = p.Subject
	}
	_, isParameter := root.(*ast.Parameter)
	return !isParameter && !c.info.is(e, builtin.Any&^builtin.Entity)
}

// keys notes a map that is matched against, or written to, an entity.
func (c *cataloger) keys(properties ast.Expr) {
	if m, _ := properties.(*ast.Map); m != nil {
		for _, entry := range present(m.Entries) {
			c.Properties = append(c.Properties, entry.Key)
		}
	} else if !missing(properties) {
		c.Dynamic = true
	}
}

func (c *cataloger) noteCalls(n ast.Node) {
	switch n := n.(type) {
	case *ast.Parameter:
		c.Parameters = append(c.Parameters, n.Name)
	case *ast.CountStar:
		c.Functions = append(c.Functions, "count")
	case *ast.Call:
		name := builtin.Dotted(n.Namespace, n.Name)
		if f := builtin.Lookup(n.Namespace, n.Name); f != nil {
			name = f.Name
		}
		c.Functions = append(c.Functions, name)
	case *ast.ProcedureCall:
		c.Procedures = append(c.Procedures, builtin.Dotted(n.Namespace, n.Name))
	}
}
