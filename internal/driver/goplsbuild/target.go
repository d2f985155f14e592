package goplsbuild

import (
	"context"
	"debug/buildinfo"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
)

// programName differs from gopls, so that both can lie in one directory.
const programName = "gopls-nulljsonlint"

func fileName() string {
	if runtime.GOOS == "windows" {
		return programName + ".exe"
	}
	return programName
}

// chooseTarget returns the absolute path to write the program to, given the
// value of -o. It fails if a file is there that is not to be replaced.
func chooseTarget(ctx context.Context, scratch, output string) (string, error) {
	named := output != "" && !isDirectory(output)
	if output == "" {
		var err error
		if output, err = installDir(ctx, scratch); err != nil {
			return "", err
		}
	}
	if !named {
		output = filepath.Join(output, fileName())
	}
	target, err := filepath.Abs(output)
	if err != nil {
		return "", err
	}
	info, err := os.Stat(target)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return target, nil
	case err != nil:
		return "", err
	case !info.Mode().IsRegular():
		return "", fmt.Errorf("%s is not a regular file; choose another path with -o", target)
	}
	isGopls, isOurs := identify(target)
	switch {
	case isOurs, named && (isGopls || info.Size() == 0):
		return target, nil
	case isGopls:
		return "", fmt.Errorf("%s is a gopls that this command did not build; name it with -o to replace it", target)
	}
	return "", fmt.Errorf("%s exists and is not a gopls; remove it, or choose another path with -o", target)
}

// isDirectory reports whether path is a directory or is spelled as one.
func isDirectory(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir() || os.IsPathSeparator(path[len(path)-1])
}

// identify reports whether a file is a gopls, and whether this command built it.
func identify(name string) (isGopls, isOurs bool) {
	info, err := buildinfo.ReadFile(name)
	if err != nil || info.Path != goplsModule {
		return false, false
	}
	return true, slices.ContainsFunc(info.Deps, func(m *debug.Module) bool { return m.Path == ownModule })
}

// installDir returns the directory where go install puts programs.
func installDir(ctx context.Context, scratch string) (string, error) {
	out, err := runGo(ctx, scratch, "env", "-json", "GOBIN", "GOPATH")
	if err != nil {
		return "", err
	}
	var env map[string]string
	if err := json.Unmarshal(out, &env); err != nil {
		return "", fmt.Errorf("reading go env: %w", err)
	}
	if env["GOBIN"] != "" {
		return env["GOBIN"], nil
	}
	if roots := filepath.SplitList(env["GOPATH"]); len(roots) > 0 {
		return filepath.Join(roots[0], "bin"), nil
	}
	return "", errors.New("neither GOBIN nor GOPATH is set; say where to put gopls with -o")
}

// install has write make the program beside target, then moves it into place.
// So an unwritable directory shows before the long build, and a failed build
// or a running editor never meets half a program.
func install(target string, write func(binary string) error) error {
	dir := filepath.Dir(target)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	stage, err := os.MkdirTemp(dir, "."+programName+"-")
	if err != nil {
		return fmt.Errorf("cannot write to %s: %w", dir, err)
	}
	defer func() { _ = os.RemoveAll(stage) }()

	binary := filepath.Join(stage, filepath.Base(target))
	if err := write(binary); err != nil {
		return err
	}
	return os.Rename(binary, target)
}
