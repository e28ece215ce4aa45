package batch

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestReadTextEvensOutLineEnds(t *testing.T) {
	path := filepath.Join(t.TempDir(), "list")
	require.NoError(t, os.WriteFile(path, []byte("a\rb\r\n \t\nc"), 0o600))
	text, err := readText(path)
	require.NoError(t, err)
	assert.Equal(t, "a\nb\n\nc", text)
}
