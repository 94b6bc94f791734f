package shell

import (
	"fmt"
	"maps"
	"regexp"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/govalue"
	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/internal/transaction"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/source"
)

// Script returns the statements as text to paste into cypher-shell, each after a
// ":param" line with its parameters. Several are put in one transaction, unless a server
// would refuse them there, as it does CREATE CONSTRAINT beside a write. It is an error
// if the shell would misread a name or a value.
func Script(statements []frontends.Statement) (string, error) {
	obstacle := transaction.Obstacle(statements)
	if at, begun := transaction.Begin(statements); begun && obstacle != "" {
		return "", source.Errorf(at, "%s; remove :begin and :commit", obstacle)
	}
	var out strings.Builder
	set := map[string]any{} // what the shell holds so far
	for _, s := range statements {
		if err := checkNames(s.Cypher); err != nil {
			return "", err
		}
		if inherits(s, set) {
			out.WriteString(":param clear\n")
			clear(set)
		}
		if len(s.Params) > 0 {
			line, err := paramsText(s.Params)
			if err != nil {
				return "", err
			}
			out.WriteString(":param " + line + "\n")
			maps.Copy(set, s.Params)
		}
		out.WriteString(s.Cypher + terminator(s.Cypher))
	}
	if len(statements) > 1 && obstacle == "" {
		return ":begin\n" + out.String() + ":commit\n", nil
	}
	return out.String(), nil
}

// inherits reports whether a statement reads a parameter that it has no value for, and
// that an earlier one has left in the shell.
func inherits(s frontends.Statement, set map[string]any) bool {
	tree := transaction.Tree(s)
	if tree == nil {
		return false
	}
	for n := range ast.Preorder(tree) {
		if p, ok := n.(*ast.Parameter); ok {
			_, own := s.Params[p.Name]
			if _, left := set[p.Name]; left && !own {
				return true
			}
		}
	}
	return false
}

const useADriver = "; send the statement through a driver"

func paramsText(params map[string]any) (string, error) {
	values, err := govalue.Literal(params)
	if err != nil {
		return "", fmt.Errorf("a :param cannot be written: %w"+useADriver, err)
	}
	// cypher-shell reads the literals of a :param itself, and not quite as a server does.
	// It leaves the escapes of a quoted name as they are, and \u0000 in a string.
	for n := range ast.Preorder(values) {
		switch n := n.(type) {
		case *ast.MapEntry:
			if strings.ContainsAny(n.Key, "`\x00\r") || strings.Contains(n.Key, `\u`) || strings.HasSuffix(n.Key, `\`) {
				return "", fmt.Errorf("cypher-shell would misread the key %q in a parameter"+useADriver, n.Key)
			}
		case *ast.String:
			if strings.Contains(n.Value, "\x00") {
				return "", fmt.Errorf("cypher-shell would misread the NUL in the parameter value %.40q"+useADriver, n.Value)
			}
		}
	}
	return render.Compact(values)
}

// misreadName matches a carriage return, or a backtick after an odd number of backslashes.
var misreadName = regexp.MustCompile(`\r|[^\\](\\\\)*\\` + "`")

// checkNames refuses a name such as `a\`. The shell takes its backslash for an escape,
// and so never finds the end of the statement. It also changes a carriage return.
func checkNames(cypher string) error {
	for _, token := range lex.Scan(cypher) {
		if name := cypher[token.Start:token.End]; token.Kind == lex.Quoted && misreadName.MatchString(name) {
			return fmt.Errorf("cypher-shell would misread the name %q"+useADriver, lex.Name(name))
		}
	}
	return nil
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
