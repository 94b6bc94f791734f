// Package matchproject translates the MATCH/PROJECT dialect, first known as DGQL:
// GraphQL syntax with no schema, in which a request names its own labels, types and
// properties.
//
//	{
//	  MATCH {
//	    movies @node(label: Movie) {
//	      WHERE { released(gte: 2000) }
//	      PROJECT { title }
//	    }
//	  }
//	  RETURN { movies }
//	}
//
// A request becomes one statement for each root, to be run in order in one
// transaction. It can read and write anything unless [Options] restrict it.
// docs/matchproject.md is the reference.
package matchproject
