package normalize

import (
	"strconv"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/projected"
	"github.com/cypherkit/cypherkit/render"
)

// nameColumns writes out each name that is taken from a variable or from the text,
// so that those can change.
//
//	RETURN n, n.id  →  RETURN n AS n, n.id AS `n.id`
//	YIELD label     →  YIELD label AS label
func nameColumns(q *query) {
	spare := spareNames{taken: map[string]bool{}}
	for n := range ast.Preorder(q.root) {
		if v, ok := n.(*ast.Variable); ok {
			spare.taken[v.Name] = true
		}
	}
	for n := range ast.Preorder(q.root) {
		switch n := n.(type) {
		case *ast.Subquery:
			nameOnlyColumn(n, &spare)
		case *ast.With:
			for _, item := range n.Items {
				if v := projected.Name(item); v != nil && item.Alias == nil {
					item.Alias = ast.Clone(v)
				}
			}
		case *ast.Return:
			for _, item := range n.Items {
				q.nameColumn(item)
			}
		case *ast.YieldItem:
			if n.Column == "" {
				n.Column = n.Variable.Name
			}
		}
	}
}

func (q *query) nameColumn(item *ast.Item) {
	if item.Alias != nil {
		return
	}
	if v := projected.Name(item); v != nil {
		item.Alias = ast.Clone(v)
	} else if name, err := render.Column(item); err == nil {
		item.Alias = placed(ast.Var(name), item)
	} else {
		q.err = err
	}
}

// nameOnlyColumn names a column whose name nothing can see. Its text would do too,
// but would be spelt again for each subquery around it.
func nameOnlyColumn(s *ast.Subquery, spare *spareNames) {
	q, _ := s.Query.(*ast.SingleQuery)
	if q == nil {
		return
	}
	r, _ := q.Clauses[len(q.Clauses)-1].(*ast.Return)
	if r != nil && len(r.Items) == 1 && len(r.OrderBy) == 0 && r.GroupBy == nil && projected.Name(r.Items[0]) == nil {
		r.Items[0].Alias = ast.Var(spare.at(len(spare.names)))
	}
}

// spareNames is the sequence v1, v2, and so on, less the names that are taken.
type spareNames struct {
	taken map[string]bool
	names []string
	last  int
}

func (s *spareNames) at(i int) string {
	for len(s.names) <= i {
		s.last++
		if name := "v" + strconv.Itoa(s.last); !s.taken[name] {
			s.names = append(s.names, name)
		}
	}
	return s.names[i]
}

// dropIdleAliases undoes [nameColumns] where the name has stayed the same.
func dropIdleAliases(q *query) {
	for n := range ast.Preorder(q.root) {
		switch n := n.(type) {
		case *ast.Item:
			if projected.Passes(n) {
				n.Alias = nil
			}
		case *ast.YieldItem:
			if n.Column == n.Variable.Name {
				n.Column = ""
			}
		}
	}
}
