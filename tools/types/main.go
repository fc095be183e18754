// Command types writes the page's TypeScript types and tables, and the study's JSON Schema
// from the Go types. Run it from the project's root.
package main

import (
	"log"
	"os"
)

const (
	typesPath  = "web/src/model/types.generated.ts"
	tablesPath = "web/src/text/tables.generated.ts"
	schemaPath = "docs/study.schema.json"
)

func main() {
	comments, err := readComments(".")
	if err != nil {
		log.Fatal(err)
	}
	schema, err := studySchema(comments)
	if err != nil {
		log.Fatal(err)
	}
	for path, content := range map[string][]byte{typesPath: typeScript(comments), tablesPath: tables(), schemaPath: schema} {
		if err := os.WriteFile(path, content, 0o644); err != nil {
			log.Fatal(err)
		}
	}
}
