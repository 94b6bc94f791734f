// Command bench installs cypherkit's peers, runs them and cypherkit on the same inputs,
// and prints the tables of docs/performance.md.
//
//	cd bench && go run .
//
// It needs the outside suites, npm, Maven and Java 17 or later. For the table of database
// hits it needs a test server too; see docs/testing.md.
//
// Two tables take minutes, need Linux, and are printed only when named. Each starts a
// Neo4j of its own, on port 17707.
//
//	go run . -only serve    # requests a second, against neo4j-graphql-js
//	go run . -only endure   # a crash of the database under load
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"slices"
	"strings"
)

var tables = []struct {
	name  string
	print func() error
}{
	{"memory", printMemory}, // first, as Linux counts this process's peak in that of a child
	{"peers", printPeers},
	{"growth", printGrowth},
	{"hits", printHits},
	{"serve", printServe},
	{"endure", printEndure},
}

func main() {
	only := flag.String("only", "memory,peers,growth,hits", "the tables to print; there are also serve and endure")
	flag.Parse()
	log.SetFlags(0)
	for _, table := range tables {
		if !slices.Contains(strings.Split(*only, ","), table.name) {
			continue
		}
		if err := table.print(); err != nil {
			log.Fatalf("%s: %v", table.name, err)
		}
		fmt.Println()
	}
}

func printRow(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

func printHeader(cells ...string) {
	printRow(cells...)
	fmt.Println(strings.Repeat("|---", len(cells)) + "|")
}

// command returns a command that runs in dir, and shows its errors.
func command(dir, name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Stderr = dir, os.Stderr
	return cmd
}

// printHits runs the tests that profile filters, since they have the graphs.
func printHits() error {
	if os.Getenv("CYPHERKIT_TEST_NEO4J5") == "" {
		log.Print(`no table of database hits; first run: eval "$(../scripts/neo4j.sh start neo4j5)"`)
		return nil
	}
	for _, test := range [][]string{
		{"./frontends/plan", "-run=TestFiltersStartFromAnIndex", "-clubs=1000"},
		{"./frontends/graphqlfilter", "-run=TestDatabaseHits", "-hits"},
	} {
		cmd := command("..", "go", append([]string{"test", "-count=1", "-timeout=1h", "-v"}, test...)...)
		cmd.Stdout = os.Stdout
		if err := cmd.Run(); err != nil {
			return err
		}
	}
	return nil
}
