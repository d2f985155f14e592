//go:build !unix

package source

import (
	"io/fs"
	"os"
)

// copyOwner does nothing where a new file takes its rights from its directory.
func copyOwner(*os.File, fs.FileInfo) {}
