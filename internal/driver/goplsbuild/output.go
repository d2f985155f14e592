package goplsbuild

import (
	"fmt"
	"io"
	"strconv"
	"time"
)

// A progress prints a line for each step, with a dot every few seconds.
type progress struct {
	w io.Writer
}

const dotInterval = 3 * time.Second

func (p *progress) step(title string, work func() error) error {
	fmt.Fprint(p.w, title, " ...")
	start := time.Now()
	done := make(chan error)
	go func() { done <- work() }()
	for dots := time.Tick(dotInterval); ; {
		select {
		case <-dots:
			fmt.Fprint(p.w, ".")
		case err := <-done:
			if err != nil {
				fmt.Fprintln(p.w, " failed")
				return err
			}
			fmt.Fprintf(p.w, " %.1f s\n", time.Since(start).Seconds())
			return nil
		}
	}
}

// editorSettings tells how to make each editor use the program at path. For
// printable text, Go's quoting is also that of JSON, Lua and TOML.
func editorSettings(version, path string) string {
	return fmt.Sprintf(`Built gopls %[1]s with nulljsonlint: %[2]s

VS Code, in settings.json:

    "go.alternateTools": { "gopls": %[3]s }

Neovim 0.11 or later with nvim-lspconfig, in init.lua:

    vim.lsp.config("gopls", { cmd = { %[3]s } })
    vim.lsp.enable("gopls")

Helix, in languages.toml:

    [language-server.gopls]
    command = %[3]s

Then restart the language server. Run this command again after updating nulljsonlint.
`, version, path, strconv.QuoteToGraphic(path))
}
