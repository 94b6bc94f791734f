// Package dsl is a kit for writing a query language of your own.
//
// You write participle grammar structs, and one function that turns what was parsed
// into a query of the cypher package. [New] makes a [frontends.Dialect] of the two.
// The kit brings the rest:
//
//   - a lexer, whose tokens are Ident, Keyword (AND, OR and NOT), QuotedName, Number,
//     String and Punct (any other character, one at a time);
//   - parts for a grammar: [Name], [Literal], [Word], [Op], [Boolean] and [Terms];
//   - a table of operators, in [Options.Operators];
//   - an [AllowList], which maps public names to typed properties and relationships,
//     and a [Node] that looks names up in it;
//   - errors with a position and a suggestion, and limits on a request.
//
// Words in a grammar match in any case. Names and values keep theirs.
package dsl
