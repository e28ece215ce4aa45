// Package batch runs solvers over instances: it finds the files, turns each
// solver's command into a limited process, and records how every run ended.
package batch
