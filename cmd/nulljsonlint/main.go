// Nulljsonlint finds JSON null faults in Go programs and fixes them.
//
// Usage:
//
//	nulljsonlint [flags] [packages]
//
// Run "nulljsonlint -h" for the flags and the other commands. The same binary
// serves as "go vet -vettool=" and "go fix -fixtool=".
package main

import (
	"os"

	"github.com/nulljsonlint/nulljsonlint/internal/driver"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/vettool"
)

func main() {
	if vettool.Wanted(os.Args[1:]) {
		vettool.Main()
		return
	}
	os.Exit(driver.Main(os.Args[1:]))
}
