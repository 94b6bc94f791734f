// Package search is the language of a search box.
//
//	Person name:Jan* age>=30 -city:Paris (role:admin OR role:"team lead") has:email sort:-age limit:10
//
// A search is a label, then conditions and settings in any order. It yields the
// properties of the matching nodes, under the label's name. A test of a missing
// property never matches, negated or not; -has:email finds what is missing.
//
// Without an allow-list, a search can name any label and any property. With one, it
// can reach nothing else, and can follow the relationships that are listed:
// company.name:Neo4j.
//
// The package is built on the dsl kit alone, and is its worked example.
package search
