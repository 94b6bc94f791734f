package server_test

import (
	"context"
	"fmt"
	"math"
	"testing"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/server"
	"github.com/cypherkit/cypherkit/internal/neotest"
)

func TestValuesAreCompletedByTheirTypes(t *testing.T) {
	const bad = "null} BAD_VALUE[v]"
	_, db := fakeDatabase(t, nil)
	for _, c := range []struct {
		written string
		value   any
		want    string
	}{
		{"ID", 7, "'7'}"}, {"ID", 7.0, "'7'}"}, {"ID", "a", "'a'}"}, {"ID", 7.5, bad}, {"ID", true, bad},
		{"String", 12, "'12'}"}, {"String", 12.0, "'12'}"}, {"String", 1.5, "'1.5'}"}, {"String", false, "'false'}"},
		{"String", "a\n\\<é", `'a\n\\<é'}`}, {"String", math.NaN(), bad}, {"String", []any{"a"}, bad}, {"String", map[string]any{}, bad},
		{"Int", 3.0, "3}"}, {"Int", "12", "12}"}, {"Int", true, "1}"}, {"Int", int64(math.MinInt64), "-9223372036854775808}"},
		{"Int", 2.5, bad}, {"Int", float64(1 << 63), bad}, {"Int", "", bad}, {"Int", "0x10", bad}, {"Int", math.Inf(1), bad},
		{"Float", 3.0, "3.0}"}, {"Float", int64(9007199254740993), "9007199254740993}"}, {"Float", "1.5", "1.5}"}, {"Float", "NaN", bad}, {"Float", math.Inf(-1), bad},
		{"Boolean", false, "false}"}, {"Boolean", 2, "true}"}, {"Boolean", 0.0, "false}"}, {"Boolean", "true", bad},
		{"Mood", "UP", "'UP'}"}, {"Mood", "up", bad}, {"Mood", 0, bad},
		{"JSON", map[string]any{"a": []any{int64(1), nil}}, "{a:[1,null]}}"},
		{"[String]", "a", bad}, {"[String]", []string{}, "[]}"},
		{"[Int]", []any{1, 2.5, nil}, "[1,null,null]} BAD_VALUE[v 1]"},
		{"[Int!]", []any{1, nil, 3}, "null} BAD_VALUE[v 1]"},
		{"[[Int!]]", [][]any{{1}, {2.5}}, "[[1],null]} BAD_VALUE[v 1 0]"},
	} {
		d := dialectOf(t, fmt.Sprintf("enum Mood { UP } scalar JSON type Query { v: %s @neo4j_ignore }", c.written))
		s := newServer(t, d, db, server.Options{Resolvers: map[string]server.Resolver{
			"Query.v": func(context.Context, server.Call) (any, error) { return c.value, nil },
		}})
		t.Run(fmt.Sprint(c.written, " ", c.value), func(t *testing.T) { check(t, s, "", exchange{"{ v }", "{v:" + c.want}) })
	}
}

func TestNullGoesUpToWhatMayBeNull(t *testing.T) {
	neotest.EachAlone(t, func(t *testing.T, db *neotest.Server) {
		db.Commit(t, "CREATE (:A {n: 1, name: 'a'})-[:R]->(:A {n: 2})", nil)
		d := dialectOf(t, `type A { n: Int  name: String!  next: A @relation(name: "R", direction: OUT)  sure: A! @relation(name: "R", direction: OUT) }
			type Query { some: [A!]  all: [A!]!  boom: Int! @cypher(statement: "UNWIND [0] AS z RETURN 1 / z") }`)
		check(t, newServer(t, d, writable(db), server.Options{}), db.Target,
			exchange{"{ A(orderBy: n_asc) { n called: name } }", "{A:[{n:1,called:'a'},null]} BAD_VALUE[A 1 called]"},
			exchange{"{ A(n: 1) { next { name } n } }", "{A:[{next:null,n:1}]} BAD_VALUE[A 0 next name]"},
			exchange{"{ A(n: 1) { sure { name } } }", "{A:[null]} BAD_VALUE[A 0 sure name]"},
			exchange{"{ some(orderBy: n_asc) { name } __typename }", "{some:null,__typename:'Query'} BAD_VALUE[some 1 name]"},
			exchange{"{ A { n } all(orderBy: n_asc) { name } }", "null BAD_VALUE[all 1 name]"},
			exchange{"{ A { n } boom }", "null REJECTED[boom]"},
		)
	})
}

func TestTemporalValuesAndPoints(t *testing.T) {
	neotest.EachAlone(t, func(t *testing.T, db *neotest.Server) {
		db.Commit(t, `CREATE (:A {n: 1}), (:A {n: 2, at: datetime('2020-02-03T04:05+01:00'), days: [date('2020-01-01')], p: point({x: 1, y: 2})}),
			(:A {n: 3, at: '2020', days: date(), p: point({longitude: 1, latitude: 2, height: 3})}), (:A {n: 4, at: date('2021-01-01'), p: 'here'})`, nil)
		d := dialectOf(t, `type A {
			n: Int  at: DateTime  days: [Date]  p: Point
			text: Date @cypher(statement: "RETURN 'today'")
			maps: [Date] @cypher(statement: "RETURN [{year: 1, formatted: 'one'}]")
			place: Point @cypher(statement: "RETURN {latitude: 5.5}")
		}`)
		check(t, newServer(t, d, writable(db), server.Options{}), db.Target,
			exchange{"{ A(n: 1) { at { year __typename } days { day } p { z } } }", "{A:[{at:null,days:null,p:null}]}"},
			exchange{"{ A(n: 2) { at { hour timezone } days { day } p { x z latitude height } } }", "{A:[{at:{hour:4,timezone:'+01:00'},days:[{day:1}],p:{x:1.0,z:null,latitude:null,height:null}}]}"},
			exchange{"{ A(n: 3) { at { formatted } y: at { year } days { day } p { z height } } }", "{A:[{at:{formatted:'2020'},y:null,days:null,p:{z:3.0,height:3.0}}]} BAD_VALUE[A 0 y] BAD_VALUE[A 0 days]"},
			exchange{"{ A(n: 4) { at { year } h: at { hour } p { x } } }", "{A:[{at:{year:2021},h:null,p:null}]} BAD_VALUE[A 0 h] BAD_VALUE[A 0 p]"},
			exchange{"{ A(n: 1) { text { formatted } maps { year month formatted } place { latitude } } }", "{A:[{text:{formatted:'today'},maps:[{year:1,month:null,formatted:'one'}],place:{latitude:5.5}}]}"},
			exchange{"{ A(filter: {n_lt: 4, p: {z: 3}}) { n } }", "{A:[{n:3}]}"},
		)
	})
}
