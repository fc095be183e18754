//go:build js && wasm

// Command wasm binds the engine to JavaScript, and does nothing else.
//
// The host defines globalThis.credenceReady before starting the module, and is
// handed one function through it: call(request, host). See web/src/engine/runtime.ts.
package main

import (
	"fmt"
	"runtime/debug"

	"github.com/hack-pad/safejs"

	"credence/engine/api"
	"credence/engine/study"
)

func main() {
	// The heap is small and collection is slow in WebAssembly, so trade memory for fewer pauses.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(1 << 30)
	var server api.Server
	call, err := safejs.FuncOf(func(_ safejs.Value, args []safejs.Value) any {
		// A goroutine of its own lets the call wait for JavaScript without blocking it.
		go serve(&server, args[0], args[1])
		return nil
	})
	if err == nil {
		_, err = safejs.Global().Call("credenceReady", call)
	}
	if err != nil {
		panic(fmt.Sprintf("the host is not set up for the engine: %v", err))
	}
	select {}
}

func serve(server *api.Server, message, host safejs.Value) {
	var answer []byte
	var problem *study.Problem
	if request, err := readRequest(message); err != nil {
		problem = &study.Problem{Message: "the request could not be read: " + err.Error()}
	} else {
		request.Monitor = newPacer(host).monitor
		answer, problem = server.Call(request)
	}
	// If the host itself fails there is nobody left to tell.
	if problem != nil {
		_, _ = host.Call("fail", problem.Message, problem.Path, problem.Plain, problem.Character)
	} else {
		_, _ = host.Call("answer", string(answer))
	}
}
