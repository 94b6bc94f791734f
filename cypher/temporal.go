package cypher

import "time"

// Now returns datetime(), the time at which the statement began.
func Now() Expr[time.Time] { return call[time.Time]("datetime") }

// Today returns date().
func Today() Expr[DateValue] { return call[DateValue]("date") }

// Timestamp returns timestamp(), the milliseconds since 1970.
func Timestamp() Expr[int] { return call[int]("timestamp") }

// Date returns date(from), of ISO text, a map of components or another temporal value.
func Date(from AnyValue) Expr[DateValue] { return call[DateValue]("date", from) }

// DateTime returns datetime(from), of what [Date] takes.
func DateTime(from AnyValue) Expr[time.Time] { return call[time.Time]("datetime", from) }

// InUTC returns the instant of t with the offset Z, or null if t is null. Neo4j holds
// two times unequal if their zones differ, even Z and Z[UTC], so this is how to compare
// instants. No index serves such a comparison.
//
//	cypher.InUTC(created).Eq(cypher.InUTC(cypher.Arg(when)))
func InUTC(t Value[time.Time]) Expr[time.Time] {
	given := Cast[time.Time](t)
	return When(given.IsNotNull(), DateTime(Map(given.As("datetime"), Lit("Z").As("timezone")))).Expr
}

// LocalDateTime returns localdatetime(from), of what [Date] takes.
func LocalDateTime(from AnyValue) Expr[LocalDateTimeValue] {
	return call[LocalDateTimeValue]("localdatetime", from)
}

// Time returns time(from), of what [Date] takes.
func Time(from AnyValue) Expr[TimeValue] { return call[TimeValue]("time", from) }

// LocalTime returns localtime(from), of what [Date] takes.
func LocalTime(from AnyValue) Expr[LocalTimeValue] {
	return call[LocalTimeValue]("localtime", from)
}

// Duration returns duration(from), of ISO text or a map of components.
func Duration[S string | MapValue](from Value[S]) Expr[time.Duration] {
	return call[time.Duration]("duration", from)
}

// DurationBetween returns duration.between(from, to).
func DurationBetween[T Instant](from, to Value[T]) Expr[time.Duration] {
	return call[time.Duration]("duration.between", from, to)
}
