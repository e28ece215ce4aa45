package weighted_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheManualsProgramRunsInAnotherModule(t *testing.T) {
	if testing.Short() {
		t.Skip("builds a program")
	}
	root, err := filepath.Abs("..")
	require.NoError(t, err)
	page, err := os.ReadFile(filepath.Join(root, "docs", "library.md"))
	require.NoError(t, err)
	program := regexp.MustCompile("(?s)```go\r?\n(package main.*?)```").FindSubmatch(page)[1]
	assert.Less(t, strings.Count(string(program), "\n"), 30)

	folder := t.TempDir()
	for name, text := range map[string]string{
		"main.go": string(program),
		"go.mod":  "module example.com/user\n\ngo 1.26.0\n",
		"go.work": fmt.Sprintf("go 1.26.0\n\nuse .\nuse %q\n", root),
	} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	cmd := exec.CommandContext(t.Context(), "go", "run", ".")
	cmd.Dir, cmd.Env = folder, append(os.Environ(), "GOWORK="+filepath.Join(folder, "go.work"))
	output, err := cmd.CombinedOutput()
	require.NoError(t, err, string(output))
	assert.Regexp(t, `4 <nil>\n13/5 <nil>\n\[-?1 -?2 -?3\] <nil>\n$`, string(output))
}
