package shell

import (
	"maps"
	"regexp"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/eval"
	"github.com/cypherkit/cypherkit/source"
)

var (
	commandSyntax = regexp.MustCompile(`(?s)^:(\w*)\s*(.*?)[\s;]*$`)
	// arrowSyntax is the older form of :param, which sets one name.
	arrowSyntax = regexp.MustCompile("(?s)^((?:`[^`]*`)+|[^\\s`{=]+)\\s*=>(.*)$")
)

func (r *reader) command(c *ast.ShellCommand) error {
	parts := commandSyntax.FindStringSubmatch(c.Text)
	switch name, argument := strings.ToLower(parts[1]), parts[2]; {
	case name == "param" || name == "params":
		if err := r.setParams(argument); err != nil {
			return source.Errorf(c.Span(), "in :%s: %s", name, source.All(err)[0].Message)
		}
	case name == "begin" && r.begun == nil && len(r.statements) == 0:
		r.begun = c
	case name == "commit" && r.begun != nil:
		r.committed = true
	default:
		return source.Errorf(c.Span(), "only cypher-shell can run :%s here; a script may have :param, and :begin and :commit around the whole", name)
	}
	return nil
}

func (r *reader) setParams(argument string) error {
	if parts := arrowSyntax.FindStringSubmatch(argument); parts != nil {
		argument = "{" + parts[1] + ":" + parts[2] + "\n}"
	}
	expr, err := r.parser.Expr(argument)
	if err != nil {
		return err
	}
	if _, ok := expr.(*ast.Map); !ok {
		return source.Errorf(expr.Span(), "expected {name: value} or name => value")
	}
	values, err := eval.Value(expr, eval.Env{Params: r.params})
	if err == nil {
		maps.Copy(r.params, values.(map[string]any))
	}
	return err
}
