//go:build core

package api

func fileOperations() map[string]Operation { return nil }
