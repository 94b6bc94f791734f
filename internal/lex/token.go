// Package lex splits Cypher text into tokens, and knows what a token's spelling
// means. The parser and the renderer share it, so that they cannot disagree.
package lex

// A Token is a range of a text, with the gaps on its two sides that it owns:
//
//	Before     Start     End     After
//	  |   gap    |  text  |  gap   |
//
// It holds no pointer, so the garbage collector never looks at a list of them.
type Token struct {
	Before, Start, End, After uint32
	// Link is the index of another token, or 0. [Scan] links each opening bracket
	// to its partner; once a node claims the token, it is that node's next.
	Link   uint32
	Symbol Symbol
	Kind   Kind
	Flags  Flags
}

// A Kind is a class of token.
type Kind uint8

// The kinds of token.
const (
	End         Kind = iota // of the text
	Illegal                 // see [Fault]
	Word                    // a keyword or a bare name
	Quoted                  // `name`
	Number                  // starts like a number, but may not be one
	String                  // 'text'
	Punctuation             // a bracket, a separator or an operator
	TextOpen                // s'text{ or }text{
	TextClose               // }text' or s'text'
	Shell                   // :command
)

// Flags say what a token is to the node that claimed it.
type Flags uint8

// The flags.
const (
	// OwnsBefore and OwnsAfter tell an empty gap from one that is not the token's.
	OwnsBefore Flags = 1 << iota
	OwnsAfter
	// Value marks the spelling of a field: a name, a literal or an operator.
	Value
	// Wrapper marks a parenthesis around the whole node.
	Wrapper
	// Lead and Trail mark a token with no text, which holds in its Before gap what
	// stands before or after the whole node.
	Lead
	Trail
)
