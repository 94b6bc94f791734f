package main

import (
	"regexp"
	"slices"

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

// shieldExpression keeps an expression such as -2^2 from being taken for a flag.
func shieldExpression(args []string) []string {
	at := slices.IndexFunc(args, func(arg string) bool { return arg != "" && arg[0] == '-' && !flagSyntax.MatchString(arg) })
	if args[0] != "eval" || at < 0 || slices.Contains(args, "--") {
		return args
	}
	return slices.Concat(args[:at], args[at+1:], []string{"--", args[at]})
}
