// Command site builds the static site, and can serve it on loopback. Run it from the project's root.
package main

import (
	"flag"
	"log"
	"net/http"
	"time"
)

func main() {
	out := flag.String("out", "dist/site", "folder for the site")
	build := flag.Bool("build", true, "build the site")
	port := flag.String("serve", "", "serve the site on this port of 127.0.0.1")
	version := flag.String("version", "dev", "version for the site's package.json")
	flag.Parse()
	log.SetFlags(0)

	if *build {
		if err := buildSite(*out, *version); err != nil {
			log.Fatal(err)
		}
	}
	if *port == "" {
		return
	}
	server := http.Server{Addr: "127.0.0.1:" + *port, Handler: http.FileServer(http.Dir(*out)), ReadHeaderTimeout: 10 * time.Second}
	log.Printf("Credence is at http://%s/", server.Addr)
	log.Fatal(server.ListenAndServe())
}
