// Package dsl is a kit for writing a query language of your own.
//
// You write participle grammar structs, and one function that says what the parsed request
// asks of a [Node]. [New] makes a [frontends.Dialect] of the two; [NewJSON] does so for a
// language with no grammar. The kit brings the rest:
//
//   - a lexer, whose tokens are Ident, Keyword (AND, OR and NOT), QuotedName, Number,
//     String, Punct (any other character, or a mark of [Lexing]) and, if asked for, Date;
//   - parts for a grammar: [Name], [Literal], [Word], [Op], [Boolean] and [Terms];
//   - a table of operators, in [Options.Operators];
//   - an [AllowList], which maps public names to typed properties and relationships,
//     and a [Node] that looks names up in it and follows its links;
//   - the Cypher, through package plan, with tenant conditions and a page cap;
//   - errors with a position and a suggestion, and limits on a request.
//
// Words in a grammar match in any case. Names and values keep theirs. docs/dsl.md is the guide.
package dsl
