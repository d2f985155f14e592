package driver

import (
	"context"
	"go/build"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/config/workspace"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
)

// A plan shares out the command line among jobs, since one run of the go
// command sees only one module or workspace.
type plan struct {
	*lint

	// home is the job of the working directory. It is among jobs once it has something to do.
	home *job
	jobs []*job
	// nested are the modules below the trees that were named.
	nested []string
}

func (l *lint) plan(ctx context.Context, args []string) []*job {
	p := &plan{lint: l, home: l.newJob(l.loader, workspace.Of(l.dir))}
	for _, arg := range args {
		p.add(ctx, arg)
	}
	slices.Sort(p.nested)
	for _, root := range slices.Compact(p.nested) {
		if !slices.ContainsFunc(p.jobs, func(j *job) bool { return j.modules.Has(root) }) {
			name := l.asPattern(root)
			l.skip(check.OtherModule, name, "", "%s is a module of its own, and was not checked; name %[1]s/... to check it", name)
		}
	}
	for _, j := range p.jobs {
		for _, other := range p.jobs {
			if paths := other.modules.BuildsWith(j.modules); other != j && len(paths) > 0 {
				j.loader.AddDependent(other.loader, paths)
			}
		}
	}
	return p.jobs
}

func (p *plan) add(ctx context.Context, arg string) {
	path := arg
	if !filepath.IsAbs(path) {
		path = filepath.Join(p.dir, arg)
	}
	if info, err := os.Stat(path); err == nil && !info.IsDir() && strings.HasSuffix(arg, ".go") {
		j := p.jobFor(ctx, filepath.Dir(path))
		j.files = append(j.files, filepath.Clean(path))
		return
	}
	if !build.IsLocalImport(filepath.ToSlash(arg)) && !filepath.IsAbs(arg) || !p.knowsModules() {
		p.use(p.home)
		p.home.patterns = append(p.home.patterns, arg)
		return
	}
	top, rest, hasWildcard := strings.Cut(path, "...")
	isTree := hasWildcard && rest == "" && os.IsPathSeparator(top[len(top)-1])
	if top = filepath.Clean(top); hasWildcard && !isTree {
		top = filepath.Dir(top + "...")
	}
	if isTree {
		tree := workspace.Below(top)
		if workspace.Of(top).Root() == "" && len(tree.Modules) > 0 {
			p.spread(ctx, tree)
			return
		}
		p.nested = append(p.nested, tree.Modules...)
	}
	j := p.jobFor(ctx, top)
	if j != p.home {
		arg = path
	}
	j.patterns = append(j.patterns, arg)
}

// spread names every module of a tree that has none at its top.
func (p *plan) spread(ctx context.Context, tree workspace.Tree) {
	for _, root := range tree.Modules {
		j, pattern := p.jobFor(ctx, root), filepath.Join(root, "...")
		j.patterns, j.implied[pattern] = append(j.patterns, pattern), true
	}
	if tree.Outside != "" {
		name := p.asPattern(tree.Outside)
		p.skip(check.NoModule, name, "", "Go files that are in no module, such as those in %s, were not checked", name)
	}
}

func (p *plan) knowsModules() bool {
	return !p.home.loader.UsesDriver() && os.Getenv("GO111MODULE") != "off"
}

// jobFor returns the job that checks what lies in a directory.
func (p *plan) jobFor(ctx context.Context, dir string) *job {
	root, modules := config.ModuleRoot(dir), workspace.Of(dir)
	if !p.knowsModules() || root != "" && (root == config.ModuleRoot(p.dir) || p.home.modules.Has(root)) {
		return p.use(p.home)
	}
	alone := root != "" && !modules.Has(root)
	if alone {
		modules = workspace.Alone(root)
	}
	// What the go command keeps for itself must not become a main module, which fixes may edit.
	if modules.Root() == "" || modules.Root() == p.home.modules.Root() && !alone || p.home.loader.IsManaged(dir) {
		return p.use(p.home)
	}
	if i := slices.IndexFunc(p.jobs, func(j *job) bool { return j != p.home && j.modules.Root() == modules.Root() }); i >= 0 {
		return p.jobs[i]
	}
	return p.use(p.newJob(p.home.loader.In(ctx, modules.Root(), alone), modules))
}

func (p *plan) use(j *job) *job {
	if !slices.Contains(p.jobs, j) {
		p.jobs = append(p.jobs, j)
	}
	return j
}

// asPattern spells a directory as the user would name it.
func (l *lint) asPattern(dir string) string {
	name := filepath.ToSlash(source.Relative(l.dir, dir))
	if filepath.IsAbs(name) || build.IsLocalImport(name) {
		return name
	}
	return "./" + name
}
