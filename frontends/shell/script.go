package shell

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/render"
)

// Script returns the statements as text to paste into cypher-shell, each after a
// ":param" line with its parameters. Several are put in one transaction.
func Script(statements []frontends.Statement) (string, error) {
	var out strings.Builder
	for _, s := range statements {
		if len(s.Params) > 0 {
			line, err := paramsText(s.Params)
			if err != nil {
				return "", err
			}
			out.WriteString(":param " + line + "\n")
		}
		out.WriteString(s.Cypher + terminator(s.Cypher))
	}
	if len(statements) > 1 {
		return ":begin\n" + out.String() + ":commit\n", nil
	}
	return out.String(), nil
}

func paramsText(params map[string]any) (string, error) {
	values, err := literal(params)
	if err != nil {
		return "", err
	}
	// In :param, cypher-shell 5.26 leaves the escapes of a quoted name as they are.
	for n := range ast.Preorder(values) {
		if entry, ok := n.(*ast.MapEntry); ok && (strings.Contains(entry.Key, "`") || strings.Contains(entry.Key, `\u`)) {
			return "", fmt.Errorf("cypher-shell would misread the key %q in a parameter; send the statement through a driver", entry.Key)
		}
	}
	return render.Compact(values)
}

// terminator keeps the semicolon out of a closing comment.
func terminator(cypher string) string {
	tokens := lex.Scan(cypher)
	last := tokens[len(tokens)-2]
	switch {
	case cypher[last.Start:last.End] == ";":
		return "\n"
	case lex.EndsInComment(cypher[last.End:]):
		return "\n;\n"
	}
	return ";\n"
}

func literal(v any) (ast.Expr, error) {
	switch v := v.(type) {
	case nil:
		return &ast.Null{}, nil
	case bool:
		return &ast.Boolean{Value: v}, nil
	case int64:
		return &ast.Integer{Value: v}, nil
	case float64:
		return &ast.Float{Value: v}, nil
	case string:
		return &ast.String{Value: v}, nil
	case []any:
		list := &ast.List{}
		for _, item := range v {
			e, err := literal(item)
			if err != nil {
				return nil, err
			}
			list.Items = append(list.Items, e)
		}
		return list, nil
	case map[string]any:
		object := &ast.Map{}
		for _, key := range slices.Sorted(maps.Keys(v)) {
			e, err := literal(v[key])
			if err != nil {
				return nil, err
			}
			object.Entries = append(object.Entries, &ast.MapEntry{Key: key, Value: e})
		}
		return object, nil
	}
	return nil, fmt.Errorf("a parameter cannot hold a value of type %T; send text or numbers, and build the value in Cypher", v)
}
