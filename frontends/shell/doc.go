// Package shell reads and writes the scripts of cypher-shell: Cypher statements, with
// their parameters in ":param" lines.
//
// [Script] writes the statements of any dialect as such a script. [New] is the way
// back: the dialect whose requests are plain Cypher.
package shell
