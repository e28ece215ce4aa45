// Package gen makes formulas of well-known families, for tests, benchmarks and the gen
// command. The same family, arguments and seed give the same formula on every platform,
// in time proportional to its size.
package gen
