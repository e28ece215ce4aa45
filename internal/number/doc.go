// Package number holds the number types that questions are answered in. Each is
// an immutable value with a ring type that does its arithmetic.
package number

// Ring is a commutative semiring whose neutral elements can be recognised, so
// that kernels can skip them.
type Ring[T any] interface {
	Zero() T
	One() T
	Add(a, b T) T
	Mul(a, b T) T
	IsZero(a T) bool
	IsOne(a T) bool
}
