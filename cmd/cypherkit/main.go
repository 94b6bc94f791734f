// Cypherkit translates query languages to Cypher, and formats, checks, converts,
// compares and runs Cypher. Run "cypherkit --help", or read docs/cli.md.
package main

import (
	"fmt"
	"os"
	"runtime/debug"
	"strings"
	_ "time/tzdata" // a result may name a zone that this machine has no file for

	"github.com/alecthomas/kong"
)

type commands struct {
	Translate translateCommand `cmd:"" help:"Translate a request to Cypher."`
	Run       runCommand       `cmd:"" help:"Run a request on Neo4j, and print its data."`
	Schema    schemaCommand    `cmd:"" help:"Print a graphqlfilter schema with its generated types."`
	Serve     serveCommand     `cmd:"" help:"Serve a graphqlfilter schema over HTTP."`
	Conform   conformCommand   `cmd:"" help:"Run case files."`
	Fmt       fmtCommand       `cmd:"" help:"Format Cypher."`
	Parse     parseCommand     `cmd:"" help:"Print Cypher as a JSON tree."`
	Render    renderCommand    `cmd:"" help:"Print a JSON tree as Cypher."`
	Check     checkCommand     `cmd:"" help:"Check syntax, scope, and what a server would refuse."`
	Convert   convertCommand   `cmd:"" help:"Rewrite Cypher for a server version."`
	Normalize normalizeCommand `cmd:"" help:"Print the canonical form of Cypher."`
	Diff      diffCommand      `cmd:"" help:"Tell whether two queries are equivalent, and where not."`
	Eval      evalCommand      `cmd:"" help:"Print the value of an expression as JSON."`
	Help      helpCommand      `cmd:"" hidden:""`

	Version kong.VersionFlag `help:"Print the version."`
}

const description = `A toolkit for Cypher.

A FILE that is "-" or left out is standard input. The exit status is 0 if all is well, 1 if the answer is no, and 2 for bad input or usage.`

func main() {
	os.Exit(int(execute(os.Args[1:], newConsole())))
}

func execute(args []string, c *console) status {
	parser := kong.Must(&commands{}, kong.Name("cypherkit"), kong.Description(description),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, WrapUpperBound: 100}),
		kong.Vars{"version": "cypherkit " + version(), "targets": "neo4j5,cypher25,reference,reference-2019"})
	if len(args) == 0 {
		parser.Stdout, parser.Exit = os.Stderr, func(int) { os.Exit(int(statusBad)) }
		args = []string{"--help"}
	}
	chosen, err := parser.Parse(shieldExpression(parser.Model, args))
	if err != nil {
		c.fail(statusBad, fmt.Errorf("%w (see cypherkit --help)", err))
		return c.status
	}
	c.nameFlags(chosen.Flags())
	if err := chosen.Run(c); err != nil {
		c.fail(statusBad, err)
	}
	return c.status
}

// version is what the go command recorded: a tag, or the time and hash of a commit. A
// build without that, as from an archive, names the release that is being worked on.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "v0.1.0-dev"
}

type helpCommand struct {
	Command []string `arg:"" optional:""`
}

func (cmd *helpCommand) Run(chosen *kong.Context) error {
	_, err := chosen.Parse(append(cmd.Command, "--help"))
	return err
}

// example lays out the end of a command's help.
func example(line string) string { return "Example:\n\n\t" + line }
