//go:build unix

package source

import (
	"io/fs"
	"os"
	"syscall"
)

// copyOwner keeps a run as root, as in a container, from taking a file away
// from its owner. Other users may lack the right, and then own the file already
// or share its group.
func copyOwner(file *os.File, from fs.FileInfo) {
	if stat, ok := from.Sys().(*syscall.Stat_t); ok && file.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		_ = file.Chown(-1, int(stat.Gid))
	}
}
