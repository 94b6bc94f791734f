package shell

import (
	"errors"
	"regexp"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/source"
)

var (
	commandSyntax = regexp.MustCompile(`(?s)^:(\w*)\s*(.*?)[\s;]*$`)
	// singleSyntax matches the forms of :param that set one name: x => 1, x: 1 and x 1.
	singleSyntax = regexp.MustCompile("(?s)^((?:`[^`]*`)+|[^\\s`{=:]+)(?:\\s*=>|:\\s|\\s)(.*)$")
)

func (r *reader) command(c *ast.ShellCommand) error {
	parts := commandSyntax.FindStringSubmatch(c.Text)
	switch name, argument := strings.ToLower(parts[1]), parts[2]; {
	case name == "param" || name == "params":
		if err := r.param(argument); err != nil {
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

func (r *reader) param(argument string) error {
	switch strings.ToLower(argument) {
	case "", "list": // the shell only prints the parameters
		return nil
	case "clear":
		r.params.clear()
		return nil
	}
	if parts := singleSyntax.FindStringSubmatch(argument); parts != nil {
		argument = "{" + parts[1] + ":" + parts[2] + "\n}"
	} else if !strings.Contains(argument, "{") {
		return errParamSyntax
	}
	expr, err := r.parser.Expr(argument)
	if err != nil {
		return err
	}
	entries, ok := expr.(*ast.Map)
	if !ok {
		return errParamSyntax
	}
	return r.params.set(entries)
}

var errParamSyntax = errors.New("expected {name: value} or name => value; there are also name: value, list and clear")
