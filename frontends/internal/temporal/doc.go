// Package temporal compares a property of unknown type with text that may be a date, a
// time or a duration.
//
// Cypher holds a string unequal to every temporal value, so n.day <> '2024-05-01' is
// true of that very day. A dialect with no schema cannot know which of the two a
// property holds. It therefore asks the server: ISO 8601 text meets a temporal property
// as a value of the property's type, and any other property as text.
package temporal
