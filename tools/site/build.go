package main

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
)

// files maps a path within the site to its content.
type files map[string][]byte

func (f files) find(pattern string) string {
	for name := range f {
		if matched, _ := path.Match(pattern, name); matched {
			return name
		}
	}
	return ""
}

func (f files) write(folder string) error {
	// Asset names change with their content, so old ones would pile up.
	if err := os.RemoveAll(filepath.Join(folder, "assets")); err != nil {
		return err
	}
	for name, content := range f {
		target := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(target), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(target, content, 0o644); err != nil {
			return err
		}
	}
	return nil
}

func fingerprint(content []byte) string { return fmt.Sprintf("%.5x", sha256.Sum256(content)) }

func literal(value any) string {
	text, _ := json.Marshal(value)
	return string(text)
}

func exportDefault(value any) string { return "export default " + literal(value) }

// builder keeps the first error, so that a run of steps needs one check.
type builder struct {
	modules virtual
	err     error
}

func (b *builder) read(name string) string {
	content, err := os.ReadFile(name)
	if b.err == nil {
		b.err = err
	}
	return string(content)
}

func (b *builder) bundle(entry string, adjust func(*api.BuildOptions)) (built files) {
	if b.err == nil {
		built, b.err = bundle(entry, b.modules, adjust)
	}
	return built
}

func buildSite(folder, version string) error {
	module, runtimePath, err := compileEngine("")
	if err != nil {
		return err
	}
	core, _, err := compileEngine("core")
	if err != nil {
		return err
	}
	modulePath, corePath := "assets/engine-"+fingerprint(module)+".wasm", "assets/core-"+fingerprint(core)+".wasm"
	b := &builder{modules: virtual{"engine-path": exportDefault(modulePath), "core-path": exportDefault(corePath)}}
	b.modules["go-runtime"] = b.read(runtimePath)
	b.modules["worker"] = exportDefault(string(b.bundle("engine/worker.ts", asClassicScript)["worker.js"]))

	template := b.read("web/src/index.html")
	single, singleHashes := b.singleFile(template, module)
	site := files{modulePath: module, corePath: core}
	maps.Copy(site, b.bundle("main.ts", func(options *api.BuildOptions) {
		options.Splitting, options.EntryNames, options.ChunkNames = true, "assets/[name]-[hash]", "assets/part-[hash]"
	}))
	index := hostedPage(template, site, singleHashes)
	// The worker holds the page itself, so that it can never pair one version's page with another's assets.
	b.modules["release"] = exportDefault(map[string]any{"id": fingerprint([]byte(index)), "page": index, "assets": slices.Sorted(maps.Keys(site))})

	// A script, unlike a fetch, loads from any host without its consent.
	framePath := "assets/frame-" + fingerprint([]byte(single)) + ".js"
	site[framePath], b.modules["frame-path"] = []byte("self.credenceFrame="+literal(single)), exportDefault(framePath)
	site["index.html"], site["credence.html"] = []byte(index), []byte(single)
	site["embed.js"] = b.bundle("roles/embed/element.ts", asClassicScript)["element.js"]
	site["sw.js"] = b.bundle("offline/serviceWorker.ts", asClassicScript)["serviceWorker.js"]
	site["credence.js"] = b.bundle("credence.ts", nil)["credence.js"]
	_, declarations, _ := strings.Cut(b.read("web/src/engine/api.d.ts"), "\n")
	site["credence.d.ts"] = []byte(b.read("web/src/model/types.generated.ts") + declarations)
	// Node takes credence.js for a module only with this beside it.
	site["package.json"] = []byte(literal(map[string]string{"name": "credence", "version": version, "type": "module", "main": "credence.js", "types": "credence.d.ts"}))
	site["course.html"] = []byte(b.coursePage())
	if b.err != nil {
		return b.err
	}
	return site.write(folder)
}
