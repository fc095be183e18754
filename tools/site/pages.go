package main

import (
	"fmt"
	"regexp"
	"strings"
)

// policy allows no connection beyond own, which is the site itself or nothing.
func policy(own, scriptHashes string) string {
	connect := own
	if own == "" {
		connect = "'none'"
	}
	return fmt.Sprintf(`<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src %[1]s %[2]s 'wasm-unsafe-eval'; `+
		`style-src %[1]s 'unsafe-inline'; img-src data: blob:; worker-src %[1]s blob:; connect-src %[3]s; base-uri 'none'; form-action 'none'">`, own, scriptHashes, connect)
}

// hostedPage also allows the single file's scripts, which the Embed dialog's preview runs in a frame.
func hostedPage(template string, site files, singleHashes string) string {
	assets := fmt.Sprintf(`<link rel="stylesheet" href="%s"><script type="module" src="%s"></script>`,
		site.find("assets/main-*.css"), site.find("assets/main-*.js"))
	return strings.NewReplacer("<!-- policy -->", policy("'self'", singleHashes), "<!-- assets -->", assets, "<!-- inline -->", "").Replace(template)
}

var lessonMark = regexp.MustCompile(`<!-- example ([\w-]+) -->`)

// coursePage puts an example study in place of each mark.
func (b *builder) coursePage() string {
	return lessonMark.ReplaceAllStringFunc(b.read("web/src/roles/embed/course.html"), func(mark string) string {
		study := b.read("testdata/examples/" + lessonMark.FindStringSubmatch(mark)[1] + ".json")
		return `<script type="application/json">` + strings.ReplaceAll(study, "<", `\u003c`) + `</script>`
	})
}
