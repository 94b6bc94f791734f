// Package conformance checks a dialect against case files.
//
// A case file is Markdown: each "###" heading is a case, and its fenced blocks give a
// request and what must come of it. docs/conformance.md has the format. [Run] returns
// a [Report] with a diff for each failure, and [Test] runs the same files as subtests.
//
// The package knows no dialect. The caller names its own in [Options], so one from
// another module is checked in the same way as ours.
package conformance
