// Package source ties messages to the text that they are about.
//
// Every cypherkit package reports a fault in its input as an [*Error], or as an
// [Errors] list when it finds several. Use [errors.As] to reach the first, [All]
// to reach each, and [Format] to print them with the line and a caret.
package source
