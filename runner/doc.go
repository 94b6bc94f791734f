// Package runner runs statements on Neo4j, through the official driver.
//
// The statements of one [Runner.Run] share one transaction, which the server keeps read-only
// unless [Options].Write is set; [Runner.Transact] gives one to several calls, and [Runner.Read]
// runs one statement more quickly. Their rows come back as a [Response] of plain values:
//
//	Cypher               Go and JSON
//	INTEGER, FLOAT       int64, float64; in JSON 1.0 keeps its point
//	NaN, Infinity        float64; in JSON a string
//	temporal, DURATION   ISO 8601 text that Cypher reads back, with the zone's name
//	POINT                a map that point() reads back: its coordinates, crs and srid
//	NODE, RELATIONSHIP   the map of its properties
//	PATH                 a list of those maps, in order
//
// A temporal value has the server's wall clock and offset, whatever the time zone and
// the zone data of the host. The driver cannot read a VECTOR, so one in a result is an
// error.
//
// Parameters go to the driver, and so may be of its types. A time.Time is sent as its
// instant and the name of its zone, which the server reads by its own zone data; if that
// name does not lead back to the offset, as "Local" does not, it is sent with the offset.
package runner
