// Package render writes a tree as Cypher text.
//
// It is the only place that escapes a name or a string, and it adds every
// parenthesis and backtick that the meaning needs: parsing what it writes gives an
// equal tree. A tree that no text stands for is an error.
//
// One traversal writes the tokens, and a [Style] decides the gaps between them and
// whether a written spelling is kept. No style changes a result. So a RETURN item
// with no alias, whose text is the name of its column, is written as it was.
package render
