package cypher

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// Match starts a query with [Reading.Match].
func Match(patterns ...Pattern) MatchStep { return Reading{}.Match(patterns...) }

// OptionalMatch starts a query with [Reading.OptionalMatch].
func OptionalMatch(patterns ...Pattern) MatchStep { return Reading{}.OptionalMatch(patterns...) }

// Unwind starts a query with [Reading.Unwind].
func Unwind(each Iteration) Reading { return Reading{}.Unwind(each) }

// Let starts a query with [Reading.Let].
func Let(bindings ...Alias) Reading { return Reading{}.Let(bindings...) }

// LoadCSV starts a query with [Reading.LoadCSV].
func LoadCSV(url Value[string], row Variable[[]string]) LoadStep { return Reading{}.LoadCSV(url, row) }

// LoadCSVWithHeaders starts a query with [Reading.LoadCSVWithHeaders].
func LoadCSVWithHeaders(url Value[string], row Variable[MapValue]) LoadStep {
	return Reading{}.LoadCSVWithHeaders(url, row)
}

// Call starts a query with [Reading.Call].
func Call(q Query, imports ...AnyVariable) CallStep { return Reading{}.Call(q, imports...) }

// CallProcedure starts a query with [Reading.CallProcedure].
func CallProcedure(name string, args ...AnyValue) ProcedureStep {
	return Reading{}.CallProcedure(name, args...)
}

// With starts a query with [Reading.With].
func With(items ...Item) WithStep { return Reading{}.With(items...) }

// Return starts a query with [Reading.Return].
func Return(items ...Item) ReturnStep { return Reading{}.Return(items...) }

// Create starts a query with [Reading.Create].
func Create(patterns ...Pattern) Writing { return Reading{}.Create(patterns...) }

// Insert starts a query with [Reading.Insert].
func Insert(patterns ...Pattern) Writing { return Reading{}.Insert(patterns...) }

// Merge starts a query with [Reading.Merge].
func Merge(pattern Pattern) MergeStep { return Reading{}.Merge(pattern) }

// Foreach starts a query with [Reading.Foreach].
func Foreach(each Iteration, body Update) Writing { return Reading{}.Foreach(each, body) }

// Set starts a subquery or the body of a Foreach with [Reading.Set].
func Set(items ...SetItem) Writing { return Reading{}.Set(items...) }

// Remove starts a subquery or the body of a Foreach with [Reading.Remove].
func Remove(items ...RemoveItem) Writing { return Reading{}.Remove(items...) }

// Delete starts a subquery or the body of a Foreach with [Reading.Delete].
func Delete(targets ...AnyValue) Writing { return Reading{}.Delete(targets...) }

// DetachDelete starts a subquery or the body of a Foreach with [Reading.DetachDelete].
func DetachDelete(targets ...AnyValue) Writing { return Reading{}.DetachDelete(targets...) }

// Use starts a query on another graph. A part of a composite database has two names.
func Use(names ...string) Reading {
	own := slices.Clone(names)
	return steps{}.then("USE", func(b *builder) { b.add(&ast.Use{Name: slices.Clone(own)}) }).reading()
}
