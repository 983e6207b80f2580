package profile

import (
	"embed"
	"fmt"
	"io/fs"
	"path"
	"strings"
	"sync"

	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

//go:embed builtin/*.toml
var builtinFiles embed.FS

// Builtins returns the names that [Builtin] takes, in order.
func Builtins() []string {
	names, _ := fs.Glob(builtinFiles, "builtin/*.toml") // fails only for a bad pattern
	for i, name := range names {
		names[i] = strings.TrimSuffix(path.Base(name), ".toml")
	}
	return names
}

// Builtin returns a profile that comes with the package, named in any letter
// case: "default", "wea" (United States), "uk" or "canada".
func Builtin(name string) (*Profile, error) {
	data, err := builtinFiles.ReadFile("builtin/" + strings.ToLower(name) + ".toml")
	if err != nil {
		return nil, fmt.Errorf("%s is not a built-in profile; use %s", brief.Quote(name), oneOf(Builtins()))
	}
	return parse(data)
}

//go:embed builtin/default.toml
var defaultFile []byte

// defaults returns the values that every other file starts from.
var defaults = sync.OnceValue(func() *file {
	f := new(file)
	if err := f.load(defaultFile); err != nil {
		panic(err) // no test passes with a faulty default.toml
	}
	return f
})
