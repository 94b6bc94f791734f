// Package runner runs statements on Neo4j, through the official driver.
//
// The statements of one call share one transaction, which the server keeps read-only
// unless [Options].Write is set. Their rows come back as a [Response] of plain values:
//
//	Cypher               Go and JSON
//	INTEGER, FLOAT       int64, float64; in JSON 1.0 keeps its point
//	NaN, Infinity        float64; in JSON a string
//	temporal, DURATION   ISO 8601 text that Cypher reads back, with the zone's name
//	POINT                a map that point() reads back: its coordinates, crs and srid
//	NODE, RELATIONSHIP   the map of its properties
//	PATH                 a list of those maps, in order
//
// The driver cannot read a VECTOR, so one in a result is an error.
package runner
