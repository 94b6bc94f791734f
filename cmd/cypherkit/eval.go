package main

import (
	"regexp"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/cypherkit/cypherkit/eval"
	"github.com/cypherkit/cypherkit/internal/jsonvalue"
)

type evalCommand struct {
	Expr string `arg:"" help:"A Cypher expression. It reads the variable x as x or as $$x."`

	ListEquality bool `help:"Read list = scalar as membership, as some other engines do."`
	variablesFlags
	cypherLimits
	MaxSteps count `group:"Limits" placeholder:"N" default:"10000000" help:"Most steps of work (${default})."`
}

func (*evalCommand) Help() string { return example(`cypherkit eval 'null OR 1 < 2 <= 2'`) }

func (cmd *evalCommand) Run(c *console) error {
	name, text := "<expression>", cmd.Expr
	if text == stdin {
		file, err := c.read(stdin, cmd.file())
		if err != nil {
			return err
		}
		name, text = file.Name, file.Text
	}
	expr, err := cmd.parser(name).Expr(text)
	if err != nil {
		return err
	}
	variables, err := cmd.read(c, cmd.MaxDepth)
	if err != nil {
		return err
	}
	options := eval.Options{ListEquality: cmd.ListEquality, MaxSteps: int(cmd.MaxSteps), MaxDepth: int(cmd.MaxDepth)}
	value, err := options.Value(expr, eval.Env{Variables: variables, Params: variables})
	if err != nil {
		return err
	}
	encoded, err := jsonvalue.Encode(value, nil)
	if err != nil {
		return err
	}
	return c.printLine(string(encoded))
}

var flagSyntax = regexp.MustCompile(`^(-h?$|--[a-z][a-z-]*(=|$))`)

// shieldExpression keeps an expression such as -2^2 from being taken for a flag. What
// follows a flag that needs a value is that value, and no expression.
func shieldExpression(app *kong.Application, args []string) []string {
	if args[0] != "eval" || slices.Contains(args, "--") {
		return args
	}
	command := app.Children[slices.IndexFunc(app.Children, func(n *kong.Node) bool { return n.Name == args[0] })]
	needsValue := func(arg string) bool {
		return slices.ContainsFunc(command.Flags, func(f *kong.Flag) bool { return arg == "--"+f.Name && !f.IsBool() })
	}
	var rest, shielded []string
	for _, arg := range args {
		switch last := len(rest) - 1; {
		case !strings.HasPrefix(arg, "-") || flagSyntax.MatchString(arg):
			rest = append(rest, arg)
		case needsValue(rest[last]):
			rest[last] += "=" + arg
		default:
			shielded = append(shielded, arg)
		}
	}
	return slices.Concat(rest, []string{"--"}, shielded)
}
