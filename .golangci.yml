version: "2"

linters:
  default: standard
  enable:
    - bidichk
    - copyloopvar
    - durationcheck
    - errname
    - errorlint
    - gocheckcompilerdirectives
    - gocritic
    - intrange
    - misspell
    - nilnesserr
    - nolintlint
    - reassign
    - revive
    - testifylint
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    errcheck:
      # A message that cannot be printed has nowhere else to go. Answers are
      # written through buffers, whose Flush is checked.
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    gocritic:
      # Appending to one slice and keeping the result in another is how buffers are reused.
      disabled-checks:
        - appendAssign
    # misspell has no locale: the prose is British, and Go's own names are American.
    nolintlint:
      require-explanation: true
      require-specific: true
    testifylint:
      # Exact equality of floats is often the point, and a table test goes on after a failed row.
      disable:
        - float-compare
        - require-error

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

run:
  allow-parallel-runners: true
