// Package textfile reads text files as people save them, and writes them back the
// same way.
//
// A byte-order mark, UTF-16, UTF-32 and CRLF all give the same text as a plain UTF-8
// file. A legacy code page cannot be told from the bytes, so it is an error that says
// where and why, never a guess.
package textfile
