package main

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
)

// The first view needs no chart, so the single file keeps the chart library as text until one is drawn.
// A name that the page imports and this list lacks fails the build.
const (
	plotNames = "{ areaX, areaY, barX, cell, dot, line, plot, ruleX, ruleY, text, tickX }"
	plotStub  = `const script = document.createElement("script");
script.textContent = document.getElementById("plot").textContent;
document.head.appendChild(script).remove();
export const ` + plotNames + " = self.credencePlot;"
)

// singleFile inlines everything. Its empty "opening" element is where a copy is given an invitation or an embed.
func (b *builder) singleFile(template string, module []byte) (page, scriptHashes string) {
	b.modules["plot"] = plotStub
	app := b.bundle("main.ts", func(options *api.BuildOptions) {
		asClassicScript(options)
		options.Plugins = append(options.Plugins, standIn("@observablehq/plot", "plot"))
	})
	library := b.bundle("", func(options *api.BuildOptions) {
		asClassicScript(options)
		options.EntryPoints, options.GlobalName = nil, "credencePlot"
		options.Stdin = &api.StdinOptions{Contents: "export " + plotNames + ` from "@observablehq/plot"`, ResolveDir: "web"}
	})
	script, scriptHash := inlineScript(app["main.js"])
	plot, plotHash := inlineScript(library["stdin.js"])
	scriptHashes = scriptHash + " " + plotHash
	inline := `<script type="text/plain" id="opening"></script><script type="application/gzip" id="engine">` + packed(module) +
		`</script><script type="text/plain" id="plot">` + plot + `</script><script>` + script + `</script>`
	style := "<style>" + string(app["main.css"]) + "</style>"
	return strings.NewReplacer("<!-- policy -->", policy("", scriptHashes), "<!-- assets -->", style, "<!-- inline -->", inline).Replace(template), scriptHashes
}

// inlineScript also returns the hash by which a policy allows the script.
func inlineScript(source []byte) (script, hash string) {
	// esbuild escapes </script. A comment opener would also change how the parser finds the script's end.
	script = strings.ReplaceAll(string(source), "<!--", `\x3c!--`)
	sum := sha256.Sum256([]byte(script))
	return script, "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

func packed(content []byte) string {
	var zipped bytes.Buffer
	zipper, _ := gzip.NewWriterLevel(&zipped, gzip.BestCompression)
	// Writes to a buffer cannot fail.
	_, _ = zipper.Write(content)
	_ = zipper.Close()
	return base64.StdEncoding.EncodeToString(zipped.Bytes())
}
