// Sharp2sat counts the models of 2-SAT formulas and the independent sets of
// graphs exactly, and answers related questions about them.
//
// Run "sharp2sat --help" for the commands, or read docs/cli.md.
package main
