package main

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

var (
	fence     = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	hyperlink = regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`)
	word      = regexp.MustCompile(`"([^"]*)"|'([^']*)'|(\S+)`)
)

// sources says where each kind of fenced block must stand word for word. All of
// these files are run or read, by a test or by CI.
var sources = map[string][]string{
	"go":   {"example*_test.go", "*/example*_test.go", "examples/*/main.go", "sbcap/*_request.go"},
	"sh":   {".ci/*"},
	"csv":  {"examples/*.csv"},
	"xml":  {"examples/*.xml"},
	"json": {"examples/*json"},
	"toml": {"examples/*.toml", "profile/*/*.toml"},
}

// readAll returns the files under root that match, by name.
func readAll(t *testing.T, root string, patterns ...string) map[string]string {
	files := map[string]string{}
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(filepath.Join(root, pattern))
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			files[path] = string(text)
		}
	}
	return files
}

func unindent(text string) string {
	return "\n" + regexp.MustCompile(`(?m)^[ \t]+`).ReplaceAllString(text, "")
}

func TestDocs(t *testing.T) {
	root := testkit.Root(t)
	readme := readAll(t, root, "README.md")[filepath.Join(root, "README.md")]
	for path, page := range readAll(t, root, "README.md", "docs/*.md") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			if page != readme && !strings.Contains(readme, "(docs/"+filepath.Base(path)+")") {
				t.Error("the README does not list this page")
			}
			for _, m := range hyperlink.FindAllStringSubmatch(page, -1) {
				if !exists(filepath.Join(filepath.Dir(path), m[1])) {
					t.Errorf("the link to %s is dead", m[1])
				}
			}
			// A page's commands share one folder, with a copy of the examples.
			t.Chdir(t.TempDir())
			if err := os.CopyFS("examples", os.DirFS(filepath.Join(root, "examples"))); err != nil {
				t.Fatal(err)
			}
			for _, m := range fence.FindAllStringSubmatch(page, -1) {
				checkBlock(t, root, m[1], m[2])
			}
		})
	}
}

func checkBlock(t *testing.T, root, kind, block string) {
	excerpts := []string{block}
	switch kind {
	case "text":
		return
	case "console":
		for _, entry := range strings.Split("\n"+block, "\n$ ")[1:] {
			command, output, _ := strings.Cut(entry, "\n")
			checkCommandLine(t, command, output)
		}
		return
	case "sh":
		excerpts = strings.SplitAfter(block, "\n")
	}
	var all string
	for _, text := range readAll(t, root, sources[kind]...) {
		all += unindent(text)
	}
	for _, excerpt := range excerpts {
		if !strings.Contains(all, unindent(excerpt)) {
			t.Errorf("no test runs this %q block:\n%s", kind, excerpt)
		}
	}
}

// checkCommandLine runs a pipeline of echo and tocsin. In want, "..." stands for
// any lines, or for the rest of one.
func checkCommandLine(t *testing.T, line, want string) {
	var stdout, stderr *bytes.Buffer
	for command := range strings.SplitSeq(line, " | ") {
		var args []string
		for _, m := range word.FindAllStringSubmatch(command, -1) {
			args = append(args, m[1]+m[2]+m[3])
		}
		stdin := stdout
		stdout, stderr = new(bytes.Buffer), new(bytes.Buffer)
		switch {
		case args[0] == "echo":
			stdout.WriteString(strings.Join(args[1:], " ") + "\n")
		case args[0] != "tocsin":
			t.Fatalf("cannot run %s", command)
		case run(args[1:], stdin, stdout, stderr) == exitUsage:
			t.Errorf("%s: %s", command, stderr)
		}
	}
	pattern := regexp.QuoteMeta(strings.TrimSuffix(want, "\n") + "\n")
	pattern = regexp.MustCompile(`(?m)^ *\\\.\\\.\\\.\n`).ReplaceAllLiteralString(pattern, `(.*\n)*`)
	pattern = strings.ReplaceAll(pattern, `\.\.\.`, ".*")
	if got := stdout.String() + stderr.String(); !regexp.MustCompile("^" + pattern + "$").MatchString(got) {
		t.Errorf("$ %s\nprints\n%s\nand the page has\n%s", line, got, want)
	}
}
