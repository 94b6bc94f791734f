package lex

import "strings"

// A Symbol identifies a keyword or a punctuation mark. The zero Symbol is neither.
type Symbol uint16

// String returns the mark, the keyword in capitals, or "".
func (s Symbol) String() string { return symbols[s] }

// No keyword is reserved: each is also a name wherever a name may stand.
const keywords = `ACYCLIC ALL ALLREDUCE ALLSHORTESTPATHS ALTER ANALYZER AND ANY ARRAY AS ASC
ASCENDING ASSERT AUTO BINDINGS BOOL BOOLEAN BOTH BREAK BRIEF BTREE BUILT BY CALL CASE COLLECT
COMMIT CONCURRENT CONSTRAINT CONSTRAINTS CONTAINS CONTINUE COSINE COUNT CREATE CSV CURRENT
CYPHER DATE DATETIME DEALLOCATE DEFINE DEFINED DELETE DENY DESC DESCENDING DETACH DIFFERENT
DISJOINT DISTINCT DOT DROP DRYRUN DURATION EACH EDGE ELEMENT ELEMENTS ELSE ENABLE END ENDS
ERROR EUCLIDEAN EUCLIDEAN_SQUARED EXECUTABLE EXIST EXISTENCE EXISTS EXPAND EXPLAIN EXTRACT
FAIL FALSE FIELDTERMINATOR FILTER FINISH FLOAT FLOAT32 FLOAT64 FOR FOREACH FROM FULLTEXT
FUNCTION FUNCTIONS GRANT GRAPH GROUP GROUPS HAMMING HEADERS IF IN INDEX INDEXES INF INFINITY
INSERT INT INT16 INT32 INT64 INT8 INTEGER INTEGER16 INTEGER32 INTEGER64 INTEGER8 INTO IS JOIN
KEY LABELED LEADING LET LIMIT LIST LOAD LOCAL LOOKUP MANHATTAN MAP MATCH MERGE NAN NEXT NFC
NFD NFKC NFKD NODE NODETACH NONE NORMALIZE NORMALIZED NOT NOTHING NULL OF OFFSET ON OPTIONAL
OPTIONS OR ORDER OUTPUT PATH PATHS PERIODIC POINT PROCEDURE PROCEDURES PROFILE PROPERTY
PROPERTY_EXISTS RANGE REALLOCATE REDUCE REL RELATIONSHIP RELATIONSHIPS REMOVE RENAME
REPEATABLE REPLACE REPORT REQUIRE RETRY RETURN REVOKE ROW ROWS SCAN SCORE SEARCH SEC SECOND
SECONDS SEEK SET SETTING SETTINGS SHORTEST SHORTESTPATH SHOW SIGNED SINGLE SKIP START STARTS
STATUS STOP STRING TERMINATE TEXT THEN TIME TIMESTAMP TIMEZONE TO TRAIL TRAILING TRANSACTION
TRANSACTIONS TRIM TRUE TYPE TYPED UNION UNIQUE UNIQUENESS UNWIND USE USER USING UUID VALUE
VARCHAR VECTOR VECTOR_DISTANCE VECTOR_NORM VERBOSE VERTEX VIA WALK WHEN WHERE WITH WITHOUT XOR
YIELD ZONE ZONED`

const marks = `( ) [ ] { } , ; . .. : :: $ | || & ! != % * + += - / ^ = =~ < <= <> > >=`

// The symbols of the Unicode dashes and angles that may draw a relationship, and are no
// operators.
const (
	ArrowLine  = "—"
	ArrowLeft  = "⟨"
	ArrowRight = "⟩"
)

const slots = 2048 // a power of two, several times the number of symbols

var (
	symbols = strings.Fields(marks + " " + keywords + " " + ArrowLine + " " + ArrowLeft + " " + ArrowRight)
	table   [slots]Symbol // by hash, with open addressing
	single  [128]Symbol   // the marks of one byte
)

func init() {
	symbols = append([]string{""}, symbols...)
	for s := Symbol(1); int(s) < len(symbols); s++ {
		name := symbols[s]
		slot := hash(name)
		for table[slot] != 0 {
			slot = (slot + 1) % slots
		}
		table[slot] = s
		if len(name) == 1 {
			single[name[0]] = s
		}
	}
}

// hash ignores the case of ASCII letters.
func hash(s string) uint32 {
	n := uint32(len(s))
	return (uint32(s[0]|0x20)*613 + uint32(s[n/2]|0x20)*97 + uint32(s[n-1]|0x20)*31 + n*7) % slots
}

// Lookup returns the symbol that text spells in any case, or 0.
func Lookup(text string) Symbol {
	if text == "" {
		return 0
	}
	for slot := hash(text); table[slot] != 0; slot = (slot + 1) % slots {
		if s := table[slot]; spells(text, symbols[s]) {
			return s
		}
	}
	return 0
}

func spells(text, capitals string) bool {
	if len(text) != len(capitals) {
		return false
	}
	for i := range len(text) {
		c := text[i]
		if 'a' <= c && c <= 'z' {
			c -= 'a' - 'A'
		}
		if c != capitals[i] {
			return false
		}
	}
	return true
}
