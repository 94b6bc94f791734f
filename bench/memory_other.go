//go:build !unix

package main

import "errors"

func printMemory() error { return errors.New("peak memory is measured only on Unix") }
